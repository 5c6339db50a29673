"""The search is held to the audit, to the optima of release 0.1, and to CP-SAT on the whole month."""

import json
from pathlib import Path

import numpy as np
import pytest

from solver import PinClash, audit, solve
from solver.audit.cover import shortage_rank
from solver.cpsat.month import Effort, MonthModel
from solver.pins import clashing_pins
from solver.problem.compiled import Measure
from solver.problem.model import as_good_as
from solver.search import greedy
from solver.search.budget import Budget
from solver.search.incumbent import Goal, Incumbent
from solver.search.master import Master
from solver.search.run import problem_of
from solver.search.tree import Tree
from tests.solver.search.units import AMPLE, random_unit
from tests.solver.wards import random_ward

OPTIMA = json.loads((Path(__file__).parents[1] / "golden" / "optima.json").read_text())
WARDS = [seed for seed in range(16) if not clashing_pins(random_ward(seed))]


def optimum(problem):
    """By measure, or None where there is no plan."""
    limits = problem.limits.copy()
    for rank in problem.ranks:
        model = MonthModel(problem)
        model.hold(limits)
        outcome = model.lower(rank.measure, Effort())
        if outcome.status == "infeasible":
            return None
        score = problem.score(outcome.plan)
        limits[rank.measure] = as_good_as(rank, score[rank.measure])
    return score


@pytest.mark.parametrize("seed", [int(seed) for seed in OPTIMA])
def test_the_result_passes_the_audit_and_matches_the_frozen_optimum(seed):
    case, (empty, shortage, least), reports = random_unit(seed), OPTIMA[str(seed)], []
    result = solve(case, work=AMPLE, seed=seed, progress=reports.append)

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


@pytest.mark.parametrize("seed", WARDS)
def test_a_custom_result_is_cp_sats_optimum(seed):
    case = random_ward(seed)
    if (best := optimum(problem_of(case).problem)) is None:
        with pytest.raises(PinClash):
            solve(case, work=AMPLE)
        return
    result = solve(case, work=AMPLE)
    assert audit(case, result.roster).violations == ()
    assert shortage_rank(case, result.shortages) == pytest.approx((best[Measure.EMPTY], best[Measure.SHORTAGE]))
    assert (result.under_minutes, result.total) == pytest.approx((best[Measure.UNDER], best[Measure.PAY]), abs=0.51)
    assert result.status == "optimal"


@pytest.mark.parametrize("case", [*map(random_ward, WARDS[::2]), *map(random_unit, range(6))], ids=lambda _: "")
def test_a_tree_alone_closes_on_the_optimum_and_never_proves_too_much(case):
    """With no other method to find the optimum first, a bound that is too high cannot hide behind it."""
    problem = problem_of(case.model_copy(update={"together": (), "apart": ()})).problem
    least, budget = optimum(problem), Budget(None, AMPLE)
    best = Incumbent(problem, greedy.first_plan(problem, {}, budget))
    for rank in problem.ranks:
        master = Master(Goal.of_rank(best, rank), budget, np.random.default_rng(0))
        for _ in Tree(master, master.root, budget).steps():
            assert (best.bound(rank) or 0) <= least[rank.measure] + 0.5
        assert (best.gap(rank), best.score[rank.measure]) == pytest.approx((0, least[rank.measure]), abs=0.51)


@pytest.mark.parametrize("make", [random_unit, random_ward])
@pytest.mark.parametrize("seed", range(100, 108))
def test_a_whole_month_with_every_feature_passes_the_audit_however_short_the_time(make, seed):
    case = make(seed, people=5, days=30).model_copy(update={"together": (), "apart": ()})
    case = case.with_staff(person for person in case.staff if not clashing_pins(case.with_staff([person])))
    result = solve(case, work=seed % 3 * 0.1)
    found = audit(case, result.roster)
    assert (found.violations, found.total) == ((), result.total)
    assert (result.bound or 0) <= result.total
