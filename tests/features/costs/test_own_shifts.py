"""The reports, advice and comparison of a unit with its own shifts and posts, with pay and without."""

import pytest
from sqlalchemy import update

from bot.core.refusal import Refusal
from bot.features.costs import jobs, service, views
from bot.rosters.cases import case_of
from bot.rosters.files import grid_pdf, grid_workbook
from bot.sheets import read_grid
from solver.data.person import NO_PAY
from solver.data.shifts import Shift
from storage import rosters
from storage.tables.months import RosterKind
from storage.tables.people import Pay
from tests.features.costs.test_service import EN, run_jobs, summary
from tests.reports.opened import pdf_text
from tests.support.hospital import BAHMAN
from tests.support.money import report, store
from tests.support.services import MANAGER
from tests.support.templates import OwnUnit

DEMAND = {"posts": {"ICU": {"days": {"3": {"M": 1, "C": 1}}}, "CCU": {"days": {"5": {"E": 1}}}}}


@pytest.fixture(params=[True, False], ids=["pay", "no pay"])
def has_pay(request, services):
    if not request.param:
        with services.acting() as (uow, _):
            uow.db.execute(update(Pay).values(NO_PAY))
    unit = OwnUnit(services.context, "lab", posts=["ICU", "CCU"], demand=DEMAND)
    unit.traits(1, job_title="Technician")
    unit.publish("MC3@ICU", "E5@CCU")
    return request.param


def test_the_reports_show_money_only_with_pay(services, has_pay):
    costs = report(services)
    with services.acting() as (uow, unit):
        stored = rosters.latest(uow.db, unit, BAHMAN)
        closing = service.closing(uow, stored)(EN).text
        assert "Technician" in pdf_text(grid_pdf.make(uow.db, EN, stored.id).data)
    by_person = views.by_person(EN, costs).text
    texts = [summary(services), by_person, closing, views.hospital(EN, costs.unit, [costs], []).text]
    assert ["rial" in text for text in texts] == [has_pay] * 4
    assert "7:30" in by_person and "nothing needs your decision" in texts[0]
    assert ("Actual overtime: 15:00 hours" in closing) is not has_pay


def test_advice_and_what_ifs_name_the_units_shifts(services, has_pay):
    offered = views.questions(EN, report(services).unit, report(services).priced.case)
    assert "One more on on-call shifts" in [button.label for row in offered.buttons for button in row]
    with services.acting(MANAGER) as (uow, unit):
        with pytest.raises(Refusal):
            jobs.WhatIfJob.request(uow, rosters.latest(uow.db, unit, BAHMAN), 1, Shift.NIGHT)
        jobs.WhatIfJob.request(uow, rosters.latest(uow.db, unit, BAHMAN), 1, Shift.of("E"))
    answer = str(run_jobs(services))
    assert "more on every evening shift" in answer and ("rial" in answer) is has_pay
    with services.acting(MANAGER) as (uow, unit):
        jobs.AdviceJob.queue(uow, unit, BAHMAN)
    answer = str(run_jobs(services))
    assert "more on every on-call shift" in answer and ("rial" in answer) is has_pay


def test_the_units_own_workbook_is_compared(services, has_pay):
    with services.acting(MANAGER) as (uow, unit):
        file = grid_workbook.make(uow.db, EN, rosters.latest(uow.db, unit, BAHMAN).id)
        people = service.grid_people(uow, unit)
        grid = read_grid(file.data, file.name, people, uow.today, {}, lambda month: case_of(uow.db, unit, month))
        jobs.CompareJob.keep(uow, unit, *service.from_grid(uow, unit, grid))
    compared, costs = str(run_jobs(services)), report(services)
    assert "breaks none" in compared and ("By hand: 15:00 hours of overtime" in compared) is not has_pay
    assert costs.handmade_total == (costs.priced.audit.total if has_pay else None)


def test_a_draft_and_a_hand_made_roster_from_before_the_unit_had_its_own_shifts(services):
    for kind in (RosterKind.DRAFT, RosterKind.HANDMADE):
        store(services, kind, ["M: M3"] * 6)
    OwnUnit(services.context)
    costs = report(services)
    assert (costs.is_outdated, costs.handmade_total, costs.priced.pay("1").hours) == (True, None, 0)
    assert "yet to follow a change" in summary(services)
