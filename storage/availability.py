"""Queries on what staff have said about a month."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from solver.data.calendar import WEEK, Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import TEHRAN, Shift, ShiftTable
from storage.duties import duties_of
from storage.months import availability_of, setup_of
from storage.tables.months import Availability, LeaveRequest, LeaveStatus
from storage.tables.people import Employee, Unit
from storage.tables.personal import UnsentLeave


@dataclass(frozen=True)
class Habits:
    """What in a month's answer is not about its dates, and so can be said again of another month."""

    weekly: dict[Weekday, tuple[Shift, ...]]
    wishes: tuple[Wish, ...]

    def __bool__(self) -> bool:
        return bool(self.weekly or self.wishes)


def employed_days(person: Employee, month: Month) -> range:
    first = month.day_of(person.first_day) if person.first_day else 1
    last = month.day_of(person.last_day) if person.last_day else month.length
    return range(max(first, 1), min(last, month.length) + 1)


def open_days(person: Employee, month: Month, today: dt.date) -> range:
    """Those that the person can still say something about."""
    employed = employed_days(person, month)
    return range(max(employed.start, month.day_of(today)), employed.stop)


def open_for_leave(
    db: Session, person: Employee, month: Month, days: Iterable[int], now: dt.datetime
) -> tuple[int, ...]:
    """Leave takes the whole day, so once a shift of today has begun it would erase hours that were worked."""
    today = now.astimezone(TEHRAN).date()
    begun = any(duty.starts <= now for duty in duties_of(db, [person], today, today))
    return tuple(day for day in days if day in open_days(person, month, today + dt.timedelta(days=begun)))


def on_weekday(month: Month, days: Iterable[int], weekday: Weekday) -> list[int]:
    return [day for day in days if month.weekday(day) is weekday]


def habits_of(db: Session, person: Employee, month: Month) -> Habits:
    """A shift is weekly if the person could not work it on every such weekday that was planned, two at the least."""
    given = availability_of(db, person, month)
    from_day = setup_of(db, person.unit, month).from_day or 1
    planned = [day for day in employed_days(person, month) if day >= from_day]
    weekly = {}
    for weekday in WEEK:
        marked = [given.unavailable.get(day, ()) for day in on_weekday(month, planned, weekday)]
        shifts = tuple(shift for first in marked[:1] for shift in first if all(shift in each for each in marked))
        if shifts and len(marked) > 1:
            weekly[weekday] = shifts
    return Habits(weekly, tuple(wish for wish in given.wishes if wish.day is None))


def days_by_shifts(given: Availability, table: ShiftTable) -> dict[tuple[Shift, ...], list[int]]:
    grouped = defaultdict(list)
    for day, shifts in sorted(given.unavailable.items()):
        if known := tuple(shift for shift in shifts if shift in table):
            grouped[known].append(day)
    return grouped


def decided_leave(db: Session, unit: Unit, month: Month) -> list[LeaveRequest]:
    """In the order of their days."""
    decided = select(LeaveRequest).filter_by(month=month).where(LeaveRequest.status != LeaveStatus.WAITING)
    return sorted(
        db.scalars(decided.join(Employee).where(Employee.unit_id == unit.id)), key=lambda each: (each.days, each.id)
    )


def unsent_leave(db: Session, person: Employee) -> list[LeaveRequest]:
    """At most one request a month."""
    return list(
        db.scalars(select(LeaveRequest).filter_by(person_id=person.id).join(UnsentLeave).order_by(LeaveRequest.month))
    )


def forgotten_leave(db: Session, unit: Unit, untouched_since: dt.datetime) -> list[LeaveRequest]:
    unsent = select(LeaveRequest).join(UnsentLeave).where(UnsentLeave.changed_at <= untouched_since)
    return list(db.scalars(unsent.join(Employee).where(Employee.unit_id == unit.id).order_by(LeaveRequest.id)))
