"""The cost of all units together."""

from collections.abc import Sequence

from bot.i18n import Translator
from bot.reports import costs
from bot.reports.cost_report import CostReport, unit_notes
from bot.reports.cover import unit_cover
from bot.reports.statement import Notes, Statement, key_figures
from bot.reports.statement_pdf import statement_pdf
from bot.reports.statement_workbook import statement_workbook
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable
from bot.reports.unit_month import Heading, UnitMonth
from solver.data.calendar import Month
from solver.data.findings import Cost


def hospital_pdf(tr: Translator, reports: Sequence[CostReport]) -> bytes:
    """One month's reports, in the currency of the first."""
    return statement_pdf(tr, _statement(tr, reports))


def hospital_workbook(tr: Translator, reports: Sequence[CostReport]) -> bytes:
    return statement_workbook(tr, _statement(tr, reports))


def _statement(tr: Translator, reports: Sequence[CostReport]) -> Statement:
    units = [report.unit_month for report in reports]
    months = {unit.case.month for unit in units}
    if len(months) != 1:
        raise ValueError(f"a hospital's report covers one month, and these reports cover {len(months)}")
    month, currency = months.pop(), reports[0].currency
    draft = any(unit.draft for unit in units)
    return Statement(
        heading=Heading(
            title=tr.text("Cost report, {month}", month=tr.month(month)),
            unit=tr.text("All units together"),
            edition=tr.text("Includes drafts") if draft else "",
            draft=draft,
        ),
        currency=currency,
        month=month,
        cost=costs.added([unit.audit.cost for unit in units]),
        earlier=_earlier(reports),
        figures=key_figures(tr, units),
        notes=[_notes(tr, report, unit_notes(tr, report, currency)) for report in reports],
        tables=_unit_tables(tr, units),
        details=[_people_table(tr, units)],
        units=[(unit.unit, unit.audit.total) for unit in units],
    )


def _earlier(reports: Sequence[CostReport]) -> dict[Month, Cost]:
    """Only the months that every unit has: a new unit must not look like a rise in cost."""
    shared = set.intersection(*(set(report.earlier) for report in reports))
    return {month: costs.added([report.earlier[month] for report in reports]) for month in shared}


def _notes(tr: Translator, report: CostReport, own: Sequence[Notes]) -> Notes:
    unit = report.unit_month
    lines = [unit.edition(tr)] if unit.draft else []
    lines += [line for notes in own for line in notes.lines]
    return Notes(unit.unit, lines, urgent=any(notes.urgent and notes.lines for notes in own))


def _unit_tables(tr: Translator, units: Sequence[UnitMonth]) -> list[ReportTable]:
    name = ReportColumn(tr.text("Unit"), ColumnKind.TEXT)
    cost_rows: list[list[Cell]] = [[unit.unit, *costs.parts(unit.audit.cost)] for unit in units]
    hour_rows: list[list[Cell]] = [[unit.unit, len(unit.audit.pay), *costs.hours(unit.audit.pay)] for unit in units]
    cover_rows: list[list[Cell]] = [[unit.unit, *costs.cover_figures(unit_cover(unit))] for unit in units]
    hour_columns = [name, ReportColumn(tr.text("People paid")), *costs.hour_columns(tr)]
    return [
        ReportTable(tr.text("Cover against demand"), [name, *costs.cover_columns(tr)], cover_rows),
        ReportTable(tr.text("Hours by unit"), hour_columns, hour_rows),
        ReportTable(tr.text("Cost by unit"), costs.with_cost_columns(tr, [name]), cost_rows),
    ]


def _people_table(tr: Translator, units: Sequence[UnitMonth]) -> ReportTable:
    leading = [ReportColumn(tr.text("Unit"), ColumnKind.TEXT), *costs.person_columns(tr)]
    rows = [[unit.unit, *row] for unit in units for row in costs.cost_table(tr, unit).rows]
    return ReportTable(tr.text("Cost by person"), costs.with_cost_columns(tr, leading), rows)
