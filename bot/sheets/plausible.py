"""Pay that is likely a slip: a zero too many or too few, or tomans among rials."""

import math
from decimal import Decimal
from fractions import Fraction
from statistics import median_low

from bot.i18n import translatable
from bot.sheets.amounts import rounded
from bot.sheets.header import SheetColumn
from bot.sheets.headings import Field
from bot.sheets.pay import Amounts, SheetPay
from bot.sheets.problems import AnswerOption, Answers, SheetError, ask, confirm
from bot.sheets.table import SheetTable
from bot.sheets.words import Value, Words

_FAR = 5  # times the column's median, or that much below it
_MOST_QUESTIONS = 5
# In hours of the person's own wage. A month's pay is usually 180 to 400 of them, and its accrual about 45.
_MONTHLY_HOURS, _ACCRUAL_HOURS = (60, 1200), (6, 300)

_AS_WRITTEN = Words(translatable("Read it as written"))


def settle_outliers(table: SheetTable, amounts: Amounts, accepted: set[int], answers: Answers) -> set[int]:
    """Asks about each row that is far from the others, mends `amounts` as told, and returns those rows."""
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
    """Catches a whole column in the wrong unit, and a sheet too short to have a usual figure."""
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
