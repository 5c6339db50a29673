"""Queries on what is collected for a month, and on the steps done for it."""

import datetime as dt
from collections.abc import Iterable

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from storage.people import staff_of
from storage.tables.months import (
    Availability,
    LeaveRequest,
    LeaveStatus,
    MonthSetup,
    Step,
    StepName,
    TaskFailure,
)
from storage.tables.people import Employee, Unit


def setup_of(db: Session, unit: Unit, month: Month) -> MonthSetup:
    """Returns a blank row if none is stored. That one is not in the session: `db.add` it to keep a change."""
    return db.get(MonthSetup, (unit.id, month)) or MonthSetup(unit_id=unit.id, month=month, held=False)


def nearest_demand(db: Session, unit: Unit, month: Month) -> MonthSetup | None:
    """The latest setup up to this month that has demand."""
    given = select(MonthSetup).filter_by(unit_id=unit.id).where(MonthSetup.demand.is_not(None))
    return db.scalar(given.where(MonthSetup.month <= month).order_by(MonthSetup.month.desc()).limit(1))


def availability_of(db: Session, person: Employee, month: Month) -> Availability:
    """Returns a blank row if none is stored. That one is not in the session: `db.add` it to keep a change."""
    return availability_by_person(db, [person], month)[person.id]


def availability_by_person(db: Session, people: Iterable[Employee], month: Month) -> dict[int, Availability]:
    ids = [person.id for person in people]
    rows = db.scalars(select(Availability).filter_by(month=month).where(Availability.person_id.in_(ids)))
    found = {row.person_id: row for row in rows}
    for key in set(ids) - found.keys():
        found[key] = Availability(person_id=key, month=month, answered=False, unavailable={}, wishes=(), pins=())
    return found


def leave_of(db: Session, person: Employee, month: Month) -> list[LeaveRequest]:
    return list(db.scalars(select(LeaveRequest).filter_by(person_id=person.id, month=month).order_by(LeaveRequest.id)))


def leave_days(db: Session, person: Employee, month: Month, status: LeaveStatus) -> tuple[int, ...]:
    return leave_days_by_person(db, [person], month, status)[person.id]


def leave_days_by_person(
    db: Session, people: Iterable[Employee], month: Month, status: LeaveStatus
) -> dict[int, tuple[int, ...]]:
    days: dict[int, set[int]] = {person.id: set() for person in people}
    for leave in db.scalars(
        select(LeaveRequest).filter_by(month=month, status=status).where(LeaveRequest.person_id.in_(days))
    ):
        days[leave.person_id].update(leave.days)
    return {key: tuple(sorted(each)) for key, each in days.items()}


def waiting_leave(db: Session, unit: Unit, month: Month) -> list[LeaveRequest]:
    waiting = select(LeaveRequest).filter_by(month=month, status=LeaveStatus.WAITING)
    return list(db.scalars(waiting.join(Employee).where(Employee.unit_id == unit.id).order_by(LeaveRequest.id)))


def is_done(db: Session, unit: Unit, month: Month, step: StepName, day: dt.date | None = None) -> bool:
    """A daily step is done only if it was taken for `day` or a later one: the clock may have been set back."""
    taken = db.get(Step, (unit.id, month, step))
    return taken is not None and (day is None or (taken.day or dt.date.min) >= day)


def count_done(db: Session, month: Month, step: StepName, since: dt.datetime) -> int:
    """The units that have taken the step since then."""
    done = select(func.count()).select_from(Step).filter_by(month=month, name=step).where(Step.done_at >= since)
    return db.scalars(done).one()


def first_time(
    db: Session, unit: Unit, month: Month, step: StepName, now: dt.datetime, day: dt.date | None = None
) -> bool:
    """Records the step, and says whether it was still to do."""
    if is_done(db, unit, month, step, day):
        return False
    db.merge(Step(unit_id=unit.id, month=month, name=step, done_at=now, day=day))
    db.flush()
    return True


def count_failure(db: Session, unit: Unit, task: str, day: dt.date) -> int:
    """Records that a periodic task failed, and gives how often it has that day."""
    earlier = db.get(TaskFailure, (unit.id, task))
    count = earlier.count + 1 if earlier and earlier.day == day else 1
    db.merge(TaskFailure(unit_id=unit.id, task=task, day=day, count=count))
    return count


def later_demand(db: Session, unit: Unit, month: Month) -> MonthSetup | None:
    """The first setup after this month that has demand."""
    given = select(MonthSetup).filter_by(unit_id=unit.id).where(MonthSetup.demand.is_not(None))
    return db.scalar(given.where(MonthSetup.month > month).order_by(MonthSetup.month).limit(1))


def silent_staff(db: Session, unit: Unit, month: Month) -> list[Employee]:
    return [person for person in staff_of(db, unit, month) if not availability_of(db, person, month).answered]
