import datetime as dt

import pytest
from sqlalchemy import delete, select

from bot.core.refusal import Refusal
from bot.features.availability import service as availability
from bot.features.leave import service
from bot.features.leave.models import VacatedShift
from bot.rosters.applying import apply
from bot.rosters.cases import case_of
from bot.rosters.cover import open_vacancies
from bot.rosters.months import save_demand
from bot.rosters.preview import ChangePreview
from bot.rosters.published import PublishedRosters
from solver.data.demand import Demand, Need
from solver.data.person import Pin, Wish
from solver.data.shifts import Shift
from storage import rosters
from storage.changes import Change, ChangeCause, DatedShift
from storage.preferences import Traits
from storage.tables.months import Availability, LeaveRequest, LeaveStatus
from storage.tables.people import Employee, Role, RoleKind
from storage.tables.traffic import OutboxItem
from tests.support.hospital import BAHMAN, DEY, ESFAND, at
from tests.support.services import MANAGER, SUPERVISOR, assignment

APPROVED, DECLINED, WAITING = LeaveStatus.APPROVED, LeaveStatus.DECLINED, LeaveStatus.WAITING


def ask(services, number, *days, month=BAHMAN):
    with services.acting(number) as (uow, _):
        availability.pick_leave(uow, uow.db.get(Employee, number), month, days)
        [leave] = availability.send_leave(uow, uow.db.get(Employee, number))
        return leave.id


def decide(services, key, verdict=APPROVED, by=SUPERVISOR):
    with services.acting(by) as (uow, _):
        service.decide(uow, uow.db.get(LeaveRequest, key), uow.actor, verdict)


def take_back(services, key, by=SUPERVISOR):
    with services.acting(by) as (uow, _):
        service.take_back_decision(uow, uow.db.get(LeaveRequest, key), uow.actor)


def effect(services, key):
    with services.acting() as (uow, _):
        return service.effect_of(uow, uow.db.get(LeaveRequest, key))


def requests(services):
    with services.acting() as (uow, _):
        return sorted((each.days, each.status) for each in uow.db.scalars(select(LeaveRequest)))


def planned_as(services, number=1):
    with services.acting() as (uow, unit):
        return case_of(uow.db, unit, BAHMAN).person(str(number))


def test_days_that_are_never_sent_count_at_once_and_go_by_themselves(services):
    with services.acting(1) as (uow, _):
        availability.pick_leave(uow, uow.db.get(Employee, 1), BAHMAN, [7])
    assert planned_as(services).wishes == (Wish(want=False, day=7, strong=True),)
    for minutes, told in ((9, set()), (2, {1, SUPERVISOR}), (20, set())):
        services.tick(services.now + dt.timedelta(minutes=minutes))
        assert services.told() == told
    services.tick(at(DEY, 26))
    assert services.told() == {1}  # that it is still undecided


def test_a_request_counts_those_who_are_away_and_those_who_are_asking(services):
    keys = [ask(services, number, 10) for number in (1, 2, 3, 4)]
    decide(services, keys[0])
    decide(services, keys[1], DECLINED)
    [day] = effect(services, keys[3]).days
    assert (day.left, day.away, day.asking) == (4, 1, 1)
    assert (planned_as(services, 1).leave, planned_as(services, 2).leave, planned_as(services, 2).wishes) == (
        (10,),
        (),
        (),
    )


@pytest.mark.parametrize(("never_long", "needed"), [((), 5), ((2, 3, 4, 5), 6), ((2, 3, 4, 5, 6), 7)])
def test_someone_on_a_long_shift_is_counted_once_and_last_nights_worker_too(services, never_long, needed):
    with services.acting() as (uow, unit):
        save_demand(uow, unit, BAHMAN, Demand(workday=Need(morning=3, evening=2, night=1)))
        for number in never_long:
            uow.db.get(Employee, number).traits = Traits(never=(Shift.LONG,))
    [day] = effect(services, ask(services, 1, 10)).days
    assert (day.left, day.needed) == (5, needed)


def test_asking_again_replaces_a_declined_day(services):
    decide(services, ask(services, 1, 10, 11), DECLINED)
    ask(services, 1, 10)
    assert requests(services) == [((10,), WAITING), ((11,), DECLINED)]


def test_leave_in_a_published_month_vacates_its_shifts_and_the_night_before(services):
    services.publish("N: N9 N11 N13", "E: E12", "N: N13")
    key = ask(services, 1, 12, 13)
    assert effect(services, key).vacancies == [
        VacatedShift(DatedShift(BAHMAN.date(11), Shift.NIGHT), left=0, needed=1),
        VacatedShift(DatedShift(BAHMAN.date(13), Shift.NIGHT), left=1, needed=1),
    ]
    decide(services, key)
    assert services.shifts(1) == ["N9"]


def test_leave_on_the_first_frees_the_last_night_of_the_month_before(services):
    services.publish("N: N28 N30")
    key = ask(services, 1, 1, month=ESFAND)
    decide(services, key)
    assert services.shifts(1) == ["N28"]
    take_back(services, key)
    assert services.shifts(1) == ["N28 N30"]


def test_an_unanswered_request_is_raised_once_and_its_past_days_are_not_approved(services):
    services.publish()
    services.now = at(BAHMAN, 1)
    later, sudden = ask(services, 1, 10, 11), ask(services, 2, 2)
    services.told()
    for moment, told in (
        (at(BAHMAN, 2), set()),
        (at(BAHMAN, 8, 8), set()),
        (at(BAHMAN, 8), {1, SUPERVISOR}),
        (at(BAHMAN, 11), set()),
    ):
        services.tick(moment)
        assert services.told() == told
    decide(services, later)
    assert planned_as(services).leave == (11,)
    with pytest.raises(Refusal, match="can only be declined"):
        decide(services, sudden)


def test_leave_never_erases_a_shift_that_has_begun(services):
    services.publish("M: M5 M6", "M: M5")
    services.now = at(BAHMAN, 5, 6)
    key = ask(services, 1, 5, 6)
    services.now = at(BAHMAN, 5, 14)
    with pytest.raises(Refusal, match="already begun"):
        ask(services, 2, 5)
    decide(services, key)
    assert (requests(services), services.shifts(1)) == ([((6,), APPROVED)], ["M5"])


def test_a_request_names_the_pins_that_it_overrides(services):
    with services.acting() as (uow, _):
        pins = (Pin(day=9, shift=Shift.MORNING), Pin(day=11, shift=Shift.NIGHT), Pin(day=12))
        uow.db.add(Availability(person_id=1, month=BAHMAN, pins=pins))
    assert effect(services, ask(services, 1, 12)).pinned == [BAHMAN.date(11), BAHMAN.date(12)]
    with pytest.raises(Refusal, match="put you down to work"), services.acting(1) as (uow, _):
        availability.cannot_work(uow, uow.db.get(Employee, 1), BAHMAN, [9], [Shift.MORNING])


def test_a_supervisors_own_leave_goes_to_another_or_else_to_the_managers(services):
    with services.acting() as (uow, unit):
        uow.db.add(Role(account_id=1, kind=RoleKind.SUPERVISOR, unit_id=unit.id))
    key = ask(services, 1, 3)
    assert services.told() == {SUPERVISOR}
    with pytest.raises(Refusal, match="Your own leave"):
        decide(services, key, by=1)
    decide(services, key, DECLINED)
    with pytest.raises(Refusal, match="Your own leave"):
        take_back(services, key, by=1)
    with services.acting() as (uow, _):
        uow.db.execute(delete(Role).filter_by(account_id=SUPERVISOR))
    services.told()
    ask(services, 1, 5)
    assert services.told() == {MANAGER}


@pytest.mark.parametrize(("day", "sent"), [(20, at(DEY, 11, 7)), (11, at(DEY, 10, 23))])
def test_only_a_request_for_the_coming_day_wakes_the_supervisor(services, day, sent):
    services.now = at(DEY, 10, 23)
    ask(services, 1, day, month=DEY)
    with services.acting() as (uow, _):
        assert uow.db.scalar(select(OutboxItem.not_before).filter_by(chat_id=SUPERVISOR)) == sent


@pytest.mark.parametrize("verdict", [APPROVED, DECLINED])
def test_a_decision_that_is_taken_back_leaves_what_was_there_before(services, verdict):
    services.publish("L: L9 L12", "N: N11 N13")
    keys = [ask(services, 1, 12), ask(services, 2, 12)]
    for key in keys:
        decide(services, key, verdict)
    services.told()
    for key in keys:
        take_back(services, key)
    assert services.told() - {SUPERVISOR} == {1, 2}
    assert requests(services) == [((12,), WAITING)] * 2
    assert services.shifts(1, 2) == ["L9 L12", "N11 N13"]
    with services.acting() as (uow, unit):
        assert not open_vacancies(PublishedRosters(uow, unit))
        assert not any(person.leave for person in rosters.current(uow.db, unit, BAHMAN).case.staff)


def test_days_of_leave_that_have_passed_keep_their_decision(services):
    services.publish("M: M10 M12")
    key = ask(services, 1, 10, 12)
    decide(services, key)
    services.now = at(BAHMAN, 11)
    take_back(services, key)
    assert (requests(services), services.shifts(1)) == ([((10,), APPROVED), ((12,), WAITING)], ["M12"])
    with pytest.raises(Refusal, match="the decision stands"):
        take_back(services, key + 1)


def test_a_shift_that_a_colleague_has_covered_stays_theirs(services):
    services.publish("M: M10 M12")
    key = ask(services, 1, 10, 12)
    decide(services, key)
    with services.acting(SUPERVISOR) as (uow, unit):
        apply(ChangePreview(PublishedRosters(uow, unit), Change(added=(assignment(2, "M10"),))), ChangeCause.COVER)
    take_back(services, key)
    assert services.shifts(1, 2) == ["M12", "M10"]


def test_leave_that_is_given_up_brings_back_the_shifts_that_nobody_took(services):
    services.publish("M: M10 M12 M13")
    decide(services, ask(services, 1, 10, 12, 13))
    with services.acting(SUPERVISOR) as (uow, unit):
        apply(ChangePreview(PublishedRosters(uow, unit), Change(added=(assignment(2, "M10"),))), ChangeCause.COVER)
    with services.acting(1) as (uow, _):
        availability.withdraw_leave(uow, uow.db.get(Employee, 1), BAHMAN, [10, 12])
    assert services.shifts(1, 2) == ["M12", "M10"]
    with services.acting() as (uow, unit):
        assert rosters.current(uow.db, unit, BAHMAN).case.person("1").leave == (13,)


def ask_across_the_edge(services):
    with services.acting(1) as (uow, _):
        person = uow.db.get(Employee, 1)
        availability.pick_leave(uow, person, BAHMAN, (29, 30))
        availability.pick_leave(uow, person, ESFAND, (1, 2))
        return [leave.id for leave in availability.send_leave(uow, person)]


def cards(services):
    """What the supervisor is about to get, with buttons."""
    with services.acting() as (uow, _):
        sent = uow.db.scalars(select(OutboxItem).filter_by(chat_id=SUPERVISOR, only_edit=False))
        return [each.content["text"] for each in sent if "leave.decide" in str(each.content)]


@pytest.mark.parametrize("pressed", [0, 1])
def test_leave_across_two_months_takes_one_decision_and_one_taking_back(services, pressed):
    services.publish("M: M28 M29", "M:")
    services.publish("M: M2 M3", month=ESFAND)
    key = ask_across_the_edge(services)[pressed]
    [card] = cards(services)
    assert "29 and 30 Bahman and 1 and 2 Esfand" in card and "separately" not in card
    assert [each.shift.date for each in effect(services, key).vacancies] == [BAHMAN.date(29), ESFAND.date(2)]
    decide(services, key)
    assert requests(services) == [((1, 2), APPROVED), ((29, 30), APPROVED)]
    assert services.shifts(1) + services.shifts(1, month=ESFAND) == ["M28", "M3"]
    take_back(services, key)
    assert requests(services) == [((1, 2), WAITING), ((29, 30), WAITING)]
    assert services.shifts(1) + services.shifts(1, month=ESFAND) == ["M28 M29", "M2 M3"]


def test_leave_that_no_longer_crosses_the_months_edge_is_two_requests_again(services):
    first, _ = ask_across_the_edge(services)
    with services.acting(1) as (uow, _):
        availability.withdraw_leave(uow, uow.db.get(Employee, 1), BAHMAN, [30])
    assert sorted("Esfand" in card for card in cards(services)) == [False, True]
    decide(services, first, DECLINED)
    assert requests(services) == [((1, 2), WAITING), ((29,), DECLINED)]
