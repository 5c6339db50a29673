"""The tables of a cost report."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from operator import attrgetter

from bot.i18n import Translator, translatable
from bot.reports.cover import CoverCounts, all_cover, unit_cover
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable
from bot.reports.unit_month import UnitMonth
from solver.data.calendar import Month
from solver.data.findings import Cost, PayLine
from solver.data.person import Person

_PART_NAMES = {
    "fixed": translatable("Fixed pay"),
    "rotation": translatable("Rotation allowance (art. 56)"),
    "overtime": translatable("Overtime"),
    "nights": translatable("Night pay"),
    "fridays": translatable("Friday pay"),
    "holidays": translatable("Holiday pay"),
    "on_call": translatable("On-call fees"),
    "away": translatable("Work at other posts"),
    "meals": translatable("Meals"),
    "clothing": translatable("Clothing"),
}
ALL_PARTS = tuple(_PART_NAMES)
_CUSTOM_PARTS = ("rotation", "fridays", "on_call", "away")
# By the figure's place in a `PayLine`. Contracts count in whole hours, and a unit's own shifts to the minute.
_CONTRACT_HOURS = {
    "required_hours": translatable("Required hours"),
    "hours": translatable("Hours worked"),
    "overtime_hours": translatable("Overtime hours"),
    "nights": translatable("Night shifts"),
    "holiday_hours": translatable("Holiday hours"),
    "sick_hours": translatable("Sick hours"),
}
_CUSTOM_HOURS = {
    "minutes.required": translatable("Required hours"),
    "minutes.clock": translatable("Clock hours"),
    "minutes.credited": translatable("Credited hours"),
    "minutes.sick": translatable("Sick hours"),
    "minutes.overtime": translatable("Overtime hours"),
    "minutes.under": translatable("Hours under the required"),
    "minutes.night": translatable("Night hours"),
    "minutes.friday": translatable("Friday hours"),
    "minutes.holiday": translatable("Other holiday hours"),
    "nights": translatable("Night shifts"),
    "on_calls": translatable("On-call shifts"),
    "free_fridays": translatable("Free Fridays"),
}


def shown_parts(costs: Collection[Cost]) -> list[str]:
    """Those of every rule set, and those of `custom` that any of these costs has."""
    return [part for part in ALL_PARTS if part not in _CUSTOM_PARTS or any(getattr(cost, part) for cost in costs)]


def part_names(tr: Translator, shown: Sequence[str]) -> list[str]:
    return [tr.text(_PART_NAMES[part]) for part in shown]


def parts(cost: Cost, shown: Sequence[str]) -> list[int]:
    return [getattr(cost, part) for part in shown]


def named_parts(tr: Translator, cost: Cost) -> list[tuple[str, int]]:
    shown = shown_parts([cost])
    return list(zip(part_names(tr, shown), parts(cost, shown), strict=True))


def added(costs: Sequence[Cost]) -> Cost:
    return Cost(**{part: sum(getattr(cost, part) for cost in costs) for part in ALL_PARTS})


def with_cost_columns(tr: Translator, leading: Sequence[ReportColumn], shown: Sequence[str]) -> list[ReportColumn]:
    money = [ReportColumn(name, ColumnKind.MONEY) for name in part_names(tr, shown)]
    terms = dict.fromkeys(range(len(leading), len(leading) + len(money)), 1)
    return [*leading, *money, ReportColumn(tr.text("Total"), ColumnKind.MONEY, terms)]


def hour_figures(months: Iterable[UnitMonth]) -> Mapping[str, str]:
    """The figures of a table of these months' hours, each with its title."""
    return _CONTRACT_HOURS if all(month.case.has_contracts for month in months) else _CUSTOM_HOURS


def hour_columns(tr: Translator, figures: Mapping[str, str]) -> list[ReportColumn]:
    return [
        ReportColumn(tr.text(title), ColumnKind.TIME if figure.startswith("minutes.") else ColumnKind.COUNT)
        for figure, title in figures.items()
    ]


def hours(lines: Sequence[PayLine], figures: Iterable[str]) -> list[int]:
    return [sum(map(attrgetter(figure), lines)) for figure in figures]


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
    return ReportTable(tr.text("Summary"), columns, named_parts(tr, cost))


def months_table(tr: Translator, months: Mapping[Month, Cost]) -> ReportTable:
    shown = shown_parts(months.values())
    columns = with_cost_columns(tr, [ReportColumn(tr.text("Month"), ColumnKind.TEXT)], shown)
    rows: list[list[Cell]] = [[tr.month(month), *parts(cost, shown)] for month, cost in months.items()]
    return ReportTable(tr.text("Month by month"), columns, rows, totalled=False)


def cost_table(tr: Translator, month: UnitMonth, shown: Sequence[str]) -> ReportTable:
    rows = [[*person_cells(tr, month, person), *parts(month.pay(person.id).cost, shown)] for person in month.people]
    return ReportTable(tr.text("Cost by person"), with_cost_columns(tr, person_columns(tr), shown), rows)


def hours_table(tr: Translator, month: UnitMonth) -> ReportTable:
    figures = hour_figures([month])
    rows = [[*person_cells(tr, month, person), *hours([month.pay(person.id)], figures)] for person in month.people]
    return ReportTable(tr.text("Hours by person"), [*person_columns(tr), *hour_columns(tr, figures)], rows)


def cover_table(tr: Translator, month: UnitMonth) -> ReportTable:
    """Posts and tags are counted in the unit's lines too, so a table with them has no total."""
    covers = all_cover(month.case, month.roster)
    rows: list[list[Cell]] = [[cover.label(tr, month.case), *cover_figures([cover])] for cover in covers]
    columns = [ReportColumn(tr.text("Shift"), ColumnKind.TEXT), *cover_columns(tr)]
    totalled = all(cover.is_whole for cover in covers)
    return ReportTable(tr.text("Cover against demand"), columns, rows, totalled)


def daily_cover_table(tr: Translator, month: UnitMonth) -> ReportTable:
    covers, calendar = unit_cover(month.case, month.roster), month.case.month
    columns = [ReportColumn(tr.text("Day"), ColumnKind.TEXT)]
    for cover in covers:
        columns.append(ReportColumn(tr.text("{shift}: needed", shift=cover.label(tr, month.case))))
        columns.append(ReportColumn(tr.text("{shift}: on duty", shift=cover.label(tr, month.case))))
    rows: list[list[Cell]] = []
    for index, day in enumerate(calendar.days):
        counts = [count for cover in covers for count in (cover.needed[index], cover.present[index])]
        rows.append([tr.date(calendar.date(day)), *counts, sum(cover.missing[index] for cover in covers)])
    return ReportTable(tr.text("Cover by day"), [*columns, ReportColumn(tr.text("Unfilled"))], rows)
