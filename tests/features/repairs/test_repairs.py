import pytest

from bot.rosters.events import Input
from solver.audit import audit
from solver.data.demand import Demand, Need
from solver.data.shifts import Shift
from storage.tables.months import MonthSetup
from storage.tables.people import Employee, Pay
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN, at
from tests.support.wards import Desk, in_turns, walk


@pytest.fixture
def hospital(open_hospital):
    """These repairs are small, and end as soon as they are proven the best."""
    return open_hospital(solve_work=0.4)


def shortages(desk):
    return audit(desk.stored().case, desk.stored().roster).shortages


def begin(desk, day=20):
    desk.publish(*in_turns(BAHMAN))
    desk.hospital.jump(at(BAHMAN, day, 10))


def set_demand(desk, **days):
    with desk.hospital.context.transaction() as uow:
        uow.db.get(MonthSetup, (desk.ward.unit_id, BAHMAN)).demand = Demand(workday=Need(**days))
    desk.inputs_changed(Input.DEMAND)


def test_leave_vacates_its_shifts_and_the_night_before_and_a_repair_is_shown_first(desk):
    begin(desk)
    desk.give_leave(5, BAHMAN, [22, 23])
    assert (desk.shifts(5).split()[-4:], desk.stored().cause) == (["N19", "N25", "N27", "N29"], "leave")
    before, heard = desk.stored(), desk.heard()
    desk.supervisor.press("Repair the roster")
    proposal = desk.supervisor.last
    assert "Added: Wednesday 21 Bahman, night" in proposal.text
    assert (desk.stored().id, desk.told_since(heard)) == (before.id, [])

    desk.supervisor.press("Confirm")
    desk.supervisor.press("Confirm", proposal)
    after = desk.stored()
    assert (after.version, after.overrides, shortages(desk)) == (before.version + 1, (), ())
    changed = [number for number, key in desk.ids.items() if before.roster.of(key) != after.roster.of(key)]
    assert desk.told_since(heard) == changed
    desk.supervisor.send("/change")
    assert not any("Uncovered" in label for label in desk.supervisor.last.labels)


def test_a_repair_is_never_applied_over_what_it_was_not_made_from(desk):
    begin(desk)
    desk.report_sick(1, "sick 23 to 25 Bahman")
    desk.supervisor.press("Repair the roster")
    proposal = desk.supervisor.last
    desk.report_sick(2, "sick 23 Bahman")  # a day off, so there is no new version
    desk.supervisor.press("Confirm", proposal)
    assert desk.stored().version == 2
    walk(desk.supervisor, "Work it out again")
    proposal = desk.supervisor.last
    desk.edit(3, "Add to evening", "Staff 2", "Confirm")
    desk.supervisor.press("Confirm", proposal)
    assert desk.stored().version == 3

    walk(desk.supervisor, "Work it out again", "Confirm")
    assert shortages(desk) == ()
    assert not any(desk.stored().roster.of(desk.ids[1]).on(day) for day in (23, 24, 25))
    assert not desk.stored().roster.of(desk.ids[2]).on(23)


def test_a_leaver_is_off_the_roster_at_once_and_a_new_hire_takes_their_place(desk):
    begin(desk)
    desk.update(1, last_day=BAHMAN.date(22))
    desk.inputs_changed(Input.STAFF)
    assert desk.shifts(1).endswith("M21")
    assert "morning" in desk.supervisor.last.text.lower()

    with desk.hospital.context.transaction() as uow:
        hire = Employee(unit_id=desk.ward.unit_id, code="7", name="Staff 7", first_day=BAHMAN.date(23))
        uow.db.add(hire)
        uow.db.flush()
        uow.db.add(Pay(person_id=hire.id, month=BAHMAN, hourly_wage=1, monthly_pay=1, monthly_accrual=1))
    desk.inputs_changed(Input.STAFF)
    walk(desk.supervisor, "Repair the roster", "Confirm")
    assert desk.stored().roster.of(str(hire.id)).contract
    assert (shortages(desk), desk.stored().overrides) == ((), ())

    desk.undo(4)
    desk.supervisor.press("Confirm")
    desk.edit(23, "Add to morning", "Staff 7", "Confirm")
    assert desk.stored().roster.of(str(hire.id)).contract is Shift.MORNING


def test_new_demand_counts_from_today_and_the_same_facts_twice_change_nothing(desk):
    desk.publish(month=ESFAND)
    begin(desk, 27)
    desk.inputs_changed(Input.STAFF)
    desk.inputs_changed(Input.DEMAND, FARVARDIN)
    assert desk.stored().version == 1
    set_demand(desk, morning=2, evening=1, night=1)
    assert [shortage.day for shortage in shortages(desk)] == [27, 28, 29, 30]
    walk(desk.supervisor, "Repair the roster", "Confirm")
    assert [shortage.day for shortage in shortages(desk)] == [27]
    desk.inputs_changed(Input.DEMAND)
    assert desk.stored().version == 3
    desk.supervisor.send("/change")
    walk(desk.supervisor, "Repair the roster")
    assert "no way to cover" in desk.supervisor.last.text


def test_a_repair_keeps_an_edit_that_has_a_reason(desk):
    desk.answer(2, unavailable={23: (Shift.MORNING,)})
    begin(desk)
    desk.edit(23, "Staff 1", "Someone else", "Staff 2")
    desk.override()
    desk.give_leave(3, BAHMAN, [25])
    desk.supervisor.press("Repair the roster")
    desk.supervisor.press("Confirm")
    assert ("M23" in desk.shifts(2), "M23" in desk.shifts(1), shortages(desk)) == (True, False, ())


def test_after_demand_is_lowered_a_repair_is_offered_and_drops_the_paid_surplus(open_hospital):
    desk = Desk(open_hospital(language="fa", solve_seconds=10).ward("بخش داخلی"))
    begin(desk)
    set_demand(desk, morning=1, evening=0, night=1)
    assert "بیش از نیاز" in desk.supervisor.last.text
    walk(desk.supervisor, "ترمیم برنامه", "تأیید")
    assert (desk.shifts(3).split()[-1], desk.shifts(4).split()[-1], shortages(desk)) == ("E19", "E20", ())


def test_a_repair_drops_surplus_that_was_added_by_hand_only_if_it_had_no_reason_and_says_so(desk):
    desk.answer(4, unavailable={23: (Shift.EVENING,)})
    begin(desk)
    desk.edit(23, "Add to evening", "Staff 4")
    desk.override()
    desk.edit(25, "Add to evening", "Staff 4", "Confirm")
    desk.supervisor.send("/change")
    walk(desk.supervisor, "Repair the roster")
    assert "reverses these edits by hand\n• Staff 4: Sunday 25 Bahman, evening" in desk.supervisor.last.text
    desk.supervisor.press("Confirm")
    assert "E23" in desk.shifts(4) and "E25" not in desk.shifts(4)
