"""The tables of a cost report."""

from collections.abc import Iterable, Mapping, Sequence

from bot.i18n import Translator, translatable
from bot.reports.cover import CoverCounts, all_cover, unit_cover
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable
from bot.reports.unit_month import UnitMonth
from solver.data.calendar import Month
from solver.data.findings import Cost, PayLine
from solver.data.person import Person

_PART_NAMES = {
    "fixed": translatable("Fixed pay"),
    "overtime": translatable("Overtime"),
    "nights": translatable("Night pay"),
    "holidays": translatable("Holiday pay"),
    "meals": translatable("Meals"),
    "clothing": translatable("Clothing"),
}
_HOUR_NAMES = {
    "required_hours": translatable("Required hours"),
    "hours": translatable("Hours worked"),
    "overtime_hours": translatable("Overtime hours"),
    "nights": translatable("Night shifts"),
    "holiday_hours": translatable("Holiday hours"),
    "sick_hours": translatable("Sick hours"),
}


def part_names(tr: Translator) -> list[str]:
    return [tr.text(_PART_NAMES[part]) for part in _PART_NAMES]


def parts(cost: Cost) -> list[int]:
    return [getattr(cost, part) for part in _PART_NAMES]


def added(costs: Sequence[Cost]) -> Cost:
    return Cost(**{part: sum(getattr(cost, part) for cost in costs) for part in _PART_NAMES})


def with_cost_columns(tr: Translator, leading: Sequence[ReportColumn]) -> list[ReportColumn]:
    money = [ReportColumn(name, ColumnKind.MONEY) for name in part_names(tr)]
    terms = dict.fromkeys(range(len(leading), len(leading) + len(money)), 1)
    return [*leading, *money, ReportColumn(tr.text("Total"), ColumnKind.MONEY, terms)]


def hour_columns(tr: Translator) -> list[ReportColumn]:
    return [ReportColumn(tr.text(name)) for name in _HOUR_NAMES.values()]


def hours(lines: Sequence[PayLine]) -> list[int]:
    return [sum(getattr(line, figure) for line in lines) for figure in _HOUR_NAMES]


def person_columns(tr: Translator) -> list[ReportColumn]:
    return [ReportColumn(tr.text("Staff number"), ColumnKind.CODE), ReportColumn(tr.text("Name"), ColumnKind.TEXT)]


def person_cells(tr: Translator, month: UnitMonth, person: Person) -> list[Cell]:
    return [month.printed_code(tr, person), month.name(tr, person)]


def cover_columns(tr: Translator) -> list[ReportColumn]:
    titles = tr.text("Places to fill"), tr.text("On duty"), tr.text("Unfilled"), tr.text("Beyond demand")
    return [ReportColumn(title) for title in titles]


def cover_figures(covers: Iterable[CoverCounts]) -> list[int]:
    needed = present = missing = 0
    for cover in covers:
        needed += sum(cover.needed)
        present += sum(cover.present)
        missing += sum(cover.missing)
    return [needed, present, missing, present + missing - needed]


def parts_table(tr: Translator, cost: Cost) -> ReportTable:
    columns = [
        ReportColumn(tr.text("Part of the cost"), ColumnKind.TEXT),
        ReportColumn(tr.text("Amount"), ColumnKind.MONEY),
    ]
    return ReportTable(tr.text("Summary"), columns, list(zip(part_names(tr), parts(cost), strict=True)))


def months_table(tr: Translator, months: Mapping[Month, Cost]) -> ReportTable:
    columns = with_cost_columns(tr, [ReportColumn(tr.text("Month"), ColumnKind.TEXT)])
    rows: list[list[Cell]] = [[tr.month(month), *parts(cost)] for month, cost in months.items()]
    return ReportTable(tr.text("Month by month"), columns, rows, totalled=False)


def cost_table(tr: Translator, month: UnitMonth) -> ReportTable:
    rows = [[*person_cells(tr, month, person), *parts(month.pay(person.id).cost)] for person in month.people]
    return ReportTable(tr.text("Cost by person"), with_cost_columns(tr, person_columns(tr)), rows)


def hours_table(tr: Translator, month: UnitMonth) -> ReportTable:
    rows = [[*person_cells(tr, month, person), *hours([month.pay(person.id)])] for person in month.people]
    return ReportTable(tr.text("Hours by person"), [*person_columns(tr), *hour_columns(tr)], rows)


def cover_table(tr: Translator, month: UnitMonth) -> ReportTable:
    """People with a tag are counted in the unit's lines too, so a table with tags has no total."""
    covers = all_cover(month)
    rows: list[list[Cell]] = [[cover.label(tr), *cover_figures([cover])] for cover in covers]
    columns = [ReportColumn(tr.text("Shift"), ColumnKind.TEXT), *cover_columns(tr)]
    totalled = all(cover.tag is None for cover in covers)
    return ReportTable(tr.text("Cover against demand"), columns, rows, totalled)


def daily_cover_table(tr: Translator, month: UnitMonth) -> ReportTable:
    covers, calendar = unit_cover(month), month.case.month
    columns = [ReportColumn(tr.text("Day"), ColumnKind.TEXT)]
    for cover in covers:
        columns.append(ReportColumn(tr.text("{shift}: needed", shift=cover.label(tr))))
        columns.append(ReportColumn(tr.text("{shift}: on duty", shift=cover.label(tr))))
    rows: list[list[Cell]] = []
    for index, day in enumerate(calendar.days):
        counts = [count for cover in covers for count in (cover.needed[index], cover.present[index])]
        rows.append([tr.date(calendar.date(day)), *counts, sum(cover.missing[index] for cover in covers)])
    return ReportTable(tr.text("Cover by day"), [*columns, ReportColumn(tr.text("Unfilled"))], rows)
