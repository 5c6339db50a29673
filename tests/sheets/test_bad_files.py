"""Files that cannot be read get a clear error, and never stop the process."""

import contextlib
import io
import random
import zipfile

import pytest
import xlsxwriter

from bot.i18n import Translator
from bot.sheets import MAX_BYTES, SheetError, SheetQuestion, kind_of
from tests.sheets.making import FILES, HEADER, ROWS, SAMPLES, as_csv, changed, fault, grid, staff


def zipped(**members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_password(extension):
    assert "has a password" in fault((FILES / f"locked.{extension}").read_bytes())


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_formula_error_is_not_an_empty_allowance(extension):
    said = fault((FILES / f"formula-error.{extension}").read_bytes())
    assert "Row 3, column “allowances” (D): the cell's formula gives no value (#DIV/0!)" in said


@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_a_far_cell(extension):
    assert "stray cell" in fault((FILES / f"far-cell.{extension}").read_bytes())


@pytest.mark.parametrize("address", ["XFD1048576", "A20001", "SG1"])
def test_a_far_cell_in_xlsx(address):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write(address, "x")
    assert "stray cell" in fault(output.getvalue())


def test_a_row_repeated_a_million_times_in_ods():
    with zipfile.ZipFile(FILES / "formula-error.ods") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    repeated = b'<table:table-row table:number-rows-repeated="1000000" '
    members["content.xml"] = members["content.xml"].replace(b"<table:table-row ", repeated, 1)
    assert "too large" in fault(zipped(**members))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"a" * (MAX_BYTES + 1), "larger than 10 megabytes"),
        (lambda: zipped(sheet=bytes(51 * 1024 * 1024)), "unpacks to more than 50 megabytes"),
        (lambda: b"1\n" * 20_001, "20,000 rows"),
        (lambda: b"1," * 501, "500 columns"),
        (lambda: b"<table><tr><td rowspan=9999999 colspan=400>", "too large"),
        (lambda: b"%PDF-1.7", "not a spreadsheet"),
        (lambda: b"<?xml version='1.0'?><a/>", "not a spreadsheet"),
        (lambda: zipped(letter="text"), "damaged"),
        (lambda: (SAMPLES / "staff-messy.xlsx").read_bytes()[:3000], "damaged"),
        (lambda: (FILES / "staff-messy.xls").read_bytes()[:3000], "damaged"),
        (lambda: as_csv([HEADER, *ROWS]).replace(b"12,", b"12,\xff"), "encoding"),
        (lambda: as_csv([HEADER, [1, "Сотрудник первый", "", *ROWS[0][3:]]], encoding="cp1251"), "Line 2 is not in"),
    ],
)
def test_refusals(make, cause):
    assert cause in fault(make())


def read_every_way(data):
    """Answers every question at random, until the file is read or refused."""
    chance = random.Random(len(data))
    with contextlib.suppress(SheetError):
        read = staff if kind_of(data, "file") == "staff" else grid
        answers = {}
        while True:
            try:
                return read(data, answers)
            except SheetQuestion as asked:
                assert asked.key not in answers
                assert asked.say(Translator("fa"))
                answers[asked.key] = chance.choice(asked.options).value
    return None


@pytest.mark.parametrize("name", ["staff-messy.xls", "staff-messy.ods"])
def test_damaged_bytes_are_read_or_refused(name):
    chance = random.Random(name)
    outcomes = []
    for _ in range(4):
        data = bytearray((FILES / name).read_bytes())
        for _ in range(30):
            data[chance.randrange(8, len(data))] = chance.randrange(256)
        outcomes.append(read_every_way(bytes(data)))
    assert None in outcomes


NOISE = [
    *["", "-", "0", "²", "½", "1e99", "1.000", "۱۲", "9" * 5000, "0.0001", "ریال", "تومان", "جمع", "(", '"', "\x00"],
    *["name", "نام خانوادگی", "حقوق", "سنوات", "عیدی و سنوات", "base wage", "مزایا", "insurance", "applicant", "سابقه"],
    *["L", "ص/ع", "ل ص", "x", "همکار", "آذر", "1405/13/01", "0001-01-01", "1405/09/31", "31", "ج", "L: long"],
]
GRID = [["آذر ۱۴۰۵"], ["نام", *range(1, 31)], *([row[1], *"صعشل-" * 6] for row in ROWS)]


@pytest.mark.parametrize("sheet", [changed(0, "id", "1"), GRID], ids=["staff", "grid"])
def test_scrambled_cells_are_read_or_refused(sheet):
    chance = random.Random(0)
    outcomes = []
    for _ in range(120):
        rows = [list(row) for row in sheet]
        for _ in range(chance.randint(1, 4)):
            row = chance.choice(rows)
            place = chance.randrange(len(row))
            row[place : place + chance.choice([0, 1, 1, 1])] = [chance.choice(NOISE)]
        outcomes.append(read_every_way(as_csv(rows, chance.choice(",;\t"))))
    assert None in outcomes
    assert any(outcomes)
