import pytest

from solver.data.calendar import Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import PARTS, Shift
from storage.tables.months import Availability
from tests.support.hospital import BAHMAN, DEY, ESFAND, at


def press(phone, *labels):
    for label in labels:
        phone.press(label)


def say(phone, words):
    phone.send(words)
    phone.press("Confirm")


def test_cannot_work_by_day_shift_range_and_weekday_within_the_quota(ward, planned_as):
    person = ward.staff[0]
    person.send("/availability")
    press(person, "I cannot work", "3", "night", "Th", "morning", "From", "8", "10")
    nights = dict.fromkeys((1, 8, 15, 22, 29), (Shift.NIGHT,))
    marked = nights | {3: PARTS, 8: (Shift.MORNING, Shift.NIGHT), 9: (Shift.MORNING,), 10: (Shift.MORNING,)}
    assert planned_as(ward, BAHMAN).unavailable == marked
    assert "Marked: 8 of 8 days" in person.last.text

    person.press("20")
    assert "That makes 9 days" in person.toasts[-1].text
    press(person, "🔸15", "night", "🚫Th")  # a day that already counts takes another shift
    assert planned_as(ward, BAHMAN).unavailable == {3: PARTS} | dict.fromkeys((8, 9, 10, 15), (Shift.MORNING,))
    assert len(person.received) == 1


def test_a_lowered_quota_still_lets_days_be_taken_back(ward, planned_as, set_unit):
    person = ward.staff[0]
    say(person, "I can't work 5 to 7 Bahman")
    press(person, "I cannot work")
    set_unit(ward, cannot_work_quota=0)
    press(person, "🚫6", "20")
    assert "does not take" in person.toasts[-1].text
    assert list(planned_as(ward, BAHMAN).unavailable) == [5, 7]


def test_wishes_for_a_day_a_weekday_a_shift_and_a_contract(ward, planned_as):
    person = ward.staff[0]
    person.send("/availability")
    press(person, "My wishes", "12", "I would rather not", "👍12", "night", "Fr", "For the whole month")
    for row, column in (("morning shifts", 1), ("night contract", 2)):
        button = next(buttons for buttons in person.last.buttons if buttons[0].label == row)[column]
        person.press_data(button.data)
    assert planned_as(ward, BAHMAN).wishes == (
        Wish(want=False, day=12),
        Wish(want=False, weekday=Weekday.FRIDAY, shift=Shift.NIGHT),
        Wish(want=True, shift=Shift.MORNING),
        Wish(want=False, contract=Shift.NIGHT),
    )
    press(person, "Done", "Take something back")
    listed = person.last
    person.press("night shifts, every Friday")
    person.press("night shifts, every Friday", listed)
    assert "expired" in person.toasts[-1].text
    assert len(planned_as(ward, BAHMAN).wishes) == 3


def test_same_as_last_month_repeats_weekdays_and_standing_wishes_only(hospital, ward, planned_as, put_roster, set_unit):
    person, silent = ward.staff[:2]
    set_unit(ward, cannot_work_quota=12)
    for words in ("can't work Monday mornings", "can't work Thursdays", "can't work 20th night", "leave 3 4"):
        say(person, words)
    say(person, "I don't want to work on Fridays")
    say(person, "I want to work the night of the 13th")
    put_roster(ward, BAHMAN)
    set_unit(ward, cannot_work_quota=6)
    hospital.jump(at(BAHMAN, 15))
    person.press("Same as last month")
    repeated = planned_as(ward, ESFAND)
    assert repeated.unavailable == dict.fromkeys((3, 10, 17, 24), (Shift.MORNING,))
    assert repeated.wishes == (Wish(want=False, weekday=Weekday.FRIDAY),)
    assert "Not repeated: every Thursday. That makes 8 days" in person.last.text
    set_unit(ward, cannot_work_quota=12)
    person.press("Same as last month")
    assert not any("Same as" in label for label in person.last.labels)

    assert not any("Same as" in label for label in silent.last.labels)
    silent.send("same as last month")
    assert "nothing to repeat" in silent.last.text


def test_free_all_month_is_one_tap_and_asks_before_it_takes_anything_back(hospital, ward, planned_as):
    free, busy = ward.staff[:2]
    hospital.jump(at(DEY, 15))
    free.press("I am free all month")
    with hospital.context.database.read() as db:
        assert [(row.person_id, row.answered) for row in db.query(Availability)] == [
            (int(next(iter(ward.phones))), True)
        ]

    say(busy, "leave 3 and 4\ncan't work 9th night\nI prefer mornings")
    busy.press("I am free all month")
    assert "That takes these back" in busy.last.text
    assert planned_as(ward, BAHMAN, 1).unavailable == {9: (Shift.NIGHT,)}
    busy.press("Confirm")
    after = planned_as(ward, BAHMAN, 1)
    assert (after.unavailable, after.wishes) == ({}, (Wish(want=True, shift=Shift.MORNING),))


def test_typed_words_change_nothing_until_confirmed_and_then_once(ward, planned_as):
    person = ward.staff[0]
    person.send("/leave 3")
    assert "Leave: Saturday 3 Bahman" in person.last.text
    person.send("/leave 3 4")
    assert "Leave: Saturday 3 Bahman and Sunday 4 Bahman" in person.last.text
    person.press("Cancel")
    person.send("/availability 20 night")
    echo = person.last
    untouched = planned_as(ward, BAHMAN)
    assert (untouched.wishes, untouched.unavailable, ward.supervisor.received) == ((), {}, [])
    person.send("yes")
    person.press("Confirm", echo)
    assert "already used" in person.toasts[-1].text
    assert planned_as(ward, BAHMAN).unavailable == {20: (Shift.NIGHT,)}


def test_bare_days_belong_to_the_calendar_that_is_open(ward):
    person = ward.staff[0]
    person.send("/leave Esfand")
    for digits in ("۱۲", "١٢", "12"):
        person.send(digits)
        assert "Leave: Wednesday 12 Esfand" in person.last.text


def test_what_cannot_be_taken_is_refused_whole_with_its_cause(ward, planned_as, set_person):
    person = ward.staff[0]
    set_person(ward, 0, last_day=BAHMAN.date(20))
    causes = {
        "leave 9 to 12 Dey": "9 Dey has passed",
        "leave 19 to 21 Bahman": "not on this unit's staff on Wednesday 21 Bahman",
        "leave 3 Bahman, can't work 5 to 14 Bahman": "That makes 10 days",
        "leave 1408/01/05": "more than a year away",
        "/leave soonish": "I could not read those days",
        "/availability Esfand": "not on this unit's staff in Esfand",
    }
    for words, cause in causes.items():
        person.send(words)
        assert cause in person.last.text
    person.send("/leave Dey")
    person.press("9")
    assert "has passed" in person.toasts[-1].text
    assert (planned_as(ward, BAHMAN).wishes, planned_as(ward, DEY).wishes) == ((), ())


@pytest.mark.parametrize(("year", "answer"), [(1403, "Leave: Thursday 30 Esfand"), (1404, "has 29 days")])
def test_the_thirtieth_of_esfand_exists_only_in_a_leap_year(open_hospital, year, answer):
    person = open_hospital(now=at(Month(year, 11), 5)).ward(size=1).staff[0]
    person.send(f"leave {year}/12/30")
    assert answer in person.last.text


def test_a_restart_loses_nothing_and_closed_months_take_only_leave(hospital, ward, planned_as, put_roster):
    person = ward.staff[0]
    person.send("/availability")
    press(person, "I cannot work", "From", "5")
    hospital.stop()
    hospital.start()
    person.press("6")
    calendar = person.last
    person.send("can't work 20 Bahman")
    echo = person.last

    put_roster(ward, BAHMAN)
    for label, message in (("7", calendar), ("🚫5", calendar), ("Confirm", echo)):
        count = len(person.toasts)
        person.press(label, message)
        assert "expired" in person.toasts[count].text
    person.send("can't work 20 Bahman")
    assert [label[2:] for label in person.last.labels] == [
        "Swap a shift",
        "Ask for leave",
        "I am sick",
        "Send this to my supervisor",
    ]
    person.send("/availability")
    assert "Cannot work: 5 and 6 Bahman" in person.last.text
    assert not any("cannot" in label or "back" in label for label in person.last.labels)

    person.press("Ask for leave")
    last_months = person.last
    put_roster(ward, ESFAND)
    hospital.jump(at(ESFAND, 2))
    person.press("20", last_months)
    assert "Bahman 1405 is over, so this has expired" in person.toasts[-1].text
    after = planned_as(ward, BAHMAN)
    assert (list(after.unavailable), after.wishes) == ([5, 6], ())
