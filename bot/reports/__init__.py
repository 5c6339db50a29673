"""Grids, calendars and cost reports: plain data in, the bytes of a file out."""

from bot.reports.cost_report import CostReport, cost_pdf, cost_workbook
from bot.reports.folder import write_all
from bot.reports.grid import grid_pdf, grid_png
from bot.reports.grid_sheet import grid_workbook
from bot.reports.hospital import hospital_pdf, hospital_workbook
from bot.reports.ics import month_ics
from bot.reports.payroll import payroll_workbook
from bot.reports.personal import month_png
from bot.reports.unit_month import UnitMonth

__all__ = [
    "CostReport",
    "UnitMonth",
    "cost_pdf",
    "cost_workbook",
    "grid_pdf",
    "grid_png",
    "grid_workbook",
    "hospital_pdf",
    "hospital_workbook",
    "month_ics",
    "month_png",
    "payroll_workbook",
    "write_all",
]
