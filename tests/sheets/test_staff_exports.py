"""What payroll systems export: no column of money, status or unit is dropped or guessed in silence."""

import io
import zipfile
from decimal import Decimal

import pytest
import xlsxwriter

from bot.i18n import Translator
from bot.sheets import read_staff_sheet
from tests.sheets.making import FILES, HEADER, ROWS, STAFF, answered, as_csv, as_xlsx, changed, fault, question, staff

M = 10**6
IN_TOMAN = [[*row[:3], *(amount // 10 for amount in row[3:])] for row in ROWS]
REST = {"مزایا": 30 * M, "بیمه سهم کارفرما": 40 * M, "عیدی": 360 * M, "سنوات": 180 * M}
PAY = (M, 250 * M, 45 * M)


def field(name):
    return (FILES / "field" / name).read_bytes()


def whole(sheet, answers=None, name="staff", **options):
    return read_staff_sheet(sheet if isinstance(sheet, bytes) else as_csv(sheet), name, answers or {}, **options)


def said(lines):
    assert all(line.say(Translator("fa")) for line in lines)
    return "\n".join(line.say(Translator("en")) for line in lines)


def pays(rows):
    return {(row.hourly_wage, row.monthly_pay, row.monthly_accrual) for row in rows}


def people(*columns):
    rows = ([number, f"Staff {number}", *each.values()] for number, each in enumerate(columns, 11))
    return [["id", "name", *columns[0]], *rows]


def beside(heading, *cells):
    return [[*HEADER, heading], *([*row, cell] for row, cell in zip(ROWS, cells, strict=True))]


def test_an_insurance_list_is_read_by_its_daily_wage():
    sheet = whole(field("insurance-list.csv"), name="insurance-list.csv")
    assert pays(sheet.rows) == {(M, 211 * M, 45 * M)} and len(sheet.rows) == 4
    assert "روزانه”: Daily wage, times 30" in said(sheet.columns) and "دستمزد ماهانه”: Not counted" in said(
        sheet.columns
    )
    assert "“Employer's insurance”, so I counted it as zero" in said(sheet.notes)


@pytest.mark.parametrize("earned", ["حقوق پایه", "دستمزد ماهانه", "حقوق"])
def test_a_daily_wage_outweighs_what_the_days_earned(earned):
    rows = people(*({"مزد روزانه": 6 * M, earned: days * 6 * M} | REST for days in (31, 31, 12)))
    assert pays(staff(rows)) == {PAY}


@pytest.mark.parametrize("heading", ["دستمزد روزانه", "حقوق پایه (روزانه)", "Daily rate"])
def test_a_daily_wage_alone(heading):
    assert pays(staff(people({heading: 6 * M} | REST))) == {PAY}
    assert pays(staff(people({heading: 6 * M, "monthly pay": 250 * M, "accrual": 45 * M}))) == {PAY}


@pytest.mark.parametrize("full", [26, 30])
def test_pay_for_part_of_a_month_is_asked_about(full):
    usual = {"روز کارکرد": full, "حقوق پایه": 180 * M} | REST
    rows = people(usual, usual, usual | {"روز کارکرد": full // 2, "حقوق پایه": 90 * M, "بیمه سهم کارفرما": 20 * M})
    assert "rows 4 worked part of the month" in str(question(rows))
    assert pays(answered(rows, "full month")) == {PAY}
    assert answered(rows, "as written")[2].hourly_wage == M // 2
    assert pays(staff(people(usual, usual | {"روز کارکرد": 12}))) == {PAY}


def test_a_leaver_is_left_out_and_named():
    sheet = whole(field("hr-export-with-leavers.csv"))
    assert [row.id for row in sheet.rows] == ["EMP-001", "EMP-002", "EMP-003"]
    assert "I left out سارا محمدی" in said(sheet.notes)


@pytest.mark.parametrize(
    ("heading", "here", "gone"),
    [("وضعیت", "شاغل", "ترک کار"), ("وضعیت اشتغال", "فعال", "غیر فعال"), ("Status", "Active", "Terminated")],
)
def test_a_leavers_pay_is_not_read(heading, here, gone):
    rows = beside(heading, here, "", gone)
    rows[3][3:6] = "", 0, "#N/A"
    assert staff(rows) == STAFF[:2]


@pytest.mark.parametrize(
    "column",
    [
        ("وضعیت", "فعال", "فعال", "معلق"),
        ("تاریخ ترک کار", "", "-", "1405/08/30"),
        ("توضیحات", "", "سرشیفت", "استعفا داده"),
    ],
)
def test_any_other_sign_of_leaving_is_asked_about(column):
    rows = beside(*column)
    assert ROWS[2][1] in str(question(rows))
    assert answered(rows, "have left") == STAFF[:2]
    assert answered(rows, "work here") == STAFF


def test_a_base_wage_in_two_columns():
    sheet = whole(field("payroll-job-and-seniority-wage.csv"))
    assert pays(sheet.rows) == {(M, (180 + 22 + 10 + 9 + 5 + 4 + 40 + 6) * M, 45 * M)}
    assert said(sheet.columns).lower().count("not counted") == 6 and "Not read: “نام پدر”" in said(sheet.columns)


@pytest.mark.parametrize(
    "base",
    [
        {"مزد گروه": 150 * M, "مزد رتبه": 12 * M, "پایه سنوات": 18 * M},
        {"Job wage": 162 * M, "Seniority wage": 18 * M},
        {"مزد شغل روزانه": 5_400_000, "مزد سنوات روزانه": 600_000},
        {"مزد شغل": 162 * M, "مزد سنوات": 18 * M, "مزد مبنا": 180 * M},
    ],
)
def test_the_parts_of_a_base_wage_count_once(base):
    assert pays(staff(people(base | REST))) == {PAY}


def test_a_part_beside_the_base_wage_is_asked_about():
    rows = people({"حقوق پایه": 162 * M, "مزد سنوات": 18 * M} | REST)
    assert pays(answered(rows, "Add them")) == {PAY}
    assert answered(rows, "includes")[0].hourly_wage == 900_000


def test_unemployment_insurance_counts_once():
    rows = [
        people({"حقوق پایه": 180 * M} | REST | {"بیمه سهم کارفرما": n * M, "بیمه بیکاری": 6 * M}) for n in (40, 46, 30)
    ]
    assert pays(staff(rows[0])) == pays(staff(rows[1])) == {(M, 256 * M, 45 * M)}
    assert answered(rows[2], "Add them")[0].monthly_pay == 246 * M


def test_an_allowance_that_few_get_is_asked_about():
    rows = people(*({"حقوق پایه": 180 * M} | REST | {"کارانه": amount} for amount in (0, 0, 0, 7 * M)))
    assert answered(rows, "Add it")[3].monthly_pay == 257 * M


def test_two_sections():
    data = field("two-sections.csv")
    assert pays(answered(data, "zero", "zero")) == {(M, 211 * M, 0)}
    assert "Row 12: I did not read the table" in said(answered(data, "zero", "zero", read=whole).notes)


def test_a_footnote_under_a_second_table_still_names_the_unit():
    assert staff([HEADER, *IN_TOMAN, ["name", "tags"], [ROWS[0][1], "ICU"], ["مبالغ به تومان"]]) == STAFF


def test_text_is_never_offered_as_money():
    rows = [[*HEADER[:5], "x", "y", "z"], *([*row[:5], "بهیار", "0012345678", "07:00:00"] for row in ROWS)]
    assert [option.value for option in question(rows).options] == ["yes", "no"]


@pytest.mark.parametrize("remark", ["ناهار روزی ۸۰ هزار تومان", "کرایه هشتاد هزار تومان است", "Lunch is 80,000 toman"])
def test_the_price_of_something_else_is_not_the_sheets_unit(remark):
    assert staff([HEADER, *ROWS, [remark]]) == staff([[remark], HEADER, *ROWS]) == STAFF


def test_toman_in_a_footnote():
    name = "toman-in-a-footnote.xlsx"
    assert whole(field(name), name=name).rows[0].hourly_wage == M


@pytest.mark.parametrize("remark", ["غذا به تومان حساب می‌شود", "مبالغ زیر 1000 تومان گرد شده"])
def test_a_remark_that_may_name_the_unit_is_asked_about(remark):
    assert answered([HEADER, *ROWS, [remark]], "In rial") == STAFF
    assert answered([HEADER, *IN_TOMAN, [remark]], "In toman") == STAFF


@pytest.mark.parametrize("name", ["staff_toman.csv", "حقوق دی ۱۴۰۵ تومان.csv", "toman-dey.csv"])
def test_toman_in_the_files_name_is_asked_about(name):
    def read(sheet, answers):
        return whole(sheet, answers, name).rows

    assert answered([HEADER, *IN_TOMAN], "In toman", read=read) == STAFF
    assert read([["in rial"], HEADER, *ROWS], {}) == STAFF


def formatted(rows, code, header=HEADER):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        sheet, style = workbook.add_worksheet(), workbook.add_format({"num_format": code})
        for line, row in enumerate([header, *rows]):
            sheet.write_row(line, 0, row, style)
    return output.getvalue()


def test_toman_in_the_cells_format():
    sheet = whole(field("toman-in-the-cell-format.xlsx"))
    assert sheet.rows[0].hourly_wage == M and "Hourly wage (In toman)" in said(sheet.columns)


@pytest.mark.parametrize("code", ["[$تومان-429] #,##0", r"#,##0\ \T\o\m\a\n", '#,##0, "هزار تومان"'])
def test_other_ways_to_write_the_format(code):
    assert staff(formatted(IN_TOMAN, code)) == STAFF


def test_a_format_against_a_heading_is_asked_about():
    header = [*HEADER[:3], *(f"{name} (toman)" for name in HEADER[3:])]
    assert answered(formatted(IN_TOMAN, "#,##0 [$ريال-429]", header), *["In toman"] * 3) == STAFF


def test_toman_in_the_format_of_an_ods_file():
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        shown = f"<text:p>{value:,} تومان</text:p>"
        return f'<table:table-cell office:value-type="float" office:value="{value}">{shown}</table:table-cell>'

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in (HEADER, *IN_TOMAN))
    output = io.BytesIO()
    with zipfile.ZipFile(FILES / "formula-error.ods") as model, zipfile.ZipFile(output, "w") as archive:
        for name in model.namelist():
            content = model.read(name)
            if name == "content.xml":
                before, after = content[: content.index(b"<table:table-row")], content.rpartition(b"table-row>")[2]
                content = before + rows.encode() + after
            archive.writestr(name, content)
    assert staff(output.getvalue()) == STAFF


def test_insurance_under_deductions():
    sheet = whole(field("insurance-under-deductions.xlsx"))
    assert pays(sheet.rows) == {(M, 210 * M, 45 * M)}
    assert "“بیمه”: The worker's insurance, not counted" in said(sheet.columns)


def test_nothing_under_deductions_is_pay():
    header, row = people({"حقوق پایه": 180 * M} | REST | {"مسکن": 5 * M, "وام": 9 * M})
    assert pays(staff(as_xlsx([[*[""] * 7, "کسور"], header, row], merges=["H1:I1"]))) == {PAY}


def test_insurance_of_the_workers_size_is_asked_about():
    rows = people({"حقوق پایه": 180 * M, "مزایا": 30 * M, "بیمه": 14_700_000, "ذخیره": 45 * M})
    assert answered(rows, "worker")[0].monthly_pay == 210 * M
    assert answered(rows, "employer")[0].monthly_pay == 224_700_000


def excel_xml(rows, styles=""):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    sheet = f'<Worksheet ss:Name="A"><Table>{rows}</Table></Worksheet>'
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">{styles}{sheet}</Workbook>'.encode()


def test_excel_2003_xml():
    assert [row.hourly_wage for row in staff(field("excel-2003-xml.xls"))] == [M, 1_010_000, 1_020_000, 1_030_000]

    def row(cells):
        kinds = (("Number" if isinstance(cell, int) else "String", cell) for cell in cells)
        written = (
            f'<Cell ss:Index="{index}" ss:StyleID="t"><Data ss:Type="{kind}">{cell}</Data></Cell>'
            for index, (kind, cell) in enumerate(kinds, 2)
            if cell
        )
        return f"<Row>{''.join(written)}</Row>"

    title = '<Row ss:Index="3"><Cell ss:MergeAcross="6"><Data ss:Type="String">فهرست</Data></Cell></Row>'
    styles = '<Styles><Style ss:ID="t"><NumberFormat ss:Format="0 &quot;تومان&quot;"/></Style></Styles>'
    assert staff(excel_xml(title + "".join(map(row, (HEADER, *IN_TOMAN))), styles)) == STAFF


def test_bad_excel_2003_xml():
    assert "too large" in fault(excel_xml('<Row ss:Index="999999999"><Cell><Data>x</Data></Cell></Row>'))
    assert "damaged" in fault(field("excel-2003-xml.xls")[:700])
    assert "damaged" in fault(excel_xml("").replace(b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>'))


@pytest.mark.parametrize(
    ("cell", "kept"),
    [
        ("021-00000000", None),
        ("داخلی ۲۱۴", None),
        ("09000000001 - 09000000009", "09000000001"),
        ("۰۹۰۰۰۰۰۰۰۰۱/۰۹۰۰۰۰۰۰۰۰۹", "09000000001"),
        ("02100000000، 0900 000 0001", "09000000001"),
    ],
)
def test_a_number_that_cannot_be_used_gets_a_note(cell, kept):
    sheet = whole(changed(0, "phone", cell))
    assert sheet.rows[0].phone == kept and said(sheet.notes).startswith("Row 2, column “phone”")


def test_a_mistyped_mobile_is_asked_about():
    rows = changed(1, "phone", "0900000")
    assert "Row 3, column “phone” (C): “0900000” is not a mobile number" in fault(rows, {question(rows).key: "no"})
    assert answered(rows, "Leave the number out")[1].phone is None


@pytest.mark.parametrize(
    ("column", "name", "values"),
    [
        (("سابقه (ماه)", 100, 11, ""), "years_of_service", [8, 0, 0]),
        (("سنوات خدمت", 8, "۱۲", ""), "years_of_service", [8, 12, 0]),
        (("سابقه کار", "۸ سال و ۳ ماه", "18 ماه", "2"), "years_of_service", [8, 1, 2]),
        (("سختی کار", "۱٫۵", 0, ""), "hardship_hours", [Decimal("1.5"), 0, None]),
        (("کسر ساعت صعوبت", 2, "1:30", "۷۵"), "hardship_hours", [2, Decimal("1.5"), None]),
        (("موظفی هفتگی", "36:45", 44, "کامل"), "weekly_hours", [Decimal("36.75"), 44, None]),
        (("محل خدمت", "ICU، CCU", "", "در"), "posts", [("ICU", "CCU"), None, ("در",)]),
        (("سمت", "پرستار", "کارگر", ""), "job_title", ["پرستار", "کارگر", None]),
    ],
)
def test_terms(column, name, values):
    sheet = whole(beside(*column))
    assert [getattr(row, name) for row in sheet.rows] == values
    assert ("I left out" in said(sheet.notes)) == (column[-1] in ("۷۵", "کامل"))


NAMES = ["همکار یکم", "همکار دوم"]


@pytest.mark.parametrize(
    "rows",
    [
        [[name] for name in NAMES],
        list(enumerate(NAMES, 1)),
        [["فهرست"], ["نام"], *([name] for name in NAMES)],
        [["نام", "سمت"], *([name, "پرستار"] for name in NAMES), ["تهیه‌کننده:"]],
        [["نام", "نام خانوادگی", "وضعیت"], *([*name.split(), "فعال"] for name in NAMES)],
        [HEADER, *(["", name, "", "", "", ""] for name in NAMES)],
    ],
)
def test_names_are_enough_only_where_pay_is_optional(rows):
    assert [(row.name, row.has_pay) for row in whole(rows, pay_optional=True).rows] == [(n, False) for n in NAMES]
    fault(rows, {f"row:0:{row}": "no" for row in range(3)} | {f"column:0:{name}": "none" for name in HEADER})


def test_a_last_row_without_pay_is_not_a_total():
    rows = [HEADER, *ROWS, ["A", "Staff 4", "", "", "", ""]]
    assert [row.has_pay for row in whole(rows, pay_optional=True).rows] == [True, True, True, False]


def test_a_name_that_reads_like_a_title_is_asked_about():
    def read(sheet, answers):
        return [row.name for row in whole(sheet, answers, pay_optional=True).rows]

    assert answered([["نام"], ["بخش اورژانس"], ["همکار نور بخش"]], "Skip", "person", read=read) == ["همکار نور بخش"]
