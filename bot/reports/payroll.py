"""Closing the month: hours for the payroll office, and planned against actual cost."""

from bot.i18n import Currency, Translator
from bot.reports import costs
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable
from bot.reports.table_sheet import add_table
from bot.reports.unit_month import UnitMonth
from bot.reports.workbook import Book
from solver.data.person import Person


def payroll_workbook(tr: Translator, planned: UnitMonth | None, actual: UnitMonth, currency: Currency) -> bytes:
    """`planned` is the month as it was published, if it was; `actual` as it was worked."""
    if planned and planned.case.month != actual.case.month:
        raise ValueError(f"the plan is for {planned.case.month}, and the month worked is {actual.case.month}")
    heading = actual.heading(tr, tr.text("Month-end report, {month}", month=tr.month(actual.case.month)))
    tables = [_hours(tr, actual)]
    if actual.case.has_pay and not actual.case.has_contracts:
        tables.append(_pay(tr, actual))
    if planned:
        are_paid = planned.case.has_pay and actual.case.has_pay
        tables += [_by_part(tr, planned, actual)] if are_paid else []
        tables.append(_by_person(tr, planned, actual, are_paid=are_paid))
    book = Book(tr)
    for table in tables:
        add_table(book, heading, table, currency)
    return book.close()


def _hours(tr: Translator, actual: UnitMonth) -> ReportTable:
    figures = costs.hour_figures([actual])
    columns = [*costs.person_columns(tr), *costs.hour_columns(tr, figures), ReportColumn(tr.text("Leave days"))]
    rows = [
        [*_identity(actual, person), *costs.hours([actual.pay(person.id)], figures), len(set(person.leave))]
        for person in actual.people
    ]
    return ReportTable(tr.text("Hours by person"), columns, rows)


def _pay(tr: Translator, actual: UnitMonth) -> ReportTable:
    """Every part has its column every month, so that the payroll office finds it in the same place."""
    rows = [
        [*_identity(actual, person), *costs.parts(actual.pay(person.id).cost, costs.ALL_PARTS)]
        for person in actual.people
    ]
    columns = costs.with_cost_columns(tr, costs.person_columns(tr), costs.ALL_PARTS)
    return ReportTable(tr.text("Cost by person"), columns, rows)


def _by_part(tr: Translator, planned: UnitMonth, actual: UnitMonth) -> ReportTable:
    columns = _with_comparison(tr, [ReportColumn(tr.text("Part of the cost"), ColumnKind.TEXT)])
    before, after = planned.audit.cost, actual.audit.cost
    shown = costs.shown_parts([before, after])
    rows = zip(costs.part_names(tr, shown), costs.parts(before, shown), costs.parts(after, shown), strict=True)
    return ReportTable(tr.text("Planned and actual"), columns, list(rows))


def _by_person(tr: Translator, planned: UnitMonth, actual: UnitMonth, *, are_paid: bool) -> ReportTable:
    """Leavers and new hires are in one month only, and count as nothing in the other."""
    time, scale = (ColumnKind.COUNT, 60) if actual.case.has_contracts else (ColumnKind.TIME, 1)
    columns = [
        *(_with_comparison(tr, costs.person_columns(tr)) if are_paid else costs.person_columns(tr)),
        ReportColumn(tr.text("Shifts added")),
        ReportColumn(tr.text("Shifts not worked")),
        ReportColumn(tr.text("Sick hours"), time),
        ReportColumn(tr.text("Change in leave days")),
        ReportColumn(tr.text("Change in overtime hours"), time),
    ]

    def changes(person_id: str) -> list[int]:
        before, after = planned.pay(person_id), actual.pay(person_id)
        rostered, worked = (
            {(duty.day, duty.shift) for duty in month.roster.of(person_id).shifts} for month in (planned, actual)
        )
        return [
            *((before.cost.total, after.cost.total) if are_paid else ()),
            len(worked - rostered),
            len(rostered - worked),
            after.minutes.sick // scale,
            _leave_days(actual, person_id) - _leave_days(planned, person_id),
            (after.minutes.overtime - before.minutes.overtime) // scale,
        ]

    identities = {person.id: _identity(month, person) for month in (planned, actual) for person in month.people}
    rows = [[*identity, *changes(person_id)] for person_id, identity in identities.items()]
    return ReportTable(tr.text("Causes by person"), columns, rows)


def _leave_days(month: UnitMonth, person_id: str) -> int:
    return sum(len(set(person.leave)) for person in month.people if person.id == person_id)


def _identity(month: UnitMonth, person: Person) -> list[Cell]:
    """The staff number exactly as it was given: the payroll office looks people up by it."""
    return [month.code(person), person.name]


def _with_comparison(tr: Translator, leading: list[ReportColumn]) -> list[ReportColumn]:
    planned, actual = len(leading), len(leading) + 1
    return [
        *leading,
        ReportColumn(tr.text("Planned cost"), ColumnKind.MONEY),
        ReportColumn(tr.text("Actual cost"), ColumnKind.MONEY),
        ReportColumn(tr.text("Difference"), ColumnKind.MONEY, {actual: 1, planned: -1}),
    ]
