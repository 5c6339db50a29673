"""The staff list as a workbook, which is also the template to fill in."""

import io
import zlib
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from xlsxwriter import Workbook

from bot.i18n import Translator
from bot.sheets.headings import FIELD_NAMES, MONEY, Field
from bot.sheets.staff_row import EXTRAS, StaffRow
from bot.sheets.table import SheetTable

_ALWAYS = (Field.ID, Field.NAME, Field.PHONE, Field.HOURLY, Field.MONTHLY, Field.ACCRUAL)
_NUMBERS = {Field.YEARS: "0", Field.HARDSHIP: "General", Field.WEEKLY_HOURS: "General"} | dict.fromkeys(MONEY, "#,##0")

_SEALS_SHEET = "nobat"


def staff_workbook(tr: Translator, rows: Sequence[StaffRow]) -> bytes:
    """With no rows, the template. An extra column is left out if no row has a value for it."""
    extras = [field for field in EXTRAS if not rows or any(getattr(row, field) is not None for row in rows)]
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as workbook:
        _write_staff(workbook, tr, rows, [*_ALWAYS, *extras])
        _write_guide(workbook, tr)
        _write_seals(workbook, rows)
    return output.getvalue()


def _write_staff(workbook: Workbook, tr: Translator, rows: Sequence[StaffRow], fields: list[Field]) -> None:
    sheet = workbook.add_worksheet(tr.text("Staff list"))
    if tr.right_to_left:
        sheet.right_to_left()
    sheet.freeze_panes(1, 0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    heading = workbook.add_format({"bold": True, "bg_color": "#E7ECF2", "bottom": 1, "align": "center"})
    # As text, a column keeps the zeros before an id or a phone that is typed into it later.
    as_text = workbook.add_format({"num_format": "@", "align": "right" if tr.right_to_left else "left"})
    for column, field in enumerate(fields):
        name = tr.text(FIELD_NAMES[field])
        title = tr.text("{heading} (rial)", heading=name) if field in MONEY else name
        style = workbook.add_format({"num_format": _NUMBERS[field]}) if field in _NUMBERS else as_text
        sheet.set_column(column, column, 28 if field is Field.NAME else max(15, len(title) + 3), style)
        sheet.write_string(0, column, title, heading)
        for line, row in enumerate(rows, start=1):
            value = _shown(tr, getattr(row, field)) if row.has_pay or field not in MONEY else None
            if isinstance(value, int | Decimal):
                sheet.write_number(line, column, value)
            elif value and value.startswith("<r>"):
                # XlsxWriter would copy this into the XML as its own rich text. In two pieces it is escaped.
                sheet.write_rich_string(line, column, value[0], style, value[1:], style)
            elif value:
                sheet.write_string(line, column, value)


def _shown(tr: Translator, value: str | int | Decimal | tuple[str, ...] | None) -> str | int | Decimal | None:
    if isinstance(value, bool):
        return tr.text("yes") if value else None
    return tr.text(", ").join(value) if isinstance(value, tuple) else value


def _write_guide(workbook: Workbook, tr: Translator) -> None:
    sheet = workbook.add_worksheet(tr.text("How to fill it in"))
    if tr.right_to_left:
        sheet.right_to_left()
    sheet.fit_to_pages(1, 0)
    style = {"text_wrap": True, "valign": "top", "reading_order": 2 if tr.right_to_left else 1}
    sheet.set_column(0, 0, 100, workbook.add_format(style))
    notes = (
        tr.text("Write one person in each row. The staff number tells people apart, so keep it the same."),
        tr.text("With a mobile number, a person can join by sharing their contact. It may be left empty."),
        tr.text("The hourly wage is the monthly base wage divided by 180."),
        tr.text("The monthly pay is the base wage, the allowances and the employer's insurance together."),
        tr.text("The monthly accrual is a year's Eid bonus and severance pay divided by 12."),
        tr.text("Skill tags, years of service and job applicant may be left empty. Put commas between tags."),
        tr.text("Write “yes” under job applicant for someone who is not hired yet."),
        tr.text("A unit with its own shifts may leave pay empty, and may fill in hardship, weekly hours and posts."),
        tr.text("Hardship is 0 to 2 hours off the week. Give weekly hours only for someone whose week is their own."),
    )
    for line, note in enumerate(notes):
        sheet.write_string(line, 0, note)


def _write_seals(workbook: Workbook, rows: Sequence[StaffRow]) -> None:
    sheet = workbook.add_worksheet(_SEALS_SHEET)
    sheet.hide()
    for line, row in enumerate(rows):
        sheet.write_string(line, 0, seal((row.hourly_wage, row.monthly_pay, row.monthly_accrual)))


def seal(figures: Iterable[int | Fraction]) -> str:
    """A checksum of one person's hourly wage, monthly pay and accrual, kept in a hidden sheet of the export.

    If the file comes back with the same pay, an unusual wage is not asked about again. That needs no secret.
    """
    return f"s{zlib.crc32(' '.join(map(str, figures)).encode()):08x}"


def seals_in(tables: list[SheetTable]) -> set[str]:
    return {table.text(row, 0) for table in tables if table.name == _SEALS_SHEET for row in range(len(table.rows))}
