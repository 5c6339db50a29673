"""A cost report as a workbook: a summary with a chart, then a sheet for each table."""

import math
from collections.abc import Sequence
from typing import Any

from bot.i18n import Translator
from bot.reports.costs import months_table, parts_table
from bot.reports.statement import Notes, Statement
from bot.reports.table import ReportTable
from bot.reports.table_sheet import HEAD_ROW, add_table
from bot.reports.workbook import ACCENT, HAIRLINE, WARNING, Book, Sheet

_NOTE_COLUMNS = range(9)
_LETTERS_IN_A_LINE = 100


def statement_workbook(tr: Translator, statement: Statement) -> bytes:
    book = Book(tr)
    if statement.cost:
        parts = parts_table(tr, statement.cost)
        summary = add_table(book, statement.heading, parts, statement.currency)
        summary.xlsx.insert_chart(HEAD_ROW, 2, _chart(book, parts, "bar", height=205), {"x_offset": 16})
        under_total = HEAD_ROW + len(parts.rows) + 2
        summary.wide_text(under_total, range(2), statement.change(tr), {"shrink": True})
        _write_notes(summary, under_total + 2, statement.notes)
    else:
        summary = book.sheet(tr.text("Summary"))
        summary.xlsx.set_column(_NOTE_COLUMNS[0], _NOTE_COLUMNS[-1], 13)
        summary.masthead(_NOTE_COLUMNS, statement.heading)
        _write_notes(summary, HEAD_ROW, statement.notes)

    for table in (*statement.tables, *statement.details):
        add_table(book, statement.heading, table, statement.currency)
    months = months_table(tr, statement.months())
    if len(months.rows) > 1:
        sheet = add_table(book, statement.heading, months, statement.currency)
        sheet.xlsx.insert_chart(HEAD_ROW + len(months.rows) + 2, 0, _chart(book, months, "column", height=300))
    return book.close()


def _chart(book: Book, table: ReportTable, kind: str, height: int) -> Any:
    """The table's last column against its first."""
    first, last, column = HEAD_ROW + 1, HEAD_ROW + len(table.rows), len(table.columns) - 1
    chart = book.xlsx.add_chart({"type": kind})
    chart.add_series(
        {
            "categories": [table.title, first, 0, last, 0],
            "values": [table.title, first, column, last, column],
            "fill": {"color": ACCENT},
            "gap": 60,
        }
    )
    grid = {"visible": True, "line": {"color": HAIRLINE}}
    amounts = {"min": 0, "num_format": book.number_format(), "major_gridlines": grid}
    if kind == "bar":
        chart.set_x_axis({**amounts, "visible": False, "reverse": book.tr.right_to_left})
        chart.set_y_axis({"reverse": True})
    else:
        chart.set_x_axis({"reverse": book.tr.right_to_left})
        chart.set_y_axis(amounts)
    chart.set_legend({"none": True})
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": max(420, 75 * len(table.rows)), "height": height})
    return chart


def _write_notes(sheet: Sheet, row: int, all_notes: Sequence[Notes]) -> None:
    for notes in all_notes:
        if not notes.lines:
            continue
        sheet.wide_text(row, _NOTE_COLUMNS, notes.title, WARNING if notes.urgent else {"bold": True})
        for line in notes.lines:
            row += 1
            # A merged cell does not grow with its text.
            wrapped = sum(math.ceil(len(piece) / _LETTERS_IN_A_LINE) for piece in line.splitlines())
            sheet.xlsx.set_row(row, 4 + 14 * wrapped)
            # Excel draws a long text as `####` in a cell with the text format.
            sheet.wide_text(row, _NOTE_COLUMNS, line, {"text_wrap": True, "num_format": "General"})
        row += 2
