"""Queries on the log of changes."""

from collections.abc import Iterable

from sqlalchemy import ColumnElement, or_, select
from sqlalchemy.orm import Session

from storage.tables.people import Employee, LogEntry, Unit


def in_unit(unit: Unit) -> ColumnElement[bool]:
    """With what concerns the whole hospital."""
    return or_(LogEntry.unit_id == unit.id, LogEntry.unit_id.is_(None))


def about(people: Iterable[Employee]) -> ColumnElement[bool]:
    return LogEntry.person_id.in_([person.id for person in people])


def newest(db: Session, which: ColumnElement[bool], skip: int = 0, count: int | None = None) -> list[LogEntry]:
    return list(db.scalars(select(LogEntry).where(which).order_by(LogEntry.id.desc()).offset(skip).limit(count)))
