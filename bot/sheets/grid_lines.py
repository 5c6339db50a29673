"""The lines of a roster grid that belong to people."""

import re
from collections import Counter
from dataclasses import dataclass

from bot.i18n import translatable
from bot.sheets.codes import is_code
from bot.sheets.day_columns import Block
from bot.sheets.headings import IDENTITY, Field, meaning
from bot.sheets.problems import SheetError
from bot.sheets.row_kinds import is_note, is_total
from bot.sheets.table import SheetTable, column_name
from bot.sheets.words import Words

_SHORT_CODE = re.compile(r"[^\d\s]{1,4}")


@dataclass(frozen=True)
class GridLine:
    table: SheetTable
    row: int
    code: str
    name: str
    cells: dict[int, tuple[int, str]]  # for each day: its column, and its text
    continued: bool  # its name is merged with the line's above

    @property
    def label(self) -> str:
        return self.name or self.code

    @property
    def looks_rostered(self) -> bool:
        """Totals hold numbers, and notes hold sentences."""
        texts = [text for _, text in self.cells.values() if text]
        coded = any(map(is_code, texts)) or sum(bool(_SHORT_CODE.fullmatch(text)) for text in texts) >= 3
        is_legend = len(texts) * 2 < len(self.cells) and is_note(self.name)
        return coded and not is_total(self.label) and not is_legend

    def fault(self, cause: Words, day: int | None = None) -> Words:
        if day is None:
            return self.table.fault(self.row, cause)
        on_day = Words(translatable("{letter} (day {day})"), letter=column_name(self.cells[day][0], ""), day=day)
        return self.table.fault(self.row, cause, on_day)


def lines_of(block: Block) -> list[GridLine]:
    table = block.table
    day_columns = {day.column for day in block.days}
    _refuse_split_days(block, day_columns)
    columns = _identity_columns(block, day_columns)
    names = [columns[field] for field in (Field.FIRST_NAME, Field.NAME, Field.LAST_NAME) if field in columns]
    if Field.FIRST_NAME in columns and Field.NAME in columns:
        names = [columns[Field.NAME]]

    def day_text(row: int, column: int) -> str:
        origin = table.merged.get((row, column), (row, column))
        return table.text(row, column) if origin[1] in day_columns else ""  # a note merged across the whole table

    return [
        GridLine(
            table,
            row,
            code=table.text(row, columns[Field.ID]) if Field.ID in columns else "",
            name=" ".join(dict.fromkeys(filter(None, (table.text(row, column) for column in names)))),
            cells={day.number: (day.column, day_text(row, day.column)) for day in block.days},
            continued=any(table.merged.get((row, column), (row, column))[0] < row for column in names),
        )
        for row in block.body
        if not table.is_blank(row)
    ]


def _refuse_split_days(block: Block, day_columns: set[int]) -> None:
    table = block.table
    for column in set(range(min(day_columns), max(day_columns))) - day_columns:
        untitled = all(table.own(row, column) == "" for row in block.header_rows)
        if untitled and any(table.own(row, column) != "" for row in block.body):
            cause = translatable("it belongs to no day. Give each day one column, with all its shifts in one cell.")
            raise SheetError(table.fault(block.header_rows[0], Words(cause), column_name(column, "")))


def _identity_columns(block: Block, day_columns: set[int]) -> dict[Field, int]:
    """By their headings; where none says `name`, the column with the most different words is taken for it."""
    table = block.table
    others = [column for column in range(table.width) if column not in day_columns]
    found: dict[Field, int] = {}
    rows = (*block.header_rows, block.header_rows.start - 1, block.header_rows.stop)
    named = [(meaning(table.text(row, column)), column) for row in rows for column in others]
    headed = sorted(((said, column) for said, column in named if said), key=lambda pair: pair[0].fallback)
    has_names = any(said.field in IDENTITY and said.field is not Field.ID for said, _ in headed)
    for said, column in headed:
        may_number_rows = said.field is Field.ID and said.fallback and has_names
        if said.field in IDENTITY and column not in found.values() and not may_number_rows:
            found.setdefault(said.field, column)
    if not found.keys() - {Field.ID}:
        wordy: Counter[int] = Counter()
        for column in set(others).difference(found.values()):
            texts = {table.text(row, column) for row in block.body if not table.continues_left(row, column)}
            wordy[column] = sum(bool(re.search(r"[^\W\d]{2}", text)) for text in texts)
        if +wordy:
            found[Field.NAME] = wordy.most_common(1)[0][0]
    return found
