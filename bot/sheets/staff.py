"""Reads a staff sheet: chooses the table, then reads and checks each person's cells."""

from dataclasses import asdict, dataclass
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from bot.i18n import translatable
from bot.phrases.normal import name_key
from bot.sheets.amounts import Notation, is_nothing, read_amount
from bot.sheets.cells import EMPTY, READERS, UnusedPhone, read_text, reader_of
from bot.sheets.columns import EXPECTED_COLUMNS, Columns
from bot.sheets.explaining import how_read, left_unread
from bot.sheets.export import seal, seals_in
from bot.sheets.formats import read_tables
from bot.sheets.header import Header, SheetColumn, find_header, find_names
from bot.sheets.headings import IDENTITY, TERMS, Field
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.sheets.notation import notations
from bot.sheets.pay import (
    MONTH_HOURS,
    Amounts,
    PaySheet,
    SheetPay,
    check_proportions,
    settle_outliers,
    settle_part_months,
)
from bot.sheets.problems import AnswerOption, Answers, CellError, SheetError, Words, ask, confirm, excerpt
from bot.sheets.row_kinds import check_table_below, leavers, rows_of_people
from bot.sheets.staff_row import StaffRow
from bot.sheets.table import Cell, SheetTable
from solver.data.person import NO_PAY

_MOST_SHEETS_OFFERED = 40
_MOST_PHONES_ASKED = 3

_LEAST = {Field.HOURLY: 1, Field.MONTHLY: 1, Field.BASE: MONTH_HOURS, Field.DAILY: MONTH_HOURS}

# The row that first had each id or phone.
Seen = dict[tuple[Field, str], tuple[SheetTable, int]]


@dataclass
class StaffSheet:
    """The people of a sheet, with all that the sender should know of how they were read."""

    rows: list[StaffRow]
    columns: list[Words]  # a line for each
    notes: list[Words]  # on what was left out


@dataclass
class _Findings:
    faults: list[Words]
    mistyped: list[Words]  # mobile numbers, which the sender may rather correct
    notes: list[Words]


def read_staff(data: bytes, filename: str, answers: Answers = MappingProxyType({})) -> list[StaffRow]:
    return read_staff_sheet(data, filename, answers).rows


def read_staff_sheet(
    data: bytes, filename: str, answers: Answers = MappingProxyType({}), *, pay_optional: bool = False
) -> StaffSheet:
    """Everyone on the sheet, in its order, or else a `SheetError` or a `SheetQuestion`.

    A sheet that names no unit of money is read in rial; `answers["currency"] = "toman"` says otherwise.
    """
    tables = read_tables(data, filename)
    headers = [header for table in tables if (header := find_header(table))]
    if pay_optional and not headers:
        headers = [header for table in tables if (header := find_names(table))]
    if not headers:
        raise SheetError(Words(translatable("I found no row of column headings.")), EXPECTED_COLUMNS)
    seen: Seen = {}
    sheet = StaffSheet([], [], [])
    for header in _chosen(headers, answers, pay_optional):
        _read_table(sheet, header, Columns(header, answers, pay_optional), filename, answers, seen, seals_in(tables))
    if not sheet.rows:
        raise SheetError(*sheet.notes, Words(translatable("There is nobody below the column headings.")))
    return sheet


def _chosen(headers: list[Header], answers: Answers, pay_optional: bool) -> list[Header]:
    """Prefers sheets that list pay, then those with rows, then visible ones. Asks if several are left."""
    named = [header for header in headers if pay_optional and header.fields.intersection(IDENTITY)]
    fullest = max(headers, key=lambda header: len(header.fields))
    headers = [header for header in headers if header.lists_pay] or named or [fullest]
    headers = [header for header in headers if header.body] or headers[:1]
    headers = [header for header in headers if not header.table.hidden] or headers
    if len(headers) == 1:
        return headers
    options = [
        AnswerOption(str(header.table.number), excerpt(header.table.name)) for header in headers[:_MOST_SHEETS_OFFERED]
    ]
    options.append(AnswerOption("all", Words(translatable("All of them together"))))
    answer = ask(answers, "sheet", Words(translatable("Several sheets list staff. Which one should I read?")), options)
    return [header for header in headers if answer in ("all", str(header.table.number))]


def _read_table(
    sheet: StaffSheet,
    header: Header,
    columns: Columns,
    filename: str,
    answers: Answers,
    seen: Seen,
    exported: set[str],
) -> None:
    """Adds to `sheet`. `exported` holds the seals of pay that Nobat itself wrote, which needs no second look."""
    table = header.table
    rows = rows_of_people(header, columns, answers)
    if not rows:
        return
    check_table_below(header, columns, rows, answers)
    money = notations(header, columns.money, rows, filename, answers) if columns.has_pay else {}
    if _has_pay(table, rows[-1], money) and _ends_with_sum(table, rows, columns, money):
        rows.pop()
    gone = leavers(table, columns, rows, answers)
    amounts: Amounts = {column: {} for column in money}
    people: dict[int, dict[str, Any]] = {}
    found = _Findings([], [], [])
    for row in (row for row in rows if row not in gone):
        if cause := _wrong_cell_count(header, row, columns):
            found.faults.append(table.fault(row, cause))
            continue
        people[row] = _read_details(table, row, columns, found)
        if not columns.pay_optional or _has_pay(table, row, money):
            for column, notation in money.items():
                try:
                    amounts[column][row] = _read_money(table.cell(row, column.index), column, notation)
                except CellError as error:
                    found.faults.append(table.fault(row, error.cause, column.name))
        found.faults += _repeats(table, row, people[row], columns, seen)
    if found.faults:
        raise SheetError(*found.faults)
    for number, doubt in enumerate(found.mistyped[:_MOST_PHONES_ASKED]):
        confirm(answers, f"phone:{table.number}:{number}", doubt, Words(translatable("Leave the number out")))
    pay, left_out = _read_pay(table, columns, amounts, answers, exported) if any(amounts.values()) else ({}, [])
    sheet.rows += [StaffRow(**person, **(asdict(pay[row]) if row in pay else NO_PAY)) for row, person in people.items()]
    sheet.columns += how_read(columns, money, left_out)
    sheet.notes += [*left_unread(header, columns, gone), *found.mistyped, *found.notes]


def _read_pay(
    table: SheetTable, columns: Columns, amounts: Amounts, answers: Answers, exported: set[str]
) -> tuple[dict[int, SheetPay], list[SheetColumn]]:
    """By row, and the columns that turned out not to count."""
    rows = next(iter(amounts.values()))
    accepted = {row for row in rows if exported and seal(cells[row] for cells in amounts.values()) in exported}
    settle_part_months(table, columns, amounts, answers)
    accepted |= settle_outliers(table, amounts, accepted, answers)
    derived = PaySheet(table, columns, amounts, answers)
    pay = derived.by_row()
    check_proportions(table, {row: pay[row] for row in rows if row not in accepted}, answers)
    return pay, derived.left_out


def _has_pay(table: SheetTable, row: int, money: dict[SheetColumn, Notation]) -> bool:
    return not all(is_nothing(table.cell(row, column.index)) for column in money)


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


def _wrong_cell_count(header: Header, row: int, columns: Columns) -> Words | None:
    """In a CSV file, an unquoted `1,200` moves every later cell one column on, and a cut file loses the last."""
    table = header.table
    if table.delimited and header.rows and any(table.rows[row][max(len(table.rows[line]) for line in header.rows) :]):
        return Words(
            translatable("it has more cells than the header. Put amounts with commas between quotation marks.")
        )
    if table.delimited and len(table.rows[row]) <= max((column.index for column in columns.money), default=-1):
        return Words(translatable("it has fewer cells than the header."))
    return None


def _read_details(table: SheetTable, row: int, columns: Columns, found: _Findings) -> dict[str, Any]:
    texts = {field: table.text(row, column.index) for field, column in columns.chosen.items() if field in READERS}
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
        column = columns.chosen[field]
        try:
            person[field.value] = reader_of(field, column.heading)(text)
        except UnusedPhone as unused:
            person[field.value] = unused.mobile
            (found.mistyped if unused.is_mistyped else found.notes).append(table.fault(row, unused.cause, column.name))
        except CellError as error:
            (found.notes if field in TERMS else found.faults).append(table.fault(row, error.cause, column.name))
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
            raise CellError(EMPTY)
        return Fraction(0)
    most = MAX_HOURLY_WAGE if column.field is Field.HOURLY else MAX_AMOUNT
    amount = read_amount(read_text(cell) if isinstance(cell, str) else cell, notation, most)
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
