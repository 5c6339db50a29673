"""Works out each person's pay from a staff sheet's columns of money, and asks about figures that look wrong."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from statistics import median_low

from bot.i18n import translatable
from bot.sheets.amounts import figure_in, rounded
from bot.sheets.columns import WITHOUT_INSURANCE, Columns
from bot.sheets.header import SheetColumn
from bot.sheets.headings import WAGES, Field, says_daily, says_monthly, says_yearly
from bot.sheets.problems import AnswerOption, Answers, SheetError, Value, Words, ask, confirm
from bot.sheets.table import SheetTable

MONTH_HOURS, MONTH_DAYS = 180, 30
_ROUNDING = 100  # rials by which a sheet's own sum may differ from that of its rounded parts

ByRow = dict[int, Fraction]  # in rials
Amounts = dict[SheetColumn, ByRow]

_FAR = 5  # times the column's median, or that much below it
_MOST_QUESTIONS = 5
# In hours of the person's own wage. A month's pay is usually 180 to 400 of them, and its accrual about 45.
_MONTHLY_HOURS, _ACCRUAL_HOURS = (60, 1200), (6, 300)

# A full month is counted in calendar days or in working days.
_LEAST_CALENDAR_DAYS, _LEAST_WORKING_DAYS = 29, 22
# The worker pays 7% for insurance. The employer pays 20%, and 3% more for unemployment.
_MOST_OWN_INSURANCE = Fraction(1, 10)
_EMPLOYERS_PERCENT, _UNEMPLOYMENT_PERCENT = 20, 3

_AS_WRITTEN = Words(translatable("Read it as written"))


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
        self.left_out: list[SheetColumn] = []  # columns that turn out not to be pay, or to be counted in another
        self._base = self._base_wage()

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

    def _base_wage(self) -> ByRow:
        parts = self._columns.base_parts
        if parts and self._chosen.get(Field.BASE) == parts[0]:
            return self._sum(*(self._amounts[column] for column in parts))
        return self._with_parts(Field.BASE, parts)

    def _insurance(self, wage: ByRow) -> ByRow:
        """The employer's, for unemployment too."""
        column, given = self._chosen.get(Field.INSURANCE), self._given(Field.INSURANCE)
        if column and column.fallback and 0 < _usual_ratio(given, wage) < _MOST_OWN_INSURANCE:
            options = [
                AnswerOption("worker", Words(translatable("The worker's: leave it out"))),
                AnswerOption("employer", Words(translatable("The employer's"))),
            ]
            cause = Words(translatable("this is small for the employer's insurance. Whose share is it?"))
            if self._ask(self._rows[0], Field.INSURANCE, cause, options) == "worker":
                self.left_out.append(column)
                given = self._sum()
        if not (unemployment := self._chosen.get(Field.UNEMPLOYMENT)):
            return given
        percent = round(_UNEMPLOYMENT_PERCENT * _usual_ratio(given, self._amounts[unemployment]))
        if percent in (0, _EMPLOYERS_PERCENT):
            return self._sum(given, self._amounts[unemployment])
        if percent == _EMPLOYERS_PERCENT + _UNEMPLOYMENT_PERCENT:
            self.left_out.append(unemployment)
            return given
        return self._with_parts(Field.INSURANCE, [unemployment])

    def _hourly(self) -> ByRow:
        if Field.HOURLY in self._chosen:
            return self._given(Field.HOURLY)
        return {row: base / MONTH_HOURS for row, base in self._base.items()}

    def _monthly(self) -> ByRow:
        given = self._given(Field.MONTHLY)
        if Field.BASE not in self._chosen:
            return self._sum(given, self._insurance(given)) if self._columns.lacks_insurance else given
        additions = (self._amounts[column] for column in self._columns.additions)
        uninsured = self._sum(self._base, self._with_parts(Field.ALLOWANCES, self._columns.allowances), *additions)
        insurance = self._insurance(uninsured)
        parts = self._sum(uninsured, insurance)
        if Field.MONTHLY not in self._chosen:
            return parts
        row = self._first_difference(Field.MONTHLY, parts)
        if row is None or parts == self._base:
            return given
        if self._first_difference(Field.MONTHLY, uninsured) is None:
            return parts  # a payslip's gross pay, which never holds the employer's insurance
        cause = translatable("this is not the sum of base wage, allowances and insurance. What does it hold?")
        options = [AnswerOption("whole", Words(translatable("Wage, allowances and insurance together")))]
        options += [WITHOUT_INSURANCE] if Field.INSURANCE in self._chosen else []
        options.append(AnswerOption("parts", Words(translatable("Leave it out, and add up the parts"))))
        readings = {"whole": given, WITHOUT_INSURANCE.value: self._sum(given, insurance), "parts": parts}
        answer = self._ask(row, Field.MONTHLY, Words(cause), options)
        if answer == "parts":
            self.left_out.append(self._chosen[Field.MONTHLY])
        return readings[answer]

    def _with_parts(self, field: Field, singles: list[SheetColumn]) -> ByRow:
        """A column beside some of its parts may be their total, or one more of them."""
        together = self._given(field)
        apart = self._sum(*(self._amounts[column] for column in singles))
        if not singles or field not in self._chosen:
            return self._sum(together, apart)
        row = self._first_difference(field, apart)
        if row is None:
            return together
        cause = translatable("this is not the sum of {others}. Does it include them?")
        options = [
            AnswerOption("within", Words(translatable("It includes them"))),
            AnswerOption("apart", Words(translatable("Add them to it"))),
        ]
        answer = self._ask(row, field, Words(cause, others=[column.name for column in singles]), options)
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


def _usual_ratio(amounts: ByRow, others: ByRow) -> Fraction:
    return median_low(
        [amounts[row] / other for row, other in others.items() if other and amounts[row]] or [Fraction(0)]
    )


def _of_a_month(column: SheetColumn, amounts: ByRow) -> ByRow:
    """A part that is usually a month's may be headed as a day's or a year's."""
    if column.field is Field.DAILY or (column.field is Field.BASE_PART and says_daily(column.heading)):
        return {row: amount * MONTH_DAYS for row, amount in amounts.items()}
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


def settle_part_months(table: SheetTable, columns: Columns, amounts: Amounts, answers: Answers) -> None:
    """A month's list pays someone who came or left for their days alone. Asks, and corrects `amounts` as told."""
    if not (counted := columns.chosen.get(Field.DAYS_WORKED)):
        return
    rows = next(iter(amounts.values()))
    days = {row: count for row in rows if (count := figure_in(table.cell(row, counted.index)) or 0) > 0}
    most = max(days.values(), default=0)
    full = most if most >= _LEAST_WORKING_DAYS else MONTH_DAYS
    short = {row: Fraction(full) / count for row, count in days.items() if count < min(full, _LEAST_CALENDAR_DAYS)}
    cut = [
        (column, row)
        for column, cells in amounts.items()
        for row in _cut_short(column, cells, short)
        if column.field not in (Field.HOURLY, Field.DAILY) and not says_daily(column.heading)
    ]
    if not cut:
        return
    doubt = Words(
        translatable("By column {days}, the people in rows {rows} worked part of the month, so {columns} may be low."),
        days=counted.name,
        rows=[row + 1 for row in sorted({row for _, row in cut})],
        columns=[column.name for column in dict.fromkeys(column for column, _ in cut)],
    )
    options = [
        AnswerOption("scale", Words(translatable("Raise them to a full month"))),
        AnswerOption("yes", _AS_WRITTEN),
    ]
    question = Words(translatable("{doubt} What should I do?"), doubt=doubt)
    if ask(answers, f"days:{table.number}", question, options) == "scale":
        for column, row in cut:
            amounts[column][row] *= short[row]


def _cut_short(column: SheetColumn, cells: ByRow, short: ByRow) -> list[int]:
    """Any wage that nobody has for a full month may be; another part, if raising it brings it nearer to theirs."""
    full = {amount for row, amount in cells.items() if amount and row not in short}
    unusual = [row for row in short if cells[row] and cells[row] not in full]
    if column.field in WAGES or not full:
        return unusual
    usual = median_low(full)
    return [row for row in unusual if abs(cells[row] * short[row] - usual) < abs(cells[row] - usual)]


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
