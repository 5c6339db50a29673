import datetime as dt

import vobject

from tests.support.hospital import BAHMAN, DEY, ESFAND, at, texts


def answer(phone, words):
    since = len(phone.received)
    phone.send(words)
    return texts(phone, since)


def test_publication_gives_each_person_their_own_shifts_and_a_picture(ward):
    published = ward.publish()
    for key, phone in ward.phones.items():
        schedule, listed = published.roster.of(key), texts(phone)
        assert listed.count(":00 to ") == len(schedule.shifts)
        assert all(f" {duty.day}: {duty.shift} " in listed for duty in schedule.shifts)
        assert f"{schedule.hours} hours in" in listed
        assert phone.received[0].file.data.startswith(b"\x89PNG")


def test_the_list_and_its_calendar_file_follow_the_current_version(ward, put_roster):
    person = ward.staff[0]
    put_roster(ward, BAHMAN, "evening 1n 4e 5e")
    listed = answer(person, "/myshifts")
    assert "Thursday 1: night 19:00 to 07:00 ➕\n" in listed
    assert "Sunday 4: evening 13:00 to 19:00 🔴\n" in listed
    assert "24 hours in 3 shifts" in listed

    put_roster(ward, BAHMAN, "evening 1n 6e")
    person.press("Add to my calendar")
    events = vobject.readOne(person.last.file.data.decode()).vevent_list
    times = [(each.dtstart.value, each.dtend.value) for each in events if each.status.value == "CONFIRMED"]
    assert times == [(at(BAHMAN, 1, 19), at(BAHMAN, 2, 7)), (at(BAHMAN, 6, 13), at(BAHMAN, 6, 19))]
    assert "18 hours in 2 shifts" in answer(person, "my shifts")


def test_a_month_or_day_without_a_roster_says_when_it_comes_and_never_that_it_is_free(hospital, ward, put_roster):
    person = ward.staff[0]
    assert "It is due on Sunday 27 Dey" in answer(person, "my shifts next month")
    assert "no shift" not in answer(person, "am I working tomorrow?")
    put_roster(ward, BAHMAN, "morning 28m 30m")
    hospital.jump(at(BAHMAN, 14))
    across = answer(person, "my shifts 29 Bahman to 2 Esfand")
    assert "Friday 30 Bahman: morning" in across
    assert "28 Bahman" not in across
    assert "The roster of Esfand 1405 is not out yet" in across
    assert "You have no shift on 15 Bahman" in answer(person, "am I working tomorrow?")

    put_roster(ward, ESFAND, "night 2n")
    assert "Sunday 2 Esfand: night" in answer(person, "/myshifts 29 Bahman to 2 Esfand")
    assert "Bahman 1405" in answer(person, "/myshifts")
    person.press("Esfand")
    assert "Sunday 2: night" in person.last.text


def test_after_midnight_the_month_is_new_and_tonight_began_yesterday(hospital, ward, put_roster):
    put_roster(ward, BAHMAN, "night 30n", "morning 30m")
    put_roster(ward, ESFAND, "night 3n", "night 1n", "long 1l")
    hospital.jump(at(ESFAND, 1, 0, 30).astimezone(dt.UTC))
    person = ward.staff[0]
    assert "Esfand 1405" in answer(person, "my shifts this month")
    tonight = answer(ward.supervisor, "who is on tonight?")
    assert "Friday 30 Bahman, night 19:00 to 07:00\n▫️ Staff 1" in tonight
    assert "Staff 2" not in tonight
    ward.supervisor.press("Saturday 1 Esfand")
    assert ward.supervisor.last.text.endswith("night 19:00 to 07:00\n▫️ Staff 2")
    assert "You are on duty now:\n🌙 Friday 30 Bahman" in answer(person, "am I on tonight?")
    assert "in 2 days:\n🌙 Monday 3 Esfand" in answer(person, "my next shift")

    hospital.jump(at(ESFAND, 1, 7))
    assert "Staff 1" not in answer(person, "who is on tonight?")
    assert "Staff 3 (long)" in answer(person, "who is on this evening?")
    assert "no shift to come" in answer(ward.staff[2], "my next shift")
    assert "Staff" not in answer(hospital.stranger(), "who is on tonight?")


def test_someone_in_two_units_sees_both(hospital, ward, put_roster, set_person):
    person, other = ward.staff[0], hospital.ward("Theatre", size=1)
    set_person(other, 0, account_id=person.chat_id)
    put_roster(ward, BAHMAN, "morning 5m")
    half_known = answer(person, "my shifts 3 Bahman")
    assert "no shift" not in half_known and "Theatre: The roster of Bahman 1405 is not out yet" in half_known
    put_roster(other, BAHMAN, "evening 3e")
    assert "Saturday 3 Bahman: evening 13:00 to 19:00 (Theatre)" in answer(person, "my next shift")
    assert "Monday 5: morning" in answer(person, "/myshifts")
    person.press("Theatre")
    assert "Saturday 3: evening" in person.last.text


def test_my_pay_is_what_the_shifts_add_and_never_the_employers_cost(hospital, ward, put_roster, set_unit):
    nights = " ".join(f"{day}n" for day in range(1, 28, 2))  # 168 hours against 156; the 9th and 23rd are holidays
    put_roster(ward, BAHMAN, f"night {nights}")
    hospital.jump(at(BAHMAN, 4))
    person = ward.staff[0]
    hours = answer(person, "how many hours have I got")
    assert "168 hours in 14 shifts\nRequired: 156 hours\nOvertime: 12 hours" in hours
    assert "Worked so far: 24 hours" in hours
    assert "rial" not in hours

    # At 1,010,000 an hour: 12 x 1.4, 14 x 8 x 0.35, and 24 x 0.4 hours' wage.
    pay = answer(person, "/mypay")
    assert [line for line in pay.splitlines() if "rial" in line] == [
        "Overtime, 12 hours: 16,968,000 rial",
        "14 night shifts: 39,592,000 rial",
        "Holiday work, 24 hours: 9,696,000 rial",
        "Together: 66,256,000 rial",
    ]
    assert "This is an estimate" in pay
    set_unit(ward, currency="toman")
    assert "Together: 6,625,600 toman" in answer(person, "/mypay")
    assert "no overtime, night or holiday pay" in answer(ward.staff[1], "/mypay")
    assert "toman" not in answer(ward.supervisor, "/mypay")
    assert f"no published roster for Dey {DEY.year}" in answer(person, "/mypay Dey")


def test_the_list_names_every_day_of_illness_and_leave_that_has_no_answer(desk):
    desk.publish("M: M10 M20")
    desk.hospital.jump(at(BAHMAN, 5))
    desk.report_sick(1, "sick from 9 to 11 Bahman")
    desk[1].send("leave 20 Bahman")
    desk[1].press("Confirm")
    assert "Sick: 9 to 11 Bahman\n⏳ Leave awaiting an answer: 20 Bahman" in answer(desk[1], "/myshifts")
