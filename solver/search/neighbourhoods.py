"""Improving the best plan: by annealing, and by searching again a part of it while the rest is held."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.problem.kernels import Bools, Floats
from solver.problem.model import Rank
from solver.search import tuning
from solver.search.annealing import annealed
from solver.search.branching import choice_shares
from solver.search.budget import Budget
from solver.search.incumbent import Goal, Incumbent
from solver.search.master import Master, fits
from solver.search.node import Node
from solver.search.tree import Steps, Tree

# From the master and the share of the plan to free: the cells that are free, by person and day.
_Part = Callable[[Master, float], Bools]


def _some_people(master: Master, share: float) -> Bools:
    people, days = master.problem.people, master.problem.days
    return np.repeat(master.random.permutation(people)[:, None] < max(2, share * people), days, axis=1)


def _some_days(master: Master, share: float) -> Bools:
    """One stretch or two, so that work can also move between far ends of the month."""
    people, days, stretches = master.problem.people, master.problem.days, master.random.integers(1, 3)
    starts = master.random.integers(days, size=stretches)[:, None]
    is_free = ((np.arange(days) - starts) % days < max(2, share * days / stretches)).any(axis=0)
    return np.tile(is_free, (people, 1))


def _disputed(master: Master, share: float) -> Bools:
    """Where the relaxation agrees least with the plan."""
    best = master.goal.best
    if not (relaxed := best.relaxed):
        return _some_people(master, share)
    plan = best.plan
    agreement = choice_shares(master.root, relaxed)[plan.options[:, None], np.arange(master.problem.days), plan.days]
    agreement += tuning.DISPUTE_NOISE * master.random.random(agreement.shape)
    is_free: Bools = agreement <= np.quantile(agreement, share)
    return is_free


@dataclass
class _Method:
    """Its `share` grows while its parts are searched to the end. Methods that gain get more turns."""

    part: _Part | None
    rank: Rank
    share: float = tuning.FIRST_SHARE
    spent: float = 0.0
    gains: float = 1.0


def ranks_to_search(best: Incumbent, budget: Budget) -> list[Rank]:
    """A gain in a higher rank sets the last one back, so the end of the budget is for the last one alone."""
    ranks = best.open_ranks
    return ranks[-1:] if budget.left < tuning.LAST_RANK_SHARE * budget.size else ranks


def improving(best: Incumbent, budget: Budget, random: np.random.Generator) -> Steps:
    problem = best.problem
    annealing = _Method(None, problem.ranks[-1])
    methods = [
        annealing,
        *(_Method(part, rank) for rank in problem.ranks for part in (_some_people, _some_days, _disputed)),
    ]
    methods = methods if fits(problem) else [annealing]
    masters: dict[Rank, tuple[Master, Floats | None]] = {}
    anneals = 0
    while True:
        ranks = ranks_to_search(best, budget)
        method = min(
            (each for each in methods if each.rank in ranks),
            key=lambda each: each.spent / each.gains,
            default=annealing,
        )
        before, improvements = budget.spent, best.improvements
        if method.part is None or anneals < tuning.FIRST_ANNEALS:
            method, anneals = annealing, anneals + 1
            moves = min(tuning.MOST_MOVES, tuning.FIRST_MOVES * anneals**2) * problem.people * problem.days
            heat = float(np.exp(random.uniform(*np.log(tuning.HEATS))))
            best.offer(annealed(problem, best.plan, moves, heat, random, budget))
        else:
            goal = Goal.of_rank(best, method.rank)
            master, duals = masters.get(method.rank, (None, None))
            if not master or not goal.is_like(master.goal):
                master, duals = Master(goal, budget, random), None
            part = budget.part(most=tuning.PART_WORK + tuning.PART_WORK_A_ROW * len(problem.rows))
            tree = Tree(master, _around(master, method.part(master, method.share)), part, duals)
            yield from tree.steps()
            masters[method.rank] = master, tree.root.duals if tree.root else duals
            method.share = min(1, method.share * (tuning.GROWTH if tree.is_done else tuning.SHRINKAGE))
        method.spent += budget.spent - before
        has_gained = best.improvements > improvements
        method.gains = min(tuning.MOST_GAINS, method.gains + 1) if has_gained else max(1, method.gains * 0.9)
        yield


def _around(master: Master, is_free: Bools) -> Node:
    """Only someone whose every day is free may change their option."""
    plan = master.goal.best.plan
    master.add(*plan)
    people, days = np.nonzero(~is_free)
    return master.root.on(plan.options[~is_free.all(axis=1)]).with_choices(
        plan.options[people], days, plan.days[people, days]
    )
