from decimal import Decimal

import pytest
from pydantic import BaseModel

from bot.core.refusal import Refusal
from bot.features.rules import options
from bot.features.rules.models import Scope
from bot.i18n import Currency, Translator
from bot.rosters.cases import case_of
from bot.units import settings
from bot.units.settings import SETTINGS, Choice, Money, Pairs
from bot.units.templates import TEMPLATES
from bot.units.views.details import TERMS
from solver.audit import audit
from solver.data.roster import Roster
from storage.preferences import Traits, UnitSettings
from storage.tables.people import Employee, Unit
from tests.support.hospital import BAHMAN
from tests.support.manager import case, tap


def fields(model, prefix=""):
    for name in type(model).model_fields:
        value = getattr(model, name)
        yield from fields(value, f"{name}.") if isinstance(value, BaseModel) else [prefix + name]


def extremes(kind):
    if isinstance(kind, Choice):
        return list(kind.labels)
    least = 0 if isinstance(kind, Money) else kind.least
    assert kind.read(str(kind.most + 1), Currency.RIAL) is None and kind.read("-1", Currency.RIAL) is None
    return [kind.read(str(figure), Currency.RIAL) for figure in (least, kind.most)]


@pytest.mark.parametrize("field", [name for name in fields(UnitSettings()) if name != "own_rules"])  # see /rules
def test_every_field_has_an_entry(field):
    assert any(f"{setting.path}.".startswith(f"{field}.") for setting in SETTINGS.values())


def test_every_trait_can_be_set():
    tr = Translator("en")
    own = TEMPLATES["guards12"].own_rules(tr).model_copy(update={"posts": ("Gate",)})
    groups = options.groups(tr, Scope(Unit(), BAHMAN, own, Currency.RIAL, False, Employee())).values()
    on_the_card = {option.path[1] for group in groups for option in group.options if option.path[0] == "traits"}
    with_screens = {"later_terms", "contracts", "job_title", "cycle", "limits", "states", "service_as_of"}
    assert set(Traits.model_fields) == {*TERMS, *on_the_card, *with_screens}


def test_whatever_can_be_saved_gives_a_month_that_can_be_checked(ward):
    refused = set()
    with ward.hospital.context.transaction() as uow:
        unit = uow.db.get(Unit, ward.unit_id)
        for setting in (each for each in SETTINGS.values() if not isinstance(each.kind, Pairs)):
            for value in extremes(setting.kind):
                try:
                    settings.change(uow, unit, setting, value)
                except Refusal:
                    refused.add(setting.key)
                    continue
                assert setting.value(unit.settings) == value
                assert audit(case_of(uow.db, unit, BAHMAN), Roster(staff=())).shortages
            settings.change(uow, unit, setting, None)
            assert setting.value(unit.settings) == setting.default(unit.settings)
    assert refused == {"ask_day", "remind_day", "plan_day", "publish_day"}


def test_settings_are_explained_checked_and_used(ward):
    manager = ward.manager
    manager.send("/settings")
    tap(manager, "Rates of pay", "Overtime rate")
    assert "Present value: 140%\nDefault: 140%" in manager.last.text
    manager.send("1.5")
    assert "from 5 to 1000" in manager.last.text
    manager.send("۱۵۰")
    assert case(ward).settings.overtime_rate is None
    tap(manager, "Confirm", "Back", "Other costs", "Currency", "Toman", "Confirm", "Meal, night")
    manager.send("90,000")
    tap(manager, "Confirm", "Back", "Hours and rest", "Rule set", "As in the study", "Confirm")
    assert "Most hours in a day: 18" in manager.last.text
    month = case(ward)
    assert (month.rules, month.settings.overtime_rate) == ("study", Decimal("1.5"))
    assert month.settings.meal_costs == {"night": 900_000}

    tap(manager, "Back", "Rates of pay", "Overtime rate", "Restore the default")
    assert "from 150% to 40%" in manager.last.text
    tap(manager, "Confirm")
    assert case(ward).settings.overtime_rate is None


def test_the_days_of_the_cycle_stay_in_order(ward):
    manager = ward.manager
    manager.send("/settings")
    tap(manager, "monthly cycle", "Day to ask")
    manager.send("22")
    assert "must come in order" in manager.last.text
    manager.send("20")
    waiting = manager.last
    manager.send("/settings")
    tap(manager, "monthly cycle", "Day to remind")
    manager.send("18")
    tap(manager, "Confirm")
    manager.press("Confirm", waiting)
    assert "ask on 20, remind on 18" in manager.toasts[-1].text
