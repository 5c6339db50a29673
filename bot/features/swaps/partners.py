"""Finds the colleagues with whom a shift can legally be swapped."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import product

from bot.rosters.models import Breach
from bot.rosters.preview import ChangePreview, Outdated
from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Schedule
from solver.data.rule import Rule
from solver.rules import hours
from storage.changes import Assignment, Change, Handover

_LONGEST_REST_DAYS = 8  # that a unit's own rules can ask for after a shift


def swapping(
    published: PublishedRosters,
    given: Assignment,
    partner: str,
    taken: Assignment | None,
    more: Sequence[Handover] = (),
) -> ChangePreview | None:
    """The swap as a change, if it is legal, and leaves no shift shorter of a skill and nobody of their hours.

    Asking for a shift sets aside the asker's own "cannot work". A partner is not asked for one that they ruled out.
    """
    handovers = [Handover(given, partner), *([Handover(taken, given.person)] if taken else []), *more]
    removed = tuple(each.shift for each in handovers)
    handed = [shift.given_to(taker) for shift, taker in handovers]
    if any(each.starts <= published.uow.now or not published.is_on_roster(each.person, each.month) for each in handed):
        return None
    added = tuple(new for each in handed for new in published.as_taken(each))
    if set(added) & set(removed):
        return None
    try:
        preview = ChangePreview(published, Change(removed=removed, added=added, volunteers=(given.person,)))
    except Outdated:
        return None
    if not preview.is_legal or _further_under(preview):
        return None
    has_skills = (
        month for month, roster in preview.months.items() if any(tag for _, tag in roster.case.demand.patterns())
    )
    return None if any(preview.new_shortages(month) for month in has_skills) else preview


def takers(published: PublishedRosters, given: Assignment) -> Iterator[str]:
    """Those to whom it can be given for nothing."""
    return (partner for partner in _colleagues(published, given) if swapping(published, given, partner, None))


def obstacles(published: PublishedRosters, given: Assignment) -> set[Rule]:
    """The person's own rules that stop them giving it to anyone."""
    change = Change(removed=(given,))
    rules = {broken.rule for _, broken in _own_breaches(published, change) or ()}
    return rules | {Rule.TOO_FEW_HOURS} if _further_under(ChangePreview(published, change)) else rules


class Exchanges:
    """The colleagues' shifts for which one shift can be exchanged.

    A large unit has thousands, so each side is first tried alone, and only what both may allow is tried in full.
    """

    def __init__(self, published: PublishedRosters, given: Assignment) -> None:
        self._published, self._given = published, given
        self._reach = {partner: self._furthest(partner) for partner in _colleagues(published, given)}

    def on(self, date: dt.date) -> Iterator[Assignment]:
        published, given, month = self._published, self._given, Month.of(date)
        schedules = {schedule.id: schedule for schedule in published.require(month).roster.staff}
        distance, day = abs(date - given.date), month.day_of(date)
        near = [partner for partner, reach in self._reach.items() if distance <= reach and partner in schedules]
        on_the_day = [(partner, duty) for partner in near for duty in schedules[partner].shifts if duty.day == day]
        for shift, post in product(published.table(month), published.require(month).case.demand.posts or [None]):
            place = published.dated(date, shift, post)
            theirs = [
                place.given_to(partner) for partner, duty in on_the_day if (duty.shift, duty.post) == (shift, post)
            ]
            if theirs and self._suits_asker(place.given_to(given.person)):
                yield from (taken for taken in theirs if swapping(published, given, taken.person, taken))

    def _suits_asker(self, wanted: Assignment) -> bool:
        added = self._published.as_taken(wanted)
        broken = _own_breaches(
            self._published, Change(removed=(self._given,), added=added, volunteers=(wanted.person,))
        )
        return wanted.starts > self._published.uow.now and broken == []

    def _furthest(self, partner: str) -> dt.timedelta:
        """If taking the shift breaks a rule about a day, only giving up a shift near that day can make it legal."""
        published, wanted = self._published, self._given.given_to(partner)
        broken = _own_breaches(published, Change(added=published.as_taken(wanted)))
        if broken is None:
            return dt.timedelta(0)
        dated = [each for _, each in broken if each.day is not None]
        near = 1 if published.require(wanted.month).case.has_contracts else _LONGEST_REST_DAYS
        days = [max(near, each.found or 0) if each.rule is Rule.DAYS_IN_A_ROW else near for each in dated]
        return dt.timedelta(days=min(days)) if days else dt.timedelta.max


def _own_breaches(published: PublishedRosters, change: Change) -> list[Breach] | None:
    """Without the rules about pairs, which the other half of a swap may restore. `None` if it does not fit at all."""
    try:
        return [(case, broken) for case, broken in ChangePreview(published, change).breaches if broken.other is None]
    except Outdated:
        return None


def minutes_under(case: Case, schedule: Schedule) -> int:
    person = case.person(schedule.id)
    credited = sum(hours.credit(case, person, duty.shift, duty.day in case.holidays) for duty in schedule.shifts)
    return max(0, hours.minutes_owed(case, person) - credited)


def _further_under(preview: ChangePreview) -> bool:
    """Without contracts the required hours are an aim and no rule, but staff may not swap their way under them."""
    for month, new in preview.months.items():
        old = preview.published.month(month)
        for person in () if new.case.has_contracts else filter(new.has, preview.change.people):
            if minutes_under(new.case, new.roster.of(person)) > minutes_under(old.case, old.roster.of(person)):
                return True
    return False


def _colleagues(published: PublishedRosters, given: Assignment) -> list[str]:
    return [person for person in published.reachable if person != given.person]
