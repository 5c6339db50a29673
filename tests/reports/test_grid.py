import datetime as dt
import re
from dataclasses import replace

import pytest

from bot.reports import grid_pdf, grid_png, grid_workbook
from bot.sheets import GridPerson, read_grid
from tests.reports.opened import EN, FA, pdf_pages, pdf_text, picture, rows, values, workbook
from tests.reports.samples import person, unit_month, ward

A4_LANDSCAPE = (842, 595)


def small_unit(**fields):
    staff = [
        person("1", name="Ava", leave=[3], sick=[{"day": 5, "shift": "morning"}], tags=["senior"]),
        person("2", name="Ben"),
        person("3", name="Applicant", employment="applicant"),
        person("4", name="Away", leave=list(range(1, 31))),
    ]
    schedules = {
        "1": ("morning", [(1, "evening"), (1, "morning"), (6, "night")]),
        "2": ("long", [(1, "long"), (2, "long")]),
        "3": (None, []),
    }
    demand = {"days": {1: {"morning": 2}, 2: {"evening": 3}}, "tags": {"senior": {"days": {2: {"morning": 1}}}}}
    return unit_month(staff, schedules, case={"holidays": [2], "demand": demand}, **fields)


def by_name(sheet):
    return {row[1].value: row for row in sheet.iter_rows(min_row=6)}


def test_the_sheet_marks_shifts_extras_leave_and_sickness():
    ava, ben, away = rows(workbook(grid_workbook(EN, small_unit())).active)
    assert [ava[day] for day in range(1, 7)] == ["M E*", None, "Lv", None, "Sk", "N*"]
    assert (ava["Hours"], ava["Nights"], ben["Hours"], ben[2]) == (24, 1, 24, "L")
    assert (away["Name"], away["Hours"], away[30]) == ("Away", 0, "Lv")


def test_cover_counts_a_long_shift_twice_and_darkens_short_days():
    lines = by_name(workbook(grid_workbook(EN, small_unit())).active)
    first_two = {
        name: [(cell.value, cell.font.color.rgb == "FFFFFFFF") for cell in row[2:4]] for name, row in lines.items()
    }
    assert first_two["Morning: on duty"] == [(2, False), (1, False)]
    assert first_two["Evening: on duty"] == [(2, False), (1, True)]
    assert first_two["Morning (senior): on duty"] == [(1, False), (0, True)]
    assert "Night (senior): on duty" not in lines


def test_only_holidays_are_shaded():
    days = by_name(workbook(grid_workbook(EN, small_unit())).active)["Ben"][2:32]
    assert [day for day, cell in enumerate(days, start=1) if cell.fill.fill_type] == [2]


def test_the_page_holds_the_same_marks_and_totals():
    text = pdf_text(grid_pdf(EN, small_unit())).replace(" ", "")
    assert "1AvaMELvSkN1922401" in text
    assert "2BenLL1982400" in text
    assert "Applicant" not in text


def test_staff_numbers_replace_database_keys():
    month = small_unit(codes={"1": "0071", "2": "N-2"})
    assert [row["Staff number"] for row in rows(workbook(grid_workbook(EN, month)).active)] == ["0071", "N-2", "4"]
    assert [row["کد پرسنلی"] for row in rows(workbook(grid_workbook(FA, month)).active)] == ["۰۰۷۱", "N-2", "۴"]
    assert "0071" in pdf_text(grid_pdf(EN, month))


def test_a_draft_says_so_and_a_published_grid_has_its_version():
    draft, published = small_unit(draft=True), small_unit(version=3)
    assert "Draft" in pdf_text(grid_pdf(EN, draft))
    assert "Draft, not yet published" in values(grid_workbook(EN, draft))
    assert re.findall(r"Draft|Version \d", pdf_text(grid_pdf(EN, published))) == ["Version 3"]


def test_no_grid_depends_on_anyones_pay():
    month = ward(7)
    staff = [one.model_copy(update={"hourly_wage": 1, "monthly_pay": 2}) for one in month.case.staff]
    cheaper = replace(month, case=month.case.model_copy(update={"staff": tuple(staff)}))
    assert cheaper.audit.total != month.audit.total
    assert grid_png(FA, cheaper) == grid_png(FA, month)
    assert pdf_text(grid_pdf(FA, cheaper)) == pdf_text(grid_pdf(FA, month))
    assert values(grid_workbook(FA, cheaper)) == values(grid_workbook(FA, month))


@pytest.mark.parametrize(
    ("size", "month", "count"), [(0, "1405-11", 1), (7, "1405-12", 1), (30, "1405-06", 1), (31, "1405-06", 2)]
)
def test_a_ward_of_up_to_thirty_fits_one_sheet_of_a4(size, month, count):
    pages = pdf_pages(grid_pdf(FA, ward(size, month)))
    assert [(round(page.mediabox.width), round(page.mediabox.height)) for page in pages] == [A4_LANDSCAPE] * count


def test_the_wall_sheet_has_titles_its_date_and_room_to_sign():
    month = ward(30, "1405-06", version=2, date=dt.date(2026, 8, 18), job_titles={"1": "Head nurse"})
    (page,) = pdf_pages(content := grid_pdf(EN, month))
    for words in ("Head nurse", "Version 2, Tuesday 27 Mordad 1405", "Prepared by", "Checked by", "Approved by"):
        assert words in pdf_text(content)
    sizes = {}
    page.extract_text(visitor_text=lambda text, _, __, ___, size: sizes.setdefault(text.strip(), size))
    assert sizes["N"] >= 8 and sizes["Head nurse"] >= 7


def test_more_lines_of_cover_do_not_split_a_ward_of_thirty():
    month = ward(30, names=[f"Person{number}" for number in range(30)])
    tagged = month.case.model_dump(mode="json") | {"demand": {"tags": {"senior": {"workday": {"night": 1}}}}}
    first, second = pdf_pages(grid_pdf(EN, replace(month, case=month.case.model_validate(tagged))))
    assert first.extract_text().count("Person") == 30 and "senior" in second.extract_text()


def test_a_large_unit_lists_everyone_once_under_repeated_headers():
    names = [f"Person{number}" for number in range(75)]
    pages = [page.extract_text() for page in pdf_pages(grid_pdf(EN, ward(75, names=names)))]
    assert re.findall(r"Person\d+", " ".join(pages)) == names
    for number, page in enumerate(pages, start=1):
        assert all(words in page for words in ("Duty roster, Bahman 1405", "Overtime", f"Page {number} of 3"))


@pytest.mark.parametrize(("size", "count"), [(20, 1), (40, 1), (41, 2)])
def test_pictures_are_within_the_limits_of_a_photo(size, count):
    pages = grid_png(FA, ward(size, "1405-01"))
    assert len(pages) == count
    for page in pages:
        width, height = picture(page).size
        assert width / 2 < height < 2 * width
        assert max(width, height) <= 2900
        assert len(page) < 10_000_000


@pytest.mark.parametrize("tr", [EN, FA])
def test_the_workbook_reads_back_as_an_uploaded_roster(tr):
    month = ward(7)
    people = [GridPerson(one.id, one.id, one.name) for one in month.people]
    read = read_grid(grid_workbook(tr, month), "roster.xlsx", people, month.case.month.date(1))
    assert {person_id: set(row.shifts) for person_id, row in read.rows.items()} == {
        schedule.id: set(schedule.shifts) for schedule in month.roster.staff
    }


def test_persian_runs_from_the_right():
    assert workbook(grid_workbook(FA, small_unit())).active.sheet_view.rightToLeft
    assert not workbook(grid_workbook(EN, small_unit())).active.sheet_view.rightToLeft
    assert left_edge_of("Ava", EN) < 100
    assert left_edge_of("Ava", FA) > 700


def left_edge_of(word, tr):
    found = {}

    def note(text, matrix, text_matrix, *_):
        found[text.strip()] = matrix[4] + text_matrix[4]

    pdf_pages(grid_pdf(tr, small_unit()))[0].extract_text(visitor_text=note)
    return found[word]
