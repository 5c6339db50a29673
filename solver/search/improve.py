"""Runs the proof and the neighbourhoods side by side, until the budget is spent or there is no more to gain."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from solver.problem.model import Rank
from solver.search import tuning
from solver.search.budget import Budget
from solver.search.incumbent import Goal, Incumbent
from solver.search.master import Master, fits
from solver.search.neighbourhoods import improving, ranks_to_search
from solver.search.tree import Steps, Tree


def improve(
    best: Incumbent,
    budget: Budget,
    random: np.random.Generator,
    workers: int,
    enough: float = 0,
    patience: float = np.inf,
    usual: float = np.inf,
) -> None:
    """A gap of `enough` in the last rank is not worth closing, nor more than `patience` worth spending in vain.

    Past the `usual` amount of its budget, it ends as soon as the gap is good.
    """
    if not best.open_ranks or not budget.left:
        return
    budget = budget.part()
    own, *others = random.spawn(workers + 1)
    proving, searches = _proving(best, budget, own), [improving(best, budget, each) for each in others]
    ending = _Ending(best, budget, enough, patience, usual)
    if workers == 1 or budget.is_repeatable:
        searches = [_in_turns([searches[0], proving], budget)]
    else:
        searches[0] = _helping_when_stuck(proving, searches[0], best, budget)

    def run(steps: Steps) -> None:
        try:
            for _ in steps:
                if not budget.left or ending.has_come():
                    break
            else:
                return
        except BaseException:
            budget.stop()
            raise
        budget.stop()

    with ThreadPoolExecutor(len(searches)) as pool:
        futures = [pool.submit(run, steps) for steps in searches[1:]]
        try:
            run(searches[0])
            for future in futures:
                future.result()
        finally:
            budget.stop()


@dataclass
class _Ending:
    """A small unit gives up once it has stopped getting better, and sooner if its gap is good."""

    best: Incumbent
    budget: Budget
    enough: float
    patience: float
    usual: float
    improvements: int = 0
    improved_at: float = 0.0

    def has_come(self) -> bool:
        best, budget, last = self.best, self.budget, self.best.problem.ranks[-1]
        if best.improvements > self.improvements or not best.relaxed:
            self.improvements, self.improved_at = best.improvements, budget.spent
        gap = best.gap(last) if best.open_ranks in ([], [last]) else np.inf
        patience = min(budget.size, tuning.LONGEST_PATIENCE) * (best.problem.people / tuning.WARD) ** 2
        is_good = best.problem.held or gap <= tuning.GOOD_GAP * best.problem.people * last.usual
        is_small = best.problem.people < tuning.WARD
        patience = min(self.patience, patience * (1 if is_good else 8) if is_small else np.inf)
        return bool(
            gap <= self.enough or (is_good and budget.spent > self.usual) or budget.spent - self.improved_at > patience
        )


def _proving(best: Incumbent, budget: Budget, random: np.random.Generator) -> Steps:
    """A tree for each open rank, in turns. Each waits for a dive of those above it, and starts anew if they move."""
    if not fits(best.problem):
        return
    trees: dict[Rank, tuple[Goal, Tree, Steps]] = {}
    spent = dict.fromkeys(best.problem.ranks, 0.0)
    while open_ranks := ranks_to_search(best, budget):
        undived = (rank for rank in open_ranks if spent[rank] < tuning.HEAD_START * budget.size)
        rank = next((rank for rank in undived if rank not in trees or not trees[rank][1].dives), None)
        rank, before = rank or min(open_ranks, key=spent.__getitem__), budget.spent
        goal = Goal.of_rank(best, rank)
        if rank not in trees or not goal.is_like(trees[rank][0]):
            master = Master(goal, budget, random)
            if best.relaxed:
                master.add(best.relaxed.options, best.relaxed.days)
            tree = Tree(master, master.root, budget)
            trees[rank] = goal, tree, tree.steps()
        if next(trees[rank][2], "done"):
            if spent[rank] == np.inf:
                return
            spent[rank] = np.inf
        spent[rank] += budget.spent - before
        yield


def _helping_when_stuck(proving: Steps, improving: Steps, best: Incumbent, budget: Budget) -> Steps:
    """Once the first dive is over and no bound has risen for a while, half of the proof's time goes to better plans."""
    risen_at, bounds, helped = 0.0, None, 0.0
    for _ in proving:
        now = [best.bound(rank) for rank in best.problem.ranks]
        has_dived = best.dived.issuperset(best.open_ranks[-1:])
        if not has_dived or not bounds or any(map(_has_risen, bounds, now, map(best.gap, best.problem.ranks))):
            risen_at, bounds, helped = budget.spent, now, 0.0
        yield
        while 2 * helped < budget.spent - risen_at - tuning.STUCK_AFTER * budget.size:
            before = budget.spent
            next(improving)
            helped += budget.spent - before
            yield
    yield from improving


def _has_risen(before: float | None, now: float | None, gap: float) -> bool:
    return now is not None and (before is None or now - before > tuning.RISE * gap)


def _in_turns(searches: Sequence[Steps], budget: Budget) -> Steps:
    spent = dict.fromkeys(searches, 0.0)
    while spent:
        steps, before = min(spent, key=spent.__getitem__), budget.spent
        if next(steps, "done"):
            del spent[steps]
        else:
            spent[steps] += budget.spent - before
        yield
