"""Finds a staff table's header rows, and reads each column's heading and unit."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

from bot.sheets.amounts import is_nothing, looks_like_amount, units_in, without_units
from bot.sheets.headings import IDENTITY, MONEY, Field, Meaning, meaning, says_deductions
from bot.sheets.problems import Words
from bot.sheets.table import SheetTable, column_name

_ROWS_SEARCHED = 100
_LEAST_PAY_COLUMNS = 3
_UNREAD = {Field.OTHER, Field.OWN_INSURANCE}
_ALSO_VALUES = {Meaning(Field.NAME, fallback=True), Meaning(Field.STATUS), Meaning(Field.APPLICANT)}


@dataclass(frozen=True)
class SheetColumn:
    index: int
    heading: str
    field: Field | None = None
    fallback: bool = False
    unit: int | None = None  # its value in rials, where the header names one
    wording: str = ""  # the heading with its group, either of which may say `monthly` or `yearly`

    @property
    def name(self) -> Words:
        return column_name(self.index, self.heading)


@dataclass(frozen=True)
class Header:
    table: SheetTable
    rows: range
    columns: list[SheetColumn]

    @property
    def fields(self) -> set[Field]:
        return {column.field for column in self.columns if column.field and column.field not in _UNREAD}

    @property
    def lists_pay(self) -> bool:
        return _lists_pay(self.fields)

    @cached_property
    def end(self) -> int:
        """The row at which another table's header stands, or else the sheet's end."""
        table = self.table
        own = {tuple(table.texts(row)) for row in self.rows}
        rows = range(self.rows.stop, len(table.rows))
        return next((row for row in rows if _is_header(table, row) and tuple(table.texts(row)) not in own), rows.stop)

    @cached_property
    def body(self) -> list[int]:
        """The filled rows below the header, without its repeats on each page, and any that sorting put above it."""
        table = self.table
        own = {tuple(table.texts(row)) for row in self.rows}
        rows = [*filter(self._has_all_pay, range(self.rows.start)), *range(self.rows.stop, self.end)]
        return [row for row in rows if not table.is_blank(row) and tuple(table.texts(row)) not in own]

    def _has_all_pay(self, row: int) -> bool:
        cells = [self.table.own(row, column.index) for column in self.columns if column.field in MONEY]
        return sum(map(looks_like_amount, cells)) >= _LEAST_PAY_COLUMNS


def find_header(table: SheetTable) -> Header | None:
    """The first row that names people and their pay, or else most fields; with a row of groups or units beside it."""
    filled = [row for row in range(len(table.rows)) if not table.is_blank(row)][:_ROWS_SEARCHED]
    named = {row: _fields_named(table, row) for row in filled}
    whole = [row for row in filled if _lists_pay(named[row]) and len(named[row]) > _LEAST_PAY_COLUMNS]
    main = whole[0] if whole else max(filled, key=lambda row: len(named[row]), default=None)
    if main is None or len(named[main]) < 2:
        return None
    last = main + 1 if _continues_header(table, main + 1, main) else main
    first = main - 1 if _may_join(table, main - 1, main) else main
    rows = range(first, last + 1)
    return Header(table, rows, [_column(table, rows, index) for index in range(table.width)])


def find_names(table: SheetTable) -> Header | None:
    """A list of names with too few headings for `find_header`: one over the names, or none and no other words."""
    filled = [row for row in range(len(table.rows)) if not table.is_blank(row)]
    for row in filled[:_ROWS_SEARCHED]:
        if _fields_named(table, row) & {Field.NAME, Field.LAST_NAME}:
            rows = range(row, row + 1)
            return Header(table, rows, [_column(table, rows, index) for index in range(table.width)])
    columns = [SheetColumn(index, "") for index in range(table.width)]
    cells = ((index, table.own(row, index)) for row in filled for index in range(table.width))
    worded = {index for index, cell in cells if not is_nothing(cell) and not looks_like_amount(cell)}
    if len(worded) != 1:
        return None
    index = worded.pop()
    columns[index] = replace(columns[index], field=Field.NAME)
    return Header(table, range(0), columns)


def _is_header(table: SheetTable, row: int) -> bool:
    if len(table.texts(row)) < 2 or _holds_figures(table, row):
        return False
    fields = _fields_named(table, row)
    return len(fields) > 1 or (len(table.texts(row)) > 2 and bool(fields.intersection(IDENTITY)))


def _lists_pay(fields: set[Field]) -> bool:
    return bool(fields.intersection(IDENTITY) and fields.intersection(MONEY))


def _fields_named(table: SheetTable, row: int) -> set[Field]:
    """A word such as “nurse” or “active” is as often someone's cell, so it counts only beside a clear heading."""
    meanings = {found for text in table.texts(row) if not text.isdecimal() and (found := meaning(text))}
    clear = {found.field for found in meanings - _ALSO_VALUES} - _UNREAD
    return {found.field for found in meanings} - _UNREAD if clear else set()


def _holds_figures(table: SheetTable, row: int) -> bool:
    return any(re.fullmatch(r"[\d\W]*\d[\d\W]*", without_units(text)) for text in table.texts(row))


def _continues_header(table: SheetTable, row: int, main: int) -> bool:
    return _may_join(table, row, main) and (bool(_fields_named(table, row)) or any(map(units_in, table.texts(row))))


def _may_join(table: SheetTable, row: int, main: int) -> bool:
    """Whether the row could belong to the header. A lone cell at the table's edge is a title or a note."""
    if not 0 <= row < len(table.rows) or table.is_blank(row) or _holds_figures(table, row):
        return False
    edge = next(column for column in range(table.width) if table.text(main, column))
    return len(table.texts(row)) > 1 or not any(table.text(row, column) for column in range(edge + 1))


def _column(table: SheetTable, rows: range, index: int) -> SheetColumn:
    pieces = list(dict.fromkeys(text for row in rows if (text := table.text(row, index))))
    if all(table.continues_left(row, index) or not table.text(row, index) for row in rows):
        # One heading over two columns: only a full name may be split that way.
        found = meaning(pieces[-1]) if pieces else None
        if found and found.field is Field.NAME and _has_own_text(table, rows.stop, index):
            return SheetColumn(index, pieces[-1], Field.LAST_NAME)
        if not _has_own_text(table, rows.stop, index):
            return SheetColumn(index, "")
    wordings = [piece for piece in reversed(pieces) if re.search(r"\w", without_units(piece)) or piece == "#"]
    heading = wordings[0] if wordings else ""
    # A group completes a heading that says too little alone, as `Wage` does `hourly`. It never renames one.
    joined = [f"{group} {heading}" for group in wordings[1:]] + [f"{heading} {group}" for group in wordings[1:]]
    found = meaning(heading)
    for wording in joined if not found else ():
        if (completed := meaning(wording)) and completed.field not in (Field.OTHER, Field.ALLOWANCE):
            heading, found = wording, completed
    if not found and any((group := meaning(text)) and group.field is Field.ALLOWANCES for text in wordings[1:]):
        found = Meaning(Field.ALLOWANCE)
    if any(map(says_deductions, wordings[1:])):
        found = _as_deduction(found)
    if not found:
        return SheetColumn(index, heading, unit=_unit(pieces))
    return SheetColumn(index, heading, found.field, found.fallback, _unit(pieces), " ".join(pieces))


def _as_deduction(found: Meaning | None) -> Meaning:
    """Under “deductions”, insurance is the worker's unless it says otherwise, and housing is a loan."""
    if found == Meaning(Field.INSURANCE, fallback=True):
        return Meaning(Field.OWN_INSURANCE)
    if not found or (found.field in MONEY and found.field not in (Field.INSURANCE, Field.UNEMPLOYMENT)):
        return Meaning(Field.OTHER)
    return found


def _has_own_text(table: SheetTable, first_row: int, index: int) -> bool:
    return any(table.own(row, index) != "" for row in range(first_row, len(table.rows)))


def _unit(pieces: list[str]) -> int | None:
    """The lowest row that names one unit decides."""
    return next((units.pop() for piece in reversed(pieces) if len(units := units_in(piece)) == 1), None)
