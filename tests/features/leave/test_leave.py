import datetime as dt

from solver.data.person import Pin, Wish
from solver.data.shifts import Shift
from storage.tables.months import Availability, LeaveRequest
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
    assert (second.last.id, second.last.buttons) == (theirs.id, ())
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


def test_days_that_are_never_sent_count_at_once_and_go_by_themselves(hospital, planned_as):
    ward = hospital.ward(size=1, need=(0, 0, 0))
    person = ward.staff[0]
    person.send("/leave")
    before = person.last
    person.press("7")
    person.press("7", before)  # a double tap
    person.press("8")
    person.press("🌴8")
    assert planned_as(ward, BAHMAN).wishes == (Wish(want=False, day=7, strong=True),)
    hospital.jump(hospital.now + dt.timedelta(minutes=9))
    assert not ward.supervisor.received

    hospital.stop()
    hospital.now += dt.timedelta(minutes=2)
    hospital.start()
    hospital.tick()
    assert texts(ward.supervisor).count("Staff 1 asks for leave on Wednesday 7 Bahman") == 1
    assert "I have sent the request" in person.last.text

    hospital.jump(at(DEY, 26))
    assert "7 Bahman has no answer yet" in texts(person)


def test_open_requests_show_each_other_and_follow_each_decision(ward, planned_as):
    for phone in ward.staff[:4]:
        ask(phone, "leave 10 Bahman")
    requests = ward.supervisor.received
    assert "5 left for a need of 3, 3 more asking" in requests[3].text
    for request in requests[:3]:
        ward.supervisor.press("Approve", request)
    assert len(ward.supervisor.received) == 4
    assert "⚠️ Saturday 10 Bahman: 2 left for a need of 3, 3 already away" in ward.supervisor.received[3].text

    ward.supervisor.press("Other requests", ward.supervisor.received[2])
    ward.supervisor.press("Decline")
    assert "was not approved" in ward.staff[3].last.text
    declined = planned_as(ward, BAHMAN, 3)
    assert (declined.leave, declined.wishes) == ((), ())

    ask(ward.staff[3], "leave 10 Bahman")
    assert "awaiting" in ward.staff[3].last.text
    assert "declined" not in ward.staff[3].last.text


def test_the_list_of_waiting_requests_is_paged(ward):
    keys = list(ward.phones)
    with ward.hospital.context.transaction() as uow:
        uow.db.add_all(LeaveRequest(person_id=int(keys[day % 6]), month=BAHMAN, days=(day,)) for day in range(1, 25))
    ask(ward.staff[1], "leave 30 Bahman")
    ward.supervisor.press("Approve")
    ward.supervisor.press("Other requests (24)")
    assert sum("Bahman" in label for label in ward.supervisor.last.labels) == 20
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
    assert "required hours will rise" in person.last.text
    person.press("Confirm")
    assert ward.roster().case.staff[0].leave == (10,)
    assert "Repair the roster" in " ".join(ward.supervisor.last.labels)
    assert "Repair" not in " ".join(label for message in person.received for label in message.labels)


def test_leave_in_a_published_month_shows_and_vacates_its_shifts(hospital, ward, put_roster):
    person, supervisor = ward.staff[0], ward.supervisor
    ask(person, "leave 12 Bahman")
    unplanned = supervisor.last
    put_roster(ward, BAHMAN, "morning 9m 11n 12e 14m", "evening 12e")
    supervisor.press("Approve", unplanned)
    assert "have changed" in supervisor.toasts[-1].text
    assert "⚠️ Sunday 11 Bahman, night: nobody left, 1 needed" in supervisor.last.text
    assert "▫️ Monday 12 Bahman, evening: 1 left, 1 needed" in supervisor.last.text

    supervisor.press("Approve")
    published, key = ward.roster(), next(iter(ward.phones))
    assert [duty.day for duty in published.roster.of(key).shifts] == [9, 14]
    assert published.case.person(key).leave == (12,)


def test_leave_on_the_first_frees_the_last_night_of_the_month_before(ward, put_roster):
    put_roster(ward, BAHMAN, "night 28n 30n")
    ask(ward.staff[0], "leave 1 Esfand")
    assert "30 Bahman, night" in ward.supervisor.last.text
    ward.supervisor.press("Approve")
    assert [duty.day for duty in ward.roster().roster.of(next(iter(ward.phones))).shifts] == [28]


def test_a_request_left_unanswered_is_raised_once_and_its_past_days_are_not_approved(
    hospital, ward, put_roster, planned_as
):
    put_roster(ward, BAHMAN)
    hospital.jump(at(BAHMAN, 1))
    ask(ward.staff[0], "leave 10 to 11 Bahman")
    ask(ward.staff[1], "leave tomorrow")
    hospital.jump(at(BAHMAN, 2))
    hospital.jump(at(BAHMAN, 8, 8))
    assert "It starts soon" not in texts(ward.supervisor)
    hospital.live_until(at(BAHMAN, 11))
    assert texts(ward.supervisor).count("It starts soon") == 1
    assert texts(ward.staff[0]).count("your shifts stand") == 1

    ward.supervisor.press("Answer it")
    ward.supervisor.press("Approve")
    assert planned_as(ward, BAHMAN).leave == (11,)
    ward.supervisor.press("Approve", ward.supervisor.received[1])
    assert "can only be declined" in ward.supervisor.toasts[-1].text


def test_leave_never_erases_a_shift_that_has_begun(hospital, ward, put_roster):
    put_roster(ward, BAHMAN, "morning 5m 6m", "morning 5m")
    hospital.jump(at(BAHMAN, 5, 6))
    ask(ward.staff[0], "leave 5 and 6 Bahman")
    hospital.jump(at(BAHMAN, 5, 14))
    ward.staff[1].send("leave today")
    assert "already begun" in ward.staff[1].last.text
    ward.supervisor.press("Approve")
    assert "have changed" in ward.supervisor.toasts[-1].text
    ward.supervisor.press("Approve")
    assert "Your leave on Tuesday 6 Bahman is approved" in texts(ward.staff[0])
    assert [duty.day for duty in ward.roster().roster.of(next(iter(ward.phones))).shifts] == [5]


def test_approval_removes_the_pins_that_it_would_clash_with(hospital, ward, planned_as):
    kept = Pin(day=9, shift=Shift.MORNING)
    with hospital.context.transaction() as uow:
        pins = (kept, Pin(day=11, shift=Shift.NIGHT), Pin(day=12))
        uow.db.add(Availability(person_id=int(next(iter(ward.phones))), month=BAHMAN, pins=pins))
    ward.staff[0].send("I can't work 9 Bahman")
    assert "has put you down to work on Friday 9 Bahman" in ward.staff[0].last.text
    ask(ward.staff[0], "leave 12 Bahman")
    assert "removes the pins on 11 and 12 Bahman" in ward.supervisor.last.text
    ward.supervisor.press("Approve")
    assert planned_as(ward, BAHMAN).pins == (kept,)


def test_nobody_decides_their_own_leave_or_after_losing_the_role(hospital, ward, planned_as):
    person = ward.staff[0]
    make_supervisor(ward, person)
    ask(person, "leave 3 Bahman")
    ask(ward.staff[1], "leave 20 Bahman")
    assert "Staff 1 asks" not in texts(person)
    for label in ("Decline", "Other requests", "Approve"):
        person.press(label)
    assert "Your own leave" in person.toasts[-1].text

    with hospital.context.transaction() as uow:
        uow.db.query(Role).filter_by(account_id=ward.supervisor.chat_id).delete()
    ward.supervisor.press("Approve")
    assert ward.supervisor.toasts[-1].alert
    assert planned_as(ward, BAHMAN).leave == ()
    ask(person, "leave 5 Bahman")
    assert "Staff 1 asks" in ward.manager.last.text


def test_only_a_request_for_the_coming_day_wakes_the_supervisor(hospital, ward):
    hospital.jump(at(DEY, 10, 23))
    ask(ward.staff[0], "leave 20 Dey")
    assert not ward.supervisor.received
    ask(ward.staff[1], "leave tomorrow")
    assert "Staff 2 asks" in ward.supervisor.last.text


def test_leave_booked_long_before_does_not_stand_for_the_months_answer(hospital, ward, put_roster):
    ask(ward.staff[0], "leave 29 Bahman to 2 Esfand")
    assert [("29 Bahman" in each.text, "2 Esfand" in each.text) for each in ward.supervisor.received] == [
        (True, False),
        (False, True),
    ]
    put_roster(ward, BAHMAN)
    hospital.jump(at(BAHMAN, 15))
    assert f"Esfand {ESFAND.year}\nDo you need any leave" in ward.staff[0].last.text
