import pytest

from storage.tables.changes import SickDay
from storage.tables.months import LeaveRequest, LeaveStatus
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN, at, texts
from tests.support.manager import alert, case, on_card, people, publish_in_turns, tap


@pytest.fixture
def wards(hospital):
    other = hospital.ward("Other", size=2)
    return hospital.ward(), other


def test_a_move_carries_the_account_the_pay_the_leave_and_the_last_shifts(hospital, wards):
    ward, other = wards
    manager, (old_id, mover) = ward.manager, next(iter(ward.phones.items()))
    worked = publish_in_turns(ward).roster.of(old_id)
    with hospital.context.transaction() as uow:
        uow.db.add(LeaveRequest(person_id=int(old_id), month=ESFAND, days=(8, 9), status=LeaveStatus.APPROVED))
        uow.db.add(SickDay(person_id=int(old_id), date=ESFAND.date(20)))
    on_card(manager, "Staff 1", "Start, move", "Move to another", "Other", "Esfand")
    question = manager.last
    assert "they get 3" in question.text
    tap(manager, "Confirm")
    manager.press("Confirm", question)
    assert "goes on in Other" in alert(manager)
    assert "you work in Other" in mover.last.text and "Staff 1 works in Other" in texts(other.supervisor)

    on_card(manager, "Staff 1", "Change the pay", "Farvardin")
    manager.send("1,300,000")
    tap(manager, "Leave it", "Leave it", "Confirm")
    arrived = case(other, ESFAND).staff[-1]
    assert arrived.history == tuple(worked.on(day) for day in BAHMAN.days[-6:])
    assert (arrived.leave, arrived.hourly_wage) == ((8, 9), 1_010_000) and 20 in arrived.unavailable
    assert case(other, FARVARDIN).staff[-1].hourly_wage == 1_300_000
    assert people(hospital, moved_from_id=int(old_id))[0].account_id == mover.chat_id
    assert (len(case(ward, ESFAND).staff), ward.roster().version) == (5, 1)

    on_card(manager, "Staff 1", "Start, move", "Their card in Other", "Start, move", "Cancel their start", "Confirm")
    assert case(ward, ESFAND).person(old_id).leave == (8, 9) and len(case(other, ESFAND).staff) == 2


def test_a_move_out_of_a_published_month_and_back_again(hospital, wards):
    ward, _ = wards
    manager, old_id = ward.manager, list(ward.phones)[4]
    publish_in_turns(ward)
    on_card(manager, "Staff 5", "Start, move", "Move to another", "Other", "Bahman", "Confirm")
    assert not ward.roster().roster.of(old_id).shifts

    hospital.now = at(BAHMAN, 2, 10)
    on_card(manager, "Staff 5", "Start, move", "Their card in Other", "Start, move", "Move to another", "Ward")
    tap(manager, "Esfand", "Confirm")
    assert [(each.unit.name, each.code.strip()) for each in people(hospital, name="Staff 5")] == [
        ("Ward", "5"),
        ("Other", "5"),
        ("Ward", "5"),
    ]
    assert len(case(ward, ESFAND).staff) == 6
