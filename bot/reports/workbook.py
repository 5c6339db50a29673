"""A spreadsheet in the reader's direction and digits, in which text is never anything but text."""

import io
from collections.abc import Mapping
from typing import Any
from unicodedata import bidirectional

import xlsxwriter

from bot.i18n import Translator
from bot.reports.unit_month import Heading

INK, MUTED, HAIRLINE, ACCENT, ALERT = "#1C2530", "#5B6672", "#C9CFD6", "#14606B", "#8F1D21"
WASH, HOLIDAY_SHADE = "#F3F6F7", "#ECE2DE"

Style = Mapping[str, object]
TITLE: Style = {"bold": True, "font_size": 15, "font_color": ACCENT}
NOTE: Style = {"font_color": MUTED}
WARNING: Style = {"bold": True, "font_color": ALERT}

# A number format's prefix that draws the language's digits, while the cell stays a number.
_NUMERALS = {"fa": "[$-3000429]"}
_A4 = 9
_LEFT_TO_RIGHT, _RIGHT_TO_LEFT = 1, 2


class Book:
    def __init__(self, tr: Translator) -> None:
        self.tr = tr
        self._file = io.BytesIO()
        # The reader's own computer draws a workbook. Tahoma has Persian, and comes with Windows and macOS.
        font = {"font_name": "Tahoma", "font_size": 10}
        self.xlsx = xlsxwriter.Workbook(self._file, {"in_memory": True, "default_format_properties": font})
        self._formats: dict[frozenset[tuple[str, object]], Any] = {}

    def sheet(self, name: str) -> "Sheet":
        return Sheet(self, name)

    def format(self, style: Style) -> Any:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self.xlsx.add_format({"valign": "vcenter", "font_color": INK, **style})
        return self._formats[key]

    def number_format(self, pattern: str = "#,##0") -> str:
        return _NUMERALS.get(self.tr.language, "") + pattern

    def close(self) -> bytes:
        self.xlsx.close()
        return self._file.getvalue()


class Sheet:
    """Prints on A4, one page wide."""

    def __init__(self, book: Book, name: str) -> None:
        self.book = book
        self.xlsx = book.xlsx.add_worksheet(name)
        self.xlsx.hide_gridlines(2)
        self.xlsx.set_paper(_A4)
        self.xlsx.set_landscape()
        self.xlsx.set_margins(0.4, 0.4, 0.4, 0.4)
        self.xlsx.fit_to_pages(1, 0)
        if book.tr.right_to_left:
            self.xlsx.right_to_left()

    def text(self, row: int, column: int, words: str, style: Style) -> None:
        leftward = self.book.tr.right_to_left
        # Left to itself, a spreadsheet puts a Persian full stop at the wrong end, or turns `=1+1` round.
        order = _RIGHT_TO_LEFT if leftward and any(bidirectional(sign) == "AL" for sign in words) else _LEFT_TO_RIGHT
        plain = {"align": "right" if leftward else "left", "reading_order": order, "num_format": "@"}
        cell_format = self.book.format({**plain, **style})
        if words.startswith("<r>"):
            # XlsxWriter would take this for its own rich text and copy it into the XML. In two pieces it is escaped.
            self.xlsx.write_rich_string(row, column, words[0], cell_format, words[1:], cell_format)
        elif words:
            self.xlsx.write_string(row, column, words, cell_format)
        else:
            self.xlsx.write_blank(row, column, None, cell_format)

    def wide_text(self, row: int, columns: range, words: str, style: Style) -> None:
        self.xlsx.merge_range(row, columns[0], row, columns[-1], "", self.book.format(style))
        self.text(row, columns[0], words, style)

    def number(self, row: int, column: int, value: float, style: Style, formula: str | None = None) -> None:
        """A formula carries its value too, since viewers on phones do not calculate."""
        cell_format = self.book.format({"num_format": self.book.number_format(), **style})
        if formula:
            self.xlsx.write_formula(row, column, formula, cell_format, value)
        else:
            self.xlsx.write_number(row, column, value, cell_format)

    def hours(self, row: int, column: int, minutes: int, style: Style, formula: str | None = None) -> None:
        """As a decimal, which a payroll office can multiply by a rate."""
        self.number(row, column, minutes / 60, {"num_format": self.book.number_format("#,##0.00"), **style}, formula)

    def masthead(self, columns: range, heading: Heading, note: str = "") -> None:
        """Takes the first three rows."""
        self.xlsx.set_row(0, 26)
        self.wide_text(0, columns, heading.title, TITLE)
        self.wide_text(1, columns, heading.unit, {"bold": True, "shrink": True})
        self.wide_text(
            2, columns, " — ".join(filter(None, (heading.edition, note))), WARNING if heading.draft else NOTE
        )
