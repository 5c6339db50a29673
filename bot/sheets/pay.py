"""The three figures of each person's pay, as the sheet gives them or from their parts."""

from dataclasses import dataclass
from fractions import Fraction
from statistics import median_low

from bot.i18n import translatable
from bot.sheets.amounts import rounded
from bot.sheets.columns import WITHOUT_INSURANCE, Columns
from bot.sheets.header import SheetColumn
from bot.sheets.headings import Field, says_monthly, says_yearly
from bot.sheets.problems import AnswerOption, Answers, ask
from bot.sheets.table import SheetTable
from bot.sheets.words import Words

MONTH_HOURS = 180
_ROUNDING = 100  # rials by which a sheet's own sum may differ from that of its rounded parts

ByRow = dict[int, Fraction]  # in rials
Amounts = dict[SheetColumn, ByRow]


@dataclass(frozen=True)
class SheetPay:
    hourly_wage: int
    monthly_pay: int
    monthly_accrual: int


class PaySheet:
    """Works on whole columns. A figure that the sheet gives goes before one derived from parts."""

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
