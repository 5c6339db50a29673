"""XLSX, XLS and ODS files, opened in another process so that no file can stop this one."""

import io
import json
import math
import re
import subprocess
import sys
import zipfile
from decimal import Decimal
from functools import lru_cache
from itertools import product
from pathlib import Path
from typing import Any

from bot.i18n import translatable
from bot.sheets import limits
from bot.sheets.problems import SheetError, Words
from bot.sheets.table import Cell, Position, SheetTable, tidy, too_many_cells

ZIP_MARK, OLE_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_UNPACK = Path(__file__).with_name("unpack.py")
_SCALE = re.compile("هزار|میلیون|thousands?|millions?", re.IGNORECASE)
DAMAGED = Words(translatable("The file is damaged or is not a spreadsheet. Open it in Excel and save it again."))
_LOCKED = Words(translatable("The file has a password. Save a copy without one."))
# Of an encrypted XLSX file's stream, and of the record that follows the first in an encrypted XLS file.
_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
_FILE_PASSWORD = re.compile(rb"\x09\x08\x10\x00\x00\x06\x05\x00.{12}(\x86\x00\x00\x00)?\x2f\x00", re.DOTALL)
_TOO_LARGE = re.compile(rb"memory allocation|limit exceeded")


def read_workbook(data: bytes) -> list[SheetTable]:
    if data.startswith(ZIP_MARK):
        _check_archive(data)
    return tables_of(_unpack(data))


def tables_of(sheets: list[dict[str, Any]]) -> list[SheetTable]:
    """From sheets as `unpack` gives them."""
    return [
        SheetTable(
            rows=[[_cell(value) for value in row] for row in sheet["rows"]],
            name=tidy(sheet["name"]),
            number=number,
            has_siblings=len(sheets) > 1,
            hidden=sheet["hidden"],
            merged=_merged(sheet),
            labels={(row, column): _label(code) for row, column, code in sheet["formats"]},
        )
        for number, sheet in enumerate(sheets)
    ]


def _check_archive(data: bytes) -> None:
    """A size that the archive understates is caught by the other process's memory limit."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise SheetError(DAMAGED) from None
    if sum(member.file_size for member in members) > limits.MAX_UNPACKED_BYTES:
        cause = translatable("The file unpacks to more than {size} megabytes. Copy the table alone into a new file.")
        raise SheetError(Words(cause, size=limits.MAX_UNPACKED_BYTES // limits.MEGABYTE))


def _unpack(data: bytes) -> list[dict[str, Any]]:
    bounds = (limits.MAX_MEMORY_BYTES, limits.MAX_ROWS, limits.MAX_COLUMNS, limits.MAX_CELLS)
    command = [sys.executable, "-P", str(_UNPACK), *map(str, bounds)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise too_many_cells() from None
    if done.returncode:
        if _TOO_LARGE.search(done.stderr):
            raise too_many_cells()
        raise SheetError(_LOCKED if _is_locked(data) else DAMAGED)
    sheets: list[dict[str, Any]] = json.loads(done.stdout)
    return sheets


def _is_locked(data: bytes) -> bool:
    """calamine reports such a file as one of an unknown format."""
    if data.startswith(OLE_MARK):
        return _ENCRYPTED_PACKAGE in data or _FILE_PASSWORD.search(data) is not None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("META-INF/manifest.xml") as manifest:
            return b"encryption-data" in manifest.read(limits.MEGABYTE)
    except Exception:  # a damaged archive fails in as many ways as there are packing methods
        return False


def _cell(value: str | float) -> Cell:
    if isinstance(value, str | bool) or not math.isfinite(value):
        return tidy(str(value))
    return Decimal(f"{value:.15g}")  # the digits that a spreadsheet keeps; the rest is binary noise


@lru_cache(maxsize=256)
def _label(code: str) -> str:
    """The words of a number format. One that ends in a comma shows thousands of what the cell holds, and says so."""
    first = code.split(";")[0]
    words = tidy(re.sub(r"[-_*]|[\[\]$]", " ", re.sub(r'["\\]', "", first)).replace("﷼", "ریال"))
    return _SCALE.sub("", words) if re.search(r"[0#],+(?![0#,])", first) else words


def _merged(sheet: dict[str, Any]) -> dict[Position, Position]:
    height, width = len(sheet["rows"]), max(map(len, sheet["rows"]), default=0)
    merged: dict[Position, Position] = {}
    room = limits.MAX_CELLS
    for (top, left), (bottom, right) in sheet["merges"]:
        rows, columns = range(top, min(bottom + 1, height)), range(left, min(right + 1, width))
        room -= len(rows) * len(columns)
        if room < 0:
            raise too_many_cells()
        merged |= {position: (top, left) for position in product(rows, columns) if position != (top, left)}
    return merged
