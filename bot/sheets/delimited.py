"""CSV and its kin: the encoding and the separator are found from the content."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice

from bot.i18n import translatable
from bot.sheets.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from bot.sheets.problems import SheetError
from bot.sheets.table import Cell, SheetTable, tidy, too_many_cells
from bot.sheets.words import Words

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


def decode(data: bytes) -> str:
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


def read_delimited(text: str) -> SheetTable:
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


def _even_rows(text: str, separator: str) -> int:
    """How many of the first rows this separator cuts into the same number of cells, three or more."""
    reader = csv.reader(io.StringIO(text[:_SAMPLE_CHARACTERS], newline=""), delimiter=separator, skipinitialspace=True)
    widths = Counter(len(row) for row in islice(reader, _SAMPLE_ROWS) if len(row) >= 3)
    return max(widths.values(), default=0)
