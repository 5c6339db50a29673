"""Tells a staff list from a roster, so that a manager can send either."""

from typing import Literal

from bot.sheets.codes import Codes
from bot.sheets.formats import read_tables
from bot.sheets.grid_days import Block, find_blocks
from bot.sheets.header import find_header


def kind_of(data: bytes, filename: str) -> Literal["staff", "roster"]:
    """The first shown sheet that is either decides. Raises `SheetError` for a file that cannot be opened.

    What is neither counts as a staff list, whose reader then says what it lacks.
    """
    has_days = False
    for table in sorted(read_tables(data, filename), key=lambda table: table.hidden):
        blocks = find_blocks(table)
        if any(map(_has_codes, blocks)):
            return "roster"
        if (header := find_header(table)) and header.lists_pay:
            return "staff"
        has_days = has_days or bool(blocks)
    return "roster" if has_days else "staff"


def _has_codes(block: Block) -> bool:
    codes = Codes()
    return any(codes.is_code(block.table.text(row, day.column)) for row in block.body for day in block.days)
