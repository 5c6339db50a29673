"""The changes that a supervisor's edits stand for."""

import datetime as dt

from bot.rosters.preview import Outdated, Trial, as_taken
from bot.rosters.published import Books
from bot.widgets.people import by_name
from solver.availability import listed_contracts, open_contracts
from solver.calendar import Month
from solver.shifts import Shift
from storage.changes import Change, NewContract, Spot, in_order


def putting(books: Books, spot: Spot, instead_of: Spot | None = None) -> Change:
    """Someone who is put on a shift that they had missed was not sick for it after all."""
    page = books.page(spot.month)
    if not page.has(spot.person):
        raise Outdated
    contract = page.roster.of(spot.person).contract
    contracts = () if contract else (_first_contract(books, spot),)
    added = as_taken(spot, contracts[0].contract if contracts else contract)
    removed = (instead_of,) if instead_of else ()
    well = in_order(each for each in books.missed(spot.month) if each.person == spot.person and _overlap(each, spot))
    rest = (each._replace(shift=part) for each in well for part in each.shift.covers if part not in spot.shift.covers)
    return Change(
        removed=tuple(each for each in removed if each not in added),
        added=tuple(each for each in added if each not in removed),
        sick=tuple(rest),
        well=well,
        contracts=contracts,
    )


def is_free_for(books: Books, spot: Spot, instead_of: Spot | None = None) -> bool:
    others = (each for each in books.spots(spot.person, spot.month) if each != instead_of)
    is_there = books.is_employed(spot.person, spot.date)
    return is_there and spot != instead_of and not any(_overlap(each, spot) for each in others)


def candidates(books: Books, date: dt.date, shift: Shift, instead_of: Spot | None) -> list[tuple[Spot, bool]]:
    """Everyone who could be on the shift, and whether that keeps their rules. Those for whom it does come first."""
    people = by_name(books.people[person.id] for person in books.page(Month.of(date)).case.staff)
    spots = (Spot(str(person.id), date, shift) for person in people)
    free = [spot for spot in spots if is_free_for(books, spot, instead_of)]
    judged = [(spot, Trial(books, putting(books, spot)).is_legal) for spot in free]
    return sorted(judged, key=lambda each: not each[1])


def _overlap(one: Spot, other: Spot) -> bool:
    return one.starts < other.ends and other.starts < one.ends


def _first_contract(books: Books, spot: Spot) -> NewContract:
    """A new hire's is that of their first shift, where they may have it."""
    person = books.page(spot.month).case.person(spot.person)
    allowed = open_contracts(person) or listed_contracts(person)
    contract = spot.shift if spot.shift in allowed or not allowed else allowed[0]
    return NewContract(person=spot.person, month=str(spot.month), contract=contract)
