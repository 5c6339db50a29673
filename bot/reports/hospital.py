"""The cost of all units together."""

from collections.abc import Sequence

from bot.i18n import Translator
from bot.reports import costs
from bot.reports.cost_report import CostReport, unit_notes
from bot.reports.cover import unit_cover
from bot.reports.statement import Notes, Statement, key_figures, title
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
    paid = [unit for unit in units if unit.case.has_pay]
    shown = costs.shown_parts([unit.audit.cost for unit in paid])
    return Statement(
        heading=Heading(
            title=title(tr, month, has_pay=bool(paid)),
            unit=tr.text("All units together"),
            edition=tr.text("Includes drafts") if draft else "",
            draft=draft,
        ),
        currency=currency,
        month=month,
        cost=costs.added([unit.audit.cost for unit in paid]) if paid else None,
        earlier=_earlier([report for report in reports if report.unit_month.case.has_pay]),
        figures=key_figures(tr, units),
        notes=[_notes(tr, report, unit_notes(tr, report, currency)) for report in reports],
        tables=[*([_cost_table(tr, paid, shown)] if paid else ()), *_unit_tables(tr, units)],
        details=[_people_table(tr, paid, shown)] if paid else [],
        units=[(unit.unit, unit.audit.total) for unit in paid],
    )


def _earlier(reports: Sequence[CostReport]) -> dict[Month, Cost]:
    """Only the months that every unit has: a new unit must not look like a rise in cost."""
    shared = set.intersection(*(set(report.earlier) for report in reports)) if reports else set()
    return {month: costs.added([report.earlier[month] for report in reports]) for month in shared}


def _notes(tr: Translator, report: CostReport, own: Sequence[Notes]) -> Notes:
    unit = report.unit_month
    lines = [unit.edition(tr)] if unit.draft else []
    if not unit.case.has_pay:
        lines.append(tr.text("No pay is entered, so this unit is in no total of cost."))
    lines += [line for notes in own for line in notes.lines]
    return Notes(unit.unit, lines, urgent=any(notes.urgent and notes.lines for notes in own))


def _unit_tables(tr: Translator, units: Sequence[UnitMonth]) -> list[ReportTable]:
    name = ReportColumn(tr.text("Unit"), ColumnKind.TEXT)
    figures = costs.hour_figures(units)
    hour_rows: list[list[Cell]] = [
        [unit.unit, len(unit.audit.pay), *costs.hours(unit.audit.pay, figures)] for unit in units
    ]
    cover_rows: list[list[Cell]] = [
        [unit.unit, *costs.cover_figures(unit_cover(unit.case, unit.roster))] for unit in units
    ]
    hour_columns = [name, ReportColumn(tr.text("People paid")), *costs.hour_columns(tr, figures)]
    return [
        ReportTable(tr.text("Cover against demand"), [name, *costs.cover_columns(tr)], cover_rows),
        ReportTable(tr.text("Hours by unit"), hour_columns, hour_rows),
    ]


def _cost_table(tr: Translator, units: Sequence[UnitMonth], shown: Sequence[str]) -> ReportTable:
    columns = costs.with_cost_columns(tr, [ReportColumn(tr.text("Unit"), ColumnKind.TEXT)], shown)
    rows: list[list[Cell]] = [[unit.unit, *costs.parts(unit.audit.cost, shown)] for unit in units]
    return ReportTable(tr.text("Cost by unit"), columns, rows)


def _people_table(tr: Translator, units: Sequence[UnitMonth], shown: Sequence[str]) -> ReportTable:
    leading = [ReportColumn(tr.text("Unit"), ColumnKind.TEXT), *costs.person_columns(tr)]
    rows = [[unit.unit, *row] for unit in units for row in costs.cost_table(tr, unit, shown).rows]
    return ReportTable(tr.text("Cost by person"), costs.with_cost_columns(tr, leading, shown), rows)
