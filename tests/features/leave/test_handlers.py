from storage.tables.months import LeaveRequest
from storage.tables.people import Role, RoleKind
from tests.support.hospital import BAHMAN, DEY, ESFAND, at, texts


def ask(phone, words):
    phone.send(words)
    phone.press("Confirm")


def make_supervisor(ward, phone):
    with ward.hospital.context.transaction() as uow:
        uow.db.add(Role(account_id=phone.chat_id, kind=RoleKind.SUPERVISOR, unit_id=ward.unit_id))


def test_three_days_take_five_taps_in_one_message_and_one_tap_to_approve(hospital, ward, planned_as):
    person, second = ward.staff[0], ward.staff[5]
    make_supervisor(ward, second)
    hospital.jump(at(DEY, 15))
    for label in ("Ask for leave", "3", "5", "12"):
        person.press(label)
    assert "asks for leave" not in texts(ward.supervisor)
    assert "Chosen, not sent yet: 3, 5 and 12 Bahman" in person.last.text
    assert "awaiting" not in person.last.text
    person.press("Send my request")
    assert len(person.received) == 1
    assert not any("free all month" in label for label in person.last.labels)
    assert "Leave awaiting an answer: 3, 5 and 12 Bahman" in person.last.text
    assert "Saturday 3 Bahman: 5 left for a need of 3" in ward.supervisor.last.text

    theirs = second.last
    ward.supervisor.press("Approve")
    assert "is approved" in person.last.text
    assert planned_as(ward, BAHMAN).leave == (3, 5, 12)
    assert (second.last.id, list(second.last.labels)) == (theirs.id, ["↩️ Take back the decision"])
    assert "Supervisor approved it" in second.last.text
    second.press("Decline", theirs)
    assert "already been decided" in second.toasts[-1].text
    assert planned_as(ward, BAHMAN).leave == (3, 5, 12)

    ward.staff[2].send("leave 6 to 14")
    ward.staff[2].press("Confirm")
    assert ward.supervisor.last.text.splitlines()[-2:] == [
        "▫️ 6 to 11, 13 and 14 Bahman: 5 left for a need of 3",
        "▫️ Monday 12 Bahman: 4 left for a need of 3, 1 already away",
    ]

    hospital.jump(at(DEY, 22))
    assert "Do you need any leave" not in person.last.text
    assert "⏰" in ward.staff[1].last.text


def test_the_list_of_waiting_requests_is_paged(ward):
    keys = list(ward.phones)
    with ward.hospital.context.transaction() as uow:
        uow.db.add_all(LeaveRequest(person_id=int(keys[day % 6]), month=BAHMAN, days=(day,)) for day in range(1, 25))
    ask(ward.staff[1], "leave 30 Bahman")
    ward.supervisor.press("Approve")
    ward.supervisor.press("Other requests (24)")
    assert sum("Staff" in label for label in ward.supervisor.last.labels) == 20
    ward.supervisor.press("Next")
    ward.supervisor.press("Staff 1: 24 Bahman")
    ward.supervisor.press("Approve")
    assert "24 Bahman is approved" in ward.staff[0].last.text


def test_a_request_can_be_shortened_or_withdrawn_and_old_buttons_decide_nothing(ward, planned_as):
    person, supervisor = ward.staff[0], ward.supervisor
    person.send("/leave")
    for label in ("From", "13", "10", "Send my request"):
        person.press(label)
    four_days = supervisor.last
    assert "10 to 13 Bahman" in four_days.text

    person.press("Ask for leave")
    person.press("🌴13")
    assert "13 Bahman" not in supervisor.last.text
    supervisor.press("Approve", four_days)
    assert "have changed" in supervisor.toasts[-1].text
    assert planned_as(ward, BAHMAN).leave == ()

    three_days = supervisor.last
    for label in ("Done", "Take something back", "Leave awaiting"):
        person.press(label)
    assert "has withdrawn it" in supervisor.last.text
    assert (len(supervisor.received), supervisor.last.buttons) == (1, ())
    supervisor.press("Approve", three_days)
    assert "was withdrawn" in supervisor.toasts[-1].text
    assert planned_as(ward, BAHMAN).wishes == ()


def test_approved_leave_is_given_up_only_after_a_second_look_and_never_once_taken(
    hospital, ward, planned_as, put_roster
):
    person = ward.staff[0]
    ask(person, "leave 10 to 12 Bahman")
    ward.supervisor.press("Approve")
    person.send("/leave")
    person.press("✅11")
    assert planned_as(ward, BAHMAN).leave == (10, 11, 12)
    person.press("Confirm")
    assert planned_as(ward, BAHMAN).leave == (10, 12)
    assert "has withdrawn it" in ward.supervisor.last.text

    put_roster(ward, BAHMAN)
    hospital.jump(at(BAHMAN, 11))
    person.send("/leave Bahman")
    person.press("✅10")
    assert "has passed" in person.toasts[-1].text
    for label in ("Done", "Take something back", "Leave approved"):
        person.press(label)
    assert "leave on 12 Bahman is already approved" in person.last.text
    assert "required hours rise" in person.last.text
    person.press("Confirm")
    assert ward.roster().case.staff[0].leave == (10,)
    assert "Repair the roster" in " ".join(ward.supervisor.last.labels)
    assert "Repair" not in " ".join(label for message in person.received for label in message.labels)


def test_leave_booked_long_before_does_not_stand_for_the_months_answer(hospital, ward, put_roster):
    ask(ward.staff[0], "leave 29 Bahman to 2 Esfand")
    assert "Your request for 29 and 30 Bahman and 1 and 2 Esfand has gone" in ward.staff[0].last.text
    [card] = ward.supervisor.received
    assert "asks for leave on 29 and 30 Bahman and 1 and 2 Esfand" in card.text
    put_roster(ward, BAHMAN)
    hospital.jump(at(BAHMAN, 15))
    booked = "Leave awaiting an answer: 1 and 2 Esfand"
    assert f"Esfand {ESFAND.year}\n🌴 {booked}\nDo you need any leave" in ward.staff[0].last.text
    ward.staff[0].press("I need nothing more")
    assert booked in ward.staff[0].last.text and "✅ I need nothing more" not in ward.staff[0].last.labels


def test_other_cards_follow_a_decision_and_a_card_from_before_publication_is_shown_again(ward, put_roster):
    supervisor = ward.supervisor
    for phone in ward.staff[:2]:
        ask(phone, "leave 12 Bahman")
    supervisor.press("Approve", supervisor.received[0])
    unplanned = supervisor.received[1]
    assert "4 left for a need of 3, 1 already away" in unplanned.text
    put_roster(ward, BAHMAN, "morning", "morning 11n")
    supervisor.press("Approve", unplanned)
    assert "have changed" in supervisor.toasts[-1].text
    assert "⚠️ Sunday 11 Bahman, night: nobody left, 1 needed" in supervisor.last.text


def test_decided_leave_is_listed_and_a_mistake_is_put_right(ward, planned_as):
    person, supervisor = ward.staff[0], ward.supervisor
    ask(person, "leave 3 Bahman")
    supervisor.press("Decline")
    old_card = supervisor.last
    supervisor.send("/status")
    for label in ("Decided leave of Bahman", "❌ Staff 1: 3 Bahman", "Take back the decision", "Confirm"):
        supervisor.press(label)
    assert "waits for a new answer" in person.last.text
    supervisor.press("Approve")
    assert planned_as(ward, BAHMAN).leave == (3,)
    supervisor.press("Take back the decision", old_card)
    assert "expired" in supervisor.toasts[-1].text
