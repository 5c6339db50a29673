from importlib import import_module

import pytest
from alembic.migration import MigrationContext
from alembic.operations import Operations
from sqlalchemy import text, update

from bot.features.pay import views
from bot.features.pay.models import RaiseTerms
from bot.features.pay.service import ask_for_pay
from bot.features.rules import service as rules
from bot.features.rules.models import RuleEdit
from bot.features.staff import service as staff
from bot.i18n import Translator
from bot.rosters.events import InputsDue
from bot.units.templates import TEMPLATES
from solver.data.person import NO_PAY
from storage.tables.people import Pay
from tests.support.hospital import BAHMAN, DEY, ESFAND, FARVARDIN, ORDIBEHESHT, at
from tests.support.money import act, case_now, raise_pay, report, set_setting, set_wage, wages
from tests.support.services import MANAGER
from tests.support.templates import OwnUnit


def meals(services, *published):
    """In those months, and then in the settings."""
    cases = [*(report(services, month).priced.case for month in published), case_now(services, ORDIBEHESHT)]
    return [case.settings.meal_costs["night"] for case in cases]


@pytest.mark.parametrize("month", [DEY, BAHMAN])
def test_each_correction_of_a_raise_replaces_the_last(services, month):
    set_setting(services, "meal.night", 500_000)
    services.publish("N: N5", month=month)
    total = report(services, month).priced.audit.total
    for percent, meal, wage in [(20, 600_000, 1_212_000), (10, 550_000, 1_111_000), (0, 500_000, 1_010_000)]:
        raise_pay(services, month, percent)
        assert (meals(services, month), wages(services, 1, month)) == ([meal, meal], [wage])
    assert report(services, month).priced.audit.total == total


def test_a_correction_that_leaves_meals_out_takes_their_raise_back(services):
    set_setting(services, "meal.night", 500_000)
    services.publish()
    raise_pay(services, BAHMAN, 20)
    preview = raise_pay(services, BAHMAN, 20, toggle=RaiseTerms.COSTS)
    assert preview.costs == {"meal.night": (600_000, 500_000)}
    assert (meals(services, BAHMAN), wages(services, 1, BAHMAN)) == ([500_000, 500_000], [1_212_000])


def test_a_meal_set_by_hand_since_a_raise_outlasts_its_correction(services):
    set_setting(services, "meal.night", 500_000)
    services.publish()
    raise_pay(services, BAHMAN, 20)
    set_setting(services, "meal.night", 700_000)
    raise_pay(services, BAHMAN, 10)
    assert meals(services, BAHMAN) == [550_000, 700_000]


def test_a_correction_spares_whom_the_raise_spared_unless_told_otherwise(services):
    set_wage(services, 2, BAHMAN, 2_000_000)
    for percent in (20, 10, 0):
        assert raise_pay(services, BAHMAN, percent).already_set == ["Staff 2"]
        assert wages(services, 2, BAHMAN) == [2_000_000]
    assert raise_pay(services, BAHMAN, 10, toggle=RaiseTerms.SPARE_SET).already_set == ["Staff 2"]
    assert wages(services, 2, BAHMAN) == [1_122_000]


def test_a_back_dated_raise_keeps_a_later_raise_and_later_pay_and_names_them(services):
    set_setting(services, "meal.night", 500_000)
    services.publish()
    services.publish(month=ESFAND)
    raise_pay(services, ESFAND, 10)
    set_wage(services, 2, FARVARDIN, 2_000_000)

    preview = raise_pay(services, BAHMAN, 20)
    assert (preview.reach.later_raises, preview.reach.later_pay) == ([(ESFAND, 10)], ["Staff 2"])
    assert wages(services, 2, DEY, BAHMAN, ESFAND, FARVARDIN) == [1_020_000, 1_224_000, 1_346_400, 2_000_000]
    assert meals(services, BAHMAN, ESFAND) == [600_000, 660_000, 660_000]

    raise_pay(services, ESFAND, 50)
    raise_pay(services, BAHMAN, 0)
    assert wages(services, 2, BAHMAN, ESFAND, FARVARDIN) == [1_020_000, 1_530_000, 2_000_000]
    assert meals(services, BAHMAN, ESFAND) == [500_000, 750_000, 750_000]


def test_pay_corrected_by_hand_keeps_a_later_raise_and_replaces_later_pay(services):
    raise_pay(services, ESFAND, 10)
    set_wage(services, 1, FARVARDIN, 3_000_000)
    set_wage(services, 1, BAHMAN, 2_000_000)
    assert wages(services, 1, BAHMAN, ESFAND, FARVARDIN) == [2_000_000, 2_200_000, 2_200_000]


def test_a_leaver_who_stays_after_all_has_the_raise_given_meanwhile(services):
    act(services, staff.retire, 1, DEY.date(20))
    assert raise_pay(services, BAHMAN, 10).count == 5
    act(services, staff.stay, 1)
    assert wages(services, 1, BAHMAN) == [1_111_000]


def test_managers_are_asked_once_for_the_new_years_pay_and_only_if_it_is_missing(services):
    def asked(month):
        services.told()
        with services.acting() as (uow, unit):
            ask_for_pay(uow, InputsDue(unit, month))
        return services.told()

    services.now = at(ESFAND, 15)
    assert (asked(ESFAND), asked(FARVARDIN), asked(FARVARDIN)) == (set(), {MANAGER}, set())
    raise_pay(services, FARVARDIN.plus(12), 20)
    assert asked(FARVARDIN.plus(12)) == set()


def test_managers_are_not_asked_for_new_pay_where_there_is_none(services):
    services.now = at(ESFAND, 15)
    with services.acting() as (uow, unit):
        uow.db.execute(update(Pay).values(NO_PAY))
        ask_for_pay(uow, InputsDue(unit, FARVARDIN))
    assert not services.told()


def test_a_raise_from_before_raises_were_marked_is_corrected_like_any_other(services):
    set_setting(services, "meal.night", 500_000)
    services.publish()
    set_wage(services, 2, BAHMAN, 2_000_000)
    services.now = at(DEY, 11)
    raise_pay(services, BAHMAN, 20)
    with services.acting() as (uow, _):
        for undone in ("DROP TABLE cost_raises", "ALTER TABLE pay DROP COLUMN raise_percent"):
            uow.db.execute(text(undone))
        uow.db.execute(text("UPDATE log SET action = 'pay_set' WHERE action = 'person_raised'"))  # as it was logged
        with Operations.context(MigrationContext.configure(uow.db.connection())):
            import_module("storage.migrations.versions.0008_tell_raises_from_pay_set_by_hand").upgrade()

    raise_pay(services, BAHMAN, 10)
    assert wages(services, 1, BAHMAN) + wages(services, 2, BAHMAN) == [1_111_000, 2_000_000]
    assert meals(services, BAHMAN) == [550_000, 550_000]


def own_costs(unit, services, *months):
    cases = [report(services, each).priced.case if each == BAHMAN else unit.case(each) for each in months]
    return [(case.settings.meal_costs["M"], case.settings.clothing_cost, case.shifts["C"].fee) for case in cases]


def lab_with_costs(services):
    shifts = TEMPLATES["lab"].own_rules(Translator("en")).model_dump(mode="json")["shifts"]
    shifts["C"]["fee"] = 3000
    unit = OwnUnit(services.context, "lab", shifts=shifts, solver={"meal_costs": {"M": 500}, "clothing_cost": 1000})
    unit.publish("M3 C5")
    return unit


@pytest.mark.parametrize("month", [BAHMAN, FARVARDIN])
def test_a_raise_reaches_the_meals_and_fees_of_own_rules_and_can_be_taken_back(services, month):
    unit, usual = lab_with_costs(services), (500, 1000, 3000)
    with services.acting() as (_, stored):
        settings = stored.settings
    for percent, raised in [(20, (600, 1200, 3600)), (10, (550, 1100, 3300)), (0, usual)]:
        raise_pay(services, month, percent)
        months = (BAHMAN, ESFAND, FARVARDIN, ORDIBEHESHT)
        assert own_costs(unit, services, *months) == [raised if each >= month else usual for each in months]
    with services.acting() as (_, stored):
        assert stored.settings == settings


def test_a_meal_that_was_set_for_the_new_year_is_not_raised_again(services):
    unit = lab_with_costs(services)
    with services.acting() as (uow, stored):
        rules.change(uow, stored, FARVARDIN, [RuleEdit(path=("solver", "meal_costs", "M"), value=700)], "")
    assert "Fee for" in views.preview(Translator("en"), raise_pay(services, FARVARDIN, 20))
    assert own_costs(unit, services, ESFAND, FARVARDIN) == [(500, 1000, 3000), (700, 1200, 3600)]


def test_a_meal_that_was_first_set_for_a_wards_first_month_is_raised_and_corrected(services):
    unit = OwnUnit(services.context)
    with services.acting() as (uow, stored):
        rules.change(uow, stored, BAHMAN, [RuleEdit(path=("solver", "meal_costs", "M"), value=500)], "")
    unit.publish("M3")
    for percent, meal in [(20, 600), (10, 550), (0, 500)]:
        raise_pay(services, BAHMAN, percent)
        cases = report(services).priced.case, unit.case(ESFAND)
        assert [case.settings.meal_costs["M"] for case in cases] == [meal, meal]
