"""Storing what a person says of a month: leave that they ask for, shifts that they cannot work, and wishes."""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.availability import views
from bot.features.availability.models import (
    CannotItem,
    Item,
    LeaveItem,
    MonthAnswer,
    TypedAvailability,
    WishItem,
    wish_groups,
    wishes_in,
)
from bot.rosters import timetable
from bot.rosters.events import AvailabilityDue, LeaveSent, LeaveWithdrawn, PersonJoined
from solver.data.calendar import Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import Shift, ShiftTable
from storage.availability import (
    days_by_shifts,
    employed_days,
    habits_of,
    on_weekday,
    open_days,
    open_for_leave,
    unsent_leave,
)
from storage.months import availability_of, leave_days, leave_of
from storage.rosters import is_published
from storage.tables.months import Availability, LeaveRequest, LeaveStatus
from storage.tables.people import Employee, LogEntry, Unit
from storage.tables.personal import UnsentLeave

MOST_MONTHS_AHEAD = 12
_ONE_SITTING = dt.timedelta(hours=1)


def answer_of(uow: UnitOfWork, person: Employee, month: Month) -> MonthAnswer:
    closes = timetable.of(person.unit, month).plan
    return MonthAnswer(
        unit=person.unit,
        month=month,
        table=person.unit.settings.shift_table(month),
        items=items_of(uow.db, person, month),
        answered=availability_of(uow.db, person, month).answered,
        collecting=timetable.is_collecting(uow, person.unit, month),
        closes=closes if closes > uow.now else None,
        quota=person.unit.settings.cannot_work_quota,
        can_repeat=_has_habits_left(uow.db, person, month),
    )


def _has_habits_left(db: Session, person: Employee, month: Month) -> bool:
    before, now = habits_of(db, person, month.plus(-1)), habits_of(db, person, month)
    return not (before.weekly.items() <= now.weekly.items() and set(before.wishes) <= set(now.wishes))


def items_of(db: Session, person: Employee, month: Month) -> list[Item]:
    given = availability_of(db, person, month)
    statuses = (LeaveStatus.APPROVED, LeaveStatus.WAITING, LeaveStatus.DECLINED)
    table = person.unit.settings.shift_table(month)
    return [
        *(LeaveItem(status, days) for status in statuses if (days := leave_days(db, person, month, status))),
        *(CannotItem(shifts, tuple(days)) for shifts, days in days_by_shifts(given, table).items()),
        *(WishItem(tuple(group)) for group in wish_groups(_applying(person, month, given.wishes))),
    ]


def _applying(person: Employee, month: Month, wishes: Iterable[Wish]) -> list[Wish]:
    """Without those about a shift that the unit has retired, or about contracts where it has none."""
    settings = person.unit.settings
    table, own = settings.shift_table(month), settings.own(month)
    return [wish for wish in wishes if wish.shift in (None, *table) and not (own and wish.contract)]


def _check_shifts(person: Employee, month: Month, shifts: Iterable[Shift | None]) -> ShiftTable:
    table = person.unit.settings.shift_table(month)
    if any(shift and shift not in table for shift in shifts):
        raise Refusal("The unit has no such shift in {month}. Please choose on the calendar.", month=month)
    return table


def check_month(uow: UnitOfWork, person: Employee, month: Month) -> None:
    if month < uow.month:
        raise Refusal("{month} is over, so this has expired. Nothing was changed.", month=month)
    if month > uow.month.plus(MOST_MONTHS_AHEAD):
        raise Refusal("{month} is more than a year away. Please tell me nearer the time.", month=month)
    if not employed_days(person, month):
        raise Refusal("You are not on this unit's staff in {month}. If that is wrong, tell your manager.", month=month)


def check_days(uow: UnitOfWork, person: Employee, month: Month, days: Iterable[int]) -> None:
    check_month(uow, person, month)
    for day in days:
        date = month.date(day)
        if date < uow.today:
            raise Refusal("{date} has passed. Please choose today or a later day.", date=date)
        if day not in employed_days(person, month):
            raise Refusal("You are not on this unit's staff on {date}. Please choose another day.", date=date)


def check_collecting(uow: UnitOfWork, person: Employee, month: Month) -> None:
    check_month(uow, person, month)
    if not timetable.is_collecting(uow, person.unit, month):
        raise Refusal(
            "The time to answer for {month} has expired, so nothing was changed. You can still ask for leave.",
            month=month,
        )


def mark_answered(uow: UnitOfWork, person: Employee, month: Month) -> Availability:
    given = availability_of(uow.db, person, month)
    given.answered = True
    uow.db.add(given)
    uow.db.flush()
    return given


def answer_to_change(uow: UnitOfWork, person: Employee, month: Month) -> Availability:
    """Checks that it can still change. The log gets one line an hour, not one for each tap."""
    check_collecting(uow, person, month)
    action = LogAction.AVAILABILITY_GIVEN
    mine = select(LogEntry.details).filter_by(unit_id=person.unit_id, person_id=person.id, action=action.code)
    if {"month": month} not in uow.db.scalars(mine.where(LogEntry.at > uow.now - _ONE_SITTING)).all():
        uow.record(action, person.unit, person, month=month)
    return mark_answered(uow, person, month)


def cannot_work(
    uow: UnitOfWork, person: Employee, month: Month, days: Sequence[int], shifts: Collection[Shift]
) -> None:
    """The quota counts days, however many of a day's shifts are marked."""
    check_days(uow, person, month, days)
    given = answer_to_change(uow, person, month)
    quota, count = person.unit.settings.cannot_work_quota, len({*given.unavailable, *days})
    if not quota:
        raise Refusal("This unit does not take “cannot work” days. Please ask for leave, or give a wish.")
    if count > max(quota, len(given.unavailable)):  # the quota may have been lowered since
        raise Refusal(
            "That makes {count} days with “cannot work” in {month}, and the most is {quota}. "
            "Remove a day, ask for leave, or give a wish.",
            count=count,
            month=month,
            quota=quota,
        )
    table = _check_shifts(person, month, shifts)
    changed = {day: _tidied(table, {*given.unavailable.get(day, ()), *shifts}) for day in days}
    _check_pins(table, given, changed)
    given.unavailable = given.unavailable | changed


def can_work(uow: UnitOfWork, person: Employee, month: Month, days: Collection[int], shifts: Collection[Shift]) -> None:
    given = answer_to_change(uow, person, month)
    left = {day: set(marked) - set(shifts if day in days else ()) for day, marked in given.unavailable.items()}
    table = person.unit.settings.shift_table(month)
    given.unavailable = {day: tidy for day, marked in left.items() if (tidy := _tidied(table, marked))}


def wish_for(uow: UnitOfWork, person: Employee, month: Month, wishes: Sequence[Wish]) -> None:
    """A wish replaces its opposite, and a most for a shift replaces the last one."""
    check_days(uow, person, month, [wish.day for wish in wishes if wish.day])
    given = answer_to_change(uow, person, month)
    _check_shifts(person, month, (wish.shift for wish in wishes))
    opposites = [wish.model_copy(update={"want": not wish.want}) for wish in wishes]
    capped = {wish.shift for wish in wishes if wish.most}
    kept = [wish for wish in given.wishes if wish not in opposites and not (wish.most and wish.shift in capped)]
    given.wishes = tuple(dict.fromkeys([*kept, *wishes]))


def drop_wishes(uow: UnitOfWork, person: Employee, month: Month, wishes: Collection[Wish]) -> None:
    given = answer_to_change(uow, person, month)
    given.wishes = tuple(wish for wish in given.wishes if wish not in wishes)


def repeat_last_month(uow: UnitOfWork, person: Employee, month: Month) -> dict[Weekday, Refusal]:
    """Adds last month's weekly patterns and standing wishes. Gives the reason for each pattern that does not fit."""
    habits = habits_of(uow.db, person, month.plus(-1))
    wish_for(uow, person, month, _applying(person, month, habits.wishes))
    left_out = {}
    for weekday, shifts in habits.weekly.items():
        try:
            cannot_work(uow, person, month, on_weekday(month, open_days(person, month, uow.today), weekday), shifts)
        except Refusal as refusal:
            left_out[weekday] = refusal
    return left_out


def _tidied(table: ShiftTable, shifts: set[Shift]) -> tuple[Shift, ...]:
    """In the order of the day. A combined shift goes without saying once a part of it is marked."""
    parts = tuple(part for part in table.plain if part in shifts)
    return (*(shift for shift in table if shift in shifts - table.holding(parts)), *parts)


def _check_pins(table: ShiftTable, given: Availability, unavailable: dict[int, tuple[Shift, ...]]) -> None:
    """A day cannot be both pinned to work and marked "cannot work"."""
    for day, shifts in unavailable.items():
        pinned = {pin.shift for pin in given.pins if pin.work and pin.day == day}
        if pinned & table.holding(shifts) or (pinned and shifts == table.plain):
            raise Refusal(
                "Your supervisor has put you down to work on {date}. Please talk to them, or ask for leave.",
                date=given.month.date(day),
            )


def leave_month(uow: UnitOfWork, unit: Unit) -> Month:
    """The month under way until the question about the next one is due."""
    coming = uow.month.plus(1)
    is_early = uow.now < timetable.of(unit, coming).ask
    return uow.month if is_early and is_published(uow.db, unit, uow.month) else coming


def _asked_days(uow: UnitOfWork, person: Employee, month: Month) -> set[int]:
    """Waiting or approved."""
    requests = leave_of(uow.db, person, month)
    return {day for leave in requests if leave.status is not LeaveStatus.DECLINED for day in leave.days}


def pick_leave(uow: UnitOfWork, person: Employee, month: Month, days: Sequence[int]) -> None:
    """The days count at once. The supervisor hears of them together, when they are sent."""
    check_days(uow, person, month, days)
    if open_for_leave(uow.db, person, month, days, uow.now) != tuple(days):
        raise Refusal(
            "Today's shift has already begun, so leave can start tomorrow. For today, talk to your supervisor."
        )
    if month <= uow.month.plus(1):  # leave booked long before is no answer to the month's question
        mark_answered(uow, person, month)
    new = set(days) - _asked_days(uow, person, month)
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


def send_leave(uow: UnitOfWork, person: Employee) -> list[LeaveRequest]:
    requests = unsent_leave(uow.db, person)
    for leave in requests:
        uow.emit(LeaveSent(leave))
    return requests


def check_withdrawal(uow: UnitOfWork, person: Employee, month: Month, days: Collection[int]) -> list[int]:
    """Gives those of the days that were approved. Approved leave that has passed cannot be withdrawn."""
    approved = [day for day in leave_days(uow.db, person, month, LeaveStatus.APPROVED) if day in days]
    check_days(uow, person, month, approved)
    return approved


def withdraw_leave(uow: UnitOfWork, person: Employee, month: Month, days: Collection[int]) -> None:
    check_withdrawal(uow, person, month, days)
    unsent = unsent_leave(uow.db, person)
    for leave in leave_of(uow.db, person, month):
        gone = [day for day in leave.days if day in days]
        if not gone or leave.status is LeaveStatus.DECLINED:
            continue
        _shorten(uow, leave, gone)
        if leave not in unsent:
            uow.emit(LeaveWithdrawn(leave, person, tuple(gone)))


def _shorten(uow: UnitOfWork, leave: LeaveRequest, days: Collection[int]) -> None:
    leave.days = tuple(day for day in leave.days if day not in days)
    if not leave.days:
        uow.db.delete(leave)
    uow.db.flush()


def check_typed(uow: UnitOfWork, person: Employee, statement: TypedAvailability) -> None:
    """Applies it and rolls it back, so that its parts are also checked against each other."""
    with uow.db.begin_nested() as trial:
        apply_typed(uow, person, statement)
        trial.rollback()


def apply_typed(uow: UnitOfWork, person: Employee, statement: TypedAvailability) -> None:
    for month, days in _by_month(statement.leave):
        pick_leave(uow, person, month, days)
    for absence in statement.cannot:
        for month, days in _by_month(absence.dates):
            cannot_work(uow, person, month, days, absence.shifts)
    for wish in statement.wishes:
        wish_for(uow, person, wish.month, wishes_in(wish))


def _by_month(dates: Sequence[dt.date]) -> Iterator[tuple[Month, list[int]]]:
    for month, within in groupby(sorted(dates), Month.of):
        yield month, [month.day_of(date) for date in within]


def ask(uow: UnitOfWork, event: AvailabilityDue) -> None:
    person, answer = event.person, answer_of(uow, event.person, event.month)
    if not answer.answered:
        closes = timetable.of(person.unit, event.month).plan
        uow.tell(person.account, lambda tr: views.question(tr, answer, closes, again=event.is_reminder))


def ask_newcomer(uow: UnitOfWork, event: PersonJoined) -> None:
    unit, coming = event.person.unit, uow.month.plus(1)
    if timetable.is_collecting(uow, unit, coming) and timetable.of(unit, coming).ask <= uow.now:
        ask(uow, AvailabilityDue(event.person, coming))
