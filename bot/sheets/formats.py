"""Opens a file as sheets. The format is detected from the content, since a file's extension is often wrong.

CSV and HTML tables, which many payroll systems export under an `.xls` name, are read here; workbooks in `workbook`.
"""

import codecs
import csv
import io
import re
from collections import Counter
from functools import lru_cache
from html.parser import HTMLParser
from itertools import islice, product

from bot.i18n import translatable
from bot.sheets.excel_xml import is_excel_xml, read_excel_xml
from bot.sheets.limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MEGABYTE
from bot.sheets.problems import SheetError, Words, excerpt
from bot.sheets.table import Cell, Position, SheetTable, tidy, too_many_cells
from bot.sheets.workbook import OLE_MARK, ZIP_MARK, read_workbook

_DOCUMENT_MARKS = (
    b"%PDF",
    b"\x89PNG",
    b"\xff\xd8\xff",
    b"GIF8",
    b"RIFF",
    b"Rar!",
    b"7z\xbc\xaf",
    b"\x1f\x8b",
    b"{\\rtf",
)

# UTF-32's mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SEPARATORS = "\t;؛|,"  # commas also stand between thousands, so they lose a tie
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w\r\n"])"?[\r\n]')
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 65_536, 200

# Any bytes decode as Windows-1256. Other encodings then show Arabic letters against Latin ones or against symbols.
_ARABIC, _ACCENTED = "[\u0621-\u06d2]", "[à-ÿŒœƒ]"
_GARBLED = re.compile(
    f"{_ARABIC}{_ACCENTED}|{_ACCENTED}{_ARABIC}|{_ACCENTED}{{3}}|[a-z]{_ARABIC}[a-z]|[‚„†‡ˆ‰‹›¢¤¥¦§¨©¬®¯±²³´¶¸¹¼½¾]"
)


def read_tables(data: bytes, filename: str) -> list[SheetTable]:
    """The sheets that are not empty, in the file's order."""
    opened = open_file(data, filename)
    if isinstance(opened, SheetError):
        raise SheetError(*opened.faults)
    return list(opened)


@lru_cache(maxsize=2)
def open_file(data: bytes, filename: str) -> tuple[SheetTable, ...] | SheetError:
    """The slow part of reading. It is cached, so it can run before a transaction, and only once for all questions."""
    try:
        return tuple(_filled_tables(data, filename))
    except SheetError as error:
        return error.with_traceback(None)


def _filled_tables(data: bytes, filename: str) -> list[SheetTable]:
    if len(data) > MAX_BYTES:
        cause = translatable("The file is larger than {size} megabytes. Copy the table alone into a new file.")
        raise SheetError(Words(cause, size=MAX_BYTES // MEGABYTE))
    tables = read_workbook(data) if data.startswith((ZIP_MARK, OLE_MARK)) else _read_text(data, filename)
    filled = [table for table in tables if not all(map(table.is_blank, range(len(table.rows))))]
    if not filled:
        raise SheetError(Words(translatable("The file “{name}” is empty."), name=excerpt(filename)))
    return filled


def _read_text(data: bytes, filename: str) -> list[SheetTable]:
    if not data.startswith(_DOCUMENT_MARKS):
        text = _decode(data)
        if not re.match(r"\s*<[!?a-zA-Z]", text):
            return [_read_delimited(text)]
        if is_excel_xml(text):
            return read_excel_xml(text)
        if re.search(r"<tr[\s>]", text, re.IGNORECASE):
            return [_read_web_page(text)]
    cause = translatable("“{name}” is not a spreadsheet that I can read. The formats I read are {formats}.")
    raise SheetError(Words(cause, name=excerpt(filename), formats=["XLSX", "XLS", "ODS", "CSV"]))


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff")
    except UnicodeDecodeError as error:
        text = data.decode("cp1256")
        garbled = _GARBLED.search(text)
        if not encoding and not garbled:
            return text
        cause = translatable("Line {line} is not in an encoding that I can read. Save the file as {format}.")
        line = data.count(b"\n", 0, garbled.start() if garbled and not encoding else error.start) + 1
        raise SheetError(Words(cause, line=line, format="CSV UTF-8")) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Separators, digits and line ends have a zero byte in UTF-16, always on the same side."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) * 20 < len(data) or not data:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _read_delimited(text: str) -> SheetTable:
    text = text.rstrip("\x1a")  # the end-of-file mark of old exports
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda candidate: _even_rows(text, candidate))
    rows: list[list[Cell]] = []
    cells = 0
    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True):
            cells += len(row)
            if len(rows) >= MAX_ROWS or len(row) > MAX_COLUMNS or cells > MAX_CELLS:
                raise too_many_cells()
            rows.append([tidy(cell) for cell in row])
    except csv.Error:
        cause = Words(translatable("a quotation mark is not closed or is out of place, or a cell is far too long."))
        raise SheetError(SheetTable(rows).fault(len(rows), cause)) from None
    table = SheetTable(rows, delimited=True)
    if table.width * len(rows) > MAX_CELLS:
        raise too_many_cells()
    return table


def _even_rows(text: str, separator: str) -> tuple[int, int]:
    """How many of the first rows this separator cuts into the same number of cells: three or more, and two."""
    reader = csv.reader(io.StringIO(text[:_SAMPLE_CHARACTERS], newline=""), delimiter=separator, skipinitialspace=True)
    widths = Counter(len(row) for row in islice(reader, _SAMPLE_ROWS) if len(row) >= 2)
    wide = max((count for width, count in widths.items() if width > 2), default=0)
    return wide, widths[2]


class _Cells(HTMLParser):
    """Collects every table of the page as one run of rows."""

    def __init__(self) -> None:
        super().__init__()
        self.pieces: dict[Position, list[str]] = {}
        self.merged: dict[Position, Position] = {}
        self.height = self.width = self._column = self._cells = 0
        self._open: list[str] | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.height, self._column, self._open = self.height + 1, 0, None
        elif tag in ("td", "th") and self.height:
            spans = {name: int(value) for name, value in attrs if value and value.isdecimal() and len(value) < 9}
            self._start_cell(spans.get("rowspan") or 1, spans.get("colspan") or 1)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self._open.append(data)

    def _start_cell(self, rows: int, columns: int) -> None:
        row = self.height - 1
        while (row, self._column) in self.merged:
            self._column += 1
        first = row, self._column
        self._column += columns
        self._cells += rows * columns
        self.width = max(self.width, self._column)
        if self.width > MAX_COLUMNS or self._cells > MAX_CELLS:
            raise too_many_cells()
        covered = product(range(row, row + rows), range(first[1], self._column))
        self.merged |= {position: first for position in covered if position != first}
        self._open = self.pieces[first] = []


def _read_web_page(text: str) -> SheetTable:
    page = _Cells()
    page.feed(text.replace("<![", "<!-["))  # a marked section that it does not know would stop the parser
    if page.height > MAX_ROWS or page.height * page.width > MAX_CELLS:
        raise too_many_cells()
    rows: list[list[Cell]] = [[""] * page.width for _ in range(page.height)]
    for (row, column), pieces in page.pieces.items():
        rows[row][column] = tidy("".join(pieces))
    return SheetTable(rows, merged=page.merged)
