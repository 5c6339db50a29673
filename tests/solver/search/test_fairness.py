from collections import defaultdict

import pytest

from solver import audit, solve
from tests.solver.search.units import AMPLE, example, person, unit, worked
from tests.solver.wards import nurse, ward

MORNINGS = {"contracts": ["morning"]}


def fairest(*staff, allowance=5, **fields):
    return solve(unit(*staff, settings={"allowance_percent": allowance}, **fields), work=AMPLE)


def granted(result):
    return [outcome.granted for outcome in result.fairness.wishes]


def off(day, **fields):
    return [{"want": False, "day": day, **fields}]


@pytest.mark.parametrize(("who", "other"), ["ab", "ba"])
def test_with_no_allowance_a_wish_breaks_a_tie(who, other):
    staff = [person(name, wishes=off(2) if name == who else []) for name in "ab"]
    result = fairest(*staff, allowance=0, days={2: "M"})
    assert (worked(result, other), granted(result)) == ({2: "morning"}, [True])
    assert (result.status, result.fairness.cost) == ("optimal", 0)


@pytest.mark.parametrize(("allowance", "cost"), [(0, 0), ("0.1", 0), (1, 840)])
def test_a_wish_is_bought_only_within_the_allowance(allowance, cost):
    result = fairest(person("a", wishes=off(2)), person("b", 1100), allowance=allowance, days={2: "M"})
    assert (granted(result), result.fairness.cost) == ([bool(cost)], cost)
    assert (result.status, result.bound) == ("feasible" if cost else "optimal", result.total - cost)


def test_no_wish_leaves_a_shift_short():
    result = fairest(person("a", wishes=off(2, strong=True)), days={2: "M"})
    assert (result.shortages, granted(result)) == ((), [False])


@pytest.mark.parametrize("years", [(0, 20), (20, 0)])
def test_longer_service_wins_a_contested_wish(years):
    staff = [person(name, wishes=off(2), years_of_service=own) for name, own in zip("ab", years, strict=True)]
    assert granted(fairest(*staff, days={2: "M"})) == [own > 0 for own in years]


def test_a_strong_wish_beats_any_service_and_keeps_the_night_before_free():
    veteran = person("b", wishes=off(2) + off(3), years_of_service=30)
    result = fairest(person("a", wishes=off(3, strong=True)), veteran, days={2: "N"})
    assert (worked(result, "b"), granted(result)) == ({2: "night"}, [True, False, True])


@pytest.mark.parametrize(
    ("wish", "days"),
    [
        ({"want": True, "day": 2, "shift": "morning"}, {2: "M"}),
        ({"want": True, "shift": "night"}, {2: "N"}),
        ({"want": True, "day": 2}, {2: "E"}),
    ],
)
def test_a_wish_to_work_takes_the_shift_from_a_cheaper_person(wish, days):
    result = fairest(person("a"), person("b", 1050, wishes=[wish]), days=days)
    assert (worked(result, "a"), list(worked(result, "b")), granted(result)) == ({}, [2], [True])


def test_a_wish_about_a_weekday_or_a_kind_of_shift():
    wishes = [{"want": False, "weekday": "monday"}, {"want": False, "shift": "night"}]
    result = fairest(person("a", wishes=wishes), person("b", 1050), days={2: "M", 4: "N"})  # the 2nd is a Monday
    assert (worked(result, "a"), granted(result)) == ({}, [True, True])


@pytest.mark.parametrize("contract", ["morning", "evening", "long", "night"])
def test_a_contract_is_wished_for_or_kept(contract):
    wishing = person("a", wishes=[{"want": True, "contract": contract}])
    result = fairest(wishing, person("b", earlier={"months": 1, "contract": contract}))
    assert [row.contract for row in result.staff] == [contract, contract]


def test_overtime_is_shared():
    result = fairest(person("a", **MORNINGS), person("b", 1050, **MORNINGS), days=dict.fromkeys(range(1, 5), "M"))
    assert (result.fairness.before.overtime_hours, result.fairness.after.overtime_hours) == (24, 0)


@pytest.mark.parametrize(
    ("burden", "days"), [("overtime_hours", {2: "M"}), ("nights", {2: "N"}), ("holiday_hours", {6: "M"})]
)
def test_whoever_carried_more_in_earlier_months_is_spared(burden, days):
    tired = person("a", earlier={"months": 2, burden: 24}, **MORNINGS)
    result = fairest(tired, person("b", 1010, earlier={"months": 2}, **MORNINGS), days=days)
    assert (worked(result, "a"), list(worked(result, "b"))) == ({}, list(days))


def test_lone_days_are_avoided():
    staff = [person(name, **MORNINGS) for name in "ab"]
    result = fairest(*staff, days=dict.fromkeys(range(2, 6), "M"))
    assert sorted(list(worked(result, name)) for name in "ab") == [[2, 3], [4, 5]]
    assert result.fairness.after.lone_days == 0


def test_the_allowance_hires_nobody():
    applicant = person("new", 10, employment="applicant", monthly_pay=40_000, wishes=[{"want": True, "day": 2}])
    assert fairest(person("a"), applicant, allowance=50, days={2: "M"}).roster.of("new").contract is None


def overtime_spread(case, roster):
    by_contract = defaultdict(list)
    for line in audit(case, roster).pay:
        by_contract[roster.of(line.id).contract].append(line.overtime_hours)
    return max(max(hours) - min(hours) for hours in by_contract.values())


def test_one_percent_at_least_halves_the_spread_of_overtime_in_the_published_unit():
    plain = example("pasargad-standard")
    case = plain.model_copy(update={"settings": plain.settings.model_copy(update={"allowance_percent": 1})})
    result = solve(case, work=4)
    assert result.bound <= 450_014_717 <= result.total - result.fairness.cost <= result.bound * 1.005
    assert 2 * overtime_spread(case, result.roster) <= result.fairness.before.overtime_hours
    assert result.shortages == ()
    assert result.total <= (result.total - result.fairness.cost) * 1.01 + 1


@pytest.mark.parametrize("cap", [{"shift": "N", "most": 2}, {"overtime": True}])
def test_a_cap_on_nights_or_overtime_is_kept_though_it_is_under_the_even_share(cap):
    def nights(*wishes):
        staff = [nurse(name, required_hours=25, wishes=wishes * (name == "a")) for name in "abcd"]
        demand = {"days": {day: {"N": 1} for day in range(3, 27, 2)}}
        result = solve(ward(*staff, demand=demand, holidays=[], settings={"allowance_percent": 5}), work=AMPLE)
        return len(result.roster.of("a").shifts), granted(result)

    assert nights()[0] == 3
    assert nights({"want": False, **cap}) == (2, [True])
