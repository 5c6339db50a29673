"""A program of its own: a workbook on standard input, its sheets as JSON on standard output.

calamine aborts its process when a damaged file or one far-away cell asks for more memory than there is, so it runs
here, under a memory limit. This file imports nothing of Nobat, which keeps its start quick.

calamine gives a cell's value, and nothing for an error. What a person would see and it leaves out is added here:
errors, zeros that a number format puts before an id, the format of a number that shows a unit of money, and the merges
of an ODS file.
"""

import contextlib
import io
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

Position = tuple[int, int]

_ERROR = "#ERROR"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_ALL_ZEROS = re.compile("00+")
_MONEY = re.compile("توما?ن|ر[یي]ال|﷼|toman|rial|ir[rt]", re.IGNORECASE)


@dataclass
class Unseen:
    """What calamine leaves out of one sheet."""

    shown: dict[Position, str] = field(default_factory=dict)
    merges: list[tuple[Position, Position]] = field(default_factory=list)
    formats: list[tuple[int, int, str]] = field(default_factory=list)

    def add_format(self, position: Position, code: str) -> None:
        if _MONEY.search(code.replace("\\", "")):
            self.formats.append((*position, code))


def unpack(data: bytes, max_rows: int, max_columns: int, max_cells: int) -> list[dict[str, Any]]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets: list[dict[str, Any]] = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        height, width = (last + 1 for last in sheet.end or (-1, -1))
        max_cells -= height * width
        if height > max_rows or width > max_columns or max_cells < 0:
            raise MemoryError
        rows, merges = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or []
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append({"name": about.name, "hidden": hidden, "rows": rows, "merges": merges})
    unseen = _unseen(data)
    for found in sheets:
        _add(found, unseen[found["name"]])
    return sheets


def _add(sheet: dict[str, Any], unseen: Unseen) -> None:
    sheet["merges"] += unseen.merges
    rows, sheet["formats"] = sheet["rows"], unseen.formats
    for (row, column), text in unseen.shown.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = text


def _unseen(data: bytes) -> defaultdict[str, Unseen]:
    if not data.startswith(b"PK"):
        return defaultdict(Unseen, _unseen_in_xls(data))
    with ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return defaultdict(Unseen, _unseen_in_ods(archive))
        return defaultdict(Unseen, _unseen_in_xlsx(archive) if "xl/workbook.xml" in archive.namelist() else ())


def _unseen_in_xls(data: bytes) -> Iterator[tuple[str, Unseen]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=sys.stderr)
    for sheet in book.sheets():
        unseen = Unseen()
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    unseen.shown[row, column] = xlrd.error_text_from_code.get(cell.value, _ERROR)
                elif cell.ctype == xlrd.XL_CELL_NUMBER:
                    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                    code = (style and style.format_str) or ""
                    unseen.add_format((row, column), code)
                    if cell.value.is_integer() and _ALL_ZEROS.fullmatch(code):
                        unseen.shown[row, column] = str(int(cell.value)).zfill(len(code))
        yield sheet.name, unseen


def _unseen_in_xlsx(archive: ZipFile) -> Iterator[tuple[str, Unseen]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
    codes = _number_formats(archive)
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = next(paths[value] for name, value in sheet.items() if name.endswith("}id"))
        unseen = Unseen()
        for _, element in ElementTree.iterparse(archive.open(path)):
            if element.tag.endswith("}c") and (address := element.get("r")):
                value, kind = element.findtext("{*}v") or "", element.get("t", "n")
                if kind == "e" or (kind == "n" and not value and element.find("{*}f") is not None):
                    unseen.shown[_position(address)] = value or _ERROR
                elif kind == "n" and value and (code := codes.get(element.get("s", ""))):
                    unseen.add_format(_position(address), code)
                    if value.isdecimal() and _ALL_ZEROS.fullmatch(code):
                        unseen.shown[_position(address)] = value.zfill(len(code))
            elif element.tag.endswith("}row"):
                element.clear()
        yield sheet.get("name", ""), unseen


def _number_formats(archive: ZipFile) -> dict[str, str]:
    """By style."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {code.get("numFmtId"): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): code for index, code in enumerate(formats)}


def _position(address: str) -> Position:
    letters = address.rstrip("0123456789")
    column = 0
    for letter in letters.upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(address[len(letters) :]) - 1, column - 1


def _unseen_in_ods(archive: ZipFile) -> Iterator[tuple[str, Unseen]]:
    for table in ElementTree.fromstring(archive.read("content.xml")).iter(_TABLE + "table"):
        unseen = Unseen()
        row = 0
        for line in table.iter(_TABLE + "table-row"):
            column = 0
            for cell in line:
                repeats = _count(cell, "columns-repeated")
                text = (cell.findtext("{*}p") or "").strip()
                if cell.get(_CALC + "value-type") == "error" or re.fullmatch("0[0-9]+", text):
                    unseen.shown |= {(row, column + step): text or _ERROR for step in range(repeats)}
                if value := cell.get(_OFFICE + "value"):
                    for step in range(repeats if _MONEY.search(text) else 0):
                        unseen.add_format((row, column + step), _format_showing(value, text))
                last = row + _count(cell, "rows-spanned") - 1, column + _count(cell, "columns-spanned") - 1
                if last != (row, column):
                    unseen.merges.append(((row, column), last))
                column += repeats
            row += _count(line, "rows-repeated")
        yield table.get(_TABLE + "name", ""), unseen


def _format_showing(value: str, text: str) -> str:
    """An ODS cell keeps the text that it shows. With fewer digits than its value, that is in thousands."""
    is_scaled = sum(map(str.isdecimal, text)) < len(value.lstrip("-").partition(".")[0])
    return ("0, " if is_scaled else "0 ") + re.sub(r"[\d,.٬٫]", "", text)


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))


def _limit_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a core file would hold people's pay
        with contextlib.suppress(ValueError, OSError):  # macOS has no such limit, and a host may have a lower one
            resource.setrlimit(resource.RLIMIT_AS, (size, size))


def main() -> None:
    memory, *limits = map(int, sys.argv[1:])
    _limit_memory(memory)
    try:
        print(json.dumps(unpack(sys.stdin.buffer.read(), *limits), default=str))
    except MemoryError:
        sys.exit("Cell limit exceeded")  # calamine's own words for it


if __name__ == "__main__":
    main()
