"""A stored roster as files, none of which shows money."""

import re
from collections.abc import Sequence
from functools import lru_cache

from sqlalchemy import Connection, Engine, select
from sqlalchemy.orm import Session, defer

from bot import reports
from bot.core.messages import Attachable, File
from bot.i18n import Translator
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Roster
from solver.data.shifts import TEHRAN
from storage.duties import leads_in
from storage.people import people_by_id
from storage.places import first_places
from storage.rosters import current, named, versions
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Employee, Installation, Unit


def unit_month(
    db: Session, stored: RosterVersion, case: Case | None = None, roster: Roster | None = None
) -> reports.UnitMonth:
    """With its own case and roster, unless others are given."""
    case = case or stored.case
    people = people_by_id(db, (person.id for person in case.staff))
    return reports.UnitMonth(
        unit=stored.unit.name,
        case=named(db, case),
        roster=roster or stored.roster,
        codes={key: person.code for key, person in people.items()},
        draft=stored.kind is RosterKind.DRAFT,
        version=stored.version,
        date=stored.created_at.astimezone(TEHRAN).date(),
        job_titles={key: person.traits.job_title for key, person in people.items()},
        leads=leads_in(db, stored.unit, stored.month),
        first_places=first_places(db),
    )


def file_name(tr: Translator, title: str, unit: Unit, month: Month, suffix: str) -> str:
    """A manager keeps the files of many units in one folder. Signs that a file system refuses are left out."""
    words = re.sub(r'[\\/:*?"<>|]', " ", f"{title} {unit.name} {tr.month(month)}").split()
    return f"{' '.join(words)}.{suffix}"


@Attachable
def grid_picture(db: Session, tr: Translator, roster_id: int) -> File:
    """A unit too large for one picture gets the PDF."""
    stored = db.get_one(RosterVersion, roster_id)
    pages = reports.grid_png(tr, unit_month(db, stored))
    if len(pages) > 1:
        return grid_pdf.make(db, tr, roster_id)
    return File(file_name(tr, tr.text("Roster"), stored.unit, stored.month, "png"), pages[0], is_picture=True)


@Attachable
def grid_pdf(db: Session, tr: Translator, roster_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    data = reports.grid_pdf(tr, unit_month(db, stored))
    return File(file_name(tr, tr.text("Roster"), stored.unit, stored.month, "pdf"), data)


@Attachable
def grid_workbook(db: Session, tr: Translator, roster_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    data = reports.grid_workbook(tr, unit_month(db, stored))
    return File(file_name(tr, tr.text("Roster"), stored.unit, stored.month, "xlsx"), data)


@Attachable
def month_picture(db: Session, tr: Translator, roster_id: int, person_id: int) -> File:
    return _month_picture(db, tr, tr.text("My shifts"), roster_id, person_id)


@Attachable
def colleagues_picture(db: Session, tr: Translator, roster_id: int, person_id: int) -> File:
    return _month_picture(db, tr, tr.text("Shifts"), roster_id, person_id)


@Attachable
def month_calendar(db: Session, tr: Translator, roster_id: int, person_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    loans = [_calendar(db, tr, *each) for each in _loans(db, person_id, stored.month)]
    data = _calendar(db, tr, stored, str(person_id), loans)
    return File(file_name(tr, tr.text("My shifts"), stored.unit, stored.month, "ics"), data)


def _calendar(db: Session, tr: Translator, stored: RosterVersion, person: str, loans: Sequence[bytes] = ()) -> bytes:
    prefix = f"{db.scalars(select(Installation.bot_name)).one()}-{stored.unit_id}"
    before = (each for each in versions(db, stored.unit, stored.month) if each.version < stored.version)
    earlier = {duty for each in before for duty in each.roster.of(person).shifts}
    return reports.month_ics(
        tr, unit_month(db, stored), person, uid_prefix=prefix, stamp=stored.created_at, earlier=earlier, loans=loans
    )


def _month_picture(db: Session, tr: Translator, title: str, roster_id: int, person_id: int) -> File:
    def alone(version: RosterVersion, key: str) -> reports.UnitMonth:
        case, roster = _contents(db.get_bind(), version.id)
        return unit_month(db, version, case.with_staff([case.person(key)]), Roster(staff=(roster.of(key),)))

    stored = db.get_one(RosterVersion, roster_id, options=[defer(RosterVersion.case), defer(RosterVersion.roster)])
    loans = [alone(other, key) for other, key in _loans(db, person_id, stored.month) if other.roster.of(key).shifts]
    data = reports.month_png(tr, alone(stored, str(person_id)), str(person_id), loans)
    return File(file_name(tr, title, stored.unit, stored.month, "png"), data, is_picture=True)


def _loans(db: Session, person_id: int, month: Month) -> list[tuple[RosterVersion, str]]:
    """The month of each unit that has ever borrowed the person, with their id there."""
    guests = db.scalars(select(Employee).filter_by(lent_from_id=person_id).order_by(Employee.id))
    return [(stored, str(guest.id)) for guest in guests if (stored := current(db, guest.unit, month))]


@lru_cache(maxsize=4)
def _contents(database: Engine | Connection, roster_id: int) -> tuple[Case, Roster]:
    """A version never changes, and in a large unit reading it takes as long as drawing a person's picture."""
    with Session(database) as db:
        stored = db.get_one(RosterVersion, roster_id)
        return stored.case, stored.roster
