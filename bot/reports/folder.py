"""All the files of a solved month, in a folder."""

import datetime as dt
import re
from collections.abc import Iterator
from pathlib import Path

from bot.i18n import Translator
from bot.reports.cost_report import CostReport, cost_pdf, cost_workbook
from bot.reports.grid import grid_pdf, grid_png
from bot.reports.grid_sheet import grid_workbook
from bot.reports.ics import month_ics
from bot.reports.payroll import payroll_workbook
from bot.reports.personal import month_png
from bot.reports.unit_month import UnitMonth
from solver.data.case import Case
from solver.data.result import Result
from solver.data.shifts import TEHRAN

_LONGEST_ID = 40


def write_all(folder: Path, tr: Translator, case: Case, result: Result) -> list[Path]:
    """Replaces files of the same names, and touches no others."""
    (folder / "people").mkdir(parents=True, exist_ok=True)
    paths = []
    for name, content in _files(tr, UnitMonth("", case, result.roster, date=dt.datetime.now(TEHRAN).date()), result):
        paths.append(folder / name)
        paths[-1].write_bytes(content)
    return paths


def _files(tr: Translator, month: UnitMonth, result: Result) -> Iterator[tuple[str, bytes]]:
    yield "roster.pdf", grid_pdf(tr, month)
    yield "roster.xlsx", grid_workbook(tr, month)
    for page, picture in enumerate(grid_png(tr, month), start=1):
        yield f"roster-{page}.png", picture
    report = CostReport(month, result=result)
    kind = "cost" if month.case.has_pay else "hours"
    yield f"{kind}.pdf", cost_pdf(tr, report)
    yield f"{kind}.xlsx", cost_workbook(tr, report)
    if not month.case.has_contracts:
        yield "payroll.xlsx", payroll_workbook(tr, None, month, report.currency)
    now = dt.datetime.now(dt.UTC)
    for place, person in enumerate(month.case.staff, start=1):
        if person in month.people:
            stem = f"people/{_safe_name(place, person.id)}"
            yield f"{stem}.png", month_png(tr, month, person.id)
            yield f"{stem}.ics", month_ics(tr, month, person.id, uid_prefix="solve", stamp=now)


def _safe_name(place: int, person_id: str) -> str:
    """The number keeps apart ids that differ only in case or punctuation, and defuses names such as `CON`."""
    return "-".join([f"{place:03}", *re.findall(r"\w+", person_id[:_LONGEST_ID])])
