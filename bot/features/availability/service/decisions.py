"""The supervisor's side of leave."""

import datetime as dt
from collections.abc import Collection, Sequence

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.service.answers import open_for_leave
from bot.features.availability.service.effect import clashing_pins, effect_of
from bot.features.availability.views import leave as views
from bot.i18n import translatable
from bot.rosters.events import LeaveApproved
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage.months import availability_of, waiting_leave
from storage.people import in_charge, is_manager, managers
from storage.rosters import is_published
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Account, Person
from storage.tables.personal import UnsentLeave


def slot_of(leave: LeaveRequest) -> str:
    return f"leave {leave.id}"


def deciders(uow: UnitOfWork, person: Person) -> list[Account]:
    """A supervisor's own request goes to another, or else to the managers."""
    others = [account for account in in_charge(uow.db, person.unit) if account.id != person.account_id]
    return others or managers(uow.db)


def put_to_supervisors(uow: UnitOfWork, leave: LeaveRequest, *, again: bool = False) -> None:
    """A message that they already have is edited."""
    effect = effect_of(uow, leave)
    uow.tell(
        deciders(uow, leave.person),
        lambda tr: views.request(tr, leave, effect),
        urgent=not again and _cannot_wait(uow, leave),
        slot=slot_of(leave),
    )


def refresh_others(uow: UnitOfWork, person: Person, month: Month, days: Collection[int]) -> None:
    """Other people's open requests show the cover of these days, which has just changed."""
    for other in waiting_leave(uow.db, person.unit, month):
        is_sent = not uow.db.get(UnsentLeave, other.id)
        if is_sent and other.person is not person and not set(other.days).isdisjoint(days):
            put_to_supervisors(uow, other, again=True)


def decide(uow: UnitOfWork, leave: LeaveRequest, decider: Account, verdict: LeaveStatus) -> None:
    person, month = leave.person, leave.month
    if decider.id == person.account_id and not is_manager(uow.db, decider):
        raise Refusal("Your own leave is decided by another supervisor, or by a manager.")
    uow.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    if verdict is LeaveStatus.APPROVED:
        _drop_past_days(uow, leave)
        action = translatable("Leave from {date} was approved for {person}; days: {count}")
    else:
        action = translatable("Leave from {date} was declined for {person}; days: {count}")
    leave.status = verdict
    uow.db.flush()
    record(uow, action, person, month, leave.days)
    uow.revise(slot_of(leave), lambda tr: views.decided(tr, leave, decider))
    uow.tell(person.account, lambda tr: views.verdict(tr, leave), urgent=_cannot_wait(uow, leave))
    if verdict is LeaveStatus.APPROVED:
        _make_room(uow, leave)
    refresh_others(uow, person, month, leave.days)


def record(uow: UnitOfWork, action: str, person: Person, month: Month, days: Sequence[int]) -> None:
    uow.record(action, person.unit, person, date=month.date(days[0]).isoformat(), count=len(days))


def _cannot_wait(uow: UnitOfWork, leave: LeaveRequest) -> bool:
    """Whether a shift that it touches may start as the night ends."""
    next_morning = (uow.now + dt.timedelta(hours=12)).astimezone(TEHRAN).date()
    return any(uow.today <= leave.month.date(day) <= next_morning for day in leave.days)


def _drop_past_days(uow: UnitOfWork, leave: LeaveRequest) -> None:
    coming = open_for_leave(uow, leave.person, leave.month, leave.days)
    if not coming:
        raise Refusal("Those days have passed, or the person has left, so this request can only be declined.")
    leave.days = coming


def _make_room(uow: UnitOfWork, leave: LeaveRequest) -> None:
    person = leave.person
    for month, pins in clashing_pins(uow, leave).items():
        given = availability_of(uow.db, person, month)
        given.pins = tuple(pin for pin in given.pins if pin not in pins)
    eve = Month.of(leave.month.date(leave.days[0] - 1))  # leave also frees the night before it
    if any(is_published(uow.db, person.unit, month) for month in {eve, leave.month}):
        uow.emit(LeaveApproved(person, leave.month, leave.days))
