"""Whole months in which pairs are hard to keep, with no time to search."""

from itertools import combinations

import pytest

from solver import PinClash, audit, solve
from solver.search import tuning
from tests.solver.search.units import person, unit


def full_time(people, apart, together=()):
    staff = [person(name, hours_percent=100, last_day=30) for name in people]
    return unit(*staff, holidays=[6, 13, 20, 27], apart=list(combinations(apart, 2)), together=together)


def test_four_people_apart_beside_two_together_get_a_roster():
    case = full_time("abcdxy", apart="abcd", together=[["x", "y"]])
    assert not audit(case, solve(case, work=0).roster).violations


def test_five_people_owe_too_many_hours_to_be_apart_and_nobody_else_is_blamed(monkeypatch):
    monkeypatch.setattr(tuning, "NAMING_WORK", 0)
    with pytest.raises(PinClash) as raised:
        solve(full_time("abcdexy", apart="abcde", together=[["x", "y"]]), work=0)
    assert {(clash.proven, clash.violation.rule) for clash in raised.value.clashes} == {(True, "apart")}


def test_pairs_that_are_still_in_doubt_when_the_time_is_up_are_not_said_to_be_proven(monkeypatch):
    monkeypatch.setattr(tuning, "LEAST_TIE_EFFORT", 0)
    with pytest.raises(PinClash) as raised:
        solve(full_time("abcde", apart="abcde"), work=0)
    assert {(clash.proven, clash.pins) for clash in raised.value.clashes} == {(False, ())}
