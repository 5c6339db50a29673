"""Closing the month: hours for the payroll office, and planned against actual cost."""

from bot.i18n import Currency, Voice
from bot.reports import costs
from bot.reports.table import Cell, Column, Kind, Table
from bot.reports.table_sheet import add_table
from bot.reports.unit_month import UnitMonth
from bot.reports.workbook import Book
from solver.person import Person


def payroll_workbook(voice: Voice, planned: UnitMonth, actual: UnitMonth, currency: Currency) -> bytes:
    """`planned` is the month as it was published, `actual` as it was worked."""
    if planned.case.month != actual.case.month:
        raise ValueError(f"the plan is for {planned.case.month}, and the month worked is {actual.case.month}")
    heading = actual.heading(voice, voice.text("Month-end report, {month}", month=voice.month(actual.case.month)))
    book = Book(voice)
    for table in (_hours(voice, actual), _by_part(voice, planned, actual), _by_person(voice, planned, actual)):
        add_table(book, heading, table, currency)
    return book.close()


def _hours(voice: Voice, actual: UnitMonth) -> Table:
    columns = [*costs.person_columns(voice), *costs.hour_columns(voice), Column(voice.text("Leave days"))]
    rows = [
        [*_identity(actual, person), *costs.hours([actual.pay(person.id)]), len(set(person.leave))]
        for person in actual.people
    ]
    return Table(voice.text("Hours by person"), columns, rows)


def _by_part(voice: Voice, planned: UnitMonth, actual: UnitMonth) -> Table:
    columns = _with_comparison(voice, [Column(voice.text("Part of the cost"), Kind.TEXT)])
    rows = zip(costs.part_names(voice), costs.parts(planned.audit.cost), costs.parts(actual.audit.cost), strict=True)
    return Table(voice.text("Planned and actual"), columns, list(rows))


def _by_person(voice: Voice, planned: UnitMonth, actual: UnitMonth) -> Table:
    """Leavers and new hires are in one month only, and count as nothing in the other."""
    causes = [
        voice.text("Shifts added"),
        voice.text("Shifts not worked"),
        voice.text("Sick hours"),
        voice.text("Change in leave days"),
        voice.text("Change in overtime hours"),
    ]
    columns = [*_with_comparison(voice, costs.person_columns(voice)), *(Column(cause) for cause in causes)]
    identities = {person.id: _identity(month, person) for month in (planned, actual) for person in month.people}
    rows = [[*identity, *_changes(planned, actual, person_id)] for person_id, identity in identities.items()]
    return Table(voice.text("Causes by person"), columns, rows)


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


def _with_comparison(voice: Voice, leading: list[Column]) -> list[Column]:
    planned, actual = len(leading), len(leading) + 1
    return [
        *leading,
        Column(voice.text("Planned cost"), Kind.MONEY),
        Column(voice.text("Actual cost"), Kind.MONEY),
        Column(voice.text("Difference"), Kind.MONEY, {actual: 1, planned: -1}),
    ]
