"""Queries on vacancies, swaps and absences, which a change to a published roster must take into account."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import ChangeCause
from storage.tables.changes import SickDay, Swap, Vacancy
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, RosterKind, RosterVersion
from storage.tables.people import Employee, Unit
from storage.tables.traffic import OutboxItem, Slot


def vacancies_in(db: Session, unit: Unit) -> list[Vacancy]:
    return list(db.scalars(select(Vacancy).filter_by(unit_id=unit.id).order_by(Vacancy.id)))


def slots_like(db: Session, pattern: str) -> list[str]:
    """The names of the messages, sent or still waiting, that match an SQL pattern."""
    sent, waiting = (select(column).where(column.like(pattern)) for column in (Slot.name, OutboxItem.slot))
    return sorted(db.scalars(sent.union(waiting)))


def swaps_in(db: Session, unit: Unit) -> list[Swap]:
    return list(db.scalars(select(Swap).filter_by(unit_id=unit.id).order_by(Swap.id)))


def sick_days_in(db: Session, unit: Unit, month: Month) -> set[tuple[str, dt.date]]:
    days = select(SickDay).where(SickDay.date.between(month.date(1), month.date(month.length)))
    found = db.scalars(days.join(Employee).filter_by(unit_id=unit.id)).all()
    return {(str(day.person_id), day.date) for day in _not_undone(db, found)}


def sick_days_of(db: Session, person: Employee) -> list[SickDay]:
    return _not_undone(db, db.scalars(select(SickDay).filter_by(person_id=person.id)).all())


def _not_undone(db: Session, days: Sequence[SickDay]) -> list[SickDay]:
    """The rows outlive an undo of their illness, since that undo can be undone in its turn."""
    undone = {key for key in {day.roster_id for day in days} if key and _is_undone(db, key)}
    return [day for day in days if day.roster_id not in undone]


def _is_undone(db: Session, roster_id: int) -> bool:
    """The latest of its undos, and of theirs, decides. A change across the month's edge is undone from either side."""
    columns = (RosterVersion.id, RosterVersion.undoes_id, RosterVersion.month, RosterVersion.version)
    unit_id = select(RosterVersion.unit_id).filter_by(id=roster_id).scalar_subquery()
    later = select(*columns, RosterVersion.together).filter_by(unit_id=unit_id, kind=RosterKind.PUBLISHED)
    later = later.where(RosterVersion.id >= roster_id, RosterVersion.cause.in_((ChangeCause.SICK, ChangeCause.UNDO)))
    takes_back: dict[int, bool] = {}
    twins: dict[Month, int] = {}
    is_undone = False
    for row in db.execute(later.order_by(RosterVersion.id)):
        twins = row.together if row.id == roster_id else twins
        if row.id == roster_id or twins.get(row.month) == row.version:
            takes_back[row.id] = False
        elif row.undoes_id in takes_back:
            is_undone = takes_back[row.id] = not takes_back[row.undoes_id]
    return is_undone


def cannot_work_in(db: Session, unit: Unit, month: Month) -> dict[str, dict[int, tuple[Shift, ...]]]:
    answers = select(Availability).filter_by(month=month).join(Employee).filter_by(unit_id=unit.id)
    return {str(answer.person_id): answer.unavailable for answer in db.scalars(answers)}


def on_leave_on_the_first(db: Session, unit: Unit, month: Month) -> set[str]:
    approved = (
        select(LeaveRequest)
        .filter_by(month=month, status=LeaveStatus.APPROVED)
        .join(Employee)
        .filter_by(unit_id=unit.id)
    )
    return {str(leave.person_id) for leave in db.scalars(approved) if 1 in leave.days}
