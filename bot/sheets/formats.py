"""A file's sheets. The format is told from the content, since names often lie."""

import re
from functools import lru_cache

from bot.i18n import translatable
from bot.sheets.delimited import decode, read_delimited
from bot.sheets.limits import MAX_BYTES, MEGABYTE
from bot.sheets.problems import SheetError
from bot.sheets.table import SheetTable
from bot.sheets.web_page import read_web_page
from bot.sheets.words import Words, excerpt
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


def read_tables(data: bytes, filename: str) -> list[SheetTable]:
    """The sheets that hold anything, in the file's order."""
    opened = open_file(data, filename)
    if isinstance(opened, SheetError):
        raise SheetError(*opened.faults)
    return list(opened)


@lru_cache(maxsize=2)
def open_file(data: bytes, filename: str) -> tuple[SheetTable, ...] | SheetError:
    """The slow part of reading. It is remembered, so it can be done ahead, and is not repeated for each question."""
    try:
        return tuple(_filled_tables(data, filename))
    except SheetError as error:
        return error.with_traceback(None)


def _filled_tables(data: bytes, filename: str) -> list[SheetTable]:
    if len(data) > MAX_BYTES:
        cause = translatable("The file is larger than {size} megabytes. Copy the table alone into a new file.")
        raise SheetError(Words(cause, size=MAX_BYTES // MEGABYTE))
    tables = read_workbook(data) if data.startswith((ZIP_MARK, OLE_MARK)) else [_read_text(data, filename)]
    filled = [table for table in tables if not all(map(table.is_blank, range(len(table.rows))))]
    if not filled:
        raise SheetError(Words(translatable("The file “{name}” is empty."), name=excerpt(filename)))
    return filled


def _read_text(data: bytes, filename: str) -> SheetTable:
    if not data.startswith(_DOCUMENT_MARKS):
        text = decode(data)
        if not re.match(r"\s*<[!?a-zA-Z]", text):
            return read_delimited(text)
        if re.search(r"<tr[\s>]", text, re.IGNORECASE):
            return read_web_page(text)
    cause = translatable("“{name}” is not a spreadsheet that I can read. The formats I read are {formats}.")
    raise SheetError(Words(cause, name=excerpt(filename), formats=["XLSX", "XLS", "ODS", "CSV"]))
