"""Rest and hours across units, by the audit."""

import pytest

from solver import Case
from solver.audit import audit, violations_of
from solver.audit.reach import most
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.problem.waivers import reach
from solver.rules import contracts, minimums
from solver.rules.primitives import count_of
from tests.solver.elsewhere import other_shifts, shared_unit
from tests.solver.wards import month, nurse, roster, ward


def broken(here, there="", first=1, settings=None, **elsewhere):
    case = ward(nurse(elsewhere={"shifts": other_shifts(there, first), **elsewhere}), settings=settings)
    return sorted((each.rule, each.day) for each in violations_of(case, month(here)))


@pytest.mark.parametrize(
    ("here", "there", "found"),
    [
        ("M", "M", [(Rule.WORKS_ELSEWHERE, 1)]),
        ("M", "N", [(Rule.REST_ELSEWHERE, 1)]),
        (". E", "N", [(Rule.REST_ELSEWHERE, 2)]),
        ("N", ". E", [(Rule.REST_ELSEWHERE, 1)]),
        (". . M", "N", []),
        ("M", "C", []),
        ("N", "C", [(Rule.WORKS_ELSEWHERE, 1)]),
    ],
)
def test_a_shift_needs_rest_on_both_sides_of_one_in_another_unit(here, there, found):
    assert broken(here, there) == found


def test_last_months_night_in_another_unit_closes_the_first_day():
    assert broken("E", "N", first=0) == [(Rule.REST_ELSEWHERE, 1)]


def test_days_in_a_row_count_every_unit_but_blame_only_one_that_adds_to_them():
    four = {"max_days_in_a_row": 4}
    assert broken("M M", ". . M M", settings=four) == []
    assert broken("M M", ". . M M M", settings=four) == [(Rule.DAYS_IN_A_ROW, 5)]
    assert broken("M", ". . M M M M M", settings=four) == []


def test_absence_in_another_unit_closes_the_day_and_the_night_before():
    assert broken("N . M", absent=[2, 3]) == [(Rule.ABSENT_ELSEWHERE, 1), (Rule.ABSENT_ELSEWHERE, 3)]


@pytest.mark.parametrize(("used", "cap", "is_legal"), [(210, None, True), (211, None, False), (0, 389, False)])
def test_the_strictest_cap_on_overtime_is_shared(used, cap, is_legal):
    elsewhere = {"overtime_minutes": used, "most_overtime_minutes": cap}
    case = ward(nurse(based_elsewhere=True, elsewhere=elsewhere), settings={"max_overtime": 10})
    assert (not violations_of(case, month("M"))) == is_legal


def test_a_lent_person_works_only_that_shift_and_costs_only_its_overtime():
    lent = nurse(based_elsewhere=True, lent_for=[{"day": 1, "shift": "M"}])
    case = ward(lent, settings={"max_days_off_in_a_row": 3, "clothing_cost": 900, "overtime_rate": "1.4"})
    found = audit(case, roster(month("M")))
    assert (found.violations, found.total) == ((), 5460)  # 6.5 hours at 1.4 times 600
    assert [each.rule for each in violations_of(case, month("E"))] == [Rule.NOT_LENT]


@pytest.mark.parametrize("seed", range(12))
def test_the_audit_and_the_search_agree_on_what_other_units_leave_within_reach(seed):
    case, mornings = shared_unit(seed, days=12), count_of([Shift.MORNING])
    for person in case.staff:
        rules = tuple(
            each for each in contracts.rules(case, person, Shift.MORNING) if each.rule not in minimums.MINIMUMS
        )
        assert most(case, person, rules, mornings) == reach(case, person, rules, mornings)


def test_a_shift_elsewhere_must_end_after_it_starts():
    case = ward(nurse()).model_dump(mode="json")
    case["staff"][0]["elsewhere"] = {"shifts": [{"day": 1, "start": 1140, "end": 420}]}
    with pytest.raises(ValueError, match="count on from 1440"):
        Case.model_validate(case)
