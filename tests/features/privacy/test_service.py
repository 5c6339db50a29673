import json

import pytest
from sqlalchemy import select

from bot.core.refusal import Refusal
from bot.features.privacy import service
from bot.features.staff.service import retire
from bot.i18n import Translator
from bot.units import pay
from solver.data.person import NO_PAY
from storage.tables.people import Employee, Pay
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.money import act, add_unit, move, report
from tests.support.wards import in_turns


def test_a_leaver_is_erased_only_once_their_last_month_is_closed(services):
    services.publish(*in_turns(BAHMAN))
    act(services, retire, 1, BAHMAN.date(12))
    total = report(services).priced.audit.total
    for services.now in (at(BAHMAN, 13), at(ESFAND, 1, 8)):
        with pytest.raises(Refusal, match="payroll"):
            act(services, service.erase, 1)
    services.now = at(ESFAND, 1, 9)
    act(services, service.erase, 1)
    assert (report(services).priced.audit.total, report(services).priced.people[0].name) == (total, "Erased person 1")


def test_erasure_reaches_every_unit_that_the_person_was_in(services):
    new = move(services, 2, add_unit(services), BAHMAN)
    services.now = at(BAHMAN, 5, 10)
    with pytest.raises(Refusal, match="still has a place"):
        act(services, service.erase, 2)
    act(services, retire, new, BAHMAN.date(4))
    act(services, service.erase, new)
    with services.acting() as (uow, _):
        assert [row.unit.name for row in uow.db.scalars(select(Employee).filter_by(name="Erased person 2"))] == [
            "Ward",
            "Other",
        ]


def test_the_records_of_someone_with_no_account_take_in_their_loans(services):
    other = add_unit(services)
    with services.acting() as (uow, _):
        person = uow.db.get(Employee, 1)
        person.account = None
        guest = Employee(unit_id=other, code="1", name="Staff 1 (Ward)", lent_from_id=person.id)
        uow.db.add(guest)
        uow.db.flush()
        assert service.records_of(uow, person) == [person, guest]


def test_the_data_of_someone_with_no_pay_on_record_has_their_hours_and_no_stand_in_wage(services):
    services.publish("M: M3", "M: M4")
    act(services, lambda uow, person: pay.set_from(uow, BAHMAN, {person: NO_PAY}), 1)
    with services.acting() as (uow, _):
        files = (service.person_data.make(uow.db, Translator("en"), [number]) for number in (1, 2))
        unpaid, paid = (json.loads(file.data)["places"][0] for file in files)
    assert unpaid["rosters"][0]["cost"]["hours"] == 6
    assert "cost" not in unpaid["rosters"][0]["cost"] and paid["rosters"][0]["cost"]["cost"]["overtime"] > 0
    assert [row["hourly_wage"] for row in unpaid[Pay.__tablename__]] == [1_010_000]  # of an earlier month
