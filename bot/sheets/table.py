"""One sheet of a file, whatever its format."""

import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from xlsxwriter.utility import xl_col_to_name

from bot.i18n import translatable
from bot.sheets.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from bot.sheets.problems import SheetError, Words, excerpt

# A number cell is a Decimal, so its point is never mistaken for a mark between thousands.
Cell = str | Decimal
Position = tuple[int, int]

_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|_x000D_|[\x00-\x08\x0e-\x1b\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]"
)
_PRESENTATION_FORMS = re.compile("[\ufb50-\ufdff\ufe70-\ufefc]+")
_PERSIAN_LETTERS = str.maketrans("يىك", "ییک")


def tidy(text: str) -> str:
    """The text as it looks, on one line. Windows-1256 has no Persian ی, so Arabic letters become Persian ones."""
    text = _PRESENTATION_FORMS.sub(lambda found: unicodedata.normalize("NFKC", found[0]), _INVISIBLE.sub("", text))
    return " ".join(unicodedata.normalize("NFC", text).translate(_PERSIAN_LETTERS).split()).strip("\u200c ")


def too_many_cells() -> SheetError:
    cause = translatable(
        "The file is too large to read: the limits are {rows} rows, {columns} columns and {cells} cells. "
        "A stray cell far from the table counts too, so copy the table alone into a new file."
    )
    return SheetError(Words(cause, rows=Decimal(MAX_ROWS), columns=MAX_COLUMNS, cells=Decimal(MAX_CELLS)))


@dataclass(frozen=True)
class SheetTable:
    """Rows and columns count from 0 here, and as a spreadsheet shows them in messages."""

    rows: list[list[Cell]]
    name: str = ""  # only where the file has several sheets do messages give it
    number: int = 0
    has_siblings: bool = False
    hidden: bool = False
    delimited: bool = False
    # For each cell that a merge covers, the cell that holds its value.
    merged: dict[Position, Position] = field(default_factory=dict)
    # The words that a cell's format shows beside its number, such as a unit of money.
    labels: dict[Position, str] = field(default_factory=dict)

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def own(self, row: int, column: int) -> Cell:
        """What the cell itself holds, which is nothing if a merge covers it."""
        inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def cell(self, row: int, column: int) -> Cell:
        return self.own(*self.merged.get((row, column), (row, column)))

    def text(self, row: int, column: int) -> str:
        cell = self.cell(row, column)
        return cell if isinstance(cell, str) else f"{cell:f}"

    def continues_left(self, row: int, column: int) -> bool:
        return self.merged.get((row, column), (row, column))[1] != column

    def texts(self, row: int) -> list[str]:
        """The row's filled cells, each merge once."""
        columns = [column for column in range(self.width) if not self.continues_left(row, column)]
        return [text for column in columns if (text := self.text(row, column))]

    def is_blank(self, row: int) -> bool:
        return all(cell == "" for cell in self.rows[row])

    def fault(self, row: int, cause: Words, column: Words | None = None) -> Words:
        """Puts the sheet, row and column before the cause."""
        place = Words(translatable("Row {row}"), row=row + 1)
        if self.has_siblings:
            place = Words(translatable("Sheet “{sheet}”, row {row}"), sheet=excerpt(self.name), row=row + 1)
        if column:
            return Words(translatable("{row}, column {column}: {cause}"), row=place, column=column, cause=cause)
        return Words(translatable("{row}: {cause}"), row=place, cause=cause)


def column_name(column: int, heading: str) -> Words:
    letter = xl_col_to_name(column)
    if not heading:
        return Words("{letter}", letter=letter)
    return Words(translatable("“{heading}” ({letter})"), heading=excerpt(heading), letter=letter)
