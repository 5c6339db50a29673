from solver.data.rule import Rule
from tests.support.hospital import BAHMAN, ESFAND, at, texts
from tests.support.wards import walk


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
