import pytest
from icalendar import Calendar

from bot.rosters.cases import case_of
from solver.audit import audit
from solver.data.demand import Demand, Need, Pattern
from solver.data.shifts import Shift
from storage.preferences import Traits
from storage.tables.months import MonthSetup
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, ESFAND, at, texts
from tests.support.wards import named_in, walk


def open_days(message):
    return [int("".join(filter(str.isdigit, label))) for label in message.labels if label.startswith("🔄")]


def test_lists_reminders_calendar_costs_and_next_months_history_follow_a_swap(desk):
    desk.publish("N: N30", "N: N27")
    planned = audit(desk.stored().case, desk.stored().roster)
    desk.hospital.jump(at(BAHMAN, 3, 10))
    heard = desk.heard()
    desk.ask_swap(1, "30 Bahman", 27, "Staff 2")
    desk[2].press("I agree")
    assert desk.stored().version == 1
    question = desk.supervisor.last
    desk.supervisor.press("Approve")
    desk.supervisor.press("Approve", question)
    assert (desk.shifts(1), desk.shifts(2), desk.stored().version) == ("N27", "N30", 2)
    assert desk.told_since(heard) == [1, 2]

    desk[1].send("/myshifts")
    assert "27: night" in desk[1].last.text
    assert "30: night" not in desk[1].last.text
    desk[1].press("alendar")
    events = Calendar.from_ical(desk[1].last.file.data).walk("VEVENT")
    cancelled = {event.start: event.get("STATUS") == "CANCELLED" for event in events}
    assert cancelled == {at(BAHMAN, 27, 19): False, at(BAHMAN, 30, 19): True}

    # The 30th is a Friday, and its premium moves to someone who earns 10,000 rial an hour more.
    assert audit(desk.stored().case, desk.stored().roster).total - planned.total == 48_000
    desk.manager.send(f"/report {BAHMAN}")
    desk.manager.press("Planned and actual")
    assert "48,000 rial more" in texts(desk.manager)

    with desk.hospital.context.transaction() as uow:
        following = case_of(uow.db, uow.db.get(Unit, desk.ward.unit_id), ESFAND)
    assert [following.person(desk.ids[number]).history[-1] for number in (1, 2)] == [(), (Shift.NIGHT,)]
    desk.publish(month=ESFAND)
    desk.hospital.jump(at(BAHMAN, 27, 16))
    heard = desk.heard()
    desk.hospital.jump(at(BAHMAN, 27, 17))
    assert desk.told_since(heard) == [1]


def test_only_legal_partners_are_offered_across_the_months_edge(desk):
    desk.publish("M: N30", "N: N20", "M:", "M: M29")
    desk.publish("M:", "N: N2", "M: M1", "M: M1", month=ESFAND)
    desk.update(6, account_id=None)
    desk[1].send("/swap")
    desk[1].press("30 Bahman")
    assert open_days(desk[1].last) == [20]  # 4 could not rest before the morning of the 1st
    desk[1].press("Give it away")
    assert named_in(desk[1].last) == [2, 5]
    walk(desk[1], "Back", "Esfand")
    assert open_days(desk[1].last) == [1, 2]  # giving up that morning is what frees 3 and 4

    walk(desk[1], 1, "Staff 3", "Confirm")
    desk[3].press("I agree")
    desk.supervisor.press("Approve")
    assert [desk.shifts(number, month) for number in (1, 3) for month in (BAHMAN, ESFAND)] == ["", "M1", "N30", ""]
    assert desk.stored().overrides == desk.stored(ESFAND).overrides == ()

    desk.undo(2, ESFAND)
    desk.supervisor.press("Confirm")
    assert [desk.shifts(number, month) for number in (1, 3) for month in (BAHMAN, ESFAND)] == ["N30", "", "", "M1"]


def test_a_unit_can_let_legal_swaps_through_and_the_first_yes_closes_the_other_requests(desk):
    desk.settings(swaps_need_approval=False)
    desk.publish("M: M10")
    desk.ask_swap(1, "10 Bahman", "Give it away", "Staff 2")
    desk[1].send("/swap")
    walk(desk[1], "Saturday 10 Bahman, morning", "Give it away", "Staff 3", "Confirm")
    late = desk[3].last
    desk[2].press("I agree")
    desk[3].press("I agree", late)
    assert [desk.shifts(number) for number in (1, 2, 3)] == ["", "M10", ""]
    assert "no longer possible" in desk[3].last.text
    assert "went through by itself" in desk.supervisor.last.text


@pytest.mark.parametrize(
    ("ending", "told"),
    [
        (lambda desk: desk[1].press("Withdraw"), "withdrawn"),
        (lambda desk: desk.supervisor.press("Refuse"), "did not approve"),
        (lambda desk: desk.hospital.jump(at(BAHMAN, 10, 7)), "not answered in time"),
        (lambda desk: desk.report_sick(2, "sick 10 Bahman"), "no longer possible"),
    ],
)
def test_a_request_that_has_ended_cannot_be_approved(desk, ending, told):
    desk.publish("M: M10")
    desk.hospital.jump(at(BAHMAN, 9, 12))
    desk.ask_swap(1, "10 Bahman", "Give it away", "Staff 2")
    desk[2].press("I agree")
    question = desk.supervisor.last
    ending(desk)
    desk.supervisor.press("Approve", question)
    assert desk.shifts(1) == "M10"
    for number in (1, 2):
        assert any(told in message.text for message in desk[number].messages)
        assert not any("Withdraw" in message.labels for message in desk[number].messages)


def test_a_shift_that_the_contract_needs_cannot_be_given_away_but_can_be_passed_to_the_supervisor(desk):
    desk.rules(full_month_hours=7)
    desk.publish(*(f"M: M{day}" for day in range(10, 16)))
    desk[1].send("/swap")
    walk(desk[1], "10 Bahman", "Give it away")
    assert "You need this shift" in desk[1].last.text
    walk(desk[1], "Exchange it", 11, "Staff 2", "Confirm")
    desk[2].press("No, thank you")
    assert "declined" in desk[1].messages[-1].text

    for _ in range(2):
        desk[1].send("/swap")
        walk(desk[1], "10 Bahman", "Ask the supervisor")
    [plea] = desk.supervisor.received
    assert "already asked" in desk[1].toasts[-1].text
    desk.supervisor.press("Edit by hand")
    assert "Move it" in " ".join(desk.supervisor.last.labels)
    for _ in range(2):
        desk.supervisor.press("cannot be changed", plea)
    assert texts(desk[1]).count("cannot change this shift") == 1


def test_a_swap_never_leaves_a_shift_without_a_skill_that_it_needs(desk):
    for number in (1, 4):
        desk.update(number, traits=Traits(tags=("senior",)))
    with desk.hospital.context.transaction() as uow:
        setup = uow.db.get(MonthSetup, (desk.ward.unit_id, BAHMAN))
        setup.demand = Demand(workday=Need(morning=1), tags={"senior": Pattern(workday=Need(morning=1))})
    desk.publish("M: M10")
    desk[1].send("/swap")
    walk(desk[1], "10 Bahman", "Give it away")
    assert named_in(desk[1].last) == [4]
    desk.report_sick(1, "sick 10 Bahman")
    assert named_in(desk.supervisor.last) == [4, 2, 3, 5, 6]
