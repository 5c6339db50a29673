"""The changes that a supervisor's edits stand for."""

import datetime as dt

from sqlalchemy.orm import Session

from bot.features.edits.models import HistoryEntry, ShownMonth
from bot.rosters.preview import ChangePreview, Outdated, as_taken
from bot.rosters.published import PublishedRosters
from bot.units.views.people import by_name
from solver.data.calendar import Month
from solver.data.shifts import Shift
from solver.rules.contracts import listed_contracts, open_contracts
from storage.changes import Assignment, Change, NewContract, in_order
from storage.tables.months import RosterVersion
from storage.tables.people import Account


def shown_month(published: PublishedRosters, stored: RosterVersion) -> ShownMonth:
    return ShownMonth(published.unit, stored.case, stored.roster, published.names)


def history_entry(db: Session, stored: RosterVersion) -> HistoryEntry:
    author = db.get(Account, stored.author_id) if stored.author_id else None
    assert stored.cause  # only the first version has none, and no button leads to it
    name = author.name if author else None
    return HistoryEntry(stored.id, stored.version, stored.created_at, name, stored.cause, stored.reason)


def putting(published: PublishedRosters, assignment: Assignment, instead_of: Assignment | None = None) -> Change:
    """The change that puts someone on a shift. If they had missed it, those hours no longer count as sick."""
    roster = published.month(assignment.month)
    if not roster.has(assignment.person):
        raise Outdated
    contract = roster.roster.of(assignment.person).contract
    contracts = () if contract else (_first_contract(published, assignment),)
    added = as_taken(assignment, contracts[0].contract if contracts else contract)
    removed = (instead_of,) if instead_of else ()
    missed = (each for each in published.missed(assignment.month) if each.person == assignment.person)
    well = in_order(each for each in missed if _overlap(each, assignment))
    rest = (part for each in well for part in each.parts if part not in assignment.parts)
    return Change(
        removed=tuple(each for each in removed if each not in added),
        added=tuple(each for each in added if each not in removed),
        sick=tuple(rest),
        well=well,
        contracts=contracts,
    )


def is_free_for(published: PublishedRosters, assignment: Assignment, instead_of: Assignment | None = None) -> bool:
    others = (each for each in published.assignments(assignment.person, assignment.month) if each != instead_of)
    is_there = published.is_employed(assignment.person, assignment.date)
    return is_there and assignment != instead_of and not any(_overlap(each, assignment) for each in others)


def candidates(
    published: PublishedRosters, date: dt.date, shift: Shift, instead_of: Assignment | None
) -> list[tuple[Assignment, bool]]:
    """Everyone who could be on the shift, and whether that keeps their rules. Those for whom it does come first."""
    people = by_name(published.people[person.id] for person in published.month(Month.of(date)).case.staff)
    assignments = (Assignment(str(person.id), date, shift) for person in people)
    free = [each for each in assignments if is_free_for(published, each, instead_of)]
    judged = [(each, ChangePreview(published, putting(published, each)).is_legal) for each in free]
    return sorted(judged, key=lambda each: not each[1])


def _overlap(one: Assignment, other: Assignment) -> bool:
    return one.starts < other.ends and other.starts < one.ends


def _first_contract(published: PublishedRosters, assignment: Assignment) -> NewContract:
    """A new hire gets the contract of their first shift, if they may have it."""
    person = published.month(assignment.month).case.person(assignment.person)
    allowed = open_contracts(person) or listed_contracts(person)
    contract = assignment.shift if assignment.shift in allowed or not allowed else allowed[0]
    return NewContract(person=assignment.person, month=str(assignment.month), contract=contract)
