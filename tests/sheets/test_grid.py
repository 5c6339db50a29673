"""A roster made by hand."""

import pytest

from bot.sheets import GridPerson, kind_of
from solver.data.calendar import WEEK, Month
from solver.data.shifts import Shift
from tests.sheets.making import FILES, PEOPLE, SAMPLES, answered, as_csv, as_xlsx, fault, grid, question, staff

M, E, L, N = Shift
AZAR = Month(1405, 9)
DAYS = list(AZAR.days)
TITLE, HEAD = ["برنامهٔ آذر ۱۴۰۵"], ["نام", *DAYS]
LINES = [["همکار یکم", *["ص", "ع", "آف"] * 10], ["همکار دوم", *["ش", ""] * 14, "م", "م"]]
PLAIN = [TITLE, HEAD, *LINES]


def weekdays(month, names="ش ی د س چ پ ج"):
    return ["", *(names.split()[WEEK.index(month.weekday(day))] for day in DAYS)]


def first_cell(*codes):
    return [TITLE, HEAD, ["همکار یکم", *codes, *LINES[0][1 + len(codes) :]]]


def named(name):
    return [TITLE, HEAD, [name, *LINES[0][1:]], LINES[1]]


def test_shifts_leave_and_absence():
    read = grid(PLAIN)
    assert (read.month, read.absent) == (AZAR, ("p30",))
    assert [read.rows["p007"].on(day) for day in (1, 2, 3)] == [(M,), (E,), ()]
    assert (len(read.rows["p12"].shifts), read.rows["p12"].leave) == (14, (29, 30))
    assert [read.rows["p12"].on(day) for day in range(25, 31)] == [(N,), (), (N,), (), (), ()]


def test_the_sample_reads_the_same_in_every_format():
    people = [GridPerson(row.id, row.id, row.name) for row in staff((SAMPLES / "staff.csv").read_bytes())]
    paths = [SAMPLES / "roster-by-hand.xlsx", FILES / "roster-by-hand.xls", FILES / "roster-by-hand.ods"]
    first, *others = (grid(path.read_bytes(), people=people) for path in paths)
    assert (first.month, first.absent, first.rows["0003"].leave) == (AZAR, (), (14, 15, 16))
    assert first.rows["0004"].on(10) == (M, N)
    assert others == [first, first]


LAYOUTS = {
    "right to left": [TITLE, *(row[::-1] for row in (HEAD, *LINES))],
    "weekdays above": [TITLE, weekdays(AZAR), HEAD, *LINES],
    "weekdays below": [TITLE, HEAD, weekdays(AZAR, "S S M T W T F"), *LINES],
    "weekdays within": [TITLE, ["", *(f"{w}\n{d}" for w, d in zip(weekdays(AZAR)[1:], DAYS, strict=True))], *LINES],
    "dates": [["نام", *(f"1405/09/{day:02}" for day in DAYS)], *LINES],
    "Gregorian dates": [["name", *(str(AZAR.date(day)) for day in DAYS)], *LINES],
    "an empty 31st": [TITLE, [*HEAD, 31], *LINES],
    "the month before": [TITLE, ["نام", 29, 30, *DAYS], *([row[0], "ش", "ش", *row[1:]] for row in LINES)],
    "totals": [TITLE, ["ردیف", *HEAD, "جمع"], *([n, *row, 180] for n, row in enumerate(LINES)), ["", "صبح", *[1] * 30]],
    "no headings": [TITLE, ["", "", *DAYS], *(["بهیار", *row] for row in LINES)],
    "two halves": [TITLE, *(row[:16] for row in PLAIN[1:]), *([row[0], *row[16:]] for row in PLAIN[1:])],
    "two teams": [TITLE, HEAD, LINES[0], ["شب‌کارها"], HEAD, LINES[1]],
    "legend and signature": [*PLAIN, [], ["", "ص", "صبح", "ش", "شب"], ["راهنما", "ع", "عصر"], ["همکار دوم"]],
    "staff numbers": [TITLE, ["کد پرسنلی", *DAYS], ["۷", *LINES[0][1:]], ["12", *LINES[1][1:]]],
    "two names": [TITLE, ["نام", "نام خانوادگی", *DAYS], *([*row[0].split(), *row[1:]] for row in LINES)],
    "Arabic letters": named("همكار\u200cيكم"),
    "last name first": named("خانم یکم، همکار"),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    assert grid(LAYOUTS[name]) == grid(PLAIN)
    assert kind_of(as_csv(LAYOUTS[name]), "file") == "roster"


def test_a_staff_sheet_is_not_a_roster():
    assert kind_of((SAMPLES / "staff-messy.xlsx").read_bytes(), "roster.xlsx") == "staff"


@pytest.mark.parametrize(
    ("shifts", "cells"),
    [
        ((M,), ["M", "m", "صبح", "ص*", " ص "]),
        ((L,), ["ل", "لانگ", "Long", "LD"]),
        ((M, E), ["صع", "ص/ع", "ME", "E+M", "صبح و عصر", "M\nE*"]),
        ((E, N), ["عش", "E,N", "ع-ش"]),
        ((), ["", "-", "OFF", "اف", "O", "استراحت", "0"]),
    ],
)
def test_codes(shifts, cells):
    row = grid(first_cell(*cells)).rows["p007"]
    assert ({row.on(day) for day in range(1, len(cells) + 1)}, row.leave) == ({shifts}, ())


def test_merged_leave_and_a_name_over_two_rows():
    rows = [TITLE, HEAD, ["همکار یکم", "مرخصی", "", "", "ص"], ["", "", "", "", "ش"]]
    row = grid(as_xlsx(rows, merges=["B3:D3", "A3:A4"])).rows["p007"]
    assert (row.leave, row.on(4)) == ((1, 2, 3), (M, N))


def test_l_is_asked_about_once():
    rows = first_cell("L", "l", "L")
    assert "Row 3, column B (day 1)" in str(question(rows, read=grid))
    assert answered(rows, "long", read=grid).rows["p007"].on(2) == (L,)
    assert answered(rows, "leave", read=grid).rows["p007"].leave == (1, 2, 3)


def test_a_legend_explains_codes():
    row = grid([*first_cell("L", "D", "ME"), ["L = leave, morning: D, ME: morning and evening"]]).rows["p007"]
    assert (row.leave, row.on(2), row.on(3)) == ((1,), (M,), (M, E))


def test_each_strange_code_is_one_question():
    row = answered(first_cell("X", "مرخصی ساعتی", "x"), "off", "long", read=grid).rows["p007"]
    assert ([row.on(day) for day in (1, 2, 3)], row.leave) == ([(), (L,), ()], ())


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (first_cell("ص", "ل ص"), "Row 3, column C (day 2): the shifts in “ل ص” overlap"),
        (first_cell("ص م"), "both leave and a shift"),
        (first_cell(*(f"q{n}" for n in range(13))), "“Q0” is not a shift code"),
        ([TITLE, [*HEAD, 31], [*LINES[0], "ص"]], "Azar 1405 has only 30 days"),
        ([TITLE, HEAD[:-2], LINES[0][:-2]], "have no column: 29 and 30"),
        ([*PLAIN, LINES[0]], "Row 5: “همکار یکم” is repeated from row 3"),
        ([TITLE, ["نام", 1, "", *DAYS[1:]], [LINES[0][0], "ش", *LINES[0][1:]]], "column C: it belongs to no day"),
        ([TITLE, HEAD, ["همکار یکم"]], "no shifts"),
        ([TITLE, HEAD], "none of this unit's staff"),
        ([TITLE, HEAD, *([f"Guest {n}", *LINES[0][1:]] for n in range(11))], "Row 3: “Guest 0” is not on"),
        (LINES, "no row of days"),
    ],
)
def test_faults(rows, cause):
    assert cause in fault(rows, read=grid)


@pytest.mark.parametrize("name", ["همکار یگم", ""])
def test_an_unknown_name_is_a_question(name):
    assert str(question(named(name), read=grid)).startswith("Row 3")
    assert answered(named(name), "همکار یکم", read=grid) == grid(PLAIN)
    assert answered(named(name), "Skip", read=grid).absent == ("p007", "p30")


def test_a_last_name_alone_is_confirmed():
    assert answered(named("یکم"), "Yes", read=grid) == grid(PLAIN)
    assert "p30" in answered(named("یکم"), "one by one", "همکار سوم", read=grid).rows


def test_namesakes_are_told_apart_by_number_or_asked_about():
    def read(sheet, answers=None):
        return grid(sheet, answers, [*PEOPLE, GridPerson("twin", "99", "همکار یکم")])

    assert list(read([TITLE, ["id", *HEAD], [99, *LINES[0]]]).rows) == ["twin"]
    assert "twin" in answered(PLAIN, "99", read=read).rows


def test_a_number_and_a_name_that_disagree():
    assert "cannot tell who" in str(question([TITLE, ["id", *HEAD], [12, *LINES[0]]], read=grid))


@pytest.mark.parametrize(
    "title",
    ["آذرماه سال ۱۴۰۵", "Azar 1405", "1405/09", "آذر ۰۵", "بیمارستان مهر، آذر ۱۴۰۵", "۲۸ آبان ۱۴۰۵: برنامهٔ آذر"],
)
def test_the_month_from_the_title(title):
    assert grid([[title], HEAD, *LINES]).month == AZAR


def test_the_month_from_the_file_name_or_from_weekdays():
    assert grid(PLAIN[1:], filename="roster_1405-08.csv").month == Month(1405, 8)
    assert grid(PLAIN[1:], filename="grid-1405-08.csv").month == Month(1405, 8)
    assert grid(PLAIN, filename="roster_1405-08.csv").month == AZAR
    assert grid([["آذر"], weekdays(AZAR), HEAD, *LINES]).month == AZAR


@pytest.mark.parametrize(
    "top",
    [[], [["آذر"]], [["تاریخ چاپ 1405/08/28"]], [["آبان و آذر ۱۴۰۵"], ["دی ۱۴۰۵"]], [["آبان ۱۴۰۵"], weekdays(AZAR)]],
)
def test_an_unclear_month_is_a_question(top):
    assert answered([*top, HEAD, *LINES], "Azar 1405", read=grid) == grid(PLAIN)


def test_a_sheet_for_each_month():
    assert answered(as_xlsx([["آبان ۱۴۰۵"], HEAD, LINES[0]], PLAIN), "Tab B", read=grid) == grid(PLAIN)


def test_once_d_is_the_morning_m_is_asked_about():
    rows = [TITLE, HEAD, ["همکار یکم", "DE", "E", "N", "", "D", "M", "M"]]
    assert "“D”" in str(question(rows, read=grid))
    assert "“M”" in str(question(rows, {"code:d": "morning"}, read=grid))
    assert "“M”" in str(question([*rows, ["D: morning"]], read=grid))
    row = grid(rows, {"code:d": "morning", "code:m": "leave"}).rows["p007"]
    assert (row.on(1), row.on(5), len(row.shifts), row.leave) == ((M, E), (M,), 5, (6, 7))
