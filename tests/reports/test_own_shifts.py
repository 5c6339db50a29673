"""Every report of a unit with its own shifts and posts, with pay and without."""

import datetime as dt
from dataclasses import replace

import pytest

from bot import reports
from bot.i18n import Currency
from bot.reports import CostReport, personal, typeset
from bot.reports.cover import unit_cover
from bot.reports.marks import Marks
from bot.sheets import GridPerson, read_grid
from solver.data.roster import Roster
from solver.data.shifts import TEHRAN, Shift
from tests.reports.opened import EN, FA, pdf_text, rows, values, workbook, workbook_text
from tests.reports.samples import OWN_SHIFTS, own_unit, ward
from tests.reports.test_personal import events


def test_the_grid_has_the_units_codes_times_posts_and_minutes():
    text = pdf_text(reports.grid_pdf(EN, own_unit()))
    for words in ("Early 07:30 to 14:10", "Standby 20:00 to 07:30 (on call)", "2 CCU", "Late (CCU)", "25:50", "5:50"):
        assert words in text
    assert "extra shift" not in text
    assert {"M@ICU", "N@CCU", "MC@ICU"} <= set(values(reports.grid_workbook(FA, own_unit())))


def test_whoever_is_in_charge_of_a_part_is_marked_and_the_mark_reads_back():
    month = own_unit(leads=[("1", 5, Shift.of("M")), ("1", 2, Shift.of("M"))])
    book = reports.grid_workbook(EN, month)
    assert {"M@ICU", "N@CCU", "MC★@ICU"} <= set(values(book))
    assert "in charge of the shift" in pdf_text(reports.grid_pdf(EN, month))
    grid = read_grid(book, "grid", [GridPerson("1", "1", "Ava")], month.case.month.date(1), {}, lambda _: month.case)
    assert grid.rows["1"].shifts == month.roster.of("1").shifts


def test_a_surplus_at_one_post_does_not_hide_a_shortage_at_another():
    month = own_unit([(2, "N", "ICU")])
    _, late, _ = unit_cover(month.case, month.roster)
    assert (late.present[1], late.needed[1], late.missing[1]) == (1, 1, 1)


def test_posts_do_not_push_a_ward_of_twenty_onto_a_second_picture():
    month = own_unit()
    (first, *_) = month.case.staff
    staff = [first.model_copy(update={"id": str(number)}) for number in range(1, 21)]
    roster = Roster(staff=tuple(month.roster.of(one.id) for one in staff))
    assert len(reports.grid_png(FA, replace(month, case=month.case.with_staff(staff), roster=roster))) == 1


def test_no_two_marks_share_a_code():
    names = {"day-1": "مقدم", "day-2": "مقدم", "day-3": "صبح", "day-4": "صبح", "ب": ""}
    shifts = {key: {"name": name, "start": "07:00", "end": "13:00"} for key, name in names.items()}
    month = own_unit(case={"shifts": OWN_SHIFTS | shifts})
    letters = [mark.letter for mark, _ in Marks(FA, month.case).legend()]
    assert letters[4:] == ["مق", "م۲", "ص", "صب", "ب", "م", "بیماری"]


def test_the_payroll_has_each_kind_of_hour_and_pay_in_its_own_column():
    hours, pay = (rows(sheet)[0] for sheet in workbook(reports.payroll_workbook(EN, None, own_unit(), Currency.RIAL)))
    minutes = {"Required": 1200, "Clock": 1550, "Credited": 1550, "Overtime": 350, "Night": 480, "Friday": 750}
    assert {kind: round(60 * hours[f"{kind} hours"]) for kind in minutes} == minutes
    assert (hours["Other holiday hours"], hours["On-call shifts"]) == (0, 1)
    parts = {"Rotation allowance (art. 56)": 24_300, "Overtime": 4900, "Friday pay": 3000, "On-call fees": 5000}
    assert {part: pay[part] for part in parts} == parts
    assert pay["Total"] == 240_000 + sum(parts.values())


def test_a_persons_month_names_posts_and_sets_clock_hours_beside_credited_ones():
    month = own_unit(case={"settings": {"law": "clinical"}})
    text = pdf_text(typeset.pdf(EN, "month", personal._content(EN, month, "1")))
    for words in ("Late CCU", "Early + Standby", "25:50 Clock hours", "32:05 Credited hours"):
        assert words in text


def test_the_calendar_keeps_work_and_on_call_time_apart():
    found = [(one.summary.value, f"{one.dtstart.value:%H:%M}", one.dtend.value) for one in events(own_unit())][2:]
    assert found == [
        ("Early shift at ICU", "07:30", dt.datetime(2027, 1, 25, 14, 10, tzinfo=TEHRAN)),
        ("Standby (on call) at ICU", "20:00", dt.datetime(2027, 1, 26, 7, 30, tzinfo=TEHRAN)),
    ]


def test_a_change_of_post_updates_the_calendars_entry():
    before = own_unit([(1, "M", "ICU")])
    (after,) = events(own_unit([(1, "M", "CCU")]), earlier=before.roster.of("1").shifts)
    assert (after.uid.value, after.status.value) == (events(before)[0].uid.value, "CONFIRMED")
    assert after.location.value == "Ward, CCU"


@pytest.mark.parametrize("pay", [True, False])
def test_money_is_shown_only_where_there_is_pay(pay):
    month = own_unit(pay=pay)
    report = CostReport(month, handmade_total=5000)
    texts = [
        pdf_text(reports.cost_pdf(EN, report)),
        pdf_text(reports.hospital_pdf(EN, [report])),
        workbook_text(reports.cost_workbook(EN, report)),
        workbook_text(reports.hospital_workbook(EN, [report])),
        workbook_text(reports.payroll_workbook(EN, month, month, Currency.RIAL)),
    ]
    assert {word in text for text in texts for word in ("rial", "On-call fees")} == {pay}
    assert all("Credited hours" in text for text in texts)


def test_a_unit_without_pay_is_left_out_of_the_hospitals_cost():
    paid = ward(2)
    book = workbook(reports.hospital_workbook(EN, [CostReport(paid), CostReport(own_unit(pay=False))]))
    assert [row["Total"] for row in rows(book["Cost by unit"])] == [paid.audit.total] * 2
    assert [row["Unit"] for row in rows(book["Hours by unit"])] == [paid.unit, "Ward", "Total"]
