"""Queries on rosters."""

import datetime as dt

from sqlalchemy import JSON, Select, bindparam, func, select, type_coerce
from sqlalchemy.orm import Session, defer

from solver.data.calendar import Month
from solver.data.case import Case
from storage.people import people_by_id
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

# Asked many times for each message, and building a query takes longer than running it.
_NEWEST = (
    select(RosterVersion.id)
    .filter_by(unit_id=bindparam("unit"), month=bindparam("month"), kind=bindparam("kind"))
    .order_by(RosterVersion.version.desc())
    .limit(1)
)


def current(db: Session, unit: Unit, month: Month, kind: RosterKind = RosterKind.PUBLISHED) -> RosterVersion | None:
    """A roster is slow to read, so the transaction keeps each one that it has read."""
    if not (newest := _newest_id(db, unit, month, kind)):
        return None
    stored = db.get_one(RosterVersion, newest)
    db.info.setdefault("rosters read", set()).add(stored)  # a session forgets the rows that nothing refers to
    return stored


def settings_as_written(db: Session, stored: RosterVersion) -> object:
    """The JSON of its case's settings, without the defaults that reading fills in."""
    written = select(type_coerce(RosterVersion.case, JSON)).where(RosterVersion.id == stored.id)
    return db.scalars(written).one()["settings"]


def versions(db: Session, unit: Unit, month: Month) -> list[RosterVersion]:
    """The published roster, from as planned to as it stands."""
    return list(db.scalars(_versions(unit, month, RosterKind.PUBLISHED).order_by(RosterVersion.version)))


def is_published(db: Session, unit: Unit, month: Month) -> bool:
    return _newest_id(db, unit, month, RosterKind.PUBLISHED) is not None


def as_worked(db: Session, unit: Unit, month: Month) -> RosterVersion | None:
    """What other months build on: the published roster, or else one that was made by hand."""
    return current(db, unit, month) or current(db, unit, month, RosterKind.HANDMADE)


def as_planned(db: Session, unit: Unit, month: Month) -> RosterVersion | None:
    """What the solver made: the roster as it was first published, or else the latest draft."""
    first = db.scalar(_versions(unit, month, RosterKind.PUBLISHED).filter_by(version=1))
    return first or current(db, unit, month, RosterKind.DRAFT)


def latest(db: Session, unit: Unit, month: Month) -> RosterVersion | None:
    """The roster as it stands, or else the latest draft."""
    return current(db, unit, month) or current(db, unit, month, RosterKind.DRAFT)


def other_published_units(db: Session, unit: Unit, month: Month) -> list[Unit]:
    published = select(RosterVersion.unit_id).filter_by(month=month, kind=RosterKind.PUBLISHED)
    return list(db.scalars(select(Unit).where(Unit.id.in_(published), Unit.id != unit.id).order_by(Unit.id)))


def months_with_rosters(db: Session, unit: Unit) -> list[Month]:
    months = select(RosterVersion.month).filter_by(unit_id=unit.id).distinct()
    return list(db.scalars(months.order_by(RosterVersion.month)))


def editable_months(db: Session, unit: Unit) -> list[Month]:
    """Those with a draft or a published roster."""
    kinds = RosterVersion.kind.in_([RosterKind.DRAFT, RosterKind.PUBLISHED])
    months = select(RosterVersion.month).filter_by(unit_id=unit.id).where(kinds).distinct()
    return list(db.scalars(months.order_by(RosterVersion.month)))


def version_before(db: Session, stored: RosterVersion) -> RosterVersion | None:
    return db.scalar(_versions(stored.unit, stored.month, stored.kind).filter_by(version=stored.version - 1))


def unchanged_since(db: Session, stored: RosterVersion) -> dt.datetime:
    """When its shifts last changed. The versions since then differ only in their case."""
    while (earlier := version_before(db, stored)) and earlier.roster == stored.roster:
        stored = earlier
    return stored.created_at


def add_version(db: Session, new: RosterVersion) -> RosterVersion:
    """Stores it as the next version of its unit, month and kind."""
    last = select(func.max(RosterVersion.version)).filter_by(unit_id=new.unit_id, month=new.month, kind=new.kind)
    new.version = (db.scalar(last) or 0) + 1
    new.case = _with_names(new.case, {})  # a name stands in one place, so that it can be corrected or erased
    db.add(new)
    db.flush()
    return new


def named(db: Session, case: Case) -> Case:
    people = people_by_id(db, (person.id for person in case.staff))
    return _with_names(case, {key: person.name for key, person in people.items()})


def _with_names(case: Case, names: dict[str, str]) -> Case:
    staff = tuple(person.model_copy(update={"name": names.get(person.id, "")}) for person in case.staff)
    return case.model_copy(update={"staff": staff})


def _newest_id(db: Session, unit: Unit, month: Month, kind: RosterKind) -> int | None:
    return db.scalar(_NEWEST, {"unit": unit.id, "month": month, "kind": kind})


def _versions(unit: Unit, month: Month, kind: RosterKind) -> Select[RosterVersion]:
    return select(RosterVersion).filter_by(unit_id=unit.id, month=month, kind=kind)


def under_review(db: Session, unit: Unit, month: Month) -> RosterVersion | None:
    """The month's published roster; or else its latest draft; or else the one made by hand."""
    kinds = (RosterKind.PUBLISHED, RosterKind.DRAFT, RosterKind.HANDMADE)
    return next((found for kind in kinds if (found := current(db, unit, month, kind))), None)


def history_of(db: Session, unit: Unit, month: Month) -> list[RosterVersion]:
    """The published versions in order. Their rosters, which are large, are not read."""
    found = select(RosterVersion).filter_by(unit_id=unit.id, month=month, kind=RosterKind.PUBLISHED)
    light = found.options(defer(RosterVersion.case), defer(RosterVersion.roster))
    return list(db.scalars(light.order_by(RosterVersion.version)))


def numbered_version(db: Session, unit: Unit, month: Month, number: int) -> RosterVersion:
    found = select(RosterVersion).filter_by(unit_id=unit.id, month=month, kind=RosterKind.PUBLISHED, version=number)
    return db.scalars(found).one()
