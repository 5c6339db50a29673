"""A request for leave once it is sent: its effect on cover, the decision, and reminders while it waits."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from sqlalchemy import delete

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.leave import views
from bot.features.leave.models import DayCover, LeaveCard, LeaveEffect, VacatedShift
from bot.rosters import timetable
from bot.rosters.cases import demand_of, holidays_of
from bot.rosters.events import CollectionClosed, LeaveApproved, LeaveSent, LeaveWithdrawn
from solver.cover import head_counts
from solver.data.calendar import Month
from solver.data.person import Pin
from solver.data.shifts import PARTS, TEHRAN, Shift
from storage.availability import employed_days, forgotten_leave, open_for_leave, unit_availability, unit_leave
from storage.duties import duties_in, months_between, published_between
from storage.months import availability_of, leave_days_by_person, waiting_leave
from storage.people import in_charge, is_manager, managers, staff_of
from storage.rosters import is_published
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Account, Person, Unit
from storage.tables.personal import UnsentLeave

_SENT_BY_ITSELF_AFTER = dt.timedelta(minutes=10)
_NEAR = dt.timedelta(days=2)


def send_forgotten(uow: UnitOfWork, unit: Unit) -> None:
    """Sends the request of those who tap their days and never press the last button."""
    for leave in forgotten_leave(uow.db, unit, uow.now - _SENT_BY_ITSELF_AFTER):
        receive(uow, LeaveSent(leave))
        uow.tell(leave.person.account, partial(views.sent_by_itself, leave=card(leave)))


def raise_unanswered(uow: UnitOfWork, unit: Unit) -> None:
    """Reminds both sides once of a request that starts soon, so that nobody stays at home without approval."""
    for month in months_between(uow.today, uow.today + _NEAR):
        for leave in waiting_leave(uow.db, unit, month):
            if not uow.db.get(UnsentLeave, leave.id) and _first_time_near(uow, leave):
                uow.tell(_deciders(uow, leave.person), partial(views.overdue, leave=card(leave)))
                uow.tell(leave.person.account, partial(views.still_waiting, leave=card(leave)))


def receive(uow: UnitOfWork, event: LeaveSent) -> None:
    leave = event.request
    uow.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    action = LogAction.LEAVE_ASKED
    _record(uow, action, leave.person, leave.month, leave.days)
    _put_to_supervisors(uow, leave)
    _first_time_near(uow, leave)  # one that is asked at short notice needs no second message


def _first_time_near(uow: UnitOfWork, leave: LeaveRequest) -> bool:
    unit = leave.person.unit
    horizon = timetable.last_round(unit, uow.now).date() + _NEAR
    is_near = any(uow.today <= leave.month.date(day) <= horizon for day in leave.days)
    if not is_near or leave.raised_as_near:
        return False
    leave.raised_as_near = True
    return True


def tell_of_withdrawal(uow: UnitOfWork, event: LeaveWithdrawn) -> None:
    """For a request that is still waiting, the supervisor's message is edited, with no notification."""
    leave, person, month, days = event.request, event.person, event.request.month, event.days
    _record(uow, LogAction.LEAVE_WITHDRAWN, person, month, days)
    withdrawn = partial(views.withdrawn, leave=replace(card(leave, person), days=days))
    if leave.status is LeaveStatus.APPROVED:
        uow.tell(_deciders(uow, person), withdrawn)
    elif leave.days:
        _put_to_supervisors(uow, leave)
    else:
        uow.revise(_slot_of(leave), withdrawn)
    _refresh_others(uow, person, month, days)


def tell_of_undecided_leave(uow: UnitOfWork, event: CollectionClosed) -> None:
    """The supervisor hears of it with the draft."""
    staff = staff_of(uow.db, event.unit, event.month)
    undecided = leave_days_by_person(uow.db, staff, event.month, LeaveStatus.WAITING)
    for person in staff:
        if days := undecided[person.id]:
            uow.tell(person.account, partial(views.leave_undecided, month=event.month, days=days))


def card(leave: LeaveRequest, person: Person | None = None) -> LeaveCard:
    """`person` is needed for a request whose row is deleted."""
    person = person or leave.person
    return LeaveCard(leave.id, person.unit, person.name, leave.month, leave.days, leave.status)


def _slot_of(leave: LeaveRequest) -> str:
    return f"leave {leave.id}"


def _deciders(uow: UnitOfWork, person: Person) -> list[Account]:
    """A supervisor's own request goes to another, or else to the managers."""
    others = [account for account in in_charge(uow.db, person.unit) if account.id != person.account_id]
    return others or managers(uow.db)


def _put_to_supervisors(uow: UnitOfWork, leave: LeaveRequest, *, again: bool = False) -> None:
    """A message that they already have is edited."""
    effect = effect_of(uow, leave)
    uow.tell(
        _deciders(uow, leave.person),
        lambda tr: views.request(tr, card(leave), effect),
        urgent=not again and _cannot_wait(uow, leave),
        slot=_slot_of(leave),
    )


def _refresh_others(uow: UnitOfWork, person: Person, month: Month, days: Collection[int]) -> None:
    """Other people's open requests show the cover of these days, which has just changed."""
    for other in waiting_leave(uow.db, person.unit, month):
        is_sent = not uow.db.get(UnsentLeave, other.id)
        if is_sent and other.person is not person and not set(other.days).isdisjoint(days):
            _put_to_supervisors(uow, other, again=True)


def decide(uow: UnitOfWork, leave: LeaveRequest, decider: Account, verdict: LeaveStatus) -> None:
    person, month = leave.person, leave.month
    if decider.id == person.account_id and not is_manager(uow.db, decider):
        raise Refusal("Your own leave is decided by another supervisor, or by a manager.")
    uow.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    if verdict is LeaveStatus.APPROVED:
        _drop_past_days(uow, leave)
        action = LogAction.LEAVE_APPROVED
    else:
        action = LogAction.LEAVE_DECLINED
    leave.status = verdict
    uow.db.flush()
    _record(uow, action, person, month, leave.days)
    uow.revise(_slot_of(leave), lambda tr: views.decided(tr, card(leave), decider.name))
    uow.tell(person.account, lambda tr: views.verdict(tr, card(leave)), urgent=_cannot_wait(uow, leave))
    if verdict is LeaveStatus.APPROVED:
        _make_room(uow, leave)
    _refresh_others(uow, person, month, leave.days)


def _record(uow: UnitOfWork, action: LogAction, person: Person, month: Month, days: Sequence[int]) -> None:
    uow.record(action, person.unit, person, date=month.date(days[0]), count=len(days))


def _cannot_wait(uow: UnitOfWork, leave: LeaveRequest) -> bool:
    """Whether it is for today or the coming morning, so that its messages cannot wait out the night."""
    next_morning = (uow.now + dt.timedelta(hours=12)).astimezone(TEHRAN).date()
    return any(uow.today <= leave.month.date(day) <= next_morning for day in leave.days)


def _drop_past_days(uow: UnitOfWork, leave: LeaveRequest) -> None:
    coming = open_for_leave(uow.db, leave.person, leave.month, leave.days, uow.now)
    if not coming:
        raise Refusal("Those days have passed, or the person has left, so this request can only be declined.")
    leave.days = coming


def _make_room(uow: UnitOfWork, leave: LeaveRequest) -> None:
    person = leave.person
    for month, pins in _clashing_pins(uow, leave).items():
        given = availability_of(uow.db, person, month)
        given.pins = tuple(pin for pin in given.pins if pin not in pins)
    eve = Month.of(leave.month.date(leave.days[0] - 1))  # leave also frees the night before it
    if any(is_published(uow.db, person.unit, month) for month in {eve, leave.month}):
        uow.emit(LeaveApproved(person, leave.month, leave.days))


def effect_of(uow: UnitOfWork, leave: LeaveRequest) -> LeaveEffect:
    published = is_published(uow.db, leave.person.unit, leave.month)
    return LeaveEffect(
        published=published,
        days=[] if published else _days(uow, leave),
        vacancies=_vacancies(uow, leave),
        pinned=[month.date(pin.day) for month, pins in _clashing_pins(uow, leave).items() for pin in pins if pin.day],
    )


def _clashing_pins(uow: UnitOfWork, leave: LeaveRequest) -> dict[Month, list[Pin]]:
    """Orders to work that the leave overrides. Left standing, they would make the month impossible to plan."""
    clashing, dates = defaultdict(list), _dates(uow, leave)
    for month in (leave.month.plus(-1), leave.month):
        for pin in availability_of(uow.db, leave.person, month).pins:
            if pin.work and pin.day and _frees(dates, month.date(pin.day), pin.shift):
                clashing[month].append(pin)
    return clashing


def _dates(uow: UnitOfWork, leave: LeaveRequest) -> set[dt.date]:
    return {leave.month.date(day) for day in open_for_leave(uow.db, leave.person, leave.month, leave.days, uow.now)}


def _frees(dates: set[dt.date], date: dt.date, shift: Shift | None) -> bool:
    return date in dates or (shift is Shift.NIGHT and date + dt.timedelta(days=1) in dates)


def _days(uow: UnitOfWork, leave: LeaveRequest) -> list[DayCover]:
    db, unit, month = uow.db, leave.person.unit, leave.month
    others = {person.id: employed_days(person, month) for person in staff_of(db, unit, month) if person != leave.person}
    requests, answers = unit_leave(db, unit, month), unit_availability(db, unit, month)
    demand, holidays = demand_of(db, unit, month), holidays_of(db, unit, month)

    def asking(day: int, status: LeaveStatus) -> set[int]:
        return {each.person_id for each in requests if each.status is status and day in each.days}

    def cover(day: int) -> DayCover:
        employed = {key for key, days in others.items() if day in days}
        unable = {given.person_id for given in answers if set(PARTS) <= set(given.unavailable.get(day, ()))}
        left = employed - unable - asking(day, LeaveStatus.APPROVED)
        needs = [demand.needed(day, month.weekday(day), day in holidays, part) for part in PARTS] if demand else None
        return DayCover(
            date=month.date(day),
            left=len(left),
            places=sum(needs) if needs else None,
            away=len(employed - left),
            asking=len(left & asking(day, LeaveStatus.WAITING)),
        )

    return [cover(day) for day in leave.days]


def _vacancies(uow: UnitOfWork, leave: LeaveRequest) -> list[VacatedShift]:
    first, last = leave.month.date(leave.days[0] - 1), leave.month.date(leave.days[-1])
    vacancies, dates = [], _dates(uow, leave)
    for stored in published_between(uow.db, leave.person.unit, first, last):
        counts = head_counts(stored.case, stored.roster)
        for duty in duties_in([stored], leave.person):
            if duty.starts > uow.now and _frees(dates, duty.date, duty.shift):
                day = stored.month.day_of(duty.date)
                parts = [(counts[day, part] - 1, stored.case.needed(day, part)) for part in duty.shift.covers]
                left, needed = min(parts, key=lambda part: part[0] - part[1])
                vacancies.append(VacatedShift(duty.date, duty.shift, left, needed))
    return vacancies
