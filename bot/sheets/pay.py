"""Works out each person's pay from a staff sheet's columns of money, and asks about figures that look wrong."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from statistics import median_low

from bot.i18n import translatable
from bot.sheets.amounts import (
    Notation,
    is_nothing,
    looks_like_amount,
    point_uses,
    reads_either_way,
    rounded,
    units_in,
    without_units,
)
from bot.sheets.columns import WITHOUT_INSURANCE, Columns
from bot.sheets.header import Header, SheetColumn
from bot.sheets.headings import Field, says_monthly, says_yearly
from bot.sheets.problems import AnswerOption, Answers, SheetError, Value, Words, ask, confirm
from bot.sheets.table import SheetTable

MONTH_HOURS = 180
_ROUNDING = 100  # rials by which a sheet's own sum may differ from that of its rounded parts

ByRow = dict[int, Fraction]  # in rials
Amounts = dict[SheetColumn, ByRow]

_FAR = 5  # times the column's median, or that much below it
_MOST_QUESTIONS = 5
# In hours of the person's own wage. A month's pay is usually 180 to 400 of them, and its accrual about 45.
_MONTHLY_HOURS, _ACCRUAL_HOURS = (60, 1200), (6, 300)

_AS_WRITTEN = Words(translatable("Read it as written"))

_UNITS = {"rial": 1, "toman": 10}
_UNIT_NAMES = {
    1: translatable("In rial"),
    10: translatable("In toman"),
    1000: translatable("In thousands of rials"),
    10_000: translatable("In thousands of tomans"),
    10**6: translatable("In millions of rials"),
    10**7: translatable("In millions of tomans"),
}


@dataclass(frozen=True)
class SheetPay:
    hourly_wage: int
    monthly_pay: int
    monthly_accrual: int


class PaySheet:
    """Derives the three figures of pay for every row. A figure on the sheet is preferred to the sum of its parts."""

    def __init__(self, table: SheetTable, columns: Columns, amounts: Amounts, answers: Answers) -> None:
        self._table, self._columns, self._answers = table, columns, answers
        self._amounts = {column: _of_a_month(column, cells) for column, cells in amounts.items()}
        self._chosen = columns.chosen
        self._rows = list(next(iter(amounts.values())))

    def by_row(self) -> dict[int, SheetPay]:
        hourly = self._hourly()
        monthly, accrual = self._monthly(), self._accrual(hourly)
        return {row: SheetPay(rounded(hourly[row]), rounded(monthly[row]), rounded(accrual[row])) for row in self._rows}

    def _given(self, field: Field) -> ByRow:
        return self._amounts[self._chosen[field]] if field in self._chosen else self._sum()

    def _sum(self, *parts: ByRow) -> ByRow:
        return {row: sum((part[row] for part in parts), Fraction(0)) for row in self._rows}

    def _first_difference(self, field: Field, parts: ByRow) -> int | None:
        given = self._given(field)
        return next((row for row in self._rows if abs(given[row] - parts[row]) > _ROUNDING), None)

    def _ask(self, row: int, field: Field, cause: Words, options: list[AnswerOption]) -> str:
        question = self._table.fault(row, cause, self._chosen[field].name)
        return ask(self._answers, f"{field}:{self._table.number}", question, options)

    def _hourly(self) -> ByRow:
        if Field.HOURLY in self._chosen:
            return self._given(Field.HOURLY)
        return {row: base / MONTH_HOURS for row, base in self._given(Field.BASE).items()}

    def _monthly(self) -> ByRow:
        given, insurance = self._given(Field.MONTHLY), self._given(Field.INSURANCE)
        if Field.BASE not in self._chosen:
            return self._sum(given, insurance) if self._columns.lacks_insurance else given
        additions = (self._amounts[column] for column in self._columns.additions)
        uninsured = self._sum(self._given(Field.BASE), self._allowances(), *additions)
        parts = self._sum(uninsured, insurance)
        if Field.MONTHLY not in self._chosen:
            return parts
        row = self._first_difference(Field.MONTHLY, parts)
        if row is None or parts == self._given(Field.BASE):
            return given
        if self._first_difference(Field.MONTHLY, uninsured) is None:
            return parts  # a payslip's gross pay, which never holds the employer's insurance
        cause = translatable("this is not the sum of base wage, allowances and insurance. What does it hold?")
        options = [AnswerOption("whole", Words(translatable("Wage, allowances and insurance together")))]
        options += [WITHOUT_INSURANCE] if Field.INSURANCE in self._chosen else []
        options.append(AnswerOption("parts", Words(translatable("Leave it out, and add up the parts"))))
        readings = {"whole": given, WITHOUT_INSURANCE.value: self._sum(given, insurance), "parts": parts}
        return readings[self._ask(row, Field.MONTHLY, Words(cause), options)]

    def _allowances(self) -> ByRow:
        singles, together = self._columns.allowances, self._given(Field.ALLOWANCES)
        apart = self._sum(*(self._amounts[column] for column in singles))
        if not singles or Field.ALLOWANCES not in self._chosen:
            return self._sum(together, apart)
        row = self._first_difference(Field.ALLOWANCES, apart)
        if row is None:
            return together
        cause = translatable("this is not the sum of {others}. Does it include them?")
        options = [
            AnswerOption("within", Words(translatable("It includes them"))),
            AnswerOption("apart", Words(translatable("Add them to it"))),
        ]
        answer = self._ask(row, Field.ALLOWANCES, Words(cause, others=[column.name for column in singles]), options)
        return together if answer == "within" else self._sum(together, apart)

    def _accrual(self, hourly: ByRow) -> ByRow:
        if Field.ACCRUAL in self._chosen:
            return self._given(Field.ACCRUAL)
        fields = [Field.BONUSES] if Field.BONUSES in self._chosen else [Field.EID, Field.SEVERANCE]
        shares = []
        for column in (self._chosen[field] for field in fields if field in self._chosen):
            months = 1 if _is_monthly(column, self._amounts[column], hourly) else 12
            shares.append({row: amount / months for row, amount in self._amounts[column].items()})
        return self._sum(*shares)


def _of_a_month(column: SheetColumn, amounts: ByRow) -> ByRow:
    """A part that is usually a month's may be headed as a year's."""
    is_bonus = column.field in (Field.EID, Field.SEVERANCE, Field.BONUSES)
    if is_bonus or says_monthly(column.heading) or not says_yearly(column.heading):
        return amounts
    return {row: amount / 12 for row, amount in amounts.items()}


def _is_monthly(column: SheetColumn, amounts: ByRow, hourly: ByRow) -> bool:
    """Eid bonus and severance are a year's, unless the heading says otherwise.

    In one column they are as often a month's. By law a year's come to about three months' base wage, and a month's to
    a quarter of one, so their size tells.
    """
    if says_yearly(column.wording):
        return False
    if column.field is not Field.BONUSES:
        return says_monthly(column.wording)
    return median_low(amount / (hourly[row] * MONTH_HOURS) for row, amount in amounts.items()) < Fraction(3, 4)


def settle_outliers(table: SheetTable, amounts: Amounts, accepted: set[int], answers: Answers) -> set[int]:
    """Asks about each row that is far from the others, corrects `amounts` as told, and returns those rows."""
    usual = {
        column: median_low(filter(None, cells.values())) for column, cells in amounts.items() if any(cells.values())
    }
    groups: dict[tuple[int, int], list[SheetColumn]] = {}
    for column, median in usual.items():
        for row, amount in amounts[column].items():
            if row not in accepted and _is_far(column, amount, median, usual):
                groups.setdefault((row, round(math.log10(median / amount))), []).append(column)
    rows = {row for row, _ in groups}
    if len(groups) > _MOST_QUESTIONS:
        doubt = translatable("The pay in rows {rows} is many times higher or lower than in the others.")
        numbers: list[Value] = [row + 1 for row in sorted(rows)]
        confirm(answers, f"outliers:{table.number}", Words(doubt, rows=numbers), _AS_WRITTEN)
        return rows
    for (row, power), columns in sorted(groups.items(), key=lambda group: group[0]):
        first, factor = columns[0], Fraction(10) ** power
        if _rescales(table, row, columns, (amounts[first][row], usual[first]), factor, answers):
            for column in columns:
                amounts[column][row] *= factor
    return rows


def _is_far(column: SheetColumn, amount: Fraction, median: Fraction, usual: dict[SheetColumn, Fraction]) -> bool:
    if column.field is Field.ALLOWANCE:  # these differ widely from person to person, but stay below the base wage
        base = next((value for other, value in usual.items() if other.field is Field.BASE), 0)
        return amount >= median * _FAR and amount > base
    return amount > 0 and not median / _FAR < amount < median * _FAR


def _rescales(
    table: SheetTable,
    row: int,
    columns: list[SheetColumn],
    sizes: tuple[Fraction, Fraction],
    factor: Fraction,
    answers: Answers,
) -> bool:
    amount, usual = (Decimal(rounded(size)) for size in sizes)
    cause = Words(translatable("{amount} rial is far from the usual {usual} rial."), amount=amount, usual=usual)
    doubt = table.fault(row, cause, columns[0].name)
    if len(columns) > 1:
        also = translatable("{doubt} The same goes for {columns}.")
        doubt = Words(also, doubt=doubt, columns=[column.name for column in columns[1:]])
    rescale = translatable("Multiply by {factor}") if factor > 1 else translatable("Divide by {factor}")
    options = [
        AnswerOption("mend", Words(rescale, factor=Decimal(int(max(factor, 1 / factor))))),
        AnswerOption("yes", _AS_WRITTEN),
        AnswerOption("no", Words(translatable("I will correct the file"))),
    ]
    question = Words(translatable("{doubt} What should I do?"), doubt=doubt)
    answer = ask(answers, f"amount:{table.number}:{row}:{columns[0].index}", question, options)
    if answer == "no":
        raise SheetError(doubt)
    return answer == "mend"


def check_proportions(table: SheetTable, pay: dict[int, SheetPay], answers: Answers) -> None:
    """Compares monthly figures with the hourly wage. That catches a whole column in the wrong unit."""
    for row, person in pay.items():
        for figure, (least, most), cause in (
            (
                person.monthly_pay,
                _MONTHLY_HOURS,
                translatable("a monthly pay of {amount} rial does not fit an hourly wage of {hourly} rial."),
            ),
            (
                person.monthly_accrual,
                _ACCRUAL_HOURS,
                translatable("a monthly accrual of {amount} rial does not fit an hourly wage of {hourly} rial."),
            ),
        ):
            if figure and not least * person.hourly_wage <= figure <= most * person.hourly_wage:
                fault = table.fault(row, Words(cause, amount=Decimal(figure), hourly=Decimal(person.hourly_wage)))
                doubt = Words(translatable("{doubt} A column may be in toman, or have a digit missing."), doubt=fault)
                confirm(answers, f"proportion:{table.number}:{least}", doubt, _AS_WRITTEN)


def notations(
    header: Header, money: list[SheetColumn], rows: list[int], answers: Answers
) -> dict[SheetColumn, Notation]:
    """Finds each money column's unit, and what a point in it means.

    `rows` are those of people. Any other row, the sheet's name, or a column of units may name the sheet's unit.
    """
    table = header.table
    others = set(range(len(table.rows))).difference(rows)
    remarks = [table.name, *(text for row in others for text in table.texts(row) if not looks_like_amount(text))]
    headings = {table.text(header.rows[-1], column.index) for column in header.columns}
    general = {unit for text in remarks if text not in headings for unit in units_in(text)}
    notes = [column.index for column in header.columns if column.field is None]
    written = {table.text(row, column) for row in rows for column in notes}
    general |= {unit for text in written if not without_units(text) for unit in units_in(text)}
    point_groups = _point_groups(header, money, rows, answers)

    cells = {column: [table.cell(row, column.index) for row in rows] for column in money}
    in_cells = {column: [units_in(str(cell)) for cell in cells[column] if not is_nothing(cell)] for column in money}
    named = {column.unit for column in money if column.unit}.union(*(u for units in in_cells.values() for u in units))
    found = {}
    for column in money:
        unit = column.unit or (1 if all(in_cells[column]) else _unnamed_unit(header, general, named, answers))
        found[column] = Notation(unit, point_groups)
    return found


def _unnamed_unit(header: Header, general: set[int], named: set[int], answers: Answers) -> int:
    """A sheet that names no unit anywhere is in rial, unless the caller says otherwise."""
    if len(general) == 1:
        return min(general)
    if not general and not named:
        return _UNITS.get(answers.get("currency", ""), 1)
    if general | named == {1}:
        return 1
    question = Words(translatable("Some amounts name their unit and others do not. What are the others in?"))
    options = [AnswerOption(str(unit), Words(_UNIT_NAMES[unit])) for unit in sorted({1, 10} | general | named)]
    return int(ask(answers, f"unit:{header.table.number}", question, options))


def _point_groups(header: Header, money: list[SheetColumn], rows: list[int], answers: Answers) -> bool:
    table = header.table
    cells = {(row, column): table.cell(row, column.index) for row in rows for column in money}
    unclear = [place for place, cell in cells.items() if reads_either_way(cell)]
    if not unclear:
        return False
    uses = point_uses(cells.values())
    if len(uses) == 1:
        return uses.pop()
    row, column = unclear[0]
    cause = Words(translatable("what is the point in “{value}”?"), value=table.text(row, column.index))
    options = [
        AnswerOption("thousands", Words(translatable("It separates thousands"))),
        AnswerOption("decimal", Words(translatable("It is a decimal point"))),
    ]
    return ask(answers, f"point:{table.number}", table.fault(row, cause, column.name), options) == "thousands"
