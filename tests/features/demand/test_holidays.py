from solver.data.calendar import Month
from solver.data.holidays import default_holidays, official_holidays
from tests.support.hospital import FARVARDIN
from tests.support.supervisor import has_button, setup, tap, tap_day


def test_holidays_are_added_and_removed_by_calendar_and_by_text(ward):
    phone = ward.supervisor
    phone.send("/holidays")
    assert "Fridays: 2, 9, 16, 23 and 30" in phone.last.text
    assert "estimate" not in phone.last.text
    tap_day(phone, 12)
    tap_day(phone, 4)
    phone.send("the 13th is a holiday")
    assert "To become a holiday: 12 and 13" in phone.last.text
    assert "To become a workday: 4" in phone.last.text
    assert setup(ward).holidays is None
    tap(phone, "Confirm")
    assert setup(ward).holidays == (2, 9, 12, 13, 16, 22, 23, 30)

    phone.send("/holidays")
    assert "12 Bahman: the unit's own holiday" in phone.last.text
    assert not has_button(phone.last, "Confirm")
    phone.send("/holidays remove 12")
    phone.send("yes")
    assert setup(ward).holidays == (2, 9, 13, 16, 22, 23, 30)
    phone.send("/holidays whenever")
    assert "the 12th is a holiday" in phone.last.text


def test_an_old_calendar_does_not_undo_a_colleagues_change(ward):
    ward.supervisor.send("/holidays")
    ward.manager.send("/holidays add 12")
    tap(ward.manager, "Confirm")
    tap(ward.supervisor, "Confirm")
    assert "expired" in ward.supervisor.toasts[-1].text
    assert 12 in setup(ward).holidays


def test_estimates_are_marked_and_the_draft_says_so_until_they_are_confirmed(hospital):
    ward = hospital.ward(size=1, need=(0, 0, 0))
    phone = ward.supervisor
    estimates = [holiday for holiday in official_holidays(FARVARDIN) if holiday.estimated]
    assert estimates
    phone.send("/plan Farvardin")
    assert "unconfirmed estimates" in phone.last.text
    phone.send("/holidays Farvardin")
    assert phone.last.text.count("(an estimate)") == len(estimates)
    tap(phone, "Confirm", "See the draft")
    assert setup(ward, FARVARDIN).holidays == default_holidays(FARVARDIN)
    assert "estimate" not in phone.last.text


def test_the_31st_can_be_a_holiday(ward):
    ward.supervisor.send("/holidays 1406-02")
    tap_day(ward.supervisor, 30)
    tap(ward.supervisor, "Confirm")
    assert setup(ward, Month(1406, 2)).holidays[-2:] == (30, 31)
