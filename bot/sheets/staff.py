"""Reads a staff sheet: chooses the table, then reads and checks each person's cells."""

import re
from collections.abc import Callable
from dataclasses import asdict
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from bot.i18n import translatable
from bot.phrases.normal import name_key, normalise, phone_key
from bot.sheets.amounts import Notation, exact_exponent, is_nothing, read_amount
from bot.sheets.columns import EXPECTED_COLUMNS, Columns
from bot.sheets.export import seal, seals_in
from bot.sheets.formats import read_tables
from bot.sheets.header import Header, SheetColumn, find_header
from bot.sheets.headings import Field
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE, MAX_TEXT
from bot.sheets.pay import MONTH_HOURS, Amounts, PaySheet, check_proportions, notations, settle_outliers
from bot.sheets.problems import AnswerOption, Answers, CellError, SheetError, Words, ask, excerpt
from bot.sheets.row_kinds import rows_of_people
from bot.sheets.staff_row import StaffRow
from bot.sheets.table import Cell, SheetTable

_MOST_SHEETS_OFFERED = 40

_LEAST = {Field.HOURLY: 1, Field.MONTHLY: 1, Field.BASE: MONTH_HOURS}

# The row that first had each id or phone.
Seen = dict[tuple[Field, str], tuple[SheetTable, int]]

_EMPTY = Words(translatable("the cell is empty."))

_MOST_YEARS = 60
_ERROR = re.compile(r"#(N/A|ERROR|NAME\?|[A-Z/0]+!|#+)|Err:\d+")
_LOST_LETTERS = re.compile(r"\?{2}|\ufffd|[\u0600-\u06ff] ?\?|\?[\u0600-\u06ff]")
_THOUSANDS = re.compile(r"[,٬](?=\d{3}\b)")
_YES = {"yes", "y", "true", "1", "x", "*", "✓", "✔", "applicant", "بله", "بلی", "اری", "است", "هست", "متقاضی"}
_NO = {"no", "n", "false", "0", "خیر", "نه", "نیست"}


def read_staff(data: bytes, filename: str, answers: Answers = MappingProxyType({})) -> list[StaffRow]:
    """Everyone on the sheet, in its order, or else a `SheetError` or a `SheetQuestion`.

    A sheet that names no unit of money is read in rial; `answers["currency"] = "toman"` says otherwise.
    """
    tables = read_tables(data, filename)
    headers = [header for table in tables if (header := find_header(table))]
    if not headers:
        raise SheetError(Words(translatable("I found no row of column headings.")), EXPECTED_COLUMNS)
    seen: Seen = {}
    people: list[StaffRow] = []
    for header in _chosen(headers, answers):
        people += _read_people(header, answers, seen, seals_in(tables))
    if not people:
        raise SheetError(Words(translatable("There is nobody below the column headings.")))
    return people


def _chosen(headers: list[Header], answers: Answers) -> list[Header]:
    """Prefers sheets that list pay, then those with rows, then visible ones. Asks if several are left."""
    headers = [header for header in headers if header.lists_pay] or [max(headers, key=lambda h: len(h.fields))]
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


def _read_people(header: Header, answers: Answers, seen: Seen, exported: set[str]) -> list[StaffRow]:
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
        if cause := _wrong_cell_count(header, row, columns):
            faults.append(table.fault(row, cause))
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


def _wrong_cell_count(header: Header, row: int, columns: Columns) -> Words | None:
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
            raise CellError(_EMPTY)
        return Fraction(0)
    most = MAX_HOURLY_WAGE if column.field is Field.HOURLY else MAX_AMOUNT
    amount = read_amount(_read_text(cell) if isinstance(cell, str) else cell, notation, most)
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


def _read_text(text: str) -> str:
    if is_nothing(text):
        raise CellError(_EMPTY)
    if _ERROR.fullmatch(text):
        raise CellError(Words(translatable("the cell's formula gives no value ({value})."), value=text))
    if _LOST_LETTERS.search(text):
        cause = translatable("letters of “{value}” were lost when the file was saved. Save the original as {format}.")
        raise CellError(Words(cause, value=excerpt(text), format="XLSX"))
    if len(text) > MAX_TEXT:
        raise CellError(Words(translatable("the text is longer than {limit} characters."), limit=MAX_TEXT))
    return text


def _read_id(text: str) -> str:
    """Makes the digits Latin, and keeps leading zeros."""
    return _digits(_read_text(text))


def _read_phone(text: str) -> str | None:
    if is_nothing(text) or normalise(text) in ("0", "n/a", "none"):
        return None
    if phone := phone_key(_THOUSANDS.sub("", _digits(_read_text(text)))):
        return phone
    cause = translatable("“{value}” is not a mobile number. Write one number, like {example}, or leave the cell empty.")
    raise CellError(Words(cause, value=excerpt(text), example="09120000000"))


def _digits(text: str) -> str:
    """Recovers a number from how spreadsheets save it: `="007"`, `'007`, `7.0` or `9.12E+09`."""
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
    if kept := re.fullmatch(r"=\"(.+)\"|'(\+?\d+)|(\d+)\.0+", text):
        return kept[1] or kept[2] or kept[3]
    number = exact_exponent(text.lower()) if "+" in text else None
    return text if number is None else f"{number.normalize():f}"


def _read_tags(text: str) -> tuple[str, ...]:
    tags = (tag.strip() for tag in re.split("[,،;؛|]", text))
    return tuple(dict.fromkeys(_read_text(tag) for tag in tags if not is_nothing(tag)))


def _read_years(text: str) -> int:
    """Whole years."""
    if is_nothing(text):
        return 0
    years = re.fullmatch(r"(\d{1,2})(?:[.٫/,]\d+)? ?(?:سال|years?|y)?", normalise(text))
    if not years or int(years[1]) > _MOST_YEARS:
        raise CellError(Words(translatable("“{value}” is not a number of years."), value=excerpt(text)))
    return int(years[1])


def _read_yes_or_no(text: str) -> bool:
    word = normalise(text).rstrip(".")
    if is_nothing(text) or word in _NO | _YES:
        return word in _YES
    raise CellError(Words(translatable("“{value}” is neither yes nor no."), value=excerpt(text)))


_READERS: dict[Field, Callable[[str], object]] = {
    Field.ID: _read_id,
    Field.NAME: _read_text,
    Field.FIRST_NAME: _read_text,
    Field.LAST_NAME: _read_text,
    Field.PHONE: _read_phone,
    Field.TAGS: _read_tags,
    Field.YEARS: _read_years,
    Field.APPLICANT: _read_yes_or_no,
}
