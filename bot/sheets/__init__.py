"""Spreadsheets in, plain data out: staff lists, and rosters made by hand. Reading blocks, so use a thread."""

from bot.sheets.export import staff_workbook
from bot.sheets.grid import Grid, GridRow, read_grid
from bot.sheets.grid_lines import GridPerson
from bot.sheets.handmade import as_roster, same_cover
from bot.sheets.kind import kind_of
from bot.sheets.limits import MAX_BYTES
from bot.sheets.problems import SheetError, SheetQuestion
from bot.sheets.staff import StaffSheet, read_staff, read_staff_sheet
from bot.sheets.staff_row import Differences, FieldChange, StaffRow, compare

__all__ = [
    "MAX_BYTES",
    "Differences",
    "FieldChange",
    "Grid",
    "GridPerson",
    "GridRow",
    "SheetError",
    "SheetQuestion",
    "StaffRow",
    "StaffSheet",
    "as_roster",
    "compare",
    "kind_of",
    "read_grid",
    "read_staff",
    "read_staff_sheet",
    "same_cover",
    "staff_workbook",
]
