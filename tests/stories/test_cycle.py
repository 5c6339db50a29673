import datetime as dt
import time

import pytest

from bot.rosters import timetable
from solver.data.demand import Demand, Need
from storage.preferences import UnitSettings
from storage.tables.months import Availability, MonthSetup
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, DEY, ESFAND, FARVARDIN, at, texts


def counts(*phones):
    return [len(phone.received) for phone in phones]


def lists_of(phone, month="Bahman"):
    return [message for message in phone.received if "My shifts" in message.text and month in message.text]


@pytest.mark.parametrize("zone", ["UTC", "America/Los_Angeles"])
def test_the_questions_come_at_nine_in_tehran_and_once(ward, zone, monkeypatch, request):
    request.addfinalizer(time.tzset)
    with monkeypatch.context() as patch:
        patch.setenv("TZ", zone)
        time.tzset()
        ward.hospital.jump(at(DEY, 15, 8, 59).astimezone(dt.UTC))
        assert counts(ward.supervisor, *ward.staff) == [0] * 7
        ward.hospital.jump(at(DEY, 15, 9, 0).astimezone(dt.UTC))
        ward.hospital.jump(at(DEY, 16, 9, 0).astimezone(dt.UTC))
    assert counts(ward.supervisor, *ward.staff) == [1] * 7
    assert counts(ward.manager) == [0]


def test_only_those_who_have_not_answered_are_reminded(ward):
    ward.hospital.jump(at(DEY, 15))
    with ward.hospital.context.transaction() as uow:
        uow.db.add(Availability(person_id=int(next(iter(ward.phones))), month=BAHMAN, answered=True))
    ward.hospital.jump(at(DEY, 22))
    assert counts(ward.supervisor, *ward.staff) == [1, 1, 2, 2, 2, 2, 2]


def test_a_bot_that_was_down_from_the_25th_to_the_28th_plans_and_publishes_once(ward):
    hospital = ward.hospital
    hospital.live_until(at(DEY, 25, 12))
    hospital.stop()
    hospital.jump(at(DEY, 28, 11))
    hospital.start()
    hospital.stop()
    hospital.start()
    hospital.live_until(at(DEY, 30, 12))
    assert (ward.draft().version, ward.roster().version) == (1, 1)
    assert [len(lists_of(phone)) for phone in ward.staff] == [1] * 6


def test_overtaken_questions_are_skipped_and_a_month_that_began_is_still_planned(ward):
    ward.hospital.jump(at(BAHMAN, 2, 12))
    assert ward.roster()
    assert len(lists_of(ward.staff[0])) == 1
    assert not any(message.labels and "free" in " ".join(message.labels) for message in ward.staff[0].received)


def test_a_held_draft_is_raised_each_day_and_published_on_the_last(ward):
    with ward.hospital.context.transaction() as uow:
        uow.db.get(MonthSetup, (ward.unit_id, BAHMAN)).held = True
    ward.hospital.live_until(at(DEY, 30, 8, 59))
    assert not ward.roster()
    assert [texts(phone).count("The draft is on hold") for phone in (ward.supervisor, ward.manager)] == [3, 3]
    ward.hospital.jump(at(DEY, 30))
    assert ward.roster().roster == ward.draft().roster


def test_a_short_draft_is_raised_each_day_and_published_on_the_last(hospital):
    ward = hospital.ward(size=2)
    hospital.live_until(at(DEY, 29, 18))
    assert not ward.roster()
    assert texts(ward.manager).count("short of staff, so I have not published") == 3
    hospital.jump(at(DEY, 30))
    assert ward.roster().result.shortages
    assert "For your decision" in texts(ward.manager)


def test_missing_demand_is_last_months_without_its_single_days(ward):
    with ward.hospital.context.transaction() as uow:
        setup = uow.db.get(MonthSetup, (ward.unit_id, BAHMAN))
        setup.demand = setup.demand.model_copy(update={"days": {30: Need(morning=2)}})
    assert ward.plan(ESFAND).case.demand == Demand(workday=Need(morning=1, evening=1, night=1))


def test_a_unit_that_never_gave_demand_is_told_so_each_day(hospital):
    ward = hospital.ward(need=None)
    hospital.live_until(at(DEY, 28, 12))
    assert not ward.draft()
    assert texts(ward.supervisor).count("I cannot plan this month") == 3


def test_a_unit_set_up_after_the_planning_day_gets_its_day_of_review(open_hospital):
    hospital = open_hospital(now=at(DEY, 27, 15))
    ward = hospital.ward()
    hospital.jump(at(DEY, 28, 8))
    assert not ward.draft()
    assert counts(ward.manager, ward.supervisor, ward.staff[0]) == [0, 0, 0]
    hospital.jump(at(DEY, 28))
    assert ward.draft() and not ward.roster()
    hospital.jump(at(DEY, 29))
    assert ward.roster() and not ward.roster(DEY)


def test_a_step_set_past_the_end_of_a_short_month_falls_on_its_last_day():
    due = timetable.of(Unit(settings=UnitSettings(plan_day=29, publish_day=31)), FARVARDIN)
    assert due.plan == due.publish == due.deadline == at(ESFAND, 29)
