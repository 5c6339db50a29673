"""Each feature changes the roster in the way that it should. `cheap` would work everything if allowed to."""

import pytest

from solver import PinClash, Roster, solve
from solver.search import SolveParameters, cheapest
from tests.solver.search.units import AMPLE, demand, example, person, unit, worked


def cheap(**fields):
    return person("cheap", 1000, **fields)


def dear(**fields):
    return person("dear", 2000, **fields)


def best(*staff, **fields):
    result = solve(unit(*staff, **fields), work=AMPLE)
    assert result.status == "optimal"
    return result


def test_the_cheaper_person_gets_the_overtime():
    result = best(cheap(), dear(), days={2: "M", 4: "N"})
    assert (worked(result, "cheap"), worked(result, "dear")) == ({2: "morning", 4: "night"}, {})
    assert result.fairness is None


def test_nobody_works_a_night_and_then_the_morning():
    result = best(cheap(), days={2: "N", 3: "M"})
    assert len(result.shortages) == 1
    assert not best(cheap(), days={2: "N", 3: "M"}, rules="study").shortages


def test_an_empty_shift_is_worse_than_a_higher_shortage_score():
    result = best(cheap(), dear(), days={2: "NNNN", 3: "M"})
    assert [(shortage.day, shortage.missing) for shortage in result.shortages] == [(2, 3)]


def test_a_shortage_is_spread_thinly():
    result = best(cheap(), dear(), person("c"), person("d"), days={2: "NNN", 3: "NNN"})
    assert [shortage.missing for shortage in result.shortages] == [1, 1]


def test_a_tag_calls_in_the_dearer_person():
    needs = demand({2: "M", 3: "M"}) | {"tags": {"senior": demand({3: "M"})}}
    result = best(cheap(), dear(tags=["senior"]), demand=needs)
    assert (worked(result, "cheap"), worked(result, "dear")) == ({2: "morning"}, {3: "morning"})


def test_people_kept_together_share_their_shifts_unless_one_is_away():
    result = best(cheap(), dear(leave=[4]), days={2: "M", 4: "M"}, together=[["cheap", "dear"]])
    assert (worked(result, "cheap"), worked(result, "dear")) == ({2: "morning", 4: "morning"}, {2: "morning"})


def test_a_partner_who_is_not_hired_binds_nobody():
    result = best(cheap(), dear(employment="applicant"), days={2: "M"}, together=[["cheap", "dear"]])
    assert (worked(result, "cheap"), result.roster.of("dear").contract) == ({2: "morning"}, None)


def test_people_kept_apart_share_no_shift():
    result = best(cheap(), person("also cheap", 1001), dear(), days={2: "MM"}, apart=[["cheap", "also cheap"]])
    assert [bool(row.shifts) for row in result.staff] == [True, False, True]


def test_pairs_that_cannot_hold_are_named():
    pinned = cheap(pins=[{"day": 2, "shift": "morning"}])
    with pytest.raises(PinClash) as raised:
        solve(unit(pinned, dear(), together=[["cheap", "dear"]], apart=[["cheap", "dear"]]), seconds=0)
    assert raised.value.clashes


def test_a_pinned_morning_rules_out_the_night_before():
    result = best(cheap(pins=[{"day": 4, "shift": "morning"}]), dear(), days={3: "N"})
    assert (worked(result, "cheap"), worked(result, "dear")) == ({4: "morning"}, {3: "night"})


def test_a_pinned_contract_is_given():
    assert best(cheap(pins=[{"contract": "long"}]), days={2: "M"}).staff[0].contract == "long"


@pytest.mark.parametrize(("dear_meal", "shifts"), [("long", {"morning", "evening"}), ("evening", {"long"})])
def test_meals_count(dear_meal, shifts):
    result = best(cheap(), days={2: "ME"}, settings={"meal_costs": {dear_meal: 500}})
    assert {duty.shift for duty in result.staff[0].shifts} == shifts


@pytest.mark.parametrize(("clothing", "is_hired"), [(0, True), (100_000, False)])
def test_clothing_weighs_against_hiring(clothing, is_hired):
    applicant = person("new", 100, employment="applicant")
    result = best(dear(), applicant, days={2: "M", 3: "M"}, settings={"clothing_cost": clothing})
    assert bool(result.roster.of("new").contract) == is_hired


def test_part_time_lowers_the_hours():
    result = best(cheap(hours_percent=100), dear(hours_percent=50))
    assert [row.hours for row in result.staff] == [36, 18]


def test_an_overtime_cap_passes_work_on():
    result = best(cheap(max_overtime=6), dear(), days={2: "M", 3: "M", 4: "M"})
    assert [row.hours for row in result.staff] == [6, 12]


def test_nobody_works_before_their_first_day_or_after_their_last():
    result = best(cheap(first_day=3, last_day=3), dear(), days={2: "M", 3: "M", 4: "M"})
    assert list(worked(result, "cheap")) == [3]


def test_the_months_before_and_after_are_respected():
    first = cheap(history=[["night"]], following=[["morning"]], last_day=30, contracts=["morning"])
    result = best(first, dear(last_day=30, contracts=["morning"]), days={1: "M", 15: "M", 30: "N"})
    assert list(worked(result, "cheap")) == [15]


def test_lowered_minimums_are_reported():
    hemmed_in = cheap(hours_percent=100, unavailable={day: ["morning", "evening", "night"] for day in range(1, 7)})
    assert best(hemmed_in, dear()).lowered == ("cheap",)


def test_a_unit_with_no_staff_is_all_shortage():
    result = best(days={2: "MM"})
    assert (result.total, result.bound, result.shortages[0].missing) == (0, 0, 2)


def test_the_largest_wages_do_not_overflow():
    result = best(person("rich", 10**10, monthly_pay=10**12), person("poor", 1), days={2: "MM", 3: "N"})
    assert not result.shortages


def test_with_no_time_the_legal_months_of_a_start_are_kept():
    case = unit(cheap(), dear(), days={2: "M"})
    rows = [
        {"id": "cheap", "contract": "night", "shifts": [{"day": 3, "shift": "night"}, {"day": 4, "shift": "night"}]},
        {"id": "dear", "contract": "evening", "shifts": [{"day": 2, "shift": "morning"}]},
    ]
    result = cheapest(case, SolveParameters(0), Roster(staff=rows))
    assert (worked(result, "cheap"), worked(result, "dear")) == ({}, {2: "morning"})


def test_progress_ends_on_the_result():
    reports = []
    result = solve(unit(cheap(), dear(), days={2: "MMM", 3: "N"}), work=AMPLE, progress=reports.append)
    assert (reports[-1].total, reports[-1].bound, reports[-1].missing) == (result.total, result.bound, 1)


def test_an_interrupt_in_one_thread_ends_the_others():
    def interrupt(progress):
        if progress.bound:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(example("ward-esfand"), 10_000, progress=interrupt, workers=2)


def test_a_weight_protects_the_nights_from_a_morning_peak():
    staff, days = [person(str(number)) for number in range(6)], {2: "NNN", 3: "M" * 9}
    for weights, on_the_night in (({}, 1), ({"night": 10}, 3)):
        result = best(*staff, days=days, settings={"shortage_weights": weights})
        assert sum(row.on(2) == ("night",) for row in result.staff) == on_the_night


def test_long_days_in_a_row_can_be_limited():
    days = {2: "ME", 3: "ME"}
    assert not best(cheap(), days=days).shortages
    assert len(best(cheap(), days=days, settings={"max_long_days_in_a_row": 1}).shortages) == 1
