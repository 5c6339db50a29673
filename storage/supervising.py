"""Queries for a supervisor's screens."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from storage.months import availability_of
from storage.people import staff_of
from storage.rosters import current
from storage.tables.months import MonthSetup, RosterKind, RosterVersion
from storage.tables.people import Person, Unit


def later_demand(db: Session, unit: Unit, month: Month) -> MonthSetup | None:
    """The first setup after this month that has demand."""
    given = select(MonthSetup).filter_by(unit_id=unit.id).where(MonthSetup.demand.is_not(None))
    return db.scalar(given.where(MonthSetup.month > month).order_by(MonthSetup.month).limit(1))


def silent_staff(db: Session, unit: Unit, month: Month) -> list[Person]:
    return [person for person in staff_of(db, unit, month) if not availability_of(db, person, month).answered]


def under_review(db: Session, unit: Unit, month: Month) -> RosterVersion | None:
    """The month's published roster; or else its latest draft; or else the one made by hand."""
    kinds = (RosterKind.PUBLISHED, RosterKind.DRAFT, RosterKind.HANDMADE)
    return next((found for kind in kinds if (found := current(db, unit, month, kind))), None)
