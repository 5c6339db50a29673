"""Closing the month: hours for the payroll office, and planned against actual cost."""

from bot.i18n import Currency, Translator
from bot.reports import costs
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable
from bot.reports.table_sheet import add_table
from bot.reports.unit_month import UnitMonth
from bot.reports.workbook import Book
from solver.data.person import Person


def payroll_workbook(tr: Translator, planned: UnitMonth, actual: UnitMonth, currency: Currency) -> bytes:
    """`planned` is the month as it was published, `actual` as it was worked."""
    if planned.case.month != actual.case.month:
        raise ValueError(f"the plan is for {planned.case.month}, and the month worked is {actual.case.month}")
    heading = actual.heading(tr, tr.text("Month-end report, {month}", month=tr.month(actual.case.month)))
    book = Book(tr)
    for table in (_hours(tr, actual), _by_part(tr, planned, actual), _by_person(tr, planned, actual)):
        add_table(book, heading, table, currency)
    return book.close()


def _hours(tr: Translator, actual: UnitMonth) -> ReportTable:
    columns = [*costs.person_columns(tr), *costs.hour_columns(tr), ReportColumn(tr.text("Leave days"))]
    rows = [
        [*_identity(actual, person), *costs.hours([actual.pay(person.id)]), len(set(person.leave))]
        for person in actual.people
    ]
    return ReportTable(tr.text("Hours by person"), columns, rows)


def _by_part(tr: Translator, planned: UnitMonth, actual: UnitMonth) -> ReportTable:
    columns = _with_comparison(tr, [ReportColumn(tr.text("Part of the cost"), ColumnKind.TEXT)])
    rows = zip(costs.part_names(tr), costs.parts(planned.audit.cost), costs.parts(actual.audit.cost), strict=True)
    return ReportTable(tr.text("Planned and actual"), columns, list(rows))


def _by_person(tr: Translator, planned: UnitMonth, actual: UnitMonth) -> ReportTable:
    """Leavers and new hires are in one month only, and count as nothing in the other."""
    causes = [
        tr.text("Shifts added"),
        tr.text("Shifts not worked"),
        tr.text("Sick hours"),
        tr.text("Change in leave days"),
        tr.text("Change in overtime hours"),
    ]
    columns = [*_with_comparison(tr, costs.person_columns(tr)), *(ReportColumn(cause) for cause in causes)]
    identities = {person.id: _identity(month, person) for month in (planned, actual) for person in month.people}
    rows = [[*identity, *_changes(planned, actual, person_id)] for person_id, identity in identities.items()]
    return ReportTable(tr.text("Causes by person"), columns, rows)


def _changes(planned: UnitMonth, actual: UnitMonth, person_id: str) -> list[int]:
    before, after = planned.pay(person_id), actual.pay(person_id)
    rostered, worked = set(planned.roster.of(person_id).shifts), set(actual.roster.of(person_id).shifts)
    return [
        before.cost.total,
        after.cost.total,
        len(worked - rostered),
        len(rostered - worked),
        after.sick_hours,
        _leave_days(actual, person_id) - _leave_days(planned, person_id),
        after.overtime_hours - before.overtime_hours,
    ]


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
