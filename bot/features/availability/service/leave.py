"""Asking for leave, and taking the request back."""

import datetime as dt
from collections.abc import Collection, Sequence

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.service import decisions
from bot.features.availability.service.answers import check_days, mark_answered, open_for_leave
from bot.features.availability.views import leave as views
from bot.i18n import translatable
from bot.rosters import timetable
from bot.rosters.events import Input, InputsChanged
from solver.data.calendar import Month
from storage.availability import forgotten_leave, unsent_leave
from storage.duties import months_between
from storage.months import first_time, leave_days, leave_of, waiting_leave
from storage.rosters import is_published
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Person, Unit
from storage.tables.personal import UnsentLeave

_SENT_BY_ITSELF_AFTER = dt.timedelta(minutes=10)
_NEAR = dt.timedelta(days=2)


def usual_month(uow: UnitOfWork, unit: Unit) -> Month:
    """The month under way until the question about the next one is due."""
    coming = uow.month.plus(1)
    is_early = uow.now < timetable.of(unit, coming).ask
    return uow.month if is_early and is_published(uow.db, unit, uow.month) else coming


def asked_days(uow: UnitOfWork, person: Person, month: Month) -> set[int]:
    """Waiting or approved."""
    requests = leave_of(uow.db, person, month)
    return {day for leave in requests if leave.status is not LeaveStatus.DECLINED for day in leave.days}


def pick(uow: UnitOfWork, person: Person, month: Month, days: Sequence[int]) -> None:
    """The days count at once. The supervisor hears of them together, when they are sent."""
    check_days(uow, person, month, days)
    if open_for_leave(uow, person, month, days) != tuple(days):
        raise Refusal(
            "Today's shift has already begun, so leave can start tomorrow. For today, talk to your supervisor."
        )
    if month <= uow.month.plus(1):  # leave booked long before is no answer to the month's question
        mark_answered(uow, person, month)
    new = set(days) - asked_days(uow, person, month)
    if not new:
        return
    for earlier in leave_of(uow.db, person, month):
        if earlier.status is LeaveStatus.DECLINED:
            _shorten(uow, earlier, new)
    unsent = (leave for leave in unsent_leave(uow.db, person) if leave.month == month)
    leave = next(unsent, None) or LeaveRequest(person_id=person.id, month=month, days=())
    leave.days = tuple(sorted({*leave.days, *new}))
    uow.db.add(leave)
    uow.db.flush()
    uow.db.merge(UnsentLeave(leave_id=leave.id, changed_at=uow.now))


def send_picked(uow: UnitOfWork, person: Person) -> list[LeaveRequest]:
    requests = unsent_leave(uow.db, person)
    for leave in requests:
        _send(uow, leave)
    return requests


def send_forgotten(uow: UnitOfWork, unit: Unit) -> None:
    """For those who tap their days and never press the last button."""
    for leave in forgotten_leave(uow.db, unit, uow.now - _SENT_BY_ITSELF_AFTER):
        _send(uow, leave)
        _say_sent(uow, leave)


def raise_unanswered(uow: UnitOfWork, unit: Unit) -> None:
    """Once, so that nobody stays at home on leave that was never approved."""
    for month in months_between(uow.today, uow.today + _NEAR):
        for leave in waiting_leave(uow.db, unit, month):
            if not uow.db.get(UnsentLeave, leave.id) and _first_time_near(uow, leave):
                _say_unanswered(uow, leave)


def check_withdrawal(uow: UnitOfWork, person: Person, month: Month, days: Collection[int]) -> list[int]:
    """Gives the days that were approved, which are not given up without a second look."""
    approved = [day for day in leave_days(uow.db, person, month, LeaveStatus.APPROVED) if day in days]
    check_days(uow, person, month, approved)
    return approved


def withdraw(uow: UnitOfWork, person: Person, month: Month, days: Collection[int]) -> None:
    approved = check_withdrawal(uow, person, month, days)
    unsent = unsent_leave(uow.db, person)
    for leave in leave_of(uow.db, person, month):
        gone = [day for day in leave.days if day in days]
        if not gone or leave.status is LeaveStatus.DECLINED:
            continue
        _shorten(uow, leave, gone)
        if leave not in unsent:
            _say_withdrawn(uow, leave, person, gone)
    if approved:
        uow.emit(InputsChanged(person.unit, month, Input.STAFF))


def _send(uow: UnitOfWork, leave: LeaveRequest) -> None:
    uow.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    action = translatable("{person} asked for leave from {date}; days: {count}")
    decisions.record(uow, action, leave.person, leave.month, leave.days)
    decisions.put_to_supervisors(uow, leave)
    _first_time_near(uow, leave)  # one that is asked at short notice needs no second message


def _say_sent(uow: UnitOfWork, leave: LeaveRequest) -> None:
    uow.tell(leave.person.account, lambda tr: views.sent_by_itself(tr, leave))


def _first_time_near(uow: UnitOfWork, leave: LeaveRequest) -> bool:
    unit = leave.person.unit
    horizon = timetable.last_round(unit, uow.now).date() + _NEAR
    is_near = any(uow.today <= leave.month.date(day) <= horizon for day in leave.days)
    return is_near and first_time(uow.db, unit, leave.month, f"leave {leave.id} near", uow.now)


def _say_unanswered(uow: UnitOfWork, leave: LeaveRequest) -> None:
    uow.tell(decisions.deciders(uow, leave.person), lambda tr: views.overdue(tr, leave))
    uow.tell(leave.person.account, lambda tr: views.still_waiting(tr, leave))


def _shorten(uow: UnitOfWork, leave: LeaveRequest, days: Collection[int]) -> None:
    leave.days = tuple(day for day in leave.days if day not in days)
    if not leave.days:
        uow.db.delete(leave)
    uow.db.flush()


def _say_withdrawn(uow: UnitOfWork, leave: LeaveRequest, person: Person, days: Sequence[int]) -> None:
    """Of a request that is still open, the supervisor's message changes without a sound."""
    month = leave.month
    decisions.record(uow, translatable("{person} withdrew leave from {date}; days: {count}"), person, month, days)
    if leave.status is LeaveStatus.APPROVED:
        uow.tell(decisions.deciders(uow, person), lambda tr: views.withdrawn(tr, person, month, days))
    elif leave.days:
        decisions.put_to_supervisors(uow, leave)
    else:
        uow.revise(decisions.slot_of(leave), lambda tr: views.withdrawn(tr, person, month, days))
    decisions.refresh_others(uow, person, month, days)
