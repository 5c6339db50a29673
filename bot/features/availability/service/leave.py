"""Asking for leave, and taking the request back."""

import datetime as dt
from collections.abc import Collection, Sequence

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import Work
from bot.features.availability.service import decisions
from bot.features.availability.service.answers import check_days, mark_answered, open_for_leave
from bot.features.availability.views import leave as views
from bot.features.repairs import service
from bot.i18n import translatable
from bot.rosters import timetable
from bot.runtime.periodic import chore
from solver.calendar import Month
from storage.availability import forgotten_leave, unsent_leave
from storage.duties import months_between
from storage.months import first_time, leave_days, leave_of, waiting_leave
from storage.rosters import is_published
from storage.tables.months import Leave, LeaveStatus
from storage.tables.people import Person, Unit
from storage.tables.personal import UnsentLeave

_SENT_BY_ITSELF_AFTER = dt.timedelta(minutes=10)
_NEAR = dt.timedelta(days=2)


def usual_month(work: Work, unit: Unit) -> Month:
    """The month under way until the question about the next one is due."""
    coming = work.month.plus(1)
    is_early = work.now < timetable.of(unit, coming).ask
    return work.month if is_early and is_published(work.db, unit, work.month) else coming


def asked_days(work: Work, person: Person, month: Month) -> set[int]:
    """Waiting or approved."""
    requests = leave_of(work.db, person, month)
    return {day for leave in requests if leave.status is not LeaveStatus.DECLINED for day in leave.days}


def pick(work: Work, person: Person, month: Month, days: Sequence[int]) -> None:
    """The days count at once. The supervisor hears of them together, when they are sent."""
    check_days(work, person, month, days)
    if open_for_leave(work, person, month, days) != tuple(days):
        raise Refusal(
            "Today's shift has already begun, so leave can start tomorrow. For today, talk to your supervisor."
        )
    if month <= work.month.plus(1):  # leave booked long before is no answer to the month's question
        mark_answered(work, person, month)
    new = set(days) - asked_days(work, person, month)
    if not new:
        return
    for earlier in leave_of(work.db, person, month):
        if earlier.status is LeaveStatus.DECLINED:
            _shorten(work, earlier, new)
    unsent = (leave for leave in unsent_leave(work.db, person) if leave.month == month)
    leave = next(unsent, None) or Leave(person_id=person.id, month=month, days=())
    leave.days = tuple(sorted({*leave.days, *new}))
    work.db.add(leave)
    work.db.flush()
    work.db.merge(UnsentLeave(leave_id=leave.id, changed_at=work.now))


def send_picked(work: Work, person: Person) -> list[Leave]:
    requests = unsent_leave(work.db, person)
    for leave in requests:
        _send(work, leave)
    return requests


@chore
def send_forgotten(work: Work, unit: Unit) -> None:
    """For those who tap their days and never press the last button."""
    for leave in forgotten_leave(work.db, unit, work.now - _SENT_BY_ITSELF_AFTER):
        _send(work, leave)
        _say_sent(work, leave)


@chore
def raise_unanswered(work: Work, unit: Unit) -> None:
    """Once, so that nobody stays at home on leave that was never approved."""
    for month in months_between(work.today, work.today + _NEAR):
        for leave in waiting_leave(work.db, unit, month):
            if not work.db.get(UnsentLeave, leave.id) and _first_time_near(work, leave):
                _say_unanswered(work, leave)


def check_withdrawal(work: Work, person: Person, month: Month, days: Collection[int]) -> list[int]:
    """Gives the days that were approved, which are not given up without a second look."""
    approved = [day for day in leave_days(work.db, person, month, LeaveStatus.APPROVED) if day in days]
    check_days(work, person, month, approved)
    return approved


def withdraw(work: Work, person: Person, month: Month, days: Collection[int]) -> None:
    approved = check_withdrawal(work, person, month, days)
    unsent = unsent_leave(work.db, person)
    for leave in leave_of(work.db, person, month):
        gone = [day for day in leave.days if day in days]
        if not gone or leave.status is LeaveStatus.DECLINED:
            continue
        _shorten(work, leave, gone)
        if leave not in unsent:
            _say_withdrawn(work, leave, person, gone)
    if approved:
        service.staff_changed(work, person.unit, month)


def _send(work: Work, leave: Leave) -> None:
    work.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    action = translatable("{person} asked for leave from {date}; days: {count}")
    decisions.record(work, action, leave.person, leave.month, leave.days)
    decisions.put_to_supervisors(work, leave)
    _first_time_near(work, leave)  # one that is asked at short notice needs no second message


def _say_sent(work: Work, leave: Leave) -> None:
    work.tell(leave.person.account, lambda voice: views.sent_by_itself(voice, leave))


def _first_time_near(work: Work, leave: Leave) -> bool:
    unit = leave.person.unit
    horizon = timetable.last_round(unit, work.now).date() + _NEAR
    is_near = any(work.today <= leave.month.date(day) <= horizon for day in leave.days)
    return is_near and first_time(work.db, unit, leave.month, f"leave {leave.id} near", work.now)


def _say_unanswered(work: Work, leave: Leave) -> None:
    work.tell(decisions.deciders(work, leave.person), lambda voice: views.overdue(voice, leave))
    work.tell(leave.person.account, lambda voice: views.still_waiting(voice, leave))


def _shorten(work: Work, leave: Leave, days: Collection[int]) -> None:
    leave.days = tuple(day for day in leave.days if day not in days)
    if not leave.days:
        work.db.delete(leave)
    work.db.flush()


def _say_withdrawn(work: Work, leave: Leave, person: Person, days: Sequence[int]) -> None:
    """Of a request that is still open, the supervisor's message changes without a sound."""
    month = leave.month
    decisions.record(work, translatable("{person} withdrew leave from {date}; days: {count}"), person, month, days)
    if leave.status is LeaveStatus.APPROVED:
        work.tell(decisions.deciders(work, person), lambda voice: views.withdrawn(voice, person, month, days))
    elif leave.days:
        decisions.put_to_supervisors(work, leave)
    else:
        work.revise(decisions.slot_of(leave), lambda voice: views.withdrawn(voice, person, month, days))
    decisions.refresh_others(work, person, month, days)
