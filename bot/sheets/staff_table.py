"""The people of one sheet."""

from collections.abc import Callable
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from bot.i18n import translatable
from bot.phrases.normal import name_key
from bot.sheets import details
from bot.sheets.amounts import Notation, is_nothing, read_amount
from bot.sheets.columns import Columns
from bot.sheets.header import Header, SheetColumn
from bot.sheets.headings import Field
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.sheets.notation import notations
from bot.sheets.pay import MONTH_HOURS, Amounts, PaySheet
from bot.sheets.plausible import check_proportions, settle_outliers
from bot.sheets.problems import Answers, CellError, SheetError
from bot.sheets.row_kinds import rows_of_people
from bot.sheets.seals import seal
from bot.sheets.staff_row import StaffRow
from bot.sheets.table import Cell, SheetTable
from bot.sheets.words import Words, excerpt

_READERS: dict[Field, Callable[[str], object]] = {
    Field.ID: details.read_id,
    Field.NAME: details.read_text,
    Field.FIRST_NAME: details.read_text,
    Field.LAST_NAME: details.read_text,
    Field.PHONE: details.read_phone,
    Field.TAGS: details.read_tags,
    Field.YEARS: details.read_years,
    Field.APPLICANT: details.read_yes_or_no,
}
_LEAST = {Field.HOURLY: 1, Field.MONTHLY: 1, Field.BASE: MONTH_HOURS}

# The row that first had each id or phone.
Seen = dict[tuple[Field, str], tuple[SheetTable, int]]


def read_people(header: Header, answers: Answers, seen: Seen, exported: set[str]) -> list[StaffRow]:
    """`exported` holds the seals of pay that Nobat itself wrote into the file, which needs no second look."""
    table = header.table
    columns = Columns(header, answers)
    rows = rows_of_people(header, columns, answers)
    if not rows:
        return []
    money = notations(header, columns.money, rows, answers)
    if _ends_with_sum(table, rows, columns, money):
        rows.pop()
    amounts: Amounts = {column: {} for column in money}
    people: dict[int, dict[str, Any]] = {}
    faults: list[Words] = []
    for row in rows:
        if misfit := _misfit(header, row, columns):
            faults.append(table.fault(row, misfit))
            continue
        people[row] = _read_details(table, row, columns, faults)
        for column, notation in money.items():
            try:
                amounts[column][row] = _read_money(table.cell(row, column.index), column, notation)
            except CellError as error:
                faults.append(table.fault(row, error.cause, column.name))
        faults += _repeats(table, row, people[row], columns, seen)
    if faults:
        raise SheetError(*faults)
    accepted = {row for row in rows if exported and seal(cells[row] for cells in amounts.values()) in exported}
    accepted |= settle_outliers(table, amounts, accepted, answers)
    pay = PaySheet(table, columns, amounts, answers).by_row()
    check_proportions(table, {row: pay[row] for row in rows if row not in accepted}, answers)
    return [StaffRow(**people[row], **asdict(pay[row])) for row in rows]


def _ends_with_sum(table: SheetTable, rows: list[int], columns: Columns, money: dict[SheetColumn, Notation]) -> bool:
    """Whether the last row is a total without the word: no id, and each amount the sum of those above it."""
    *people, last = rows
    identity = columns.chosen.get(Field.ID)
    if len(people) < 2 or (identity and any(map(str.isdecimal, table.text(last, identity.index)))):
        return False
    try:
        for column, notation in money.items():
            if not is_nothing(table.cell(last, column.index)):
                *parts, total = (_read_money(table.cell(row, column.index), column, notation) for row in rows)
                if abs(sum(parts) - total) > len(parts) * notation.unit:
                    return False
    except CellError:
        return False
    return True


def _misfit(header: Header, row: int, columns: Columns) -> Words | None:
    """In a CSV file, an unquoted `1,200` moves every later cell one column on, and a cut file loses the last."""
    table = header.table
    if table.delimited and any(table.rows[row][max(len(table.rows[line]) for line in header.rows) :]):
        return Words(
            translatable("it has more cells than the header. Put amounts with commas between quotation marks.")
        )
    if table.delimited and len(table.rows[row]) <= max(column.index for column in columns.money):
        return Words(translatable("it has fewer cells than the header."))
    return None


def _read_details(table: SheetTable, row: int, columns: Columns, faults: list[Words]) -> dict[str, Any]:
    texts = {field: table.text(row, column.index) for field, column in columns.chosen.items() if field in _READERS}
    halves = [field for field in (Field.FIRST_NAME, Field.LAST_NAME) if field in texts]
    if len(halves) == 2:
        first, last = (texts[field] for field in halves)
        # One half is enough, and so is a first name that already ends with the last.
        if is_nothing(last) or name_key(first) == name_key(last) or first.endswith(f" {last}"):
            del texts[Field.LAST_NAME]
        elif is_nothing(first):
            del texts[Field.FIRST_NAME]
    person: dict[str, Any] = {}
    for field, text in texts.items():
        try:
            person[field.value] = _READERS[field](text)
        except CellError as error:
            faults.append(table.fault(row, error.cause, columns.chosen[field].name))
    if halves:
        person["name"] = " ".join(person.pop(field) for field in halves if field in person)
    if Field.ID not in texts:
        person["id"] = person.get("name", "")
    return person


def _read_money(cell: Cell, column: SheetColumn, notation: Notation) -> Fraction:
    """An empty part of pay is zero. A wage is never empty, and neither is the accrual, though it may be zero."""
    least = _LEAST.get(column.field, 0) if column.field else 0
    if is_nothing(cell):
        if least or (cell == "" and column.field in (Field.ACCRUAL, Field.BONUSES)):
            raise CellError(details.EMPTY)
        return Fraction(0)
    most = MAX_HOURLY_WAGE if column.field is Field.HOURLY else MAX_AMOUNT
    amount = read_amount(details.read_text(cell) if isinstance(cell, str) else cell, notation, most)
    if amount < least:
        raise CellError(Words(translatable("“{value}” is too little to be a wage."), value=excerpt(str(cell))))
    return amount


def _repeats(table: SheetTable, row: int, person: dict[str, Any], columns: Columns, seen: Seen) -> list[Words]:
    faults = []
    for field in (Field.ID, Field.PHONE):
        if not (value := person.get(field)):
            continue
        first_table, first_row = seen.setdefault((field, name_key(value)), (table, row))
        if (first_table.number, first_row) == (table.number, row):
            continue
        cause = Words(translatable("“{value}” is repeated from row {row}."), value=excerpt(value), row=first_row + 1)
        if first_table is not table:
            elsewhere = translatable("“{value}” is repeated from sheet “{sheet}”, row {row}.")
            cause = Words(elsewhere, value=excerpt(value), sheet=first_table.name, row=first_row + 1)
        column = columns.chosen.get(field)
        faults.append(table.fault(row, cause, column.name if column else None))
    return faults
