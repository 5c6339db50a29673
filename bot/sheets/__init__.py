"""Spreadsheets in, plain data out: staff lists, and rosters made by hand. Reading blocks, so use a thread."""

from bot.sheets.differences import Change, Differences, compare
from bot.sheets.export import staff_workbook
from bot.sheets.limits import MAX_BYTES
from bot.sheets.problems import Option, SheetError, SheetQuestion
from bot.sheets.staff import read_staff
from bot.sheets.staff_row import StaffRow

__all__ = [
    "MAX_BYTES",
    "Change",
    "Differences",
    "Option",
    "SheetError",
    "SheetQuestion",
    "StaffRow",
    "compare",
    "read_staff",
    "staff_workbook",
]
