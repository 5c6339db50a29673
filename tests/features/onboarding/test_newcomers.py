from tests.support.hospital import ESFAND, at
from tests.support.manager import on_card
from tests.support.wards import Desk


def test_someone_who_joins_before_the_first_roster_is_told_when_it_comes(hospital, ward):
    person = ward.staff[0]
    person.send("my shifts")
    # Dey is planned only on request, so no date is promised for it.
    assert "no published roster for Dey" in person.last.text
    assert "The roster of Bahman 1405 is not out yet. It is due on Sunday 27 Dey." in person.last.text
    person.press("My availability", person.last)
    assert "Bahman" in person.last.text


def test_someone_who_moves_answers_in_the_new_unit_and_still_opens_their_month_in_the_old(hospital):
    other = hospital.ward("Other", size=1, need=None)
    desk = Desk(hospital.ward(size=2))
    desk.publish("N: N27", "N: N30")
    on_card(desk.manager, "Staff 1", "Start, move", "Move to another", "Other", "Esfand", "Confirm")
    desk[1].send("leave 5 Esfand")
    desk[1].press("Confirm")
    assert "Staff 1 asks for leave" in other.supervisor.last.text
    desk[1].press("Bahman", desk[1].last)
    assert "Ward, Bahman" in desk[1].last.text
    desk[1].send("/leave Esfand")
    assert "Other, Esfand" in desk[1].last.text

    hospital.now = at(ESFAND, 2, 10)
    desk[1].send("my shifts 25 to 29 Bahman")
    assert "27 Bahman: night" in desk[1].last.text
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
