from solver.audit import audit
from tests.support.hospital import BAHMAN, ESFAND, at, texts
from tests.support.wards import named_in, press_day


def test_a_sick_call_in_the_night_reaches_the_supervisor_and_is_covered(desk):
    desk.publish("M: M10 M11", "M: M10", "N: N9", "E: E10", "M: M11", "M:")
    desk.hospital.jump(at(BAHMAN, 10, 2))
    desk[1].send("/sick")
    desk[1].press("10 Bahman, morning")
    question = desk[1].last
    desk[1].press("Confirm")
    desk[1].press("Confirm", question)

    assert (desk.shifts(1), desk.missed(1), desk.stored().version) == ("M11", "M10", 2)
    call = desk.supervisor.last
    assert "Staff 1 is off sick" in call.text
    assert "rial" not in call.text + "".join(call.labels)
    assert named_in(call) == [6, 4, 5]  # 2 is on it, 3 must rest, and 6 has had the least overtime

    heard = desk.heard()
    desk.supervisor.press("Staff 6")
    desk.supervisor.press("Staff 5", call)
    assert (desk.shifts(6), desk.shifts(5)) == ("M10", "M11")
    assert "no longer open" in desk.supervisor.toasts[-1].text
    assert "Added: Saturday 10 Bahman, morning (07:00 to 13:00)" in desk[6].last.text
    assert desk.told_since(heard) == [6]
    assert (desk.stored().cause, desk.stored().author_id) == ("cover", desk.supervisor.chat_id)


def test_after_midnight_tonight_is_the_night_under_way_even_across_the_months_edge(desk):
    desk.publish("N: N30", "N:")
    desk.publish(month=ESFAND)
    desk.hospital.jump(at(ESFAND, 1, 1))
    desk[1].send("I am sick tonight")
    assert "30 Bahman, night" in desk[1].last.text
    desk[1].press("Confirm")
    assert desk.missed(1) == "N30"
    assert "30 Bahman, night" in desk.supervisor.last.text
    assert named_in(desk.supervisor.last)


def test_between_equals_the_cheaper_cover_comes_first(desk):
    desk.publish("M:", "M:", "M: M10")
    desk.report_sick(3, "sick 10 Bahman")
    assert named_in(desk.supervisor.last) == [1, 2, 4, 5, 6]


def test_several_days_across_the_months_edge_keep_the_person_out_of_every_cover(desk):
    desk.publish("M: M28 M29", "E: E30")
    desk.publish("M: M1 M3", month=ESFAND)
    desk.hospital.jump(at(BAHMAN, 28, 20))
    desk[1].send("/sick")
    desk[1].press("Several days")
    press_day(desk[1], 29)
    desk[1].press("Esfand")
    press_day(desk[1], 2)
    desk[1].press("Confirm")

    assert (desk.missed(1), desk.missed(1, ESFAND), desk.shifts(1, ESFAND)) == ("M29", "M1", "M3")
    assert "29 and 30 Bahman and 1 and 2 Esfand" in desk.supervisor.last.text
    desk.supervisor.press("1 Esfand, morning")
    assert named_in(desk.supervisor.last) == [2, 3, 4, 5, 6]
    desk.report_sick(2, "sick 30 Bahman")
    assert named_in(desk.supervisor.last) == [3, 4, 5, 6]


def test_the_supervisor_records_it_for_someone_who_phoned_even_for_a_day_gone_by(desk):
    desk.publish("M: M9 M10")
    desk.update(1, account_id=None)
    desk.hospital.jump(at(BAHMAN, 10, 6))
    desk.supervisor.send("/sick")
    desk.supervisor.press("Staff 1")
    desk.supervisor.press("Several days")
    press_day(desk.supervisor, 9)
    press_day(desk.supervisor, 10)
    desk.supervisor.press("Confirm")

    assert desk.missed(1) == "M9 M10"
    assert [label for label in desk.supervisor.last.labels if "🔎" in label] == ["🔎 Saturday 10 Bahman, morning"]
    desk.supervisor.press("🔎")
    desk.update(2, account_id=None)
    desk.supervisor.press("Staff 2")
    assert "I cannot reach Staff 2" in texts(desk.supervisor)


def test_staff_cannot_turn_a_shift_that_is_over_into_sickness(desk):
    desk.publish("M: M9 M10 E10")
    desk.hospital.jump(at(BAHMAN, 10, 14))
    desk[1].send("sick 9 Bahman")
    assert "That day is over" in desk[1].last.text
    desk.report_sick(1, "sick today")
    assert (desk.shifts(1), desk.missed(1)) == ("M9 M10", "E10")
    desk.report_sick(1, "sick today")
    assert "already recorded" in desk[1].toasts[-1].text


def test_with_nobody_to_cover_it_says_so_and_offers_an_edit_or_a_repair(desk):
    desk.publish("M: M10", *["N: N9"] * 5)
    desk.report_sick(1, "sick 10 Bahman")
    call = desk.supervisor.last
    assert "Nobody can take it" in call.text
    assert "has nobody and needs 1" in call.text
    assert call.labels == ["Edit by hand", "Repair the roster", "No cover is needed"]

    desk.hospital.jump(at(BAHMAN, 10, 5))  # too late for a repair, which plans from tomorrow
    call = desk.supervisor.last
    assert "give it to someone by hand" in call.text
    assert call.labels == ["Edit by hand", "No cover is needed"]


def test_illness_never_makes_a_solved_roster_illegal(ward):
    published = ward.publish()
    for phone in ward.staff[:3]:
        phone.send("sick 3 to 12 Bahman")
        phone.press("Confirm")
    stored = ward.roster()
    assert stored.version == 4
    assert stored.overrides == audit(stored.case, stored.roster).violations == ()
    for line in audit(stored.case, stored.roster).pay:
        assert line.hours + line.sick_hours == published.roster.of(line.id).hours


def test_when_the_only_supervisor_is_the_one_who_is_ill_the_manager_is_told(desk):
    desk.publish("M: M10")
    desk.update(1, account_id=desk.supervisor.chat_id)
    desk.supervisor.send("sick 10 Bahman")
    desk.supervisor.press("Confirm")
    assert "Staff 1 is off sick" in desk.manager.last.text
