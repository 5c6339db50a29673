"""The supervisor's side of leave."""

import datetime as dt
from collections.abc import Collection, Sequence

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import Work
from bot.features.availability.service.answers import open_for_leave
from bot.features.availability.service.effect import clashing_pins, effect_of
from bot.features.availability.views import leave as views
from bot.features.sickness.service.absence import leave_approved
from bot.i18n import translatable
from solver.calendar import Month
from solver.shifts import TEHRAN
from storage.months import availability_of, waiting_leave
from storage.people import in_charge, is_manager, managers
from storage.rosters import is_published
from storage.tables.months import Leave, LeaveStatus
from storage.tables.people import Account, Person
from storage.tables.personal import UnsentLeave


def slot_of(leave: Leave) -> str:
    return f"leave {leave.id}"


def deciders(work: Work, person: Person) -> list[Account]:
    """A supervisor's own request goes to another, or else to the managers."""
    others = [account for account in in_charge(work.db, person.unit) if account.id != person.account_id]
    return others or managers(work.db)


def put_to_supervisors(work: Work, leave: Leave, *, again: bool = False) -> None:
    """A message that they already have is edited."""
    effect = effect_of(work, leave)
    work.tell(
        deciders(work, leave.person),
        lambda voice: views.request(voice, leave, effect),
        urgent=not again and _cannot_wait(work, leave),
        slot=slot_of(leave),
    )


def refresh_others(work: Work, person: Person, month: Month, days: Collection[int]) -> None:
    """Other people's open requests show the cover of these days, which has just changed."""
    for other in waiting_leave(work.db, person.unit, month):
        is_sent = not work.db.get(UnsentLeave, other.id)
        if is_sent and other.person is not person and not set(other.days).isdisjoint(days):
            put_to_supervisors(work, other, again=True)


def decide(work: Work, leave: Leave, decider: Account, verdict: LeaveStatus) -> None:
    person, month = leave.person, leave.month
    if decider.id == person.account_id and not is_manager(work.db, decider):
        raise Refusal("Your own leave is decided by another supervisor, or by a manager.")
    work.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    if verdict is LeaveStatus.APPROVED:
        _drop_past_days(work, leave)
        action = translatable("Leave from {date} was approved for {person}; days: {count}")
    else:
        action = translatable("Leave from {date} was declined for {person}; days: {count}")
    leave.status = verdict
    work.db.flush()
    record(work, action, person, month, leave.days)
    work.revise(slot_of(leave), lambda voice: views.decided(voice, leave, decider))
    work.tell(person.account, lambda voice: views.verdict(voice, leave), urgent=_cannot_wait(work, leave))
    if verdict is LeaveStatus.APPROVED:
        _make_room(work, leave)
    refresh_others(work, person, month, leave.days)


def record(work: Work, action: str, person: Person, month: Month, days: Sequence[int]) -> None:
    work.record(action, person.unit, person, date=month.date(days[0]).isoformat(), count=len(days))


def _cannot_wait(work: Work, leave: Leave) -> bool:
    """Whether a shift that it touches may start as the night ends."""
    next_morning = (work.now + dt.timedelta(hours=12)).astimezone(TEHRAN).date()
    return any(work.today <= leave.month.date(day) <= next_morning for day in leave.days)


def _drop_past_days(work: Work, leave: Leave) -> None:
    coming = open_for_leave(work, leave.person, leave.month, leave.days)
    if not coming:
        raise Refusal("Those days have passed, or the person has left, so this request can only be declined.")
    leave.days = coming


def _make_room(work: Work, leave: Leave) -> None:
    person = leave.person
    for month, pins in clashing_pins(work, leave).items():
        given = availability_of(work.db, person, month)
        given.pins = tuple(pin for pin in given.pins if pin not in pins)
    eve = Month.of(leave.month.date(leave.days[0] - 1))  # leave also frees the night before it
    if any(is_published(work.db, person.unit, month) for month in {eve, leave.month}):
        leave_approved(work, person, leave.month, leave.days)
