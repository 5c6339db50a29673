"""Where one day, or one month, meets the next."""

import pytest

from solver import audit, solve
from tests.solver.months import case_of, casual, daily, person, roster_of, schedule


def test_one_cheap_person_does_not_get_a_night_and_the_next_morning():
    demand = {"days": {9: {"night": 1}, 10: {"morning": 1}}}
    result = solve(case_of(casual("cheap", hourly_wage=1), casual("dear"), demand=demand), work=5)
    assert result.shortages == ()
    assert [len(row.shifts) for row in result.staff] == [1, 1]


def test_a_pinned_morning_rules_out_the_night_before():
    case = case_of(casual(pins=[{"day": 10, "shift": "morning"}]), demand={"days": {9: {"night": 1}}})
    result = solve(case, work=5)
    assert result.staff[0].on(10) == ("morning",)
    assert [(each.day, each.shift) for each in result.shortages] == [(9, "night")]


def test_a_night_on_the_31st_is_paid_once_and_keeps_the_next_morning_free():
    farvardin = case_of(casual(), month="1405-01")
    assert audit(farvardin, roster_of(schedule("night", "N", first=31))).cost.nights == 2800
    ordibehesht = case_of(casual(history=[["night"]]), month="1405-02", demand={"days": {1: {"morning": 1}}})
    result = solve(ordibehesht, work=5)
    assert (result.staff[0].shifts, result.total, len(result.shortages)) == ((), 240_000, 1)


@pytest.mark.parametrize(("month", "length"), [("1404-12", 29), ("1403-12", 30), ("1405-06", 31)])
def test_a_month_of_any_length_is_planned_to_its_last_day(month, length):
    case = case_of(person("a"), person("b"), month=month, demand=daily(morning=1))
    result = solve(case, work=1)
    assert audit(case, result.roster).violations == ()
    assert max(duty.day for row in result.staff for duty in row.shifts) == length
