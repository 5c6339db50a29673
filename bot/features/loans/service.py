"""Asking another unit for someone, its answer, and taking a loan back."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from sqlalchemy import or_, select

from bot.core.events import Committing
from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.loans import views
from bot.features.loans.lending import Lending, ending
from bot.features.loans.models import Lendable, Loan, LoanOutcome, RequestCard
from bot.rosters.applying import apply
from bot.rosters.cover import gaps
from bot.rosters.events import RosterChanged
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import SOON
from solver.data.shifts import Shift
from storage.changes import ChangeCause, DatedShift
from storage.database import units_written
from storage.months import leave_days
from storage.people import in_charge
from storage.places import guests_in, home_of, lent_by
from storage.rosters import other_published_units
from storage.tables.months import LeaveStatus
from storage.tables.people import Account, Employee, Unit
from storage.tables.sharing import LoanRequest

_FIRST_OPTIONS = 6
# The lending unit hears of these by themselves.
_TOLD_ALREADY = (ChangeCause.LOAN, ChangeCause.SICK, ChangeCause.WELL)


def options(published: PublishedRosters, lender: Unit, wanted: DatedShift) -> Iterator[Lendable]:
    return Lending(published, PublishedRosters(published.uow, lender), wanted).options()


def ask(
    published: PublishedRosters, wanted: DatedShift, lender: Unit | None = None, person: Employee | None = None
) -> list[RequestCard]:
    """With no lender, it asks every unit that has someone who can."""
    uow, unit = published.uow, published.unit
    if wanted.ends <= uow.now:
        raise Refusal("That shift is over. Nothing was changed.")
    standing = {(each.lender, each.person) for each in _requests_for(published, wanted)}
    lenders = [lender] if lender else other_published_units(uow.db, unit, wanted.month)
    asked = []
    for other in (each for each in lenders if (each, person) not in standing):
        free = (each for each in options(published, other, wanted) if not person or each.id == person.id)
        if first := list(islice(free, 1 if person else _FIRST_OPTIONS)):
            place = {"date": wanted.date, "shift": str(wanted.shift), "post": wanted.post}
            request = LoanRequest(unit=unit, lender=other, person=person, for_gap=_is_gap(published, wanted), **place)
            uow.db.add(request)
            uow.db.flush()
            asked.append(card := replace(card_of(uow, request), options=first))
            message, urgent = partial(views.for_lender, card=card), _is_pressing(uow, wanted)
            uow.tell(in_charge(uow.db, other), message, urgent=urgent, slot=_slot(request), not_after=wanted.ends)
    if asked:
        return asked
    if any((each, person) in standing for each in lenders):
        raise Refusal("You have already asked, and the answer has not come yet.")
    if person:
        raise Refusal("{name} can no longer take this shift.", name=person.name)
    raise Refusal("Nobody in another unit can take this shift within the rules.")


def open_request(uow: UnitOfWork, unit: Unit, request_id: int, *, as_lender: bool) -> LoanRequest:
    request = uow.db.get(LoanRequest, request_id)
    if not request or (request.lender if as_lender else request.unit) is not unit or not _stands(uow, request):
        raise Refusal("That request is no longer open. Nothing was changed.")
    return request


def requests_of(uow: UnitOfWork, unit: Unit) -> list[RequestCard]:
    """Those that it made, and those made of it."""
    found = select(LoanRequest).where(or_(LoanRequest.unit_id == unit.id, LoanRequest.lender_id == unit.id))
    return [card_of(uow, each) for each in uow.db.scalars(found.order_by(LoanRequest.id)) if _stands(uow, each)]


def card_of(uow: UnitOfWork, request: LoanRequest, *, with_options: bool = False) -> RequestCard:
    published = PublishedRosters(uow, request.unit)
    wanted, name = _wanted(published, request), request.person.name if request.person else None
    free = list(options(published, request.lender, wanted)) if with_options else []
    return RequestCard(request.id, request.unit, request.lender, wanted, name, free)


def grant(uow: UnitOfWork, request: LoanRequest, person: Employee) -> Loan:
    """The first unit to lend someone settles a call to several, unless the shift is still uncovered."""
    published = PublishedRosters(uow, request.unit)
    wanted = _wanted(published, request)
    lending = Lending(published, PublishedRosters(uow, request.lender), wanted)
    if not lending.allows(person):
        raise Refusal("{name} can no longer take this shift.", name=person.name)
    guest = _guest_place(uow, person, request.unit, wanted.date)
    preview = lending.preview(person, guest)
    loan = Loan(guest.id, person.id, person.name, request.unit, request.lender, wanted, is_held=True)
    uow.revise(_slot(request), partial(views.granted, loan=loan, unit=request.lender))
    uow.db.delete(request)
    for other in _requests_for(published, wanted) if not (request.for_gap or request.person) else ():
        if not other.person:
            close(uow, other, LoanOutcome.LAPSED)
    apply(preview, ChangeCause.LOAN)
    for unit in (request.unit, request.lender):
        uow.record(LogAction.PERSON_LENT, unit, person, to=request.unit.name, date=wanted.date)
    message = partial(views.granted, loan=loan, unit=request.unit)
    uow.tell(in_charge(uow.db, request.unit), message, urgent=_is_pressing(uow, wanted))
    return loan


def close(uow: UnitOfWork, request: LoanRequest, outcome: LoanOutcome) -> RequestCard:
    """Nothing is lent. The asker hears of a refusal, with the units that have yet to answer."""
    card = card_of(uow, request)
    uow.revise(_slot(request), partial(views.closed, card=card, outcome=outcome))
    uow.db.delete(request)
    if outcome is LoanOutcome.REFUSED:
        waiting = [each.lender.name for each in _requests_for(PublishedRosters(uow, request.unit), card.shift)]
        message = partial(views.refused, card=card, waiting=waiting)
        uow.tell(in_charge(uow.db, request.unit), message, urgent=_is_pressing(uow, card.shift))
    return card


def loans_of(uow: UnitOfWork, unit: Unit) -> list[Loan]:
    """Those to it and from it whose shifts have not ended."""
    return _loans(uow, (*guests_in(uow.db, unit), *lent_by(uow.db, unit)))


def standing_loan(uow: UnitOfWork, unit: Unit, guest_id: int, date: dt.date) -> Loan:
    for loan in loans_of(uow, unit):
        if (loan.guest_id, loan.shift.date) == (guest_id, date) and loan.is_held:
            return loan
    raise Refusal("That loan is over, or was taken back. Nothing was changed.")


def take_back(uow: UnitOfWork, loan: Loan) -> None:
    """Either unit may, until the shift begins."""
    if loan.shift.starts <= uow.now:
        raise Refusal("That shift has begun, so the loan can no longer be taken back.")
    guest, person = uow.db.get_one(Employee, loan.guest_id), uow.db.get_one(Employee, loan.home_id)
    preview = ending(PublishedRosters(uow, guest.unit), str(guest.id), loan.shift)
    for unit in (guest.unit, person.unit):
        uow.record(LogAction.LOAN_ENDED, unit, person, to=guest.unit.name, date=loan.shift.date)
        message = partial(views.taken_back, loan=loan, unit=unit)
        uow.tell(_others_in_charge(uow, unit), message, urgent=_is_pressing(uow, loan.shift))
    apply(preview, ChangeCause.LOAN, excused=preview.breaches)


def follow_change(uow: UnitOfWork, event: RosterChanged) -> None:
    """A change may cover a shift that was asked for, move a borrowed person, or give a lent one leave."""
    published = event.published
    drop_lapsed(uow, published.unit)
    for person in (published.people[key] for key in event.change.people if key in published.people):
        dates = {each.date for each in event.change.assignments if each.person == str(person.id)}
        for loan in _loans(uow, [person]) if person.lent_from_id else ():
            if loan.shift.date in dates and published.require(loan.shift.month).cause not in _TOLD_ALREADY:
                lender = home_of(uow.db, person).unit
                message = partial(views.granted if loan.is_held else views.taken_back, loan=loan, unit=lender)
                uow.tell(_others_in_charge(uow, lender), message)
    for loan in _loans(uow, lent_by(uow.db, published.unit)):
        if loan.is_held and loan.shift.starts > uow.now and _is_away(published, loan):
            take_back(replace(uow, actor=None), loan)


def follow_people(uow: UnitOfWork, _: Committing) -> None:
    """A place on loan has the name, the number and the account of its person's own."""
    for unit in units_written(uow.db, Employee, Unit):
        for guest in lent_by(uow.db, unit):
            _name_after(guest, home_of(uow.db, guest))


def drop_lapsed(uow: UnitOfWork, unit: Unit) -> None:
    for request in uow.db.scalars(select(LoanRequest).filter_by(unit_id=unit.id)).all():
        if not _stands(uow, request):
            close(uow, request, LoanOutcome.LAPSED)


def _loans(uow: UnitOfWork, guests: Iterable[Employee]) -> list[Loan]:
    found = []
    for guest in (each for each in guests if each.last_day and each.last_day >= uow.today - dt.timedelta(days=1)):
        published, person, key = PublishedRosters(uow, guest.unit), home_of(uow.db, guest), str(guest.id)
        for stored in map(published.require, published.open_months):
            for duty in (duty for each in stored.case.staff if each.id == key for duty in each.lent_for):
                shift = published.dated(stored.month.date(duty.day), duty.shift, duty.post)
                is_held = bool(stored.roster.of(key).on(duty.day))
                found.append(Loan(guest.id, person.id, person.name, guest.unit, person.unit, shift, is_held))
    return sorted((each for each in found if each.shift.ends > uow.now), key=lambda each: each.shift.starts)


def _is_away(home: PublishedRosters, loan: Loan) -> bool:
    """On leave, or no longer employed."""
    person, key = home.people[str(loan.home_id)], str(loan.home_id)
    months = (loan.shift.month, loan.shift.month.plus(1))
    leave = {each.date(day) for each in months for day in leave_days(home.uow.db, person, each, LeaveStatus.APPROVED)}
    return bool(leave & loan.shift.dates) or not home.is_employed(key, loan.shift.date)


def _guest_place(uow: UnitOfWork, person: Employee, unit: Unit, date: dt.date) -> Employee:
    """One serves all the person's loans to the unit. Its first and last days span them."""
    guest = next((each for each in guests_in(uow.db, unit) if each.lent_from_id == person.id), None)
    guest = guest or Employee(unit=unit, lent_from_id=person.id)
    guest.first_day, guest.last_day = min(guest.first_day or date, date), max(guest.last_day or date, date)
    _name_after(guest, person)
    uow.db.add(guest)
    uow.db.flush()
    return guest


def _name_after(guest: Employee, person: Employee) -> None:
    """The name says where they are from, in every list, grid and report."""
    guest.name, guest.code, guest.account = f"{person.name} ({person.unit.name})", person.code, person.account


def _wanted(published: PublishedRosters, request: LoanRequest) -> DatedShift:
    return published.dated(request.date, Shift.of(request.shift), request.post)


def _requests_for(published: PublishedRosters, wanted: DatedShift) -> Sequence[LoanRequest]:
    place = {"date": wanted.date, "shift": str(wanted.shift), "post": wanted.post}
    return published.uow.db.scalars(select(LoanRequest).filter_by(unit_id=published.unit.id, **place)).all()


def _stands(uow: UnitOfWork, request: LoanRequest) -> bool:
    published = PublishedRosters(uow, request.unit)
    wanted = _wanted(published, request)
    return wanted.ends > uow.now and (not request.for_gap or _is_gap(published, wanted))


def _is_gap(published: PublishedRosters, wanted: DatedShift) -> bool:
    uncovered = (shift for date, shift in gaps(published, wanted.month) if date == wanted.date)
    return wanted.table.parts_of(uncovered).issuperset(wanted.times.parts)


def _is_pressing(uow: UnitOfWork, shift: DatedShift) -> bool:
    return shift.starts - SOON <= uow.now


def _others_in_charge(uow: UnitOfWork, unit: Unit) -> list[Account]:
    return [each for each in in_charge(uow.db, unit) if each is not uow.actor]


def _slot(request: LoanRequest) -> str:
    return f"loan:{request.id}"
