"""A table on a sheet, with its sums as formulas."""

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from bot.i18n import Currency
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable
from bot.reports.unit_month import Heading
from bot.reports.workbook import HAIRLINE, MUTED, WASH, Book, Sheet, Style

HEAD_ROW = 4
_WIDTHS = {ColumnKind.CODE: 15, ColumnKind.TEXT: 30, ColumnKind.COUNT: 13, ColumnKind.TIME: 13, ColumnKind.MONEY: 21}
_HEAD: Style = {"bold": True, "bg_color": WASH, "bottom": 1, "bottom_color": MUTED, "text_wrap": True}
_BODY: Style = {"bottom": 1, "bottom_color": HAIRLINE}
_TOTAL: Style = {"bold": True, "bg_color": WASH, "top": 1, "top_color": MUTED}


def add_table(book: Book, heading: Heading, table: ReportTable, currency: Currency) -> Sheet:
    sheet = book.sheet(table.title)
    sheet.masthead(range(len(table.columns)), heading, table.currency_note(book.tr, currency))
    sheet.xlsx.set_row(HEAD_ROW, 32)
    for index, column in enumerate(table.columns):
        sheet.xlsx.set_column(index, index, _WIDTHS[column.kind])
        sheet.text(HEAD_ROW, index, column.title, {**_HEAD, "align": "right"} if column.numeric else _HEAD)
    body = table.body()
    for row, cells in enumerate(body, start=HEAD_ROW + 1):
        sheet.xlsx.set_row(row, 19)
        for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
            _write(sheet, (row, index), column, cell, currency, _BODY, _row_formula(row, column))
    if table.totalled and body:
        last = HEAD_ROW + len(body)
        sheet.xlsx.set_row(last + 1, 22)
        for index, (column, cell) in enumerate(zip(table.columns, table.totals(book.tr), strict=True)):
            formula = f"=SUM({xl_range(HEAD_ROW + 1, index, last, index)})"
            _write(sheet, (last + 1, index), column, cell, currency, _TOTAL, formula)
    sheet.xlsx.freeze_panes(HEAD_ROW + 1, 0)
    sheet.xlsx.repeat_rows(0, HEAD_ROW)
    return sheet


def money_format(book: Book, currency: Currency) -> str:
    """Tomans keep their tenth, so that lines add up in either currency."""
    return book.number_format("#,##0.0") if currency is Currency.TOMAN else book.number_format()


def in_currency(rials: int, currency: Currency) -> float:
    return rials / 10 if currency is Currency.TOMAN else rials


def _row_formula(row: int, column: ReportColumn) -> str | None:
    terms = [("+" if sign > 0 else "-") + xl_rowcol_to_cell(row, index) for index, sign in column.terms.items()]
    return "=" + "".join(terms).removeprefix("+") if terms else None


def _write(
    sheet: Sheet,
    at: tuple[int, int],
    column: ReportColumn,
    cell: Cell,
    currency: Currency,
    style: Style,
    formula: str | None,
) -> None:
    if isinstance(cell, str):
        sheet.text(*at, cell, {**style, "shrink": True})
    elif column.kind is ColumnKind.MONEY:
        money = {**style, "num_format": money_format(sheet.book, currency)}
        sheet.number(*at, in_currency(cell, currency), money, formula)
    elif column.kind is ColumnKind.TIME:
        sheet.hours(*at, cell, style, formula)
    else:
        sheet.number(*at, cell, style, formula)
