"""With whom a shift can be swapped."""

import datetime as dt
from collections.abc import Iterator

from bot.views.changes.phrases import Breach
from bot.workflows.changes.books import Books
from bot.workflows.changes.trial import Outdated, Trial, as_taken
from solver.calendar import Month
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


def obstacles(books: Books, given: Spot) -> list[Breach]:
    """The person's own rules that stop them giving it to anyone."""
    breaches = Trial(books, Change(removed=(given,))).breaches
    return [(case, broken) for case, broken in breaches if broken.other is None]


def exchanges(books: Books, given: Spot, date: dt.date) -> Iterator[Spot]:
    """The colleagues' shifts of that day for which it can be exchanged."""
    month = Month.of(date)
    roster, day = books.page(month).roster, month.day_of(date)
    for partner in _colleagues(books, given):
        for shift in roster.of(partner).on(day):
            taken = Spot(partner, date, shift)
            if (date, shift) != (given.date, given.shift) and swapping(books, given, partner, taken):
                yield taken


def _colleagues(books: Books, given: Spot) -> list[str]:
    return [person for person in books.reachable if person != given.person]
