"""What holds for every file: names stay text, and Persian stays Persian."""

import datetime as dt
import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import vobject

from bot import reports
from bot.i18n import Currency
from bot.reports import CostReport
from solver.data.calendar import Month
from solver.data.findings import Cost
from tests.reports.opened import EN, FA, pdf_text, picture, values, workbook, workbook_text
from tests.reports.samples import ward

NAMES = ["a_b <x> & [y]", "=1+1", "#let x", "{=A1}", "<r>&</r>", 'a;b,"c"\\d', "http://x.ir", "{month} $x$ *b*"]
STAMP = dt.datetime(2027, 1, 17, tzinfo=dt.UTC)


def report_on(month):
    return CostReport(month, Currency.TOMAN, handmade_total=10**9, earlier={Month(1405, 10): Cost(fixed=10**9)})


def workbooks(tr, month):
    return [
        reports.grid_workbook(tr, month),
        reports.cost_workbook(tr, report_on(month)),
        reports.hospital_workbook(tr, [report_on(month)]),
        reports.payroll_workbook(tr, month, month, Currency.RIAL),
    ]


def calendar(tr, month, person_id):
    content = reports.month_ics(tr, month, person_id, uid_prefix="unit", stamp=STAMP)
    return vobject.readOne(content.decode())


@pytest.mark.parametrize("tr", [EN, FA])
def test_names_are_printed_as_typed(tr):
    month = ward(len(NAMES), names=NAMES, unit="#pagebreak()")
    for content in (reports.grid_pdf(tr, month), reports.cost_pdf(tr, report_on(month))):
        text = pdf_text(content)
        assert [name for name in [*NAMES, month.unit] if name not in text] == []


def test_names_are_never_formulas_or_links():
    month = ward(len(NAMES), names=NAMES, unit="=2+2")
    for content in workbooks(FA, month):
        cells = [cell for sheet in workbook(content, formulas=True) for row in sheet.iter_rows() for cell in row]
        found = {(cell.value, cell.data_type, cell.hyperlink) for cell in cells if cell.value in [*NAMES, month.unit]}
        assert found == {(name, "s", None) for name in [*NAMES, month.unit]}


@pytest.mark.parametrize("name", [*NAMES, "x\nEND:VEVENT", "پ" * 200])
def test_names_come_back_from_the_calendar(name):
    event = calendar(FA, ward(1, names=[name], unit=name), "1").vevent
    assert event.location.value == name
    assert event.description.value.startswith(name)


def test_a_name_of_any_length_leaves_the_layout_alone():
    plain, wordy = ward(3), ward(3, names=["نام " * 200, "W" * 500, "a\nb\nc\nd\x07"])
    sizes = [[picture(page).size for page in reports.grid_png(FA, month)] for month in (plain, wordy)]
    assert sizes[0] == sizes[1]
    assert picture(reports.month_png(FA, wordy, "1")).height < 1.05 * picture(reports.month_png(FA, plain, "1")).height
    assert "W" * 500 in values(reports.grid_workbook(FA, wordy))


def test_persian_files_hold_no_latin_letter_or_digit():
    month = ward(7, draft=True, codes={str(number): FA.digits(number) for number in range(1, 8)})
    report, event = report_on(month), calendar(FA, month, "1").vevent
    texts = [
        pdf_text(reports.grid_pdf(FA, month)),
        pdf_text(reports.cost_pdf(FA, report)),
        pdf_text(reports.hospital_pdf(FA, [report])),
        *map(workbook_text, workbooks(FA, month)),
        event.summary.value + event.description.value,
    ]
    assert [re.findall(r"[A-Za-z0-9]+", text) for text in texts] == [[]] * len(texts)
    assert all("بهمن" in text for text in texts)


@pytest.mark.parametrize(
    "pool",
    [ThreadPoolExecutor, lambda: ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))],
    ids=["thread", "process"],
)
def test_a_worker_writes_persian_month_names(pool):
    report = report_on(ward(2))
    with pool() as workers:
        pdf, book = (workers.submit(write, FA, report) for write in (reports.cost_pdf, reports.cost_workbook))
        assert "بهمن" in pdf_text(pdf.result())
        assert "گزارش هزینهٔ بهمن ۱۴۰۵" in values(book.result())
