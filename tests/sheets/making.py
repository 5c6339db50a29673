"""Makes sheets, and reads them as a sender would."""

import csv
import datetime as dt
import io
from pathlib import Path

import pytest
import xlsxwriter

import bot
from bot.i18n import Translator
from bot.sheets import GridPerson, SheetError, SheetQuestion, StaffRow, read_grid, read_staff

SAMPLES = Path(bot.__file__).parent / "examples" / "sheets"
FILES = Path(__file__).parent / "files"
TODAY = dt.date(2026, 12, 21)  # 30 Azar 1405

HEADER = ["id", "name", "phone", "hourly_wage", "monthly_pay", "monthly_accrual"]
ROWS = [
    ["007", "همکار یکم", "09000000001", 1_000_000, 250_000_000, 45_000_000],
    ["12", "همکار دوم", "09000000002", 1_100_000, 270_000_000, 49_500_000],
    ["30", "همکار سوم", "", 950_000, 240_000_000, 42_750_000],
]
STAFF = [StaffRow(**dict(zip(HEADER, row, strict=True)) | {"phone": row[2] or None}) for row in ROWS]
PEOPLE = [GridPerson(f"p{row.id}", row.id, row.name) for row in STAFF]


def as_csv(rows, separator=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(*sheets, merges=(), hidden=()):
    """Each sheet is its rows. The merges, as `A1:B2`, are in the first."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "strings_to_formulas": False}) as workbook:
        for number, rows in enumerate(sheets):
            sheet = workbook.add_worksheet(f"Tab {'ABCD'[number]}")
            for merge in merges if number == 0 else ():
                sheet.merge_range(merge, "")
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
            if number in hidden:
                sheet.hide()
    return output.getvalue()


def changed(row, column, value, rows=ROWS):
    """The sheet with one cell of one person changed."""
    copy = [list(cells) for cells in rows]
    copy[row][HEADER.index(column)] = value
    return [HEADER, *copy]


def staff(sheet, answers=None):
    return read_staff(sheet if isinstance(sheet, bytes) else as_csv(sheet), "staff", answers or {})


def grid(sheet, answers=None, people=PEOPLE, filename="grid"):
    return read_grid(sheet if isinstance(sheet, bytes) else as_csv(sheet), filename, people, TODAY, answers or {})


def fault(sheet, answers=None, read=staff):
    with pytest.raises(SheetError) as caught:
        read(sheet, answers)
    assert "چیزی ثبت نشد" in caught.value.say(Translator("fa"))
    return caught.value.say(Translator("en"))


def question(sheet, answers=None, read=staff):
    with pytest.raises(SheetQuestion) as caught:
        read(sheet, answers)
    asked = caught.value
    assert asked.say(Translator("fa")) != str(asked)
    assert all(option.label(Translator("fa")) for option in asked.options)
    return asked


def answered(sheet, *labels, read=staff):
    """Reads the sheet, choosing for each question in turn the option whose label holds the next of `labels`."""
    answers = {}
    for label in labels:
        asked = question(sheet, answers, read)
        [answers[asked.key]] = [option.value for option in asked.options if label in option.label(Translator("en"))]
    return read(sheet, answers)
