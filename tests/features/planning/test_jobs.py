"""A draft follows every change of its inputs, whichever feature makes it."""

import datetime as dt

import pytest
from sqlalchemy import select

from bot.core.jobs import JobKind
from bot.features.leave.service import decide, take_back_decision
from bot.features.planning import service
from bot.features.planning.models import Publication
from bot.rosters.cases import case_of
from bot.rosters.drafts import fresh_draft
from bot.rosters.months import save_demand
from bot.runtime import job_runner
from solver.audit import audit
from solver.data.demand import Demand, Need
from solver.data.person import Pin, Wish
from solver.data.result import Result
from solver.data.roster import Roster
from solver.data.shifts import Shift
from storage import rosters
from storage.tables.changes import SickDay
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, RosterKind, RosterVersion
from storage.tables.people import Employee, Pay
from storage.tables.traffic import Job
from tests.support.hospital import BAHMAN, DEY, at
from tests.support.services import SUPERVISOR
from tests.support.wards import in_turns, schedule_from


@pytest.fixture
def reviewed(services):
    """It is noon on the 26th, and the cycle has sent a draft in which person 1 works the odd mornings."""
    services.context.config.solve_work = 1
    services.now = at(DEY, 26)
    with services.acting() as (uow, unit):
        case = case_of(uow.db, unit, BAHMAN)
        roster = Roster(staff=tuple(map(schedule_from, "123456", in_turns(BAHMAN))))
        total = audit(case, roster).total
        result = Result(status="optimal", total=total, bound=total, shortages=(), staff=roster.staff, seconds=0)
        values = {"unit_id": unit.id, "month": BAHMAN, "kind": RosterKind.DRAFT, "created_at": uow.now}
        rosters.add_version(uow.db, RosterVersion(case=case, roster=roster, result=result, **values))
    services.tick(services.now)
    run_jobs(services)
    services.told()
    services.now = at(DEY, 26, 12)
    return roster


def run_jobs(services):
    """Gives the number of solves."""
    solves = 0
    for _ in range(5):
        with services.acting() as (uow, _):
            if not (job := uow.db.scalar(select(Job))):
                return solves
            if task := job_runner._begin(JobKind.of(uow, job)):
                job_runner._end(JobKind.of(uow, job), task, task.run())
                solves += 1
    raise AssertionError("the jobs never end")


def draft_of(services):
    with services.acting() as (uow, unit):
        draft = fresh_draft(uow, unit, BAHMAN)
        assert not audit(draft.case, draft.roster).violations
        assert draft.result.total == audit(draft.case, draft.roster).total
        return draft


def published(services):
    with services.acting() as (uow, unit):
        stored = rosters.current(uow.db, unit, BAHMAN)
        return stored and stored.roster


def cells_changed(old, new):
    return sum(old.of(key).on(day) != new.of(key).on(day) for key in "123456" for day in BAHMAN.days)


def approve(uow, days):
    leave = LeaveRequest(person_id=1, month=BAHMAN, days=days)
    uow.db.add(leave)
    uow.db.flush()
    decide(uow, leave, uow.actor, LeaveStatus.APPROVED)


def raise_pay(uow, unit):
    uow.db.add(Pay(person_id=1, month=BAHMAN, hourly_wage=2_000_000, monthly_pay=300_000_000, monthly_accrual=0))


def change_a_rule(uow, unit):
    solver = unit.settings.solver.model_copy(update={"max_overtime": 240})
    unit.settings = unit.settings.model_copy(update={"solver": solver})


HARMLESS = {
    "leave on a day off": lambda uow, unit: approve(uow, (4,)),
    "a pin that it keeps": lambda uow, unit: service.add_pin(uow, uow.db.get(Employee, 1), BAHMAN, Pin(day=3)),
    "pay": raise_pay,
    "a setting": change_a_rule,
}
DISTURBING = {
    "leave": lambda uow, unit: approve(uow, (3,)),
    "illness": lambda uow, unit: uow.db.add(SickDay(person_id=1, date=BAHMAN.date(3))),
    "a pin": lambda uow, unit: service.add_pin(uow, uow.db.get(Employee, 1), BAHMAN, Pin(work=False, day=3)),
    "a leaver": lambda uow, unit: setattr(uow.db.get(Employee, 1), "last_day", BAHMAN.date(28)),
    "demand": lambda uow, unit: save_demand(
        uow, unit, BAHMAN, Demand(workday=Need(morning=1, evening=1, night=1), days={4: Need(morning=2)})
    ),
}


@pytest.mark.parametrize("change", HARMLESS)
def test_a_draft_that_still_holds_takes_the_new_case_and_is_published_on_time(services, reviewed, change):
    services.now = at(DEY, 27, 8, 55)
    with services.acting(SUPERVISOR) as (uow, unit):
        HARMLESS[change](uow, unit)
    with services.acting() as (uow, unit):
        latest = rosters.current(uow.db, unit, BAHMAN, RosterKind.DRAFT)
        assert (latest.version, latest.case) == (2, case_of(uow.db, unit, BAHMAN))
        assert service.same_as_seen(uow, rosters.version_before(uow.db, latest)) is latest  # its Publish still works
    assert run_jobs(services) == 0
    assert SUPERVISOR not in services.told()
    assert draft_of(services).roster == reviewed
    services.tick(at(DEY, 27))
    assert published(services) == reviewed


@pytest.mark.parametrize("change", DISTURBING)
def test_any_other_draft_changes_little_at_once_and_the_supervisor_is_told(services, reviewed, change):
    with services.acting(SUPERVISOR) as (uow, unit):
        DISTURBING[change](uow, unit)
    services.told()
    assert run_jobs(services) == 1
    assert services.told() == {SUPERVISOR}
    revised = draft_of(services)
    assert 1 <= cells_changed(reviewed, revised.roster) <= 2
    assert not audit(revised.case, revised.roster).shortages
    services.tick(at(DEY, 27))
    assert published(services) == revised.roster


@pytest.mark.parametrize(
    ("changed", "out"), [(at(DEY, 27, 8, 59), 12), (at(DEY, 26, 23, 59), 11), (at(DEY, 26, 20), 11)]
)
def test_a_late_change_leaves_four_daytime_hours_to_look(services, reviewed, changed, out):
    services.now = changed
    with services.acting(SUPERVISOR) as (uow, _):
        approve(uow, (3,))
    run_jobs(services)
    with services.acting() as (uow, unit):
        outlook = service.outlook_of(uow, fresh_draft(uow, unit, BAHMAN))
    assert (outlook.publication, outlook.moment.astimezone(changed.tzinfo).hour) == (Publication.SCHEDULED, out)
    services.tick(outlook.moment - dt.timedelta(minutes=1))
    assert not published(services)
    services.tick(outlook.moment)
    assert published(services)


def test_a_change_that_is_undone_brings_back_the_reviewed_draft(services, reviewed):
    with services.acting(SUPERVISOR) as (uow, _):
        approve(uow, (3,))
    run_jobs(services)
    with services.acting(SUPERVISOR) as (uow, _):
        take_back_decision(uow, uow.db.scalar(select(LeaveRequest)), uow.actor)
    services.told()
    assert run_jobs(services) == 0
    assert (draft_of(services).roster, services.told()) == (reviewed, {SUPERVISOR})


def test_a_late_wish_is_named_and_moves_nothing(services, reviewed):
    with services.acting(1) as (uow, _):
        uow.db.add(Availability(person_id=1, month=BAHMAN, wishes=(Wish(want=False, day=3),)))
    assert (run_jobs(services), draft_of(services).version) == (0, 1)
    with services.acting() as (uow, unit):
        assert service.review_of(uow, fresh_draft(uow, unit, BAHMAN)).late_wishers == ["Staff 1"]


def test_leave_over_a_pin_sets_the_pin_aside(services, reviewed):
    pin = Pin(day=3, shift=Shift.MORNING)
    with services.acting(SUPERVISOR) as (uow, _):
        service.add_pin(uow, uow.db.get(Employee, 1), BAHMAN, pin)
        approve(uow, (3,))
    run_jobs(services)
    assert cells_changed(reviewed, draft_of(services).roster) == 2
    with services.acting() as (uow, unit):
        [clash] = service.review_of(uow, fresh_draft(uow, unit, BAHMAN)).set_aside
    assert [each.pin for each in clash.pins] == [pin]
