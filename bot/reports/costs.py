"""The tables of a cost report."""

from collections.abc import Iterable, Mapping, Sequence

from bot.i18n import Voice, translatable
from bot.reports.cover import Cover, all_cover, unit_cover
from bot.reports.table import Cell, Column, Kind, Table
from bot.reports.unit_month import UnitMonth
from solver.calendar import Month
from solver.findings import Cost, PayLine
from solver.person import Person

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


def part_names(voice: Voice) -> list[str]:
    return [voice.text(_PART_NAMES[part]) for part in Cost.model_fields]


def parts(cost: Cost) -> list[int]:
    return [getattr(cost, part) for part in Cost.model_fields]


def added(costs: Sequence[Cost]) -> Cost:
    return Cost(**{part: sum(getattr(cost, part) for cost in costs) for part in Cost.model_fields})


def with_cost_columns(voice: Voice, leading: Sequence[Column]) -> list[Column]:
    money = [Column(name, Kind.MONEY) for name in part_names(voice)]
    terms = dict.fromkeys(range(len(leading), len(leading) + len(money)), 1)
    return [*leading, *money, Column(voice.text("Total"), Kind.MONEY, terms)]


def hour_columns(voice: Voice) -> list[Column]:
    return [Column(voice.text(name)) for name in _HOUR_NAMES.values()]


def hours(lines: Sequence[PayLine]) -> list[int]:
    return [sum(getattr(line, figure) for line in lines) for figure in _HOUR_NAMES]


def person_columns(voice: Voice) -> list[Column]:
    return [Column(voice.text("Staff number"), Kind.CODE), Column(voice.text("Name"), Kind.TEXT)]


def person_cells(voice: Voice, month: UnitMonth, person: Person) -> list[Cell]:
    return [month.printed_code(voice, person), month.name(voice, person)]


def cover_columns(voice: Voice) -> list[Column]:
    titles = voice.text("Places to fill"), voice.text("On duty"), voice.text("Unfilled"), voice.text("Beyond demand")
    return [Column(title) for title in titles]


def cover_figures(covers: Iterable[Cover]) -> list[int]:
    needed = present = missing = 0
    for cover in covers:
        needed += sum(cover.needed)
        present += sum(cover.present)
        missing += sum(cover.missing)
    return [needed, present, missing, present + missing - needed]


def parts_table(voice: Voice, cost: Cost) -> Table:
    columns = [Column(voice.text("Part of the cost"), Kind.TEXT), Column(voice.text("Amount"), Kind.MONEY)]
    return Table(voice.text("Summary"), columns, list(zip(part_names(voice), parts(cost), strict=True)))


def months_table(voice: Voice, months: Mapping[Month, Cost]) -> Table:
    columns = with_cost_columns(voice, [Column(voice.text("Month"), Kind.TEXT)])
    rows: list[list[Cell]] = [[voice.month(month), *parts(cost)] for month, cost in months.items()]
    return Table(voice.text("Month by month"), columns, rows, totalled=False)


def cost_table(voice: Voice, month: UnitMonth) -> Table:
    rows = [[*person_cells(voice, month, person), *parts(month.pay(person.id).cost)] for person in month.people]
    return Table(voice.text("Cost by person"), with_cost_columns(voice, person_columns(voice)), rows)


def hours_table(voice: Voice, month: UnitMonth) -> Table:
    rows = [[*person_cells(voice, month, person), *hours([month.pay(person.id)])] for person in month.people]
    return Table(voice.text("Hours by person"), [*person_columns(voice), *hour_columns(voice)], rows)


def cover_table(voice: Voice, month: UnitMonth) -> Table:
    """People with a tag are counted in the unit's lines too, so a table with tags has no total."""
    covers = all_cover(month)
    rows: list[list[Cell]] = [[cover.label(voice), *cover_figures([cover])] for cover in covers]
    columns = [Column(voice.text("Shift"), Kind.TEXT), *cover_columns(voice)]
    totalled = all(cover.tag is None for cover in covers)
    return Table(voice.text("Cover against demand"), columns, rows, totalled)


def daily_cover_table(voice: Voice, month: UnitMonth) -> Table:
    covers, calendar = unit_cover(month), month.case.month
    columns = [Column(voice.text("Day"), Kind.TEXT)]
    for cover in covers:
        columns.append(Column(voice.text("{shift}: needed", shift=cover.label(voice))))
        columns.append(Column(voice.text("{shift}: on duty", shift=cover.label(voice))))
    rows: list[list[Cell]] = []
    for index, day in enumerate(calendar.days):
        counts = [count for cover in covers for count in (cover.needed[index], cover.present[index])]
        rows.append([voice.date(calendar.date(day)), *counts, sum(cover.missing[index] for cover in covers)])
    return Table(voice.text("Cover by day"), [*columns, Column(voice.text("Unfilled"))], rows)
