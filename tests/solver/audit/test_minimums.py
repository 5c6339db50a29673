from types import SimpleNamespace

import pytest

from solver import audit
from solver.audit import reach as audit_reach
from solver.audit.cover import capacity
from solver.problem import waivers
from solver.rules import contracts, minimums
from solver.rules.hours import required_hours
from solver.rules.primitives import with_waivers
from tests.solver.months import case_of, daily, person, roster_of, schedule, shifts


@pytest.fixture(params=[audit_reach.most, waivers.reach], ids=["audit", "pricing"])
def terms(request):
    """The least hours, and by contract the least regular shifts, as each of the two ways finds them."""

    def of(fields=None, **own):
        case = case_of(person(**own), **fields or {})
        offers = minimums.offers(case, case.staff[0], request.param)
        least = {
            str(contract): {
                rule.rule: rule.least
                for rule in with_waivers(contracts.rules(case, case.staff[0], contract), own)
                if rule.rule in minimums.MINIMUMS
            }
            for contract, own in offers.waivers.items()
        }
        regular = {contract: each["too_few_regular"] for contract, each in least.items()}
        hours = min((each["too_few_hours"] // 60 for each in least.values()), default=None)
        return SimpleNamespace(offers=regular, min_hours=hours, lowered=offers.is_lowered)

    return of


def least(found):
    return found.offers


@pytest.mark.parametrize(
    ("fields", "own", "hours"),
    [
        ({}, {}, 180),
        ({}, {"leave": [1, 2, 6]}, 162),  # 24 duty days: leave on a holiday takes nothing off
        ({}, {"hours_percent": 50}, 90),
        ({}, {"first_day": 16}, 90),
        ({}, {"first_day": 7, "last_day": 12}, 36),
        ({"month": "1404-12"}, {}, 168),  # 29 days
        ({"month": "1403-12"}, {}, 180),  # 30 days, in a leap year
        ({"month": "1405-01"}, {}, 186),  # 31 days
        ({"settings": {"full_month_hours": 192}}, {}, 192),
    ],
)
def test_required_hours(fields, own, hours):
    case = case_of(person(**own), **fields)
    assert required_hours(case, case.staff[0]) == hours


def test_the_studys_least_regular_shifts_follow_from_the_rules(terms):
    found = terms({"rules": "study"})
    assert least(found) == {"morning": 26, "evening": 26, "long": 15, "night": 15}
    assert (found.min_hours, found.lowered) == (180, False)


def test_history_and_the_weekly_day_off_lower_the_regular_shifts(terms):
    # Day 1 is off, and then one in every seven: days 8, 15, 22 and 29.
    assert least(terms(history=shifts("M " * 6)))["morning"] == 25


def test_absence_lowers_the_regular_shifts(terms):
    away = {day: ["morning"] for day in range(1, 7)}
    assert least(terms({"rules": "study"}, unavailable=away)) == {"morning": 24, "evening": 26, "long": 12, "night": 15}


def test_a_contract_out_of_reach_is_not_offered(terms):
    # 186 hours need a 16th night, and with 12-hour days a night contract has no extras.
    assert "night" in terms({"month": "1405-01"}).offers
    assert "night" not in terms({"month": "1405-01"}, history=shifts("N")).offers
    assert "night" not in terms({"month": "1405-01"}, max_overtime=0).offers


def test_the_minimums_of_a_kept_person_fall_to_what_they_can_reach(terms):
    own = {"unavailable": {day: ["morning", "evening", "night"] for day in range(4, 31)}}
    found = terms(**own)
    assert (found.lowered, found.min_hours, least(found)) == (True, 36, {"morning": 3, "evening": 3})
    case = case_of(person(**own))
    assert audit(case, roster_of(schedule("morning", "ME ME ME"))).violations == ()
    (violation,) = audit(case, roster_of(schedule("morning", "ME ME M"))).violations
    assert (violation.rule, violation.found, violation.limit) == ("too_few_hours", 30, 36)
    waived = audit(case, roster_of(schedule("morning", "ME ME ME"))).waived
    assert [(each.rule, each.found, each.limit) for each in waived] == [
        ("too_few_hours", 36, 180),
        ("too_few_regular", 3, 26),
    ]


def test_an_applicant_who_can_fulfil_nothing_is_offered_nothing(terms):
    found = terms(employment="applicant", never=["morning", "evening", "night"])
    assert (found.offers, found.lowered) == ({}, False)


def test_a_kept_person_who_can_work_nothing_still_has_a_contract():
    case = case_of(person(never=["morning", "evening", "night"]))
    assert audit(case, roster_of(schedule("morning"))).violations == ()


def test_capacity_sets_the_demand_against_what_the_staff_can_give():
    staff = person("a"), person("b", contracts=["night"]), person("c", employment="applicant")
    found = capacity(case_of(*staff, demand=daily(1, 1, 1)))
    # On mornings: 26 working days, 11 with an evening too, and a night in place of the morning before each day off.
    assert (found.needed_hours, found.required_hours, found.most_hours) == (720, 360, 6 * (26 + 11 + 5) + 180)
