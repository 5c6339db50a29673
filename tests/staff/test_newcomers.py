from storage.tables.people import Pay
from tests.changes.wards import Desk
from tests.manager.desk import on_card
from tests.support.hospital import ESFAND, FARVARDIN, at, texts


def test_someone_who_joins_before_the_first_roster_is_told_when_it_comes(hospital, ward):
    person = ward.staff[0]
    person.send("my shifts")
    # Dey is planned only on request, so no date is promised for it.
    assert "no published roster for Dey" in person.last.text
    assert "The roster of Bahman 1405 is not out yet. It is due on Sunday 27 Dey." in person.last.text
    person.press("My availability", person.last)
    assert "Bahman" in person.last.text


def test_someone_who_has_moved_still_opens_their_month_in_the_old_unit(hospital):
    hospital.ward("Other", size=1, need=None)
    desk = Desk(hospital.ward(size=2))
    desk.publish("N: N27", "N: N30")
    on_card(desk.manager, "Staff 1", "Start, move", "Move to another", "Other", "Esfand", "Confirm")
    hospital.now = at(ESFAND, 2, 10)
    desk[1].send("/myshifts Bahman")
    listed = desk[1].last
    assert "Ward, Bahman" in listed.text and "27: night" in listed.text
    desk[1].press("My hours and pay", listed)
    assert "1 night shift" in desk[1].last.text
    assert not listed.file
    desk[1].press("As a picture", listed)
    assert desk[1].last.file.data.startswith(b"\x89PNG")
    desk[1].press("Add to my calendar", listed)
    assert desk[1].last.file.name.endswith(".ics")


def test_managers_are_asked_once_for_the_new_years_pay_unless_they_have_given_it(open_hospital):
    hospital = open_hospital(now=at(ESFAND, 10))
    raised, ward = hospital.ward("Raised", size=1), hospital.ward(size=1)
    with hospital.office.work() as work:
        [key] = raised.phones
        figures = {"hourly_wage": 1_300_000, "monthly_pay": 320_000_000, "monthly_accrual": 58_000_000}
        work.db.add(Pay(person_id=int(key), month=FARVARDIN, **figures))
    hospital.jump(at(ESFAND, 15))
    hospital.jump(at(ESFAND, 22))
    [question] = ward.manager.received
    assert "Ward, Farvardin 1406" in question.text and "Does pay change in the new year?" in question.text
    assert "pay" not in texts(ward.supervisor)
    ward.manager.press("Get the list")
    assert ward.manager.last.file.name.endswith(".xlsx")
    ward.manager.send("pay rise")
    assert "To change everyone's pay" in ward.manager.last.text
