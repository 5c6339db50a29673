"""A list of names that a supervisor keeps, with no pay."""

from decimal import Decimal

import pytest

from bot.core.refusal import Refusal
from bot.features.names import service
from bot.features.names.models import NameEntry
from bot.features.pay.models import RaiseTerms
from bot.features.pay.service import Raise
from bot.i18n import Translator
from bot.units import pay
from storage import rosters
from storage.people import pay_of
from storage.tables.people import Employee
from tests.support.hospital import BAHMAN, ESFAND
from tests.support.manager import tap
from tests.support.services import MANAGER, SUPERVISOR
from tests.support.templates import OwnUnit

PAY = {"hourly_wage": 1_000_000, "monthly_pay": 250_000_000, "monthly_accrual": 45_000_000}


def read(services, text):
    with services.acting() as (uow, unit):
        return service.read_list(uow, unit, text)


def test_a_pasted_list_is_read_with_its_numbering_service_and_mobiles(services):
    found = read(services, "۱- سارا نمونه ۹ سال ۰۹۹۰ ۰۰۰ ۰۰۰۱\n\n2. Ali Sample, 12\n• Reza, Mina\nstaff 1\nREZA")
    assert found.new == [
        NameEntry(name="سارا نمونه", years=9, phone="09900000001"),
        NameEntry(name="Ali Sample", years=12),
        NameEntry(name="Reza"),
        NameEntry(name="Mina"),
    ]
    assert found.repeated == ["staff 1", "REZA"]


@pytest.mark.parametrize("text", ["Sara, 0990123", "Sara, 250000000", "Sara, 70", "09900000001"])
def test_a_figure_that_is_neither_is_asked_about(services, text):
    with pytest.raises(Refusal, match="neither"):
        read(services, text)


def test_a_mobile_that_is_taken_is_named_before_the_list_is_shown(services):
    with services.acting() as (uow, _):
        uow.db.get_one(Employee, 1).phone = "09905550001"
    for text, holder in (("Sara, 09905550001", "Staff 1"), ("Mina, 09905550002\nSara, 09905550002", "Mina")):
        with pytest.raises(Refusal) as refused:
            read(services, text)
        assert f"of Sara is already that of {holder}" in refused.value.say(Translator("en"))


def test_a_newcomer_without_pay_costs_no_published_month_its_prices_and_gets_no_raise(services):
    own = OwnUnit(services.context)
    own.publish("M3")
    with services.acting(SUPERVISOR) as (uow, unit):
        service.add(uow, unit, [NameEntry(name="New")])
    assert MANAGER in services.told() and not own.case(ESFAND).has_pay

    with services.acting(MANAGER) as (uow, unit):
        Raise(uow, unit, BAHMAN, Decimal(100), RaiseTerms.COSTS).carry_out()
        assert rosters.current(uow.db, unit, BAHMAN).case.staff[0].hourly_wage == 2_020_000
        assert pay_of(uow.db, uow.db.get(Employee, 7), ESFAND).hourly_wage == 1
        pay.set_from(uow, ESFAND, {uow.db.get(Employee, 7): PAY})
    assert [one.hourly_wage for one in own.case(ESFAND).staff][::6] == [2_020_000, 1_000_000]


def test_guards_fill_even_teams_and_the_rest_are_reliefs(services):
    OwnUnit(services.context, "guards12", sparse=False)
    with services.acting(SUPERVISOR) as (uow, unit):
        added = service.add(uow, unit, [NameEntry(name=name) for name in "ABCD"])
        assert [person.traits.team for person in added] == [1, 2, 3, None]


def test_the_card_shows_how_hours_come_about_and_a_state_can_be_taken_back(ward):
    unit, phone = OwnUnit(ward.hospital.context, sparse=False), ward.supervisor
    phone.send("/names")
    tap(phone, "Staff 1", "Service and hours", "Years of service")
    phone.send("9")
    tap(phone, "Confirm")
    phone.send("/names")
    tap(phone, "Staff 1")
    assert "Less 3 for 9 years of service\nLess 1 for hardship\nLess 1 for rotating" in phone.last.text
    assert "a sixth of 39 hours × 23 days = 149:30 hours" in phone.last.text

    tap(phone, "Pregnancy and other states", "A child under six")
    phone.send("1405/10/01 to 1409/05/01")
    tap(phone, "Confirm")
    assert "Less 3 for A child under six" in phone.last.text and "= 138 hours" in phone.last.text
    tap(phone, "Pregnancy and other states", "Pregnancy", "6 months", "Confirm")
    assert unit.case().staff[0].unavailable == dict.fromkeys(BAHMAN.days, ("N",))
    tap(phone, "Pregnancy and other states", "🗑 Pregnancy")
    assert unit.case().staff[0].unavailable == {}
    assert unit.case(BAHMAN.plus(12)).staff[0].years_of_service == 10
    assert "rial" not in "".join(message.text for message in phone.received)


def test_back_returns_to_where_the_card_was_opened_from(ward):
    OwnUnit(ward.hospital.context)
    phone = ward.hospital.manager
    phone.send("/staff Staff 1")
    tap(phone, "Terms of work")
    terms = phone.last.text
    tap(phone, "Hours, shifts and states", "Pregnancy and other states", "Back", "Back")
    assert phone.last.text == terms
    phone.send("/names")
    tap(phone, "Staff 1", "Back")
    assert "List of names" in phone.last.text


def test_a_supervisor_takes_someone_off_the_list_after_the_published_month_and_back(ward):
    unit, phone = OwnUnit(ward.hospital.context), ward.supervisor
    unit.publish("M30")
    phone.send("/names")
    tap(phone, "Staff 1", "Take off the list", "Confirm")
    assert (len(unit.case(ESFAND).staff), unit.shifts(1)) == (5, ["M30"])
    tap(phone, "Withdraw the last day")
    assert len(unit.case(ESFAND).staff) == 6


def test_a_service_unit_is_planned_from_names_alone(hospital):
    ward = hospital.ward(size=0)
    ward.supervisor.send("/names")
    ward.supervisor.send("A\nB\nC\nD\nE\nF")
    tap(ward.supervisor, "Confirm")
    published = ward.publish()
    assert (len(published.case.staff), published.result.shortages) == (6, ())
    assert "rial" not in "".join(message.text for message in ward.manager.received)
