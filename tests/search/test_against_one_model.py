"""The search is held to the audit, and to a one-level CP-SAT solve of the whole month."""

from functools import cache
from itertools import islice

import numpy as np
import pytest

from solver import PinClash, audit
from solver.audit import violations_of
from solver.cover import shortage_rank
from solver.model.day_model import DayModel, solver_for
from solver.model.problem import Problem
from solver.model.work import WORKS
from solver.pay import exact_cost
from solver.pins import clashing_pins
from solver.search import greedy, solve
from solver.search.incumbent import Incumbent
from solver.search.months import Months
from solver.search.outline import Outline
from solver.search.pairs import with_pairs_kept
from solver.search.stages import RANKS, Blend
from solver.search.timer import Timer
from solver.search.tree import Tree
from tests.search.units import AMPLE, random_unit

SEEDS = [seed for seed in range(24) if not clashing_pins(random_unit(seed))]


@cache
def optimum(seed):
    """The audit's empty shifts, shortage score and total for the best roster; None if there is no roster."""
    case = random_unit(seed)
    model = DayModel(Problem(case))
    for rank in (model.cover.empty, model.cover.shortage, model.pay):
        outcome = model.minimise(rank, solver_for(AMPLE))
        assert outcome.proven
        if outcome.plan is None:
            return None
        model.model.add(rank <= round(outcome.bound))
    found = audit(case, model.problem.roster(outcome.plan))
    assert not found.violations
    return *shortage_rank(case, found.shortages), found.total


@pytest.mark.parametrize("seed", SEEDS)
def test_the_result_passes_the_audit_and_matches_the_optimum(seed):
    case = random_unit(seed)
    if optimum(seed) is None:
        with pytest.raises(PinClash):
            solve(case, AMPLE)
        return
    empty, shortage, least = optimum(seed)
    reports = []
    result = solve(case, AMPLE, progress=reports.append, workers=1 + seed % 2)

    found = audit(case, result.roster)
    assert (found.violations, found.total, found.shortages) == ((), result.total, result.shortages)
    assert shortage_rank(case, result.shortages) == (empty, shortage)
    assert result.bound <= least <= result.total
    if case.settings.allowance_percent:
        assert result.total - result.fairness.cost <= least * 1.002
        assert result.fairness.cost <= result.total * case.settings.allowance_percent / 100
    else:
        assert (result.status, result.bound, result.total) == ("optimal", least, least)
    assert all(report.bound <= least for report in reports if report.bound is not None)


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_pricing_alone_never_proves_too_much(seed):
    """With no other method to find the optimum first, a floor that is too high cannot hide behind it."""
    if optimum(seed) is None:
        return
    empty, shortage, least = optimum(seed)
    months, timer = Months(Problem(random_unit(seed))), Timer(AMPLE)
    plan = with_pairs_kept(months, greedy.first_plan(months, [], Timer(0)), Timer(0))
    best = Incumbent(months.problem, plan, timer, lambda *_: None)
    for kind in (Blend, *RANKS):
        for _ in islice(Tree(months, kind(best)).steps(), 25):
            assert best.least_empty <= empty
            assert 6 * best.least_shortage <= shortage
            assert (best.bound or 0) <= least
    assert best.bound >= 0.7 * least


def test_the_outline_is_a_floor_under_any_roster_that_covers_demand():
    covered = [seed for seed in SEEDS if optimum(seed) and optimum(seed)[1] == 0]
    assert len(covered) >= 5
    for seed in covered:
        assert Outline(Problem(random_unit(seed))).solve(AMPLE).least_pay <= optimum(seed)[2] + 0.5


@pytest.mark.parametrize("seed", range(100, 111))
def test_a_whole_month_with_every_feature_passes_the_audit_however_short_the_time(seed):
    case = random_unit(seed, people=5, days=30).model_copy(update={"together": ()})
    result = solve(case, seconds=(seed - 100) % 3 * 0.5)
    found = audit(case, result.roster)
    assert (found.violations, found.total) == ((), result.total)
    assert (result.bound or 0) <= result.total


@pytest.mark.parametrize("seed", range(200, 206))
def test_the_cheapest_path_is_a_legal_month_and_the_cheapest_at_any_prices(seed):
    case = random_unit(seed, people=3, days=30)
    months = Months(Problem(case.model_copy(update={"together": (), "apart": ()})))
    numbers = months.of(seed % 3)
    prices = np.random.default_rng(seed).integers(-50, 50, (len(numbers), 30, len(WORKS)))
    sums, days = months.pricer(numbers).cheapest(prices.astype(float))
    for number, table, lowest, month in zip(numbers, prices, sums, days, strict=True):
        line = months.line(number, month)
        schedule = months.problem.schedule(line)
        assert not violations_of(case, schedule)
        assert months.problem.pay(line) == pytest.approx(float(exact_cost(case, schedule)), abs=1e-6)
        model = DayModel(months.problem, {line.person: [months.options[number]]})
        price = model.people[line.person].total(lambda day, work, table=table: table[day, work])
        assert line.pick(table).sum() == lowest == round(model.minimise(price, solver_for(AMPLE)).bound)
