"""Branch and price: the node with the lowest bound is split first, and dives from such nodes find the plans."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from math import inf
from typing import NamedTuple

from solver.problem.kernels import Floats
from solver.search import tuning
from solver.search.annealing import annealed
from solver.search.branching import settle, split, split_holders
from solver.search.budget import Budget
from solver.search.incumbent import MasterSolution
from solver.search.master import Master, Relaxed, nearest_plan
from solver.search.node import Node

# A search that can be paused between its steps.
Steps = Iterator[None]


@dataclass(order=True)
class _Leaf:
    bound: float
    newest_first: int
    node: Node = field(compare=False)
    duals: Floats | None = field(compare=False)
    above: tuple["_Fork", ...] = field(compare=False, default=())  # from the root down


@dataclass(eq=False)
class _Fork:
    """A node that was split, and the value of its programme then."""

    node: Node
    duals: Floats
    value: float


class _Step(NamedTuple):
    """How far a dive has come."""

    node: Node
    duals: Floats
    solution: MasterSolution


class Tree:
    """Under `node`. What it proves holds for the whole problem only where that is the master's root."""

    def __init__(self, master: Master, node: Node, budget: Budget, duals: Floats | None = None) -> None:
        self.root: Relaxed | None = None
        self.dives = 0
        self._master, self._goal, self._budget = master, master.goal, budget
        self._is_whole = node is master.root
        self._order = count(0, -1)
        self._leaves = [_Leaf(-inf, next(self._order), node, duals)]
        self._dropped = inf  # a bound under all that is no longer in the leaves
        self._next_dive = 0.0  # in rounds of pricing

    @property
    def is_done(self) -> bool:
        return not self._leaves or self._leaves[0].bound >= self._cutoff()

    def steps(self) -> Steps:
        while not self.is_done and self._budget.left:
            if self._closes_above(self._leaves[0]):
                yield
                continue
            leaf = heapq.heappop(self._leaves)
            # A node takes only a share of what is left, so that a dive can follow it.
            budget = self._budget.part(tuning.NODE_SHARE)
            relaxed = self._master.solve(leaf.node, leaf.duals, tuning.NODE_TOLERANCE, budget, self._is_whole)
            self.root = self.root or relaxed
            bound, solution = max(leaf.bound, relaxed.bound), relaxed.solution
            node = leaf.node.without(relaxed.bound + relaxed.regrets >= self._cutoff())
            if bound < self._cutoff() and solution:
                if self._is_whole and relaxed is self.root:
                    self._goal.best.relaxed = solution
                self._branch(leaf, node, bound, relaxed, solution)
            self._prove()
            yield
            is_worth_a_dive = solution and bound < self._cutoff() and self._master.rounds >= self._next_dive
            if solution and is_worth_a_dive and not (self.dives and split_holders(node, solution)):
                yield from self._dive(node, relaxed.duals, solution)
        self._prove()

    def _closes_above(self, leaf: _Leaf) -> bool:
        """A node is solved only as finely as the gap asks. Once a plan meets its value, one more solve may close it."""
        cutoff = self._cutoff()
        if not (fork := next((each for each in leaf.above if each.value >= cutoff), None)):
            return False
        relaxed = self._master.solve(fork.node, fork.duals, 0, self._budget.part(tuning.NODE_SHARE), self._is_whole)
        fork.value = -inf
        if relaxed.bound >= cutoff:
            self._leaves = [each for each in self._leaves if fork not in each.above]
            heapq.heapify(self._leaves)
            self._prove()
        return True

    def _branch(self, leaf: _Leaf, node: Node, bound: float, relaxed: Relaxed, solution: MasterSolution) -> None:
        best = self._goal.best
        children: tuple[Node, ...] | None = split(node, solution) if relaxed.is_finished else (node,)
        if not children and best.offer(nearest_plan(node, solution, best.plan)):
            children = (node,)
        if not children:
            self._dropped = min(self._dropped, bound)
        above = (*leaf.above, _Fork(node, relaxed.duals, solution.value))
        for child in reversed(children or ()):
            heapq.heappush(self._leaves, _Leaf(bound, next(self._order), child, relaxed.duals, above))

    def _dive(self, node: Node, duals: Floats, solution: MasterSolution) -> Steps:
        """A long dive loses most in its last steps, which are also the quickest, so those are tried again.

        Dives get most of the rounds at first.
        """
        master, budget, before, began = self._master, self._budget, self._master.rounds, self._budget.spent
        steps: list[tuple[float, _Step]] = []
        for step in self._descend(_Step(node, duals, solution)):
            steps.append((budget.spent, step))
            yield
        rounds, ended = master.rounds - before, budget.spent
        self.dives += 1
        length = ended - began if ended - began > tuning.LONG_DIVE else 0
        while budget.left and budget.spent < ended + tuning.RETRIES_SHARE * length:
            since = ended - master.random.uniform(*tuning.RETRIED_ENDS) * length
            start = next((step for spent, step in steps if spent >= since), None)
            worth_it = self._goal.cutoff - tuning.GOOD_GAP * master.problem.people
            if not start or start.solution.value >= worth_it or not split(start.node, start.solution):
                break
            for _ in self._descend(start):
                yield
        if self._is_whole:
            self._goal.best.dived.add(self._goal.rank)
        self._next_dive = master.rounds + rounds * min(self.dives * tuning.DIVE_PAUSE, 2)
        self._prove()
        yield

    def _descend(self, step: _Step) -> Iterator[_Step]:
        """Settles what the mix is surest of, solves again, and repeats. It ends by offering the nearest plan."""
        master, best, retreats = self._master, self._goal.best, tuning.RETREATS
        while self._budget.left and retreats >= 0 and (moves := settle(step.node, step.solution, master.random)):
            for child in moves:
                budget = self._budget.part(tuning.DIVE_STEP_SHARE)
                relaxed = master.solve(child, step.duals, tuning.DIVE_TOLERANCE, budget, is_exact=False)
                if relaxed.solution and relaxed.bound < self._goal.cutoff:
                    step = _Step(child, relaxed.duals, relaxed.solution)
                    break
                retreats -= 1
            else:
                break
            yield step
        plan, problem = nearest_plan(step.node, step.solution, best.plan), best.problem
        best.offer(plan)
        moves_left = tuning.ROUNDING_MOVES * problem.people * problem.days
        best.offer(annealed(problem, plan, moves_left, tuning.ROUNDING_HEAT, master.random, self._budget))

    def _cutoff(self) -> float:
        """It rises when a higher rank improves at a cost, so the lowest one that was used is remembered."""
        cutoff = self._goal.cutoff
        self._dropped = min(self._dropped, cutoff)
        return cutoff

    def _prove(self) -> None:
        if self._is_whole:
            self._cutoff()
            self._goal.prove(min(self._dropped, self._leaves[0].bound if self._leaves else inf))
