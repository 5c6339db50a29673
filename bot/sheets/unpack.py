"""A program of its own: a workbook on standard input, its sheets as JSON on standard output.

calamine aborts its process when a damaged file or one far-away cell asks for more memory than there is, so it runs
here, under a memory limit. This file imports nothing of Nobat, which keeps its start quick.

calamine gives a cell's value, and nothing for an error. What a person would see and it leaves out is added here:
errors, zeros that a number format puts before an id, and the merges of an ODS file.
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
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_ALL_ZEROS = re.compile("00+")


@dataclass
class Unseen:
    """What calamine leaves out of one sheet."""

    shown: dict[Position, str] = field(default_factory=dict)
    merges: list[tuple[Position, Position]] = field(default_factory=list)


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
    rows = sheet["rows"]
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
                elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.value.is_integer():
                    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                    if style and _ALL_ZEROS.fullmatch(style.format_str or ""):
                        unseen.shown[row, column] = str(int(cell.value)).zfill(len(style.format_str))
        yield sheet.name, unseen


def _unseen_in_xlsx(archive: ZipFile) -> Iterator[tuple[str, Unseen]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
    padding = _padded_styles(archive)
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = next(paths[value] for name, value in sheet.items() if name.endswith("}id"))
        unseen = Unseen()
        for _, element in ElementTree.iterparse(archive.open(path)):
            if element.tag.endswith("}c") and (address := element.get("r")):
                value, kind = element.findtext("{*}v") or "", element.get("t", "n")
                if kind == "e" or (kind == "n" and not value and element.find("{*}f") is not None):
                    unseen.shown[_position(address)] = value or _ERROR
                elif kind == "n" and value.isdecimal() and element.get("s") in padding:
                    unseen.shown[_position(address)] = value.zfill(padding[element.get("s", "")])
            elif element.tag.endswith("}row"):
                element.clear()
        yield sheet.get("name", ""), unseen


def _padded_styles(archive: ZipFile) -> dict[str, int]:
    """The styles whose number format is all zeros, such as `0000`, each with its number of digits."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {code.get("numFmtId"): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): len(code) for index, code in enumerate(formats) if _ALL_ZEROS.fullmatch(code)}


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
                last = row + _count(cell, "rows-spanned") - 1, column + _count(cell, "columns-spanned") - 1
                if last != (row, column):
                    unseen.merges.append(((row, column), last))
                column += repeats
            row += _count(line, "rows-repeated")
        yield table.get(_TABLE + "name", ""), unseen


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
