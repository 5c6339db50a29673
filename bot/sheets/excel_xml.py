"""Excel 2003's XML workbooks, which some payroll systems export under an `.xls` name."""

import re
from typing import Any
from xml.etree import ElementTree

from bot.sheets.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from bot.sheets.problems import SheetError
from bot.sheets.table import SheetTable, too_many_cells
from bot.sheets.workbook import DAMAGED, tables_of

_NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"


def is_excel_xml(text: str) -> bool:
    return _NAMESPACE in text and re.search(r"<(\w+:)?Workbook\s", text) is not None


def read_excel_xml(text: str) -> list[SheetTable]:
    if "<!DOCTYPE" in text:  # Excel writes none, and its entities could fill the memory
        raise SheetError(DAMAGED)
    try:
        book = ElementTree.fromstring(text.strip())
        codes = {
            _attribute(style, "ID"): _attribute(found, "Format")
            for style in book.iterfind("{*}Styles/{*}Style")
            for found in style.iterfind("{*}NumberFormat")
        }
        sheets, room = [], MAX_CELLS
        for element in book.iterfind("{*}Worksheet"):
            sheets.append(sheet := _sheet(element, codes, room))
            room -= len(sheet["rows"]) * max(map(len, sheet["rows"]), default=0)
    except (ElementTree.ParseError, ValueError):
        raise SheetError(DAMAGED) from None
    return tables_of(sheets)


def _sheet(element: ElementTree.Element, codes: dict[str, str], room: int) -> dict[str, Any]:
    cells: dict[tuple[int, int], str | float] = {}
    merges, formats = [], []
    row = -1
    for line in element.iterfind("{*}Table/{*}Row"):
        row, column = _place(line, row), -1
        for cell in line.iterfind("{*}Cell"):
            column = _place(cell, column)
            down, across = _count(cell, "MergeDown"), _count(cell, "MergeAcross")
            if (data := cell.find("{*}Data")) is not None and (text := "".join(data.itertext())):
                is_number = _attribute(data, "Type") == "Number"
                cells[row, column] = float(text) if is_number else text
                if is_number and (code := codes.get(_attribute(cell, "StyleID"))):
                    formats.append((row, column, code))
                    if re.fullmatch("00+", code) and text.isdecimal():
                        cells[row, column] = text.zfill(len(code))
            if down or across:
                merges.append(((row, column), (row + down, column + across)))
            column += across
        row += _count(line, "Span")
    height, width = (max((position[axis] + 1 for position in cells), default=0) for axis in (0, 1))
    if height > MAX_ROWS or width > MAX_COLUMNS or height * width > room:
        raise too_many_cells()
    return {
        "name": _attribute(element, "Name"),
        "hidden": "Hidden" in element.findtext("{*}WorksheetOptions/{*}Visible", ""),
        "rows": [[cells.get((row, column), "") for column in range(width)] for row in range(height)],
        "merges": merges,
        "formats": formats,
    }


def _place(element: ElementTree.Element, previous: int) -> int:
    """Empty rows and cells are left out, and the next one then gives its index."""
    return (_count(element, "Index") or previous + 2) - 1


def _count(element: ElementTree.Element, name: str) -> int:
    return max(0, int(_attribute(element, name) or 0))


def _attribute(element: ElementTree.Element, name: str) -> str:
    return element.get(f"{{{_NAMESPACE}}}{name}") or element.get(name, "")
