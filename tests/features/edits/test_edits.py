from solver.audit import audit
from solver.data.findings import Rule
from solver.data.person import Pin
from solver.data.shifts import Shift
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN, ORDIBEHESHT, at, texts
from tests.support.wards import named_in, walk


def test_shifts_are_added_moved_handed_over_and_removed_and_only_those_affected_hear(desk):
    desk.publish("M: M10", "M: M11")
    desk.hospital.jump(at(BAHMAN, 11, 23))
    heard = desk.heard()
    desk.edit(10, "Staff 1", "Someone else", "Staff 3", "Confirm")
    desk.edit(11, "Staff 2", "Move it", 20, "evening", "Confirm")
    desk.edit(20, "Add to long", "Staff 4", "Confirm")
    desk.edit(20, "🌅 Staff 4", "Remove it", "Confirm")
    assert [desk.shifts(number) for number in (1, 2, 3, 4)] == ["", "E20", "M10", "E20"]
    assert desk.told_since(heard) == []

    desk.edit(12, "Add to evening", "Staff 2", "Confirm")
    assert desk.told_since(heard) == [2]  # it is tomorrow, so it does not wait for the morning
    assert "20 Bahman" not in desk[2].last.text
    desk.hospital.jump(at(BAHMAN, 12, 7))
    assert desk.told_since(heard) == [1, 2, 3, 4]

    desk.supervisor.send("/change")
    desk.supervisor.press("History")
    assert "Version 6: an edit by hand\nSunday 11 Bahman at 23:00, Supervisor" in desk.supervisor.last.text


def test_a_broken_rule_is_named_and_needs_a_reason_which_the_manager_sees(desk):
    desk.publish("M: M10")
    desk.edit(9, "Add to night", "⚠️ Staff 1")
    assert "must rest on the day after a night" in desk.supervisor.last.text
    assert not any("Confirm" in label for label in desk.supervisor.last.labels)
    desk.supervisor.press("Do it anyway")
    desk.supervisor.send("...")
    assert "in words" in desk.supervisor.last.text
    desk.supervisor.send("Flood <b> & storm")
    desk.supervisor.press("Confirm")

    assert (desk.stored().cause, desk.stored().reason) == ("edit", "Flood <b> & storm")
    assert Rule.REST_AFTER_NIGHT in [broken.rule for broken in desk.stored().overrides]
    assert "Reason: Flood <b> & storm" in desk.manager.last.text

    desk.edit(20, "Add to morning", "Staff 1", "Confirm")  # what already stands is not asked about again
    assert (desk.stored().reason, bool(desk.stored().overrides)) == (None, True)
    desk.undo(2)
    desk.supervisor.press("Confirm")
    assert (desk.shifts(1), desk.stored().overrides) == ("M10 M20", ())


def test_a_rule_that_came_in_between_is_shown_before_anything_is_applied(desk):
    desk.publish()
    desk.edit(9, "Add to night", "Staff 1")
    first = desk.supervisor.last
    desk.edit(10, "Add to morning", "Staff 1", "Confirm")
    desk.supervisor.press("Confirm", first)
    assert desk.shifts(1) == "M10"
    assert "must rest" in desk.supervisor.last.text


def test_a_morning_pinned_on_day_10_keeps_its_person_off_the_night_of_day_9(desk):
    desk.answer(2, pins=(Pin(day=10, shift=Shift.MORNING),))
    desk.publish("N: N9", "M: M10")
    desk[1].send("/swap")
    walk(desk[1], "9 Bahman", "Give it away")
    assert named_in(desk[1].last) == [3, 4, 5, 6]
    desk[2].send("/swap")
    walk(desk[2], "10 Bahman", "Give it away")
    assert "pinned" in desk[2].last.text
    desk.report_sick(1, "sick 9 Bahman")
    assert named_in(desk.supervisor.last) == [3, 4, 5, 6]
    desk.report_sick(2, "sick 10 Bahman")
    assert desk.stored().overrides == ()


def test_an_edit_against_two_pins_names_both(desk):
    desk.answer(1, pins=(Pin(day=10, shift=Shift.MORNING), Pin(work=False, day=12)))
    desk.publish("M: M10")
    desk.edit(10, "Staff 1", "Move it", 12, "morning")
    assert "pinned on Saturday 10 Bahman" in desk.supervisor.last.text
    assert "Monday 12 Bahman, which the supervisor ruled out" in desk.supervisor.last.text


def test_a_night_on_31_farvardin_is_paid_once_and_guards_the_morning_after_from_both_sides(desk):
    desk.publish("M:", "M:", month=FARVARDIN)
    desk.publish("M:", "M: M1", "M: M1", month=ORDIBEHESHT)
    desk.edit(31, "Add to night", "Staff 1", "Confirm", month=FARVARDIN)
    desk.edit(5, "Add to morning", "Staff 1", "Confirm", month=ORDIBEHESHT)
    stored = [desk.stored(month) for month in (FARVARDIN, ORDIBEHESHT)]
    assert [sum(line.nights for line in audit(each.case, each.roster).pay) for each in stored] == [1, 0]

    desk.edit(1, "Add to morning", "Staff 1", month=ORDIBEHESHT)
    assert "1 Ordibehesht, but must rest" in desk.supervisor.last.text
    desk.edit(31, "Add to night", "Staff 2", month=FARVARDIN)
    assert "1 Ordibehesht, but must rest" in desk.supervisor.last.text


def test_next_months_first_morning_may_hang_on_this_months_last_night(desk):
    desk.rules(max_hours=18)
    desk.publish("N: N30")
    desk.publish("N: M1", month=ESFAND)
    desk.edit(30, "Staff 1", "Remove it")
    assert "1 Esfand does not adjoin their night" in desk.supervisor.last.text

    desk.report_sick(1, "sick 30 Bahman")
    desk.edit(9, "Add to morning", "Staff 2", "Confirm", month=ESFAND)
    assert desk.stored().overrides == desk.stored(ESFAND).overrides == ()


def test_an_illness_is_undone_only_after_its_cover(desk):
    desk.publish("M: M10")
    desk.report_sick(1, "sick 10 to 11 Bahman")
    walk(desk.supervisor, "🔎", "Staff 2")
    desk.undo(2)
    assert "Undo that first" in desk.supervisor.toasts[-1].text
    for version in (3, 2):
        desk.undo(version)
        desk.supervisor.press("Confirm")
    assert (desk.shifts(1), desk.missed(1), desk.shifts(2)) == ("M10", "", "")
    assert "Removed: Saturday 10 Bahman, morning" in desk[2].last.text
    desk.undo(3)
    assert "no longer fits" in desk.supervisor.toasts[-1].text
    desk.edit(11, "Add to morning")
    assert 1 in named_in(desk.supervisor.last)


def test_someone_who_went_home_at_noon_is_sick_for_the_evening_only(desk):
    desk.publish("L: L10")
    desk.hospital.jump(at(BAHMAN, 10, 13))
    desk.report_sick(1, "sick today")
    assert desk.supervisor.last.labels[0] == "Staff 2 (evening only)"
    desk.supervisor.press("Staff 2")
    desk.edit(10, "Add to morning", "Staff 1", "Confirm")
    assert (desk.shifts(1), desk.missed(1), desk.shifts(2)) == ("M10", "E10", "E10")


def test_managers_hear_of_a_correction_to_a_month_that_is_over(desk):
    desk.publish("M: M10")
    desk.publish(month=ESFAND)
    desk.hospital.jump(at(ESFAND, 3, 10))
    desk.supervisor.send("/change Bahman")
    walk(desk.supervisor, "Edit a day", 10, "Staff 1", "Missed through illness", "Confirm")
    assert desk.missed(1) == "M10"
    assert "corrected after the month ended" in texts(desk.manager)


def test_staff_and_another_units_supervisor_change_nothing(desk):
    desk.publish("M: M10")
    other = desk.hospital.ward("Other")
    desk[1].send("/change")
    assert "Only the unit's supervisor" in desk[1].last.text
    other.supervisor.send("/change")
    assert "not published" in other.supervisor.last.text
