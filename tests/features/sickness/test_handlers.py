import pytest

from solver.audit import audit
from solver.data.shifts import Shift
from tests.support.hospital import BAHMAN, ESFAND, at, texts
from tests.support.wards import Desk, named_in, press_day, walk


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
    nearest = ["⚠️ Staff 2", "⚠️ Staff 3", "⚠️ Staff 4"]
    assert call.labels == [*nearest, "Edit by hand", "Repair the roster", "No cover is needed"]

    desk.hospital.jump(at(BAHMAN, 10, 5))  # too late for a repair, which plans from tomorrow
    call = desk.supervisor.last
    assert call.labels == [*nearest, "Edit by hand", "No cover is needed"]
    desk.supervisor.press("⚠️ Staff 2")
    desk.override()
    assert desk.shifts(2) == "N9 M10"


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


def test_a_mistaken_report_is_withdrawn_and_a_longer_one_shortened_around_its_cover(desk):
    desk.publish("M: M10 M12 M13 M14 M15 M20", "M: M10")
    desk.hospital.jump(at(BAHMAN, 9, 12))
    desk.report_sick(2, "sick 10 Bahman")
    desk.report_sick(1, "sick 10 Bahman")
    desk.supervisor.press("Offer it")
    walk(desk[1], "Well again")
    question = desk[1].last
    walk(desk[1], "Confirm")
    desk[1].press("Confirm", question)
    assert (desk.shifts(1)[:3], desk.missed(1), desk.stored().version) == ("M10", "", 4)
    assert "offer is closed" in desk[3].last.text and "Staff 1 is coming after all" in texts(desk.supervisor)
    assert named_in(desk.supervisor.messages[0])  # the other open place on that shift stays open

    desk.report_sick(1, "sick 20 Bahman")
    desk.report_sick(1, "sick 12 to 16 Bahman")
    walk(desk.supervisor, "14 Bahman, morning", "Staff 3")
    desk.edit(14, "Add to night", "Staff 1", "Confirm")
    desk.hospital.jump(at(BAHMAN, 12, 8))
    desk[1].send("I am well again")
    walk(desk[1], "Well again")
    assert "12 Bahman" not in " ".join(desk[1].last.labels)  # that shift has begun
    walk(desk[1], "13 Bahman", "Confirm")
    assert (desk.shifts(1), desk.missed(1), desk.shifts(3)) == ("M10 M13 N14", "M12 M20", "M14")
    assert (desk.stored().cause, desk.stored().overrides) == ("well", ())
    assert "15 Bahman, morning (07:00 to 13:00)\nThey no longer count as sick hours" in desk.supervisor.last.text
    assert desk.supervisor.last.labels == ["🛠 Repair the roster"]
    desk.edit(16, "Add to evening")
    assert 1 in named_in(desk.supervisor.last)

    desk.supervisor.send("/sick")
    walk(desk.supervisor, "Staff 1", "Well again", "12 Bahman", "Confirm")
    assert (desk.shifts(1), desk.missed(1)) == ("M10 M12 M13 N14", "M20")


def test_a_draft_is_made_again_around_an_illness_which_counts_as_sick_hours_until_it_is_taken_back(hospital):
    ward = hospital.ward(size=3, need=(1, 0, 0))
    (key, patient), *_ = ward.phones.items()
    first = ward.plan()
    patient.send("sick 10 to 15 Bahman")
    walk(patient, "Confirm")
    assert len(patient.received) == 1 and "I will plan Bahman around" in patient.last.text
    assert "making a new draft of Bahman" in texts(ward.supervisor) and ward.draft().id != first.id

    walk(ward.supervisor, "Publish")
    stored = ward.roster()
    pay = next(line for line in audit(stored.case, stored.roster).pay if line.id == key)
    assert not any(stored.roster.of(key).on(day) for day in range(10, 16))
    assert (pay.required_hours, pay.sick_hours) == (156, 42) and "Sick: 42 hours" in patient.last.text

    patient.send("/sick")
    walk(patient, "Well again", "13 Bahman", "Confirm")
    after = ward.roster()
    assert after.roster == stored.roster and {duty.day for duty in after.case.person(key).sick} == {10, 11, 12}
    assert sum(duty.shift.hours for duty in after.case.person(key).sick) == 18
    assert set(after.case.person(key).unavailable) == {9, 10, 11, 12}
    walk(ward.supervisor, "Repair the roster", "Confirm")
    assert ward.roster().overrides == ()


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


def test_a_volunteer_is_reminded_that_they_had_said_they_cannot_work(desk):
    desk.answer(2, unavailable={10: (Shift.MORNING,)})
    desk.publish("M: M10", "M:", *["N: N9"] * 4)
    desk.report_sick(1, "sick 10 Bahman")
    assert "have said that they cannot work" in desk.supervisor.last.text
    desk.supervisor.press("Offer it")
    assert "You had said" in desk[2].last.text


@pytest.fixture
def persian(open_hospital):
    desk = Desk(open_hospital(language="fa").ward("بخش داخلی"))
    desk.publish("M: M10", "L: L12", "N: N14", "M: M16 E16")
    desk.hospital.jump(at(BAHMAN, 9, 10))
    return desk


def call_in(desk, number, words):
    desk[number].send(words)
    desk[number].press("تأیید")


def shown(phone):
    return "\n".join(message.text for message in phone.messages)


def test_after_an_undo_no_card_names_the_cover_and_the_reminder_comes(persian):
    desk, lead = persian, persian.supervisor
    call_in(desk, 1, "۱۰ بهمن مریضم")
    lead.press("همکار ۵")
    assert "همکار ۵ در شیفت صبح" in shown(lead)
    desk.undo(3)
    lead.press("تأیید")
    assert "همکار ۵ در شیفت صبح" not in shown(lead) and "دوباره بدون جایگزین" in shown(lead)
    heard = len(lead.messages)
    desk.hospital.jump(at(BAHMAN, 10, 5))
    assert len(lead.messages) == heard + 1 and "همکار ۱" in lead.messages[-1].text

    desk.undo(2)
    lead.press("تأیید")
    assert "همکار ۱ خودش می‌آید" in shown(lead) and "🤒 همکار ۱" not in shown(lead)


def test_half_of_a_long_shift_is_taken_and_the_other_half_goes_back(persian):
    desk, lead = persian, persian.supervisor
    call_in(desk, 2, "۱۲ بهمن مریضم")
    lead.press("پیشنهاد به همه")
    desk[5].press("فقط عصر")
    assert "۱۲ بهمن، عصر" in desk[5].messages[0].text and "صبح" not in shown(desk[5])
    assert desk[6].messages[0].labels and "۱۲ بهمن، صبح" in desk[6].messages[0].text

    walk(desk[2], "بهبود", "تأیید")
    assert (desk.shifts(2), desk.missed(2), desk.shifts(5)) == ("M12", "", "E12")
    assert "دیگر با شما نیست و لازم نیست بیایید: دوشنبه ۱۲ بهمن، عصر" in shown(desk[2])
    first = lead.messages[0]
    assert "🤒" not in first.text and "همکار ۲ برای صبح خودش می‌آید" in first.text and not first.labels
    assert not desk[6].messages[0].labels


def test_sick_tomorrow_takes_tonights_night_unless_it_is_kept_and_a_named_shift_goes_alone(persian):
    desk = persian
    desk.hospital.jump(at(BAHMAN, 14, 12))
    desk[3].send("فردا مریضم")
    assert "۱۴ بهمن، شب" in desk[3].last.text
    walk(desk[3], "شیفت شبِ قبل", "تأیید")
    assert desk.shifts(3) == "N14"
    call_in(desk, 3, "فردا مریضم")
    assert (desk.shifts(3), desk.missed(3)) == ("", "N14")

    call_in(desk, 4, "۱۶ بهمن عصر مریضم")
    assert (desk.shifts(4), desk.missed(4)) == ("M16", "E16")
    desk[3].send("فردا شیفتم؟")
    assert "🤒" in desk[3].last.text and "شیفتی ندارید" not in desk[3].last.text
