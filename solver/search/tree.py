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
    """Of leaves whose bounds are nearly the same the newest comes first, so that the tree goes deep and not wide."""

    rough_bound: float
    newest_first: int
    bound: float = field(compare=False)
    node: Node = field(compare=False)
    duals: Floats | None = field(compare=False)


class _Step(NamedTuple):
    node: Node
    relaxed: Relaxed
    solution: MasterSolution
    is_retreat: bool


class Tree:
    """Under `node`. What it proves holds for the whole problem only where that is the master's root."""

    def __init__(self, master: Master, node: Node, budget: Budget, duals: Floats | None = None) -> None:
        self.root: Relaxed | None = None
        self.dives = 0
        self._master, self._goal, self._budget = master, master.goal, budget
        self._is_whole = node is master.root
        self._order = count(0, -1)
        self._leaves = [_Leaf(-inf, next(self._order), -inf, node, duals)]
        self._dropped = inf  # a bound under all that is no longer in the leaves
        self._next_dive = 0  # in rounds of pricing

    @property
    def is_done(self) -> bool:
        cutoff = self._cutoff()
        while self._leaves and self._leaves[0].bound >= cutoff:
            heapq.heappop(self._leaves)
        return not self._leaves

    def steps(self) -> Steps:
        while not self.is_done and self._budget.left:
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
                self._branch(node, bound, relaxed, solution)
            self._prove()
            yield
            is_worth_a_dive = solution and bound < self._cutoff() and self._master.rounds >= self._next_dive
            if solution and is_worth_a_dive and not (self.dives and split_holders(node, solution)):
                yield from self._dive(node, relaxed, solution)
        self._prove()

    def _branch(self, node: Node, bound: float, relaxed: Relaxed, solution: MasterSolution) -> None:
        best = self._goal.best
        children: tuple[Node, ...] | None = split(node, solution) if relaxed.is_finished else (node,)
        if not children and best.offer(nearest_plan(node, solution, best.plan)):
            children = (node,)
        if not children:
            self._dropped = min(self._dropped, bound)
        for child in reversed(children or ()):
            heapq.heappush(self._leaves, _Leaf(bound // tuning.TIED_BOUNDS, next(self._order), bound, child, relaxed.duals))

    def _dive(self, node: Node, relaxed: Relaxed, solution: MasterSolution) -> Steps:
        """Settles what the mix is surest of, solves again, and repeats. Dives get most of the rounds at first."""
        master, best, before = self._master, self._goal.best, self._master.rounds
        retreats = tuning.RETREATS
        while self._budget.left and (step := self._step(node, relaxed, solution)):
            if step.is_retreat and (retreats := retreats - 1) < 0:
                break
            node, relaxed, solution = step.node, step.relaxed, step.solution
            yield
        plan, problem = nearest_plan(node, solution, best.plan), best.problem
        best.offer(plan)
        moves_left = tuning.ROUNDING_MOVES * problem.people * problem.days
        best.offer(annealed(problem, plan, moves_left, tuning.ROUNDING_HEAT, master.random, self._budget))
        self.dives += 1
        self._next_dive = master.rounds + (master.rounds - before) * min(self.dives, 4) // 2
        self._prove()
        yield

    def _step(self, node: Node, relaxed: Relaxed, solution: MasterSolution) -> _Step | None:
        """A bold step that costs much of what is left to gain is weighed against ruling its surest doubt out."""
        steps = []
        for index, child in enumerate(settle(node, solution, tuning.DIVE_BATCH, self._master.random) or ()):
            budget = self._budget.part(tuning.DIVE_STEP_SHARE)
            found = self._master.solve(child, relaxed.duals, tuning.DIVE_TOLERANCE, budget, is_exact=False)
            if found.solution and found.bound < self._goal.cutoff:
                steps.append(_Step(child, found, found.solution, is_retreat=index > 0))
                loss, room = found.bound - solution.value, self._goal.cutoff - solution.value
                if loss <= min(tuning.LOSS_SHARE * room, tuning.MOST_LOSS):
                    break
        return min(steps, key=lambda step: step.solution.value, default=None)

    def _cutoff(self) -> float:
        """It rises when a higher rank improves at a cost, so the lowest one that was used is remembered."""
        cutoff = self._goal.cutoff
        self._dropped = min(self._dropped, cutoff)
        return cutoff

    def _prove(self) -> None:
        if self._is_whole:
            self._cutoff()
            self._goal.prove(min(self._dropped, min((leaf.bound for leaf in self._leaves), default=inf)))
