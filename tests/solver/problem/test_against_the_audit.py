"""The automata, the pricing and CP-SAT each read the rules in their own way. They must agree with the audit."""

from dataclasses import replace

import numpy as np
import pytest

from solver.audit import violations_of
from solver.audit.pay import exact_cost
from solver.cpsat.month import Effort, MonthModel
from solver.pins import clashing_pins
from solver.problem.compiled import OWN_MEASURES, Measure
from solver.problem.kernels import HUGE
from solver.problem.model import Plan
from solver.problem.packed import measure_month, price, unrestricted
from solver.problem.pricing import EXACT
from solver.search.run import problem_of
from tests.solver.elsewhere import shared_unit, shared_ward
from tests.solver.search.units import random_unit
from tests.solver.wards import random_ward


def months(makers, seeds):
    cases = {
        f"{make.__name__}-{seed}": make(seed, days=30 if seed % 3 == 0 else 6) for make in makers for seed in seeds
    }
    return [pytest.param(case, id=name) for name, case in cases.items() if not clashing_pins(case)]


def at_random_prices(problem, random):
    options = [replace(option, prices=option.prices.copy()) for option in problem.options]
    for option in options:
        option.prices[:, :, Measure.PAY] += 1000 * random.integers(-20, 8, option.prices.shape[:2])
    return replace(problem, options=tuple(options), rows=())


def cheapest_months(problem):
    packed, weights = problem.packed, np.eye(len(Measure))[Measure.PAY]
    extras, nothing = np.zeros(len(problem.options)), np.full(problem.people, HUGE)
    found, bounds, days, _ = price(
        packed, unrestricted(packed), weights, np.zeros(0), extras, nothing, EXACT, np.zeros(len(packed.sum_counts))
    )
    return found, bounds, days


@pytest.mark.parametrize(
    "case", months([random_unit, random_ward], range(24)) + months([shared_unit, shared_ward], range(12))
)
def test_a_month_is_a_path_just_where_the_audit_passes_it_and_costs_the_same(case):
    """Legal months are tried, and others a day or two away from them."""
    month, random = problem_of(case), np.random.default_rng(0)
    problem, measures, verdicts = month.problem, np.empty(OWN_MEASURES), set()
    _, _, cheapest = cheapest_months(at_random_prices(problem, random))
    for number, option in enumerate(problem.options):
        employed = case.employed_days(case.staff[option.person])
        for changes in (0, *[1, 1, 2] * (3 if case.has_contracts else 10)) * (not option.is_left_out):
            days = cheapest[number].copy()
            changed = random.choice([*employed, employed[0], employed[-1]], changes) - 1
            days[changed] = random.choice(len(problem.patterns.choices), changes) * random.integers(2, size=changes)
            schedule = month.schedule(number, days)
            if case.is_on_roster(schedule):
                is_path = measure_month(problem.packed, number, days, measures, np.empty(64, np.int64))
                broken = violations_of(case, schedule)
                # Falling ill can only lower the audit's minimums, and the search need not go so low.
                assert is_path == (not broken) or (case.has_contracts and not broken and case.staff[option.person].sick)
                assert not is_path or measures[Measure.PAY] == pytest.approx(float(exact_cost(case, schedule)))
                verdicts.add(is_path)
    assert verdicts == {True, False}


@pytest.mark.parametrize("case", months([random_unit, random_ward], range(30, 42)))
def test_pricing_finds_the_month_that_cp_sat_proves_the_cheapest_at_any_prices(case):
    problem = at_random_prices(problem_of(case).problem, np.random.default_rng(1))
    found, bounds, days = cheapest_months(problem)
    assert bounds == pytest.approx(found)
    alone = replace(problem, people=1, options=problem.options[:1])
    outcome = MonthModel(alone).lower(Measure.PAY, Effort())
    assert outcome.status == "optimal"
    assert alone.score(outcome.plan)[Measure.PAY] == pytest.approx(found[0])
    assert alone.score(Plan(np.zeros(1, np.int64), days[:1]))[Measure.PAY] == pytest.approx(found[0])
