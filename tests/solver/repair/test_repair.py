"""Repairs of made-up rosters that are small enough to be settled at once."""

import pytest

from solver import CaseError, audit
from solver.data.rule import Rule
from solver.repair import repair
from tests.solver.months import case_of, casual, daily, person, roster_of, schedule

WORK = 20  # a ceiling: each of these ends with proof long before


def repaired(case, roster, from_day):
    result = repair(case, roster, from_day, None, work=WORK)
    changes = {row.id: set(row.shifts) ^ set(roster.of(row.id).shifts) for row in result.staff}
    return result, {name: sorted(duty.day for duty in duties) for name, duties in changes.items() if duties}


def broken(case, result):
    return [(each.person, each.rule) for each in audit(case, result.roster).violations]


def mornings(*days):
    return {"days": {day: {"morning": 1} for day in days}}


def idle(*names):
    return [schedule("morning", person_id=name) for name in names]


def test_a_roster_that_still_works_is_left_alone_even_where_another_is_cheaper():
    case = case_of(casual("a"), casual("b", hourly_wage=1), demand=mornings(20, 21))
    result, changes = repaired(case, roster_of(schedule("morning", "M M", 20), *idle("b")), 10)
    assert (changes, result.status) == ({}, "optimal")


def test_paid_shifts_that_nobody_needs_any_more_are_dropped_the_dearest_first_but_not_pinned_ones():
    pinned = casual("c", hourly_wage=3000, pins=[{"day": 20}])
    case = case_of(casual("a"), casual("b", hourly_wage=2000), pinned, demand={"days": {20: {"morning": 2}}})
    roster = roster_of(*(schedule("morning", "M", 20, name) for name in "abc"))
    assert repaired(case, roster, 10)[1] == {"b": [20]}


def test_cover_comes_first_then_the_fewest_people_and_only_then_cost():
    cheap = casual("b", hourly_wage=1, leave=[21]), casual("c", hourly_wage=1, leave=[20])
    case = case_of(
        casual("a", leave=[20, 21]), *cheap, casual("d", hourly_wage=900), casual("e"), demand=mornings(20, 21)
    )
    result, changes = repaired(case, roster_of(schedule("morning", "M M", 20), *idle(*"bcde")), 10)
    assert (result.shortages, changes) == ((), {"a": [20, 21], "d": [20, 21]})


def test_the_past_stays_as_it_was_and_still_counts_for_rest():
    case = case_of(casual("a"), casual("b", hourly_wage=5000), demand=mornings(1, 10))
    result, changes = repaired(case, roster_of(schedule("morning", "N M M M M M M M", 2), *idle("b")), 10)
    assert changes == {"b": [10]}
    assert [each.day for each in result.shortages] == [1]
    assert {rule for _, rule in broken(case, result)} >= {Rule.REST_AFTER_NIGHT, Rule.DAYS_IN_A_ROW}


def test_hours_and_extras_already_worked_count_toward_their_limits():
    staff = casual("a", max_overtime=12), casual("b"), casual("c", hourly_wage=5000)
    case = case_of(*staff, demand=mornings(20), settings={"extra_caps": {"evening": {"morning": 2}}})
    roster = roster_of(schedule("morning", "M M"), schedule("evening", "M M", person_id="b"), *idle("c"))
    assert repaired(case, roster, 10)[1] == {"c": [20]}


def test_a_sick_person_is_not_called_in_between_their_missed_shifts():
    sick = [{"day": day, "shift": "morning"} for day in (10, 12)]
    case = case_of(casual("a", sick=sick, hourly_wage=1), demand=mornings(11, 14, 15))
    result, _ = repaired(case, roster_of(schedule("morning", "M . M . M", 10)), 10)
    assert [duty.day for duty in result.staff[0].shifts] == [14, 15]


def test_a_new_hire_takes_over_from_a_leaver():
    staff = person("a", last_day=16), person("b"), person("new", first_day=17), person("no", employment="applicant")
    case = case_of(*staff, demand=daily(night=1))
    roster = roster_of(schedule("night", "N . " * 15), schedule("night", ". N " * 15, person_id="b"))
    result, changes = repaired(case, roster, 17)
    assert (result.shortages, broken(case, result), set(changes)) == ((), [], {"a", "new"})
    assert result.roster.of("no").contract is None
    assert result.total == audit(case, result.roster).total


def test_a_minimum_that_the_past_put_out_of_reach_is_reported():
    case = case_of(person(last_day=5))
    result, _ = repaired(case, roster_of(schedule("morning", "M . . . . M M")), 5)
    assert (result.lowered, result.staff[0].hours) == (("a",), 18)


def test_a_pin_that_a_new_absence_overrules_gives_way_alone():
    case = case_of(casual(leave=[20], pins=[{"day": 20}, {"day": 22, "shift": "evening"}]))
    result, changes = repaired(case, roster_of(schedule("morning", "M", 20)), 10)
    assert (changes, broken(case, result)) == ({"a": [20, 22]}, [("a", Rule.PIN_MISSED)])


def test_pairs_are_kept_where_they_can_be():
    case = case_of(casual("a"), casual("b"), together=[["a", "b"]], demand=mornings(20))
    assert repaired(case, roster_of(*idle("a", "b")), 10)[1] == {"a": [20], "b": [20]}


def test_a_pair_that_cannot_be_kept_does_not_stop_the_repair():
    pins = [{"day": 15, "shift": "morning"}]
    case = case_of(casual("a", pins=pins), casual("b", pins=pins), apart=[["a", "b"]], demand=mornings(20))
    result, _ = repaired(case, roster_of(*idle("a", "b")), 10)
    assert (result.shortages, broken(case, result)) == ((), [("a", Rule.APART)])


def test_a_large_unit_is_mended_a_few_people_at_a_time():
    names = [str(number) for number in range(40)]
    case = case_of(*map(casual, names), demand={"days": {29: {"morning": 8}}})
    result, changes = repaired(case, roster_of(*idle(*names)), 29)
    assert (result.shortages, len(changes)) == ((), 8)


@pytest.mark.parametrize(("from_day", "days"), [(1, [29, 30]), (30, [30]), (31, [])])
def test_any_day_of_the_month_can_be_the_first(from_day, days):
    result, _ = repaired(case_of(casual(), demand=mornings(29, 30)), roster_of(*idle("a")), from_day)
    assert [duty.day for duty in result.staff[0].shifts] == days


def test_with_no_time_a_legal_roster_still_comes_back():
    case = case_of(person(leave=[20, 21]))
    assert broken(case, repair(case, roster_of(schedule("long", "L . " * 15)), 10, 0)) == []


def test_a_day_outside_the_month_is_refused():
    with pytest.raises(CaseError, match="no day 0"):
        repair(case_of(casual()), roster_of(), 0)
