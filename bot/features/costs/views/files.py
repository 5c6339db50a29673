"""The files that show money."""

from collections.abc import Callable
from typing import Literal

from sqlalchemy.orm import Session

from bot import reports
from bot.core.messages import Attachable, File
from bot.features.costs.views.facts import comparison_report, cost_report, currency_of
from bot.i18n import Translator
from bot.rosters.files import file_name, unit_month
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion

Suffix = Literal["pdf", "xlsx"]

_ONE_UNIT = {"pdf": reports.cost_pdf, "xlsx": reports.cost_workbook}
_ALL_UNITS: dict[str, Callable[[Translator, list[reports.CostReport]], bytes]] = {
    "pdf": reports.hospital_pdf,
    "xlsx": reports.hospital_workbook,
}


@Attachable
def cost_file(db: Session, tr: Translator, roster_id: int, suffix: Suffix) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    by_hand = stored.kind is RosterKind.HANDMADE
    report = comparison_report(db, stored) if by_hand else cost_report(db, tr, stored)
    return File(file_name(tr, tr.text("The cost report"), stored, suffix), _ONE_UNIT[suffix](tr, report))


@Attachable
def hospital_file(db: Session, tr: Translator, roster_ids: list[int], suffix: Suffix) -> File:
    stored = [db.get_one(RosterVersion, roster_id) for roster_id in roster_ids]
    data = _ALL_UNITS[suffix](tr, [cost_report(db, tr, each) for each in stored])
    return File(file_name(tr, tr.text("All units together"), stored[0], suffix), data)


@Attachable
def payroll_file(db: Session, tr: Translator, roster_id: int) -> File:
    actual = db.get_one(RosterVersion, roster_id)
    planned = rosters.as_planned(db, actual.unit, actual.month) or actual
    data = reports.payroll_workbook(tr, unit_month(db, planned), unit_month(db, actual), currency_of(actual.unit))
    return File(file_name(tr, tr.text("Hours by person"), actual, "xlsx"), data)
