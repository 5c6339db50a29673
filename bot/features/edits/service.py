"""The changes that a supervisor's edits stand for."""

from dataclasses import replace
from functools import partial

from sqlalchemy import delete
from sqlalchemy.orm import Session

from bot.features.edits import views
from bot.features.edits.models import HistoryEntry, ShownMonth
from bot.rosters.cover import shift_over
from bot.rosters.preview import ChangePreview, Outdated
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from bot.units.views.people import by_name
from solver.data.case import Case
from solver.data.person import Person
from solver.rules.contracts import listed_contracts, open_contracts
from storage.changes import Assignment, Change, DatedShift, NewContract, in_order
from storage.duties import leads_on
from storage.tables.changes import ShiftLead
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
    is_new = roster.case.has_contracts and not roster.roster.of(assignment.person).contract
    contracts = (_first_contract(published, assignment),) if is_new else ()
    if instead_of and assignment.post is None:
        assignment = _at_the_same_post(roster.case, assignment, instead_of.post)
    added = published.as_taken(assignment, contracts[0].contract if contracts else None)
    removed = (instead_of,) if instead_of else ()
    missed = (each for each in published.missed(assignment.month) if each.person == assignment.person)
    well = in_order(each for each in missed if _overlap(each, assignment))
    rest = (part for each in well for part in each.parts if part.shift not in assignment.times.parts)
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
    is_same = instead_of is not None and replace(assignment, post=instead_of.post) == instead_of
    return is_there and not is_same and not any(_overlap(each, assignment) for each in others)


def candidates(
    published: PublishedRosters, wanted: DatedShift, instead_of: Assignment | None
) -> list[tuple[Assignment, bool]]:
    """Everyone who could be on the shift, and whether that keeps their rules. Those for whom it does come first."""
    people = by_name(published.people[person.id] for person in published.month(wanted.month).case.staff)
    assignments = (wanted.given_to(str(person.id)) for person in people)
    free = [each for each in assignments if is_free_for(published, each, instead_of)]
    judged = [(each, ChangePreview(published, putting(published, each)).is_legal) for each in free]
    return sorted(judged, key=lambda each: not each[1])


def is_in_charge(published: PublishedRosters, held: Assignment) -> bool:
    leads = leads_on(published.uow.db, published.unit, held.date)
    return any((held.person, part) in leads for part in held.times.parts)


def more_senior(published: PublishedRosters, held: Assignment) -> list[Person]:
    """Those on the same shift and post who outrank this person: by the skills that it asks for, then by service."""
    stored = published.require(held.month)
    case, day, parts = stored.case, held.duty.day, set(held.times.parts)
    patterns = ((post, tag) for post, tag in case.demand.patterns() if tag and post in (None, held.post))
    asked = {tag for post, tag in patterns if any(case.needed(day, part, tag, post) for part in parts)}

    def rank(person: Person) -> tuple[bool, int]:
        return not asked.isdisjoint(person.tags), person.years_of_service

    def is_there(person: Person) -> bool:
        duties = (duty for duty in stored.roster.of(person.id).shifts if (duty.day, duty.post) == (day, held.post))
        return any(parts.intersection(case.shift_table[duty.shift].parts) for duty in duties)

    above = (person for person in case.staff if is_there(person) and rank(person) > rank(case.person(held.person)))
    return sorted(above, key=rank, reverse=True)


def set_in_charge(published: PublishedRosters, held: Assignment, *, wanted: bool) -> None:
    """A shift has one person in charge at each post, so this relieves the last one. Both are told."""
    uow, unit, version = published.uow, published.unit, published.require(held.month)
    if wanted == is_in_charge(published, held):
        return
    news = {held.person: wanted}
    for person, part in leads_on(uow.db, unit, held.date):
        theirs = shift_over(version, held.as_shift(part).given_to(person))
        is_rival = wanted and not (theirs and theirs.post != held.post)
        if part in held.times.parts and (person == held.person or is_rival):
            uow.db.execute(delete(ShiftLead).filter_by(person_id=int(person), date=held.date, shift=part))
            news |= {person: False} if theirs else {}
    if wanted:
        uow.db.add_all(ShiftLead(person_id=int(held.person), date=held.date, shift=part) for part in held.times.parts)
    for person, leads in news.items() if held.ends > uow.now else ():
        message = partial(views.in_charge, unit=unit, shift=held, leads=leads)
        uow.tell(published.people[person].account, message, urgent=is_soon(uow, held))


def _overlap(one: Assignment, other: Assignment) -> bool:
    """A morning that hands over to an evening shares minutes with it, but the two make one shift."""
    parts = [*one.times.parts, *other.times.parts]
    if one.date == other.date and len(set(parts)) == len(parts) and one.table.made_of(parts):
        return False
    return any(ours.starts < theirs.ends and theirs.starts < ours.ends for ours in one.parts for theirs in other.parts)


def _at_the_same_post(case: Case, assignment: Assignment, post: str | None) -> Assignment:
    """A shift that is handed over or moved keeps its post, if anyone is needed there then."""
    is_open = post and all(case.needed(assignment.duty.day, part, post=post) for part in assignment.times.parts)
    return replace(assignment, post=post) if is_open else assignment


def _first_contract(published: PublishedRosters, assignment: Assignment) -> NewContract:
    """A new hire gets the contract of their first shift, if they may have it."""
    person = published.month(assignment.month).case.person(assignment.person)
    allowed = open_contracts(person) or listed_contracts(person)
    contract = assignment.shift if assignment.shift in allowed or not allowed else allowed[0]
    return NewContract(person=assignment.person, month=str(assignment.month), contract=contract)
