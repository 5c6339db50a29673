from dataclasses import replace

import pytest
from sqlalchemy import select

from bot.core.events import Subscriber
from bot.core.refusal import Refusal
from bot.features.rules import service as rules
from bot.features.rules.models import RuleEdit
from bot.features.staff import service, views
from bot.features.staff.models import Pairing
from bot.i18n import Translator
from bot.rosters.applying import apply
from bot.rosters.events import InputsChanged
from bot.rosters.preview import ChangePreview
from bot.rosters.published import PublishedRosters
from bot.units.log import page_of
from bot.units.views import log
from bot.units.views.details import Detail
from solver.data.person import Pin
from solver.data.shifts import Shift
from storage.changes import Change, ChangeCause
from storage.log import about
from storage.tables.changes import SickDay
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, RosterKind
from storage.tables.people import Employee
from tests.support.hospital import BAHMAN, DEY, ESFAND, FARVARDIN, at
from tests.support.money import act, add_unit, case_now, move, raise_pay, report, set_setting, set_wage, store, wages
from tests.support.services import SUPERVISOR, assignment
from tests.support.templates import OwnUnit
from tests.support.wards import in_turns


def test_a_move_carries_the_account_the_pay_the_leave_and_the_last_shifts(services):
    other = add_unit(services)
    services.publish(*in_turns(BAHMAN))
    with services.acting() as (uow, _):
        uow.db.add(LeaveRequest(person_id=1, month=ESFAND, days=(8, 9), status=LeaveStatus.APPROVED))
        uow.db.add(SickDay(person_id=1, date=ESFAND.date(20)))
    new = move(services, 1, other, ESFAND)
    assert services.told() == {1, SUPERVISOR}
    set_wage(services, 1, FARVARDIN, 1_300_000)

    (arrived,), bahman = case_now(services, ESFAND, other).staff, report(services).priced
    assert arrived.history == tuple(bahman.roster.of("1").on(day) for day in BAHMAN.days[-6:])
    assert arrived.leave == (8, 9) and 20 in arrived.unavailable
    assert wages(services, new, ESFAND, FARVARDIN) == [1_010_000, 1_300_000]
    assert act(services, lambda _, person: person.account_id, new) == 1
    assert (len(case_now(services, ESFAND).staff), bahman.version) == (5, 1)
    with pytest.raises(Refusal, match="goes on in"):
        move(services, 1, other, ESFAND)

    act(services, service.cancel_start, new)
    assert case_now(services, ESFAND).person("1").leave == (8, 9) and not case_now(services, ESFAND, other).staff


def test_a_cancelled_move_keeps_the_pay_set_since_and_the_old_units_raise(services):
    new = move(services, 1, add_unit(services), BAHMAN)
    set_wage(services, new, BAHMAN, 2_000_000)
    raise_pay(services, ESFAND, 10)
    assert wages(services, new, ESFAND) == [2_000_000]
    act(services, service.cancel_start, new)
    assert wages(services, 1, DEY, BAHMAN, ESFAND) == [1_010_000, 2_000_000, 2_200_000]


def test_a_move_does_not_let_a_disconnected_account_back_in_by_its_number(services):
    act(services, lambda _, person: setattr(person, "invitation_only", True), 1)
    assert act(services, lambda _, person: person.invitation_only, move(services, 1, add_unit(services), BAHMAN))


def test_a_move_out_of_a_published_month_and_back_again(services):
    services.publish(*in_turns(BAHMAN))
    new = move(services, 5, add_unit(services), BAHMAN)
    assert services.shifts(5) == [""]
    services.now = at(BAHMAN, 2, 10)
    move(services, new, 1, ESFAND)
    with services.acting() as (uow, _):
        rows = uow.db.scalars(select(Employee).filter_by(name="Staff 5").order_by(Employee.id))
        assert [(row.unit.name, row.code) for row in rows] == [("Ward", "5"), ("Other", "5"), ("Ward", "5")]
    assert len(case_now(services, ESFAND).staff) == 6


def test_cancelling_a_move_out_of_a_published_month_gives_back_its_contract_shifts_and_pins(services):
    with services.acting() as (uow, _):
        uow.db.add(Availability(person_id=5, month=BAHMAN, pins=(Pin(day=1, shift=Shift.NIGHT),)))
    services.publish(*in_turns(BAHMAN))
    before, case = report(services).priced, case_now(services)
    act(services, service.cancel_start, move(services, 5, add_unit(services), BAHMAN))
    after = report(services).priced
    assert (after.roster, after.audit.total, case_now(services)) == (before.roster, before.audit.total, case)


def test_withdrawing_a_last_day_gives_back_the_coming_shifts_that_are_still_open(services):
    services.publish("M: M3 M5 M7 M9")
    act(services, service.retire, 1, BAHMAN.date(3))
    with services.acting(SUPERVISOR) as (uow, unit):
        apply(ChangePreview(PublishedRosters(uow, unit), Change(added=(assignment(2, "M7"),))), ChangeCause.EDIT)
    services.now = at(BAHMAN, 6)
    act(services, service.stay, 1)
    assert services.shifts(1, 2) == ["M3 M9", "M7"]


def test_a_raise_that_was_taken_back_is_not_on_the_card(services):
    for percent, months in [(10, [ESFAND]), (0, [])]:
        raise_pay(services, ESFAND, percent)
        assert list(act(services, service.card_of, 1).later_pay) == months


def test_a_leavers_last_pay_can_be_corrected(services):
    services.publish(*in_turns(BAHMAN))
    act(services, service.retire, 1, BAHMAN.date(12))
    services.now = at(FARVARDIN.plus(2), 5)
    assert act(services, service.pay_months, 1) == [BAHMAN]
    set_wage(services, 1, BAHMAN, 2_000_000)
    assert report(services).priced.case.person("1").hourly_wage == 2_000_000
    assert act(services, service.card_of, 1).details[Detail.HOURLY] == 2_000_000


def test_the_number_of_someone_who_left_can_be_given_again(services):
    act(services, service.retire, 6, DEY.date(9))
    act(services, service.set_detail, 5, Detail.CODE, "6")
    with pytest.raises(Refusal, match="already has that staff number"):
        act(services, service.stay, 6)


def test_a_start_that_is_cancelled_leaves_the_person_in_no_month(services):
    act(services, service.start, 6, DEY.date(20))
    with pytest.raises(Refusal, match="before their first day"):
        act(services, service.retire, 6, DEY.date(15))
    act(services, service.cancel_start, 6)
    assert [len(case_now(services, month).staff) for month in (DEY.plus(-1), DEY, BAHMAN)] == [5, 5, 5]


def test_a_changed_detail_can_be_read_in_the_log(services):
    act(services, service.set_detail, 1, Detail.YEARS, 4)
    act(services, service.set_shifts, 1, (Shift.MORNING,), ())
    found = act(services, lambda uow, person: page_of(uow.db, about([person]), 0), 1)
    labels = [log.what(Translator("en"), line).split("”")[0] for line in found]
    assert labels == ["“Contracts and shifts", "“Years of service"]


@pytest.mark.parametrize(
    "change",
    [
        lambda services: act(services, service.retire, 1, ESFAND.date(5)),
        lambda services: act(services, service.set_detail, 1, Detail.HOURS, 50),
        lambda services: act(
            services, lambda uow, one: service.add_pair(uow, Pairing.APART, one, uow.db.get(Employee, 2)), 1
        ),
        lambda services: set_wage(services, 1, BAHMAN, 2_000_000),
        lambda services: set_setting(services, "night_rate", "0.5"),
    ],
)
def test_a_change_of_people_pay_or_settings_is_announced_for_each_planned_month(services, change):
    services.publish()
    store(services, RosterKind.DRAFT, ["M:"] * 6, ESFAND)
    heard, registry = [], services.context.registry
    listening = [*registry.subscribers, Subscriber(InputsChanged, lambda _, event: heard.append(event.month))]
    services.context = replace(services.context, registry=replace(registry, subscribers=listening))
    change(services)
    assert heard == [BAHMAN, ESFAND]


def test_a_shorter_week_from_a_later_month_leaves_earlier_ones_and_can_be_withdrawn(services):
    unit = OwnUnit(services.context)

    def set_week(month, hours):
        act(services, rules.change_for, 1, month, [RuleEdit(path=("traits", "weekly_hours"), value=hours)])
        return [unit.case(each).staff[0].weekly_hours for each in (DEY, BAHMAN, ESFAND)]

    assert set_week(BAHMAN, "30") == [None, 30, 30]
    assert set_week(ESFAND, None) == [None, 30, None]
    assert set_week(BAHMAN, None) == [None, None, None]
    assert act(services, lambda _, person: person.traits.later_terms, 1) == {}
    set_week(ESFAND, "36.7500")
    card = views.card(Translator("en"), act(services, service.card_of, 1)).text
    assert "From Esfand 1405 on</b>\nA week of their own: 36:45\n" in card
    assert set_week(DEY, "36") == [36, 36, 36]


def test_a_first_day_is_checked_against_the_units_own_shifts(services):
    OwnUnit(services.context, "guards12").publish("D3")
    services.now = at(BAHMAN, 3, 6)
    act(services, service.check_start, 1, BAHMAN.date(4))
    services.now = at(BAHMAN, 3, 8)
    with pytest.raises(Refusal, match="already worked"):
        act(services, service.check_start, 1, BAHMAN.date(4))
