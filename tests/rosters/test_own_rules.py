"""The month that the solver sees of a unit with its own shifts and rules."""

import pytest

from bot.units.templates import TEMPLATES
from solver.rules.hours import required_minutes
from storage.preferences import State
from tests.support.hospital import BAHMAN
from tests.support.templates import OwnUnit

ESFAND = BAHMAN.plus(1)


@pytest.mark.parametrize("template", TEMPLATES)
def test_each_template_makes_a_case_with_its_shifts_and_demand(services, template):
    case = OwnUnit(services.context, template, sparse=False).case()
    assert list(case.shifts) == list(TEMPLATES[template].rules["shifts"])
    assert {slot.part for slot in case.needs()} == set(case.shift_table.plain)


def test_teams_cover_every_day_and_carry_on_into_the_next_month(services):
    unit = OwnUnit(services.context, "guards12", sparse=False)
    first, second = ([person.cycle_day for person in unit.case(month).staff] for month in (ESFAND, ESFAND.plus(1)))
    assert sorted(first) == [0, 0, 1, 1, 2, 2]
    assert second == [(day + ESFAND.length) % 3 for day in first]


def test_a_night_under_the_old_rules_is_remembered_under_the_new(services):
    services.publish("N: N30")
    unit = OwnUnit(services.context)
    person = unit.case(ESFAND).staff[0]
    assert person.history[-1] == ("N",)
    assert person.unavailable[1] == ("M", "E")


def test_nursing_closes_nights_and_takes_an_hour_off_each_duty_day_that_it_lasts(services):
    unit = OwnUnit(services.context, sparse=False)
    unit.traits(1, states=[State(kind="nursing", first_day=BAHMAN.date(1), last_day=BAHMAN.date(10))])
    case = unit.case()
    mother, other = case.staff[:2]
    assert mother.unavailable == dict.fromkeys(range(1, 11), ("N",))
    duty_days = sum(day not in case.holidays for day in range(1, 11))
    assert required_minutes(case, other) - required_minutes(case, mother) == 60 * duty_days


def test_a_roster_is_stored_with_its_posts(services):
    demand = {"posts": {"ICU": {"workday": {"M": 1}}, "CCU": {"workday": {"N": 1}}}}
    unit = OwnUnit(services.context, posts=("ICU", "CCU"), demand=demand)
    unit.publish("M3@ICU N4@CCU")
    assert unit.shifts(1, 2) == ["M3@ICU N4@CCU", ""]
