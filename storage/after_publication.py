"""Queries on vacancies, swaps and absences, which a change to a published roster must take into account."""

import datetime as dt

from sqlalchemy import select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.tables.changes import SickDay, Swap, Vacancy
from storage.tables.months import Availability, LeaveRequest, LeaveStatus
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
    return {(str(day.person_id), day.date) for day in db.scalars(days.join(Employee).filter_by(unit_id=unit.id))}


def sick_days_of(db: Session, person: Employee) -> list[SickDay]:
    return list(db.scalars(select(SickDay).filter_by(person_id=person.id)))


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
