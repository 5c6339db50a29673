"""An ordinary sheet reads the same as a clean one."""

import pytest

from tests.sheets.making import FILES, HEADER, ROWS, SAMPLES, STAFF, as_csv, as_xlsx, changed, staff

PERSIAN = ["کد پرسنلی", "نام و نام خانوادگی", "شماره همراه", "دستمزد ساعتی", "حقوق ماهانه", "ذخیره ماهانه"]
TOTALS = [sum(row[column] for row in ROWS) for column in (3, 4, 5)]


def with_money(write):
    return [[*row[:3], *map(write, row[3:])] for row in ROWS]


IN_TOMAN = with_money(lambda amount: amount // 10)


@pytest.mark.parametrize(
    "path", [SAMPLES / "staff-messy.xlsx", FILES / "staff-messy.xls", FILES / "staff-messy.ods"], ids=lambda p: p.name
)
def test_the_messy_sample_reads_as_the_clean_one(path):
    clean = staff((SAMPLES / "staff.csv").read_bytes())
    assert (len(clean), clean[2].id, clean[0].hourly_wage) == (16, "0003", 995_444)
    assert staff(path.read_bytes()) == clean


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1256"])
def test_encodings_and_separators(encoding, separator):
    rows = [["فهرست, بخش, نمونه"], PERSIAN, *with_money("{:,}".format)]
    arabic = [[str(cell).replace("ی", "ي").replace("ک", "ك") for cell in row] for row in rows]
    assert staff(as_csv(arabic, separator, encoding)) == STAFF


@pytest.mark.parametrize(
    "header",
    [
        PERSIAN,
        ["شمارهٔ پرسنلی", "نام‌ونام‌خانوادگی", "موبایل", "نرخ هر ساعت (ریال)", "حقوق و مزایا", "ذخیرهٔ عیدی و سنوات"],
        ["كد", "اسم", "تلفن", "مزد ساعتي", "پرداختي ماهيانه", "عيدي و سنوات (ماهانه)"],
        ["Employee No.", "FULL NAME ", "Mobile #", "Hourly rate (IRR)", "Monthly\nsalary", "Accrual"],
        ["staffId", "Name", "Tel", "wagePerHour", "Monthly pay (wage, allowances, insurance)", "monthly-accrual"],
    ],
)
def test_headings(header):
    assert staff([header, *ROWS]) == STAFF


LAYOUTS = {
    "reversed": [row[::-1] for row in (HEADER, *ROWS)],
    "title": [["لیست حقوق"], ["تاریخ:", "1405/09/30"], [], HEADER, *ROWS],
    "offset": [[], *(["", *row] for row in (HEADER, *ROWS))],
    "empty rows": [HEADER, [], ROWS[0], [""] * 6, *ROWS[1:], [""] * 6],
    "row numbers": [["ردیف", *HEADER], *([n, *row] for n, row in enumerate(ROWS, 1)), [4], [5, "", "", "", 0, 0, 0]],
    "column numbers": [HEADER, [1, 2, 3, 4, 5, 6], *ROWS],
    "total": [HEADER, *ROWS, ["", "جمع کل", "", *TOTALS]],
    "total with a count": [HEADER, *ROWS, [3, "Total", "", *TOTALS]],
    "total without a word": [HEADER, *ROWS, ["", "", "", *TOTALS]],
    "subtotals": [HEADER, ["", "بخش اورژانس"], ROWS[0], ["جمع اورژانس", "", "", *ROWS[0][3:]], *ROWS[1:]],
    "header sorted down": [ROWS[0], HEADER, *ROWS[1:]],
    "note under the header": [PERSIAN, ["مبالغ به تومان"], *IN_TOMAN],
    "repeated header": [HEADER, ROWS[0], HEADER, *ROWS[1:]],
    "signatures": [HEADER, *ROWS, [], ["", "تهیه‌کننده:", "", "تأییدکننده"], ["Exported on 2026-12-21"]],
    "other columns": [[*HEADER, "نام پدر", "شماره بیمه", "سریال"], *([*row, "پدر", "123456", "متوسط"] for row in ROWS)],
    "national code too": [["کد ملی", *HEADER], *([f"00{n}", *row] for n, row in enumerate(ROWS))],
    "landline too": [["تلفن", *PERSIAN], *(["02100000000", *row] for row in ROWS)],
    "groups": [["", "", "", "Wage", "Pay", ""], [*HEADER[:3], "hourly", "monthly", "accrual"], *ROWS],
    "two names": [
        ["کد", "نام خانوادگی", "نام", *HEADER[2:]],
        *([row[0], *row[1].split()[::-1], *row[2:]] for row in ROWS),
    ],
    "three names": [["نام", "نام خانوادگی", *PERSIAN], *([*row[1].split(), *row] for row in ROWS)],
    "toman headings": [[*HEADER[:3], *(f"{name}_toman" for name in HEADER[3:])], *IN_TOMAN],
    "toman title": [["(مبالغ به تومان)"], PERSIAN, *IN_TOMAN],
    "toman footnote": [PERSIAN, *IN_TOMAN, ["* همهٔ مبالغ به تومان است"]],
    "toman row": [PERSIAN, ["", "", "", "تومان", "تومان", "تومان"], *IN_TOMAN],
    "toman column": [[*PERSIAN, "واحد پول"], *([*row, "تومان"] for row in IN_TOMAN)],
    "toman cells": [PERSIAN, *with_money(lambda amount: f"{amount // 10:,} تومان")],
    "thousands of rials": [["ارقام به هزار ریال"], PERSIAN, *with_money(lambda amount: amount // 1000)],
    "millions of tomans": [["میلیون تومان"], PERSIAN, *with_money(lambda amount: amount / 10**7)],
    "mixed units": [
        [*HEADER[:3], "hourly wage (toman)", "monthly pay (rial)", "accrual (rial)"],
        *([*row[:3], row[3] // 10, *row[4:]] for row in ROWS),
    ],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    assert staff(LAYOUTS[name]) == STAFF


@pytest.mark.parametrize("mark", [",", "٬", "/", "،", ".", "٫", " ", "\xa0", "'"])
@pytest.mark.parametrize("digits", ["0123456789", "۰۱۲۳۴۵۶۷۸۹", "٠١٢٣٤٥٦٧٨٩"])
def test_digits_and_marks_between_thousands(mark, digits):
    rows = with_money(lambda amount: f"{amount:,}".replace(",", mark))
    written = [[cell.translate(str.maketrans("0123456789", digits)) for cell in row] for row in rows]
    assert staff([HEADER, *written]) == STAFF


@pytest.mark.parametrize(
    ("text", "rials"),
    [("1000000.0", 10**6), ("1,000,000.49", 10**6), ("1000000,5", 10**6 + 1), ("1.000001E+06", 10**6 + 1)],
)
def test_fractions_of_a_rial_are_rounded(text, rials):
    assert staff(changed(0, "hourly_wage", text))[0].hourly_wage == rials


@pytest.mark.parametrize(
    "phone",
    [
        "9000000001",
        "+98 900 000 0001",
        "0098-9000000001",
        "۰۹۰۰۰۰۰۰۰۰۱",
        "9000000001.0",
        "9,000,000,001",
        "'09000000001",
    ],
)
def test_phones(phone):
    assert staff(changed(0, "phone", phone)) == STAFF


@pytest.mark.parametrize("code", ["۰۰۷", '="007"', "'007", "\u200f007 "])
def test_ids_keep_their_zeros(code):
    assert staff(changed(0, "id", code)) == STAFF


def test_number_cells_and_a_wage_merged_over_two_people():
    rows = [HEADER, [7, "Staff 1", 989000000001, 0.1 * 3 * 10**7 / 3, 25e7, 45e6], [8, "Staff 2", "", "", 25e7, 45e6]]
    read = staff(as_xlsx(rows, merges=["D2:D3"]))
    assert [(row.id, row.phone, row.hourly_wage) for row in read] == [("7", "09000000001", 10**6), ("8", None, 10**6)]


def test_one_heading_merged_over_both_halves_of_the_name():
    rows = [[*PERSIAN[:2], "", *PERSIAN[2:]], *([row[0], *row[1].split(), *row[2:]] for row in ROWS)]
    assert staff(as_xlsx(rows, merges=["B1:C1"])) == STAFF


def test_notes_and_hidden_sheets_are_passed_over():
    assert staff(as_xlsx([["notes"]], [HEADER, ROWS[0]], [HEADER, *ROWS], [HEADER], hidden=[1])) == STAFF


def test_a_web_page_saved_as_xls():
    cells = "".join("<tr>" + "".join(f"<td><b>{cell}</b>&nbsp;" for cell in row) for row in (PERSIAN, *ROWS))
    assert staff(f"<html><![if x]><table><tr><td colspan=6>فهرست{cells}</table>".encode()) == STAFF


def test_names_stay_as_typed():
    names = ["a_b <x> & [y]", "=1+1", "#let x"]
    rows = [[row[0], name, "", *row[3:]] for row, name in zip(ROWS, names, strict=True)]
    assert [row.name for row in staff([HEADER, *rows])] == names


@pytest.mark.parametrize("name", ["جمعه همکار", "Sum Staff", "کل محمد"])
def test_a_name_that_starts_like_a_total_is_a_person(name):
    rows = changed(2, "name", name)
    rows[3][0] = "C"
    assert staff(rows)[2].name == name


def test_extras():
    extras = [["ICU، احیا", "۱۲ سال", ""], ["", "3.5", "خیر"], ["", "", "بله"]]
    rows = [[*HEADER, "مهارت‌ها", "سابقه", "متقاضی"], *(row + more for row, more in zip(ROWS, extras, strict=True))]
    assert [(row.tags, row.years_of_service, row.applicant) for row in staff(rows)] == [
        (("ICU", "احیا"), 12, False),
        ((), 3, False),
        ((), 0, True),
    ]
