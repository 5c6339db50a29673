"""Marks the pay in Nobat's own export, so that an unusual wage is not asked about on every upload.

A seal stops a repeated question and nothing more, so it needs no secret.
"""

import zlib
from collections.abc import Iterable
from fractions import Fraction

from bot.sheets.table import SheetTable

SHEET_NAME = "nobat"


def seal(figures: Iterable[int | Fraction]) -> str:
    """Of one person's hourly wage, monthly pay and accrual."""
    return f"s{zlib.crc32(' '.join(map(str, figures)).encode()):08x}"


def seals_in(tables: list[SheetTable]) -> set[str]:
    return {table.text(row, 0) for table in tables if table.name == SHEET_NAME for row in range(len(table.rows))}
