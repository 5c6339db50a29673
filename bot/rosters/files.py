"""A stored roster as files, none of which shows money."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot import reports
from bot.core.messages import Attachable, File
from bot.i18n import Translator
from storage.people import people_by_id
from storage.rosters import named, versions
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Installation


def unit_month(db: Session, stored: RosterVersion) -> reports.UnitMonth:
    people = people_by_id(db, (person.id for person in stored.case.staff))
    return reports.UnitMonth(
        unit=stored.unit.name,
        case=named(db, stored.case),
        roster=stored.roster,
        codes={key: person.code for key, person in people.items()},
        draft=stored.kind is RosterKind.DRAFT,
        version=stored.version,
    )


def file_name(tr: Translator, title: str, stored: RosterVersion, suffix: str) -> str:
    return f"{title} {tr.month(stored.month)}.{suffix}"


@Attachable
def grid_picture(db: Session, tr: Translator, roster_id: int) -> File:
    """A unit too large for one picture gets the PDF."""
    stored = db.get_one(RosterVersion, roster_id)
    pages = reports.grid_png(tr, unit_month(db, stored))
    if len(pages) > 1:
        return grid_pdf.make(db, tr, roster_id)
    return File(file_name(tr, tr.text("Roster"), stored, "png"), pages[0], is_picture=True)


@Attachable
def grid_pdf(db: Session, tr: Translator, roster_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    return File(file_name(tr, tr.text("Roster"), stored, "pdf"), reports.grid_pdf(tr, unit_month(db, stored)))


@Attachable
def grid_workbook(db: Session, tr: Translator, roster_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    data = reports.grid_workbook(tr, unit_month(db, stored))
    return File(file_name(tr, tr.text("Roster"), stored, "xlsx"), data)


@Attachable
def month_picture(db: Session, tr: Translator, roster_id: int, person_id: int) -> File:
    return _month_picture(db, tr, tr.text("My shifts"), roster_id, person_id)


@Attachable
def colleagues_picture(db: Session, tr: Translator, roster_id: int, person_id: int) -> File:
    return _month_picture(db, tr, tr.text("Shifts"), roster_id, person_id)


@Attachable
def month_calendar(db: Session, tr: Translator, roster_id: int, person_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    prefix = f"{db.scalars(select(Installation.bot_name)).one()}-{stored.unit_id}"
    before = (each for each in versions(db, stored.unit, stored.month) if each.version < stored.version)
    earlier = {duty for each in before for duty in each.roster.of(str(person_id)).shifts}
    data = reports.month_ics(
        tr, unit_month(db, stored), str(person_id), uid_prefix=prefix, stamp=stored.created_at, earlier=earlier
    )
    return File(file_name(tr, tr.text("My shifts"), stored, "ics"), data)


def _month_picture(db: Session, tr: Translator, title: str, roster_id: int, person_id: int) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    data = reports.month_png(tr, unit_month(db, stored), str(person_id))
    return File(file_name(tr, title, stored, "png"), data, is_picture=True)
