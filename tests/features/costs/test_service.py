import io
from dataclasses import replace

import openpyxl
import pytest
from sqlalchemy import select

from bot.core.jobs import JobKind
from bot.core.refusal import Refusal
from bot.features.costs import jobs, service, views
from bot.features.costs.models import Closing, Findings
from bot.features.staff import service as staff
from bot.features.staff_sheets.service import staff_export
from bot.i18n import Translator
from bot.rosters.files import grid_workbook
from bot.sheets import StaffRow, read_grid
from bot.units import pay
from bot.units.staff import add
from solver.audit import audit
from solver.data.advice import Advice, Answer, Question
from solver.data.person import NO_PAY
from storage import rosters
from storage.changes import ChangeCause
from storage.tables.months import RosterKind
from storage.tables.people import Unit
from storage.tables.traffic import Job, OutboxItem
from tests.support.hospital import BAHMAN, DEY, ESFAND, at
from tests.support.money import act, add_unit, case_now, move, raise_pay, report, set_setting, set_wage, store
from tests.support.services import MANAGER
from tests.support.templates import OwnUnit
from tests.support.wards import in_turns

EN = Translator("en")


def total(costs):
    return costs.priced.audit.total


def paid(costs):
    return {line.id: line.cost.total for line in costs.priced.audit.pay}


def summary(services):
    return views.summary(EN, report(services), services.now.date()).text


def run_jobs(services):
    """Gives the last message that the manager got."""
    with services.acting() as (uow, _):
        uow = replace(uow, config=uow.config.model_copy(update={"solve_work": 0.1}))
        for job in uow.db.scalars(select(Job)).all():
            kind = JobKind.of(uow, job)
            kind.finish(kind.prepare().run())
            uow.db.delete(job)
        return uow.db.scalars(select(OutboxItem).filter_by(chat_id=MANAGER).order_by(OutboxItem.id)).all()[-1].content


@pytest.fixture
def drafted(services):
    store(services, RosterKind.DRAFT, in_turns(BAHMAN))
    return report(services)


def test_a_drafts_report_stops_paying_a_leaver_and_asks_for_a_decision(services, drafted):
    assert "nothing needs your decision" in summary(services)
    act(services, staff.retire, 1, BAHMAN.date(15))
    after = report(services)
    assert after.priced.pay("1").cost.fixed == 295_000_000 // 2
    assert [each.day for each in after.priced.audit.shortages] == list(range(17, 31, 2))
    assert "For your decision" in summary(services)
    act(services, staff.stay, 1)
    assert paid(report(services)) == paid(drafted) and not report(services).is_outdated


def test_a_mover_is_paid_by_one_unit_at_a_time(services, drafted):
    other = add_unit(services)
    arrived = move(services, 6, other, BAHMAN)
    store(services, RosterKind.DRAFT, ["M: M3"], unit_id=other)
    assert [*paid(report(services)), *paid(report(services, unit_id=other))] == [*"12345", str(arrived)]
    act(services, staff.cancel_start, arrived)
    assert (paid(report(services)), paid(report(services, unit_id=other))) == (paid(drafted), {})


def test_a_drafts_report_is_at_the_present_rates_and_pay(services, drafted):
    set_setting(services, "night_rate", "0.7")
    set_wage(services, 1, BAHMAN, 2_000_000)
    assert total(report(services)) == audit(case_now(services), drafted.priced.roster).total > total(drafted)


def test_a_hire_is_paid_from_their_first_day_before_any_repair_right_through_to_payroll(services):
    services.publish(*in_turns(BAHMAN))
    planned = total(report(services))
    services.now = at(BAHMAN, 10)
    row = StaffRow(id="7", name="Mina", hourly_wage=10**6, monthly_pay=3 * 10**8, monthly_accrual=0, applicant=True)
    with services.acting(MANAGER) as (uow, unit):
        add(uow, unit, row, None)
    for first_day, cost in [(16, 150_000_000), (21, 100_000_000)]:
        act(services, staff.start, 7, BAHMAN.date(first_day))
        assert total(report(services)) == planned + cost
    with services.acting() as (uow, unit):
        actual = rosters.current(uow.db, unit, BAHMAN)
        assert service.closing_of(uow, actual).causes == {"facts": cost}
        book = openpyxl.load_workbook(io.BytesIO(service.payroll_file.make(uow.db, EN, actual.id).data), data_only=True)
    assert any({"Mina", cost} <= set(row) for sheet in book for row in sheet.iter_rows(values_only=True))
    act(services, staff.cancel_start, 7)
    assert total(report(services)) == planned


def upload_own_grid(services, without=None):
    with services.acting(MANAGER) as (uow, unit):
        file = grid_workbook.make(uow.db, EN, rosters.latest(uow.db, unit, BAHMAN).id)
        grid = read_grid(file.data, file.name, service.grid_people(uow, unit), uow.today, {})
        grid = replace(grid, rows={key: row for key, row in grid.rows.items() if key != without})
        jobs.CompareJob.keep(uow, unit, *service.from_grid(uow, unit, grid))


@pytest.mark.parametrize("kind", [RosterKind.DRAFT, RosterKind.PUBLISHED])
def test_the_bots_own_grid_costs_the_same_whatever_changes_before_or_after_its_upload(services, kind):
    store(services, kind, in_turns(BAHMAN))
    set_setting(services, "overtime_rate", "1.1")
    upload_own_grid(services)
    assert report(services).handmade_total == total(report(services))
    set_setting(services, "night_rate", "0.7")
    set_setting(services, "clothing", 900_000)
    raise_pay(services, BAHMAN, 20)
    assert report(services).handmade_total == total(report(services))


def test_rosters_of_different_people_are_not_compared(services):
    services.publish(*in_turns(BAHMAN))
    upload_own_grid(services, without="3")
    assert report(services).handmade_total is None and "Not compared" in summary(services)
    upload_own_grid(services)
    act(services, staff.retire, 1, BAHMAN.date(15))
    assert report(services).handmade_total is None


def test_both_sides_of_a_comparison_follow_new_pay(services):
    store(services, RosterKind.HANDMADE, ["M: M3", "M: M4"])
    with services.acting(MANAGER) as (uow, unit):
        jobs.CompareJob.queue(uow, unit, BAHMAN)
    run_jobs(services)

    def fixed_pay_and_proof():
        with services.acting() as (uow, unit):
            ours = service.comparison_of(uow.db, rosters.current(uow.db, unit, BAHMAN, RosterKind.HANDMADE))
        return ours.priced.audit.cost.fixed, ours.handmade_total // 10**8, ours.result is not None

    assert fixed_pay_and_proof() == (590_000_000, 6, True)
    raise_pay(services, BAHMAN, 100)
    assert fixed_pay_and_proof() == (1_180_000_000, 12, False)


def test_advice_is_about_the_month_as_it_stands_and_is_dropped_when_that_changes(services):
    for number in (4, 5, 6):
        act(services, staff.retire, number, DEY.date(30))
    services.publish(*in_turns(BAHMAN)[:3])
    act(services, staff.retire, 3, DEY.date(30))
    with services.acting(MANAGER) as (uow, unit):
        jobs.AdviceJob.queue(uow, unit, BAHMAN)
    said, now = run_jobs(services)["text"], report(services)
    assert [person.id for person in now.advice.case.staff] == ["1", "2"]
    assert now.advice.found.hiring.missing_before > 0 and now.advice.found.release is None
    assert now.advice.open_places == 60 and "as it stands: 60" in said
    act(services, staff.stay, 3)
    assert report(services).advice is None


@pytest.mark.parametrize("open_places", [0, 10])
def test_nobody_is_advised_away_while_the_roster_is_short(services, drafted, open_places):
    answer = Answer(total=1, difference=-1, margin=0, missing_before=0, missing=0, released=("2",))
    one_more = answer.model_copy(update={"question": Question(change=1, shift="night"), "released": ()})
    advice = Advice(hiring=None, release=answer, one_more=(one_more,))
    text = views.advice(EN, drafted.unit, Findings(drafted.priced.case, advice, drafted.currency, open_places)).text
    assert ("Staff 2" in text) == (not open_places)


def test_a_what_if_is_bounded_by_the_present_staff(services, drafted):
    act(services, staff.retire, 6, DEY.date(30))
    with pytest.raises(Refusal), services.acting(MANAGER) as (uow, unit):
        jobs.WhatIfJob.request(uow, rosters.latest(uow.db, unit, BAHMAN), -5, None)


def test_the_overtime_in_the_summary_is_that_of_the_table(services):
    services.publish("M: M3 M4 M5", "M: M6")
    assert "from 0 to 18 hours" in summary(services)


def test_a_raise_changes_its_own_month_and_never_an_earlier_report(services):
    services.publish(*in_turns(BAHMAN))
    services.publish(*in_turns(ESFAND), month=ESFAND)
    bahman, esfand = total(report(services)), total(report(services, ESFAND))
    raise_pay(services, ESFAND, 100)
    later = report(services, ESFAND)
    assert (total(report(services)), later.earlier[BAHMAN].total, total(later)) == (bahman, bahman, 2 * esfand)


def test_a_shortage_asks_for_a_decision_only_until_its_day_is_over(services):
    rows = in_turns(BAHMAN)
    services.publish(rows[0].replace(" M11", ""), *rows[1:])
    for day, title in ((11, "For your decision"), (12, "For the record")):
        services.now = at(BAHMAN, day)
        assert title in summary(services)


def test_a_month_is_closed_once_after_its_last_night(services):
    services.publish()
    for day, hour, told in [(1, 8, set()), (1, 9, {MANAGER}), (2, 9, set())]:
        services.now = at(ESFAND, day, hour)
        with services.acting() as (uow, unit):
            service.close_month(uow, unit)
        assert services.told() == told


def test_files_carry_their_units_name_without_signs_that_a_folder_refuses(services):
    services.publish()
    with services.acting() as (uow, _):
        uow.db.get(Unit, 1).name = "ICU/2"
        files = [
            service.cost_file.make(uow.db, EN, 1, "xlsx"),
            service.payroll_file.make(uow.db, EN, 1),
            grid_workbook.make(uow.db, EN, 1),
            staff_export.make(uow.db, EN, 1, str(uow.today), str(BAHMAN)),
        ]
    assert all(file.name.endswith(" ICU 2 Bahman 1405.xlsx") for file in files)


def test_the_month_can_be_closed_whatever_changed_it(services):
    services.publish("M: M3")
    causes = {str(cause): 1000 * number for number, cause in enumerate(ChangeCause, 1)}
    text = views.closing(EN, Closing(report(services), 1, causes, is_over=True), service.payroll_file(1)).text
    assert all(f": {amount:,} rial more" in text for amount in causes.values())


def test_a_report_leads_to_the_open_shifts_only_while_some_are_still_to_come(services):
    services.publish("M: M3")
    for today, offered in [(BAHMAN.date(30), True), (ESFAND.date(1), False)]:
        buttons = views.summary(EN, report(services), today).buttons
        assert any("change.gaps" in button.data for row in buttons for button in row) == offered


def test_someone_without_pay_is_named_and_given_no_wages(services):
    set_setting(services, "meal.morning", 500)
    services.publish("M: M3", "M: M4")
    known = paid(report(services))
    act(services, lambda uow, person: pay.set_from(uow, BAHMAN, {person: NO_PAY}), 1)
    assert paid(report(services)) == known | {"1": 500}
    assert total(report(services)) == sum(known.values()) - known["1"] + 500
    costs = report(services)
    others = views.by_person(EN, costs).text, views.hospital(EN, costs.unit, [costs], []).text
    assert all("No pay is entered for Staff 1" in text for text in (summary(services), *others))


def test_the_spread_of_overtime_is_given_to_the_minute_where_the_table_is(services):
    OwnUnit(services.context).publish("M3")
    assert "Overtime this month: from 0:00 to 6:30 hours" in summary(services)
