"""The three figures of each person's pay, as the sheet gives them or from their parts."""

from dataclasses import dataclass
from fractions import Fraction
from statistics import median_low

from bot.i18n import translatable
from bot.sheets.amounts import rounded
from bot.sheets.columns import Columns
from bot.sheets.header import Column
from bot.sheets.headings import Field, says_monthly, says_yearly
from bot.sheets.problems import Answers, Option, ask
from bot.sheets.table import Table
from bot.sheets.words import Words

MONTH_HOURS = 180
_ROUNDING = 100  # rials by which a sheet's own sum may differ from that of its rounded parts

# In rials, for each column of money, by row.
Amounts = dict[Column, dict[int, Fraction]]


@dataclass(frozen=True)
class Pay:
    hourly_wage: int
    monthly_pay: int
    monthly_accrual: int


def pay_by_row(table: Table, rows: list[int], columns: Columns, amounts: Amounts, answers: Answers) -> dict[int, Pay]:
    chosen = columns.chosen
    zero = dict.fromkeys(rows, Fraction(0))

    def given(field: Field) -> dict[int, Fraction]:
        return amounts[chosen[field]] if field in chosen else zero

    def summed(*parts: dict[int, Fraction]) -> dict[int, Fraction]:
        return {row: sum((part[row] for part in parts), Fraction(0)) for row in rows}

    def differs(field: Field, parts: dict[int, Fraction]) -> int | None:
        return next((row for row in rows if abs(given(field)[row] - parts[row]) > _ROUNDING), None)

    def by_month(field: Field) -> dict[int, Fraction]:
        months = 1 if field in chosen and _is_monthly(chosen[field], given(field), hourly) else 12
        return {row: amount / months for row, amount in given(field).items()}

    hourly = given(Field.HOURLY)
    if Field.HOURLY not in chosen:
        hourly = {row: base / MONTH_HOURS for row, base in given(Field.BASE).items()}

    monthly = given(Field.MONTHLY)
    if Field.BASE in chosen:
        allowances = summed(*(amounts[column] for column in columns.allowances))
        if Field.ALLOWANCES in chosen:
            row = differs(Field.ALLOWANCES, allowances) if columns.allowances else None
            apart = row is not None and _adds_allowances(table, row, columns, answers)
            allowances = summed(given(Field.ALLOWANCES), allowances if apart else zero)
        parts = summed(given(Field.BASE), allowances, given(Field.INSURANCE))
        if Field.MONTHLY not in chosen:
            monthly = parts
        elif (row := differs(Field.MONTHLY, parts)) is not None and parts != given(Field.BASE):
            monthly = parts if _prefers_parts(table, row, chosen[Field.MONTHLY], answers) else monthly

    if Field.ACCRUAL in chosen:
        accrual = given(Field.ACCRUAL)
    elif Field.BONUSES in chosen:
        accrual = by_month(Field.BONUSES)
    else:
        accrual = summed(by_month(Field.EID), by_month(Field.SEVERANCE))
    return {row: Pay(rounded(hourly[row]), rounded(monthly[row]), rounded(accrual[row])) for row in rows}


def _is_monthly(column: Column, amounts: dict[int, Fraction], hourly: dict[int, Fraction]) -> bool:
    """Eid bonus and severance are a year's, unless the heading says otherwise.

    In one column they are as often a month's. By law a year's come to about three months' base wage, and a month's to
    a quarter of one, so their size tells.
    """
    if column.field is not Field.BONUSES or says_yearly(column.heading):
        return says_monthly(column.heading)
    return median_low(amount / (hourly[row] * MONTH_HOURS) for row, amount in amounts.items()) < Fraction(3, 4)


def _adds_allowances(table: Table, row: int, columns: Columns, answers: Answers) -> bool:
    cause = translatable("this is not the sum of {others}. Does it include them?")
    question = Words(cause, others=[column.name for column in columns.allowances])
    options = [
        Option("within", Words(translatable("It includes them"))),
        Option("apart", Words(translatable("Add them to it"))),
    ]
    place = table.fault(row, question, columns.chosen[Field.ALLOWANCES].name)
    return ask(answers, f"allowances:{table.number}", place, options) == "apart"


def _prefers_parts(table: Table, row: int, monthly: Column, answers: Answers) -> bool:
    cause = Words(translatable("this is not the sum of base wage, allowances and insurance. Which is the monthly pay?"))
    options = [Option("column", monthly.name), Option("parts", Words(translatable("The sum of the parts")))]
    return ask(answers, f"monthly:{table.number}", table.fault(row, cause, monthly.name), options) == "parts"
