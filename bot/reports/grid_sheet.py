"""The unit's grid as a workbook. It holds no money."""

from bot.i18n import Translator
from bot.reports import grid
from bot.reports.cover import CoverCounts, all_cover
from bot.reports.marks import Mark, Marks
from bot.reports.table import ColumnKind, ReportColumn
from bot.reports.unit_month import UnitMonth
from bot.reports.workbook import ALERT, HAIRLINE, HOLIDAY_SHADE, NOTE, WASH, Book, Sheet, Style
from bot.wording.names import IN_CHARGE

_HEAD_ROW, _FIRST_DAY_COLUMN = 4, 2
_RULED: Style = {"border": 1, "border_color": HAIRLINE}
_CENTRED: Style = {**_RULED, "align": "center"}
_HEAD: Style = {"bold": True, "bg_color": WASH}
_SHORT: Style = {"bg_color": ALERT, "font_color": "#FFFFFF"}


def grid_workbook(tr: Translator, unit_month: UnitMonth) -> bytes:
    book = Book(tr)
    sheet = book.sheet(tr.month(unit_month.case.month))
    case, days, totals = unit_month.case, grid.days(tr, unit_month), grid.total_columns(tr, unit_month)
    people = grid.person_rows(tr, unit_month)
    day_styles = [{**_CENTRED, "bg_color": HOLIDAY_SHADE} if day.holiday else _CENTRED for day in days]
    columns = range(_FIRST_DAY_COLUMN + len(days) + len(totals))

    sheet.masthead(columns, grid.heading(tr, unit_month))
    _write_head(tr, sheet, days, day_styles, totals)
    longest = max((len(_written(mark)) for one in people for day in one.days for mark in day), default=0)
    sheet.xlsx.set_column(_FIRST_DAY_COLUMN, _FIRST_DAY_COLUMN + len(days) - 1, min(12, max(4, longest + 2)))
    row = _HEAD_ROW + 1
    for person in people:
        _write_person(sheet, row, person, day_styles, totals)
        row += 1
    for cover in all_cover(case, unit_month.roster):
        _write_cover(tr, sheet, row + 1, cover.label(tr, case), cover, day_styles)
        row += 2
    key = tr.text(", ").join(
        f"{_written(mark)}: {meaning}" for mark, meaning in Marks(tr, case, unit_month.leads).legend()
    )
    sheet.wide_text(row + 2, columns, key, NOTE)
    sheet.wide_text(row + 3, columns, tr.text("Shaded days are holidays. A dark cell has fewer than needed."), NOTE)
    return book.close()


def _write_head(
    tr: Translator, sheet: Sheet, days: list[grid.Day], day_styles: list[Style], totals: list[ReportColumn]
) -> None:
    sheet.text(_HEAD_ROW, 0, tr.text("Staff number"), {**_CENTRED, **_HEAD})
    sheet.text(_HEAD_ROW, 1, tr.text("Name"), {**_RULED, **_HEAD})
    for index, (day, style) in enumerate(zip(days, day_styles, strict=True)):
        sheet.text(_HEAD_ROW - 1, _FIRST_DAY_COLUMN + index, day.weekday, {**NOTE, **style})
        sheet.number(_HEAD_ROW, _FIRST_DAY_COLUMN + index, index + 1, {**_HEAD, **style})
    first_total = _FIRST_DAY_COLUMN + len(days)
    for column, total in enumerate(totals, start=first_total):
        sheet.text(_HEAD_ROW, column, total.title, {**_CENTRED, **_HEAD})
        sheet.xlsx.set_column(column, column, 10)
    sheet.xlsx.set_column(0, 0, 13)
    sheet.xlsx.set_column(1, 1, 24)
    sheet.xlsx.freeze_panes(_HEAD_ROW + 1, _FIRST_DAY_COLUMN)
    sheet.xlsx.repeat_rows(0, _HEAD_ROW)


def _write_person(
    sheet: Sheet, row: int, person: grid.PersonRow, day_styles: list[Style], totals: list[ReportColumn]
) -> None:
    sheet.xlsx.set_row(row, 24)
    sheet.text(row, 0, person.code, {**_CENTRED, "shrink": True})
    sheet.text(row, 1, person.name, {**_RULED, "shrink": True})
    for column, (marks, style) in enumerate(zip(person.days, day_styles, strict=True), start=_FIRST_DAY_COLUMN):
        sheet.text(row, column, " ".join(_written(mark) for mark in marks), {**style, "shrink": True})
    for index, (total, figure) in enumerate(zip(totals, person.totals, strict=True)):
        write = sheet.hours if total.kind is ColumnKind.TIME else sheet.number
        write(row, _FIRST_DAY_COLUMN + len(day_styles) + index, figure, _CENTRED)


def _write_cover(
    tr: Translator, sheet: Sheet, row: int, label: str, cover: CoverCounts, day_styles: list[Style]
) -> None:
    sheet.text(row, 1, tr.text("{shift}: on duty", shift=label), {**_RULED, "bold": True})
    sheet.text(row + 1, 1, tr.text("needed"), {**_RULED, **NOTE})
    for index, (style, missing) in enumerate(zip(day_styles, cover.missing, strict=True)):
        column = _FIRST_DAY_COLUMN + index
        sheet.number(row, column, cover.present[index], {**style, "bold": True, **(_SHORT if missing else {})})
        sheet.number(row + 1, column, cover.needed[index], {**style, **NOTE})


def _written(mark: Mark) -> str:
    return mark.letter + "*" * mark.extra + IN_CHARGE * mark.in_charge + (f"@{mark.post}" if mark.post else "")
