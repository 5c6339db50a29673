from solver.data.shifts import Shift
from tests.support.hospital import BAHMAN, ESFAND, at, texts
from tests.support.wards import named_in, walk


def has_offer(phone):
    return any("I will take" in label for message in phone.messages for label in message.labels)


def test_the_first_to_accept_gets_it_once_and_the_other_offers_close(desk):
    desk.publish("M: M10", "N: N9")
    desk.report_sick(1, "sick 10 Bahman")
    desk.supervisor.press("Offer it")
    assert [number for number in desk.ids if has_offer(desk[number])] == [3, 4, 5, 6]
    offers = {number: desk[number].last for number in (3, 4)}
    assert "Staff 1" not in offers[3].text

    desk.hospital.stop()  # so that all three presses wait together
    for number in (4, 4, 3):
        desk[number].press("I will take it", offers[number])
    desk.hospital.start()

    assert sorted([desk.shifts(3), desk.shifts(4)]) == ["", "M10"]
    assert desk.stored().version == 3
    assert not any(has_offer(phone) for phone in desk.ward.staff)
    assert texts(desk.supervisor).count("has accepted the offer") == 1
    assert not any(named_in(message) for message in desk.supervisor.messages)


def test_an_offer_that_nobody_takes_comes_back_before_the_shift_even_at_night(desk):
    desk.publish("M: M10")
    desk.hospital.jump(at(BAHMAN, 9, 23))
    desk.report_sick(1, "sick tomorrow")
    desk.supervisor.press("Offer it")
    late = desk[2].last
    desk.hospital.jump(at(BAHMAN, 10, 4, 59))
    assert has_offer(desk[2])

    desk.hospital.jump(at(BAHMAN, 10, 5))
    assert "Nobody has taken it" in desk.supervisor.messages[-1].text
    assert named_in(desk.supervisor.messages[-1]) == [2, 3, 4, 5, 6]
    desk[2].press("I will take it", late)
    assert (desk.shifts(2), has_offer(desk[2])) == ("", False)


def test_it_comes_back_at_once_when_all_decline_and_again_if_it_is_left_short(desk):
    desk.publish("M: M10", *["N: N9"] * 3)
    desk.report_sick(1, "sick 10 Bahman")
    desk.supervisor.press("Offer it")
    desk[5].press("I cannot")
    assert "Nobody has taken it" not in texts(desk.supervisor)
    desk[6].press("I cannot")
    assert "Nobody has taken it" in desk.supervisor.messages[-1].text
    desk.hospital.jump(at(BAHMAN, 10, 5))
    assert "still has no cover" in desk.supervisor.messages[-1].text
    desk.hospital.jump(at(BAHMAN, 10, 13))
    assert not any(named_in(message) for message in desk.supervisor.messages)


def test_a_long_shift_is_covered_in_halves_or_as_a_morning_and_an_evening(desk):
    desk.publish("L: L10 L12", "M: M10", "E: E10", "M:", "N: N9", "N: N9")
    desk.report_sick(1, "sick 10 Bahman")
    assert desk.supervisor.last.labels[:3] == [
        "Staff 4 (overtime so far: 0 h)",
        "Staff 2 (evening only)",
        "Staff 3 (morning only)",
    ]
    desk.supervisor.press("Offer it")
    whole = desk[4].last
    desk[2].press("only the evening")
    assert (has_offer(desk[2]), desk[4].last.labels) == (False, ["✅ I will take it", "I cannot"])
    desk[4].press("I will take it", whole)
    assert desk.shifts(4) == ""
    desk[3].press("I will take it")
    assert (desk.shifts(2), desk.shifts(3), has_offer(desk[4])) == ("M10 E10", "M10 E10", False)

    desk.report_sick(1, "sick 12 Bahman")
    desk.supervisor.press("Staff 4")
    assert desk.shifts(4) == "M12 E12"


def test_who_said_cannot_work_is_never_assigned_but_may_volunteer(desk):
    desk.answer(2, unavailable={10: (Shift.MORNING, Shift.EVENING)})
    desk.publish("M: M10", "M:", *["N: N9"] * 4)
    desk.report_sick(1, "sick 10 Bahman")
    assert named_in(desk.supervisor.last) == []
    desk.supervisor.press("Offer it")
    assert "You had said" in desk[2].last.text
    desk[2].press("I will take it")
    assert (desk.shifts(2), desk.stored().overrides) == ("M10", ())

    desk.undo(3)
    desk.supervisor.press("Confirm")
    walk(desk.supervisor, "Uncovered shifts", "Next page", "10 Bahman, morning")
    assert "have said that they cannot work" in desk.supervisor.last.text


def test_nobody_volunteers_for_the_night_before_next_months_leave(desk):
    desk.publish("N: N30", "N: N28")
    desk.give_leave(2, ESFAND, [1])
    desk.report_sick(1, "sick 30 Bahman")
    desk.supervisor.press("Offer it")
    assert [number for number in desk.ids if has_offer(desk[number])] == [3, 4, 5, 6]


def test_an_offer_closes_for_whoever_can_no_longer_take_it_and_for_all_once_an_edit_fills_it(desk):
    desk.publish("M: M10")
    desk.report_sick(1, "sick 10 Bahman")
    desk.supervisor.press("Offer it")
    desk.report_sick(2, "sick 10 Bahman")
    desk.edit(9, "Add to night", "Staff 3", "Confirm")
    assert [number for number in desk.ids if has_offer(desk[number])] == [4, 5, 6]
    desk.edit(10, "Add to morning", "Staff 4", "Confirm")
    assert not any(has_offer(phone) for phone in desk.ward.staff)
