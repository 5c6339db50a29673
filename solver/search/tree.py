"""Branch and price: the node with the lowest floor is split first, and dives from such nodes find the plans."""

import heapq
from dataclasses import dataclass, field, replace
from math import inf

import numpy as np

from solver.search.branching import around, nearest_plan, split, split_holders
from solver.search.dive import Dive
from solver.search.master import Mix
from solver.search.months import Months
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.relaxation import Relaxation, Relaxed
from solver.search.replan import EFFORT_A_PERSON
from solver.search.schedule import Steps
from solver.search.stages import FEW_PEOPLE, Rank, Stage

# A node may take this share of the time left, so that a dive can follow it.
_NODE_SHARE = 0.4


@dataclass(order=True)
class _Leaf:
    bound: float
    node: Node = field(compare=False)
    duals: Floats = field(compare=False)
    was_handed_over: bool = field(compare=False, default=False)


class Tree:
    def __init__(self, months: Months, stage: Stage, earlier: Relaxed | None = None) -> None:
        """`earlier` is another stage's root, whose months and prices give this one a start."""
        self.root: Relaxed | None = None
        self.dives = 0
        self._stage = stage
        self._relaxation = Relaxation(months, stage)
        self._leaves = [_Leaf(-inf, Node.root(months), self._relaxation.start_from(earlier))]
        self._dropped = inf  # a floor under all that is no longer in the leaves
        self._hands_over = isinstance(stage, Rank) and len(months.problem.people) <= FEW_PEOPLE
        self._random = np.random.default_rng(0)
        self._next_dive = 0  # in rounds of pricing

    def steps(self) -> Steps:
        while self._leaves and self._leaves[0].bound < self._cutoff():
            leaf = heapq.heappop(self._leaves)
            relaxed = self._relaxation.solve(leaf.node, leaf.duals, _NODE_SHARE)
            self.root = self.root or relaxed
            node = leaf.node.without(relaxed.bound + relaxed.regrets >= self._cutoff())
            leaf = replace(leaf, bound=max(leaf.bound, relaxed.bound), node=node, duals=relaxed.duals)
            leaf = self._handed_over(leaf)
            if is_open := leaf.bound < self._cutoff():
                self._branch(leaf, relaxed)
            self._prove()
            yield
            if is_open and relaxed.mix:
                yield from self._look_for_plans(node, relaxed, relaxed.mix)
        self._prove()

    def _handed_over(self, leaf: _Leaf) -> _Leaf:
        is_settled = (leaf.node.choices == 1).all() and leaf.bound < self._cutoff()
        if isinstance(self._stage, Rank) and self._hands_over and is_settled and not leaf.was_handed_over:
            bound = self._stage.floor_by_cp_sat(leaf.node.scope(), EFFORT_A_PERSON * len(leaf.node.choices))
            return replace(leaf, bound=max(leaf.bound, bound), was_handed_over=True)
        return leaf

    def _branch(self, leaf: _Leaf, relaxed: Relaxed) -> None:
        mix = relaxed.mix
        if mix and (children := split(leaf.node, mix, contracts_first=self._hands_over)):
            for child in children:
                heapq.heappush(self._leaves, replace(leaf, node=child))
        elif mix and (self._stage.best.offer(nearest_plan(leaf.node.months, mix)) or relaxed.ran_out_of_time):
            heapq.heappush(self._leaves, leaf)
        else:
            self._dropped = min(self._dropped, leaf.bound)

    def _look_for_plans(self, node: Node, relaxed: Relaxed, mix: Mix) -> Steps:
        if self.dives and split_holders(node, mix):
            return
        if self._relaxation.rounds >= self._next_dive:
            yield from self._dive(Dive(self._relaxation, node, relaxed, self._random).steps(mix))
        else:
            self._stage.best.proposal = around(node, mix).scope()

    def _dive(self, steps: Steps) -> Steps:
        """Dives get most of the rounds at first, and ever fewer."""
        before = self._relaxation.rounds
        yield from steps
        self.dives += 1
        self._next_dive = self._relaxation.rounds + (self._relaxation.rounds - before) * min(self.dives, 4) // 2
        self._prove()
        yield

    def _cutoff(self) -> float:
        """It rises when cover improves at a cost, so the lowest one that was used is remembered."""
        cutoff = self._stage.cutoff
        self._dropped = min(self._dropped, cutoff)
        return cutoff

    def _prove(self) -> None:
        self._stage.prove(min(self._dropped, self._leaves[0].bound if self._leaves else inf))
