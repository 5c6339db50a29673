"""When a person may answer for a month, and what any answer does."""

import datetime as dt
from collections.abc import Iterable

from sqlalchemy import select

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters import timetable
from solver.data.calendar import Month
from storage.availability import employed_days, open_days
from storage.duties import duties_of
from storage.months import availability_of
from storage.tables.months import Availability
from storage.tables.people import LogEntry, Person

MOST_MONTHS_AHEAD = 12

_CHANGED = translatable("{person} gave their availability for {month}")
_ONE_SITTING = dt.timedelta(hours=1)


def check_month(uow: UnitOfWork, person: Person, month: Month) -> None:
    if month < uow.month:
        raise Refusal("{month} is over, so this has expired. Nothing was changed.", month=month)
    if month > uow.month.plus(MOST_MONTHS_AHEAD):
        raise Refusal("{month} is more than a year away. Please tell me nearer the time.", month=month)
    if not employed_days(person, month):
        raise Refusal("You are not on this unit's staff in {month}. If that is wrong, tell your manager.", month=month)


def check_days(uow: UnitOfWork, person: Person, month: Month, days: Iterable[int]) -> None:
    check_month(uow, person, month)
    for day in days:
        date = month.date(day)
        if date < uow.today:
            raise Refusal("{date} has passed. Please choose today or a later day.", date=date)
        if day not in employed_days(person, month):
            raise Refusal("You are not on this unit's staff on {date}. Please choose another day.", date=date)


def open_for_leave(uow: UnitOfWork, person: Person, month: Month, days: Iterable[int]) -> tuple[int, ...]:
    """Leave takes the whole day, so once a shift of today has begun it would erase hours that were worked."""
    begun = any(duty.starts <= uow.now for duty in duties_of(uow.db, [person], uow.today, uow.today))
    first = uow.today + dt.timedelta(days=begun)
    return tuple(day for day in days if day in open_days(person, month, first))


def check_collecting(uow: UnitOfWork, person: Person, month: Month) -> None:
    check_month(uow, person, month)
    if not timetable.is_collecting(uow, person.unit, month):
        raise Refusal(
            "The time to answer for {month} has expired, so nothing was changed. You can still ask for leave.",
            month=month,
        )


def mark_answered(uow: UnitOfWork, person: Person, month: Month) -> Availability:
    given = availability_of(uow.db, person, month)
    given.answered = True
    uow.db.add(given)
    uow.db.flush()
    return given


def answer_to_change(uow: UnitOfWork, person: Person, month: Month) -> Availability:
    """The log gets one line for a sitting, not one for each tap."""
    check_collecting(uow, person, month)
    mine = select(LogEntry.details).filter_by(unit_id=person.unit_id, person_id=person.id, action=_CHANGED)
    if {"month": str(month)} not in uow.db.scalars(mine.where(LogEntry.at > uow.now - _ONE_SITTING)).all():
        uow.record(_CHANGED, person.unit, person, month=str(month))
    return mark_answered(uow, person, month)
