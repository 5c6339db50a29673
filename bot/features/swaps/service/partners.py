"""With whom a shift can be swapped."""

import datetime as dt
from collections.abc import Iterator

from bot.rosters.preview import Outdated, Trial, as_taken
from bot.rosters.published import Books
from bot.rosters.views.changes import Breach
from solver.calendar import Month
from solver.findings import Rule
from solver.shifts import Shift
from storage.changes import Change, Spot


def swapping(books: Books, given: Spot, partner: str, taken: Spot | None) -> Trial | None:
    """The swap as a change, if it is legal and leaves no shift shorter of a skill.

    Asking for a shift sets aside the asker's own "cannot work". A partner is not asked for one that they ruled out.
    """
    removed = (given, taken) if taken else (given,)
    handed = [spot._replace(person=taker) for spot, taker in zip(removed, (partner, given.person), strict=False)]
    if any(spot.starts <= books.work.now or not books.contract(spot) for spot in handed):
        return None
    added = tuple(new for spot in handed for new in as_taken(spot, books.contract(spot)))
    if set(added) & set(removed):
        return None
    try:
        trial = Trial(books, Change(removed=removed, added=added, volunteers=(given.person,)))
    except Outdated:
        return None
    if not trial.is_legal:
        return None
    has_skills = (month for month, page in trial.pages.items() if page.case.demand.tags)
    return None if any(trial.new_shortages(month) for month in has_skills) else trial


def takers(books: Books, given: Spot) -> Iterator[str]:
    """Those to whom it can be given for nothing."""
    return (partner for partner in _colleagues(books, given) if swapping(books, given, partner, None))


def obstacles(books: Books, given: Spot) -> set[Rule]:
    """The person's own rules that stop them giving it to anyone."""
    return {broken.rule for _, broken in _own_breaches(books, Change(removed=(given,))) or ()}


class Exchanges:
    """The colleagues' shifts for which one shift can be exchanged.

    A large unit has thousands, so each side is first tried alone, and only what both may allow is tried in full.
    """

    def __init__(self, books: Books, given: Spot) -> None:
        self._books, self._given = books, given
        self._reach = {partner: self._furthest(partner) for partner in _colleagues(books, given)}

    def on(self, date: dt.date) -> Iterator[Spot]:
        books, given, month = self._books, self._given, Month.of(date)
        schedules = {schedule.id: schedule for schedule in books.published(month).roster.staff}
        distance, day = abs(date - given.date), month.day_of(date)
        near = [partner for partner, reach in self._reach.items() if distance <= reach and partner in schedules]
        for shift in Shift:
            theirs = [Spot(partner, date, shift) for partner in near if shift in schedules[partner].on(day)]
            if theirs and self._suits_asker(Spot(given.person, date, shift)):
                yield from (taken for taken in theirs if swapping(books, given, taken.person, taken))

    def _suits_asker(self, wanted: Spot) -> bool:
        added = as_taken(wanted, self._books.contract(wanted))
        broken = _own_breaches(self._books, Change(removed=(self._given,), added=added, volunteers=(wanted.person,)))
        return wanted.starts > self._books.work.now and broken == []

    def _furthest(self, partner: str) -> dt.timedelta:
        """If taking the shift breaks a rule about a day, only giving up a shift near that day can mend it."""
        books, wanted = self._books, self._given._replace(person=partner)
        broken = _own_breaches(books, Change(added=as_taken(wanted, books.contract(wanted))))
        if broken is None:
            return dt.timedelta(0)
        dated = [each for _, each in broken if each.day is not None]
        days = [(each.found or 0) if each.rule is Rule.DAYS_IN_A_ROW else 1 for each in dated]
        return dt.timedelta(days=min(days)) if days else dt.timedelta.max


def _own_breaches(books: Books, change: Change) -> list[Breach] | None:
    """Without the rules about pairs, which the other half of a swap may mend. `None` if it does not fit at all."""
    try:
        return [(case, broken) for case, broken in Trial(books, change).breaches if broken.other is None]
    except Outdated:
        return None


def _colleagues(books: Books, given: Spot) -> list[str]:
    return [person for person in books.reachable if person != given.person]
