"""Branch and price: the node with the lowest floor is split first, and dives from such nodes find the plans."""

import heapq
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import inf

import numpy as np

from solver.search.branching import nearest_plan, split, split_holders
from solver.search.dive import dive
from solver.search.months import Months
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.relaxation import Relaxation, Relaxed
from solver.search.stages import Stage

# A node may take this share of the time left, so that a dive can follow it.
_NODE_SHARE = 0.4


@dataclass(order=True)
class _Leaf:
    bound: float
    node: Node = field(compare=False)
    duals: Floats = field(compare=False)


class Tree:
    def __init__(self, months: Months, stage: Stage, earlier: Relaxed | None = None) -> None:
        """`earlier` is another stage's root, whose months and prices give this one a start."""
        self.root: Relaxed | None = None
        self._stage = stage
        self._relaxation = Relaxation(months, stage)
        self._leaves = [_Leaf(-inf, Node.root(months), self._relaxation.start_from(earlier))]
        self._dropped = inf  # a floor under all that is no longer in the leaves
        self._random = np.random.default_rng(0)
        self.dives = 0

    def steps(self) -> Iterator[None]:
        stage, relaxation = self._stage, self._relaxation
        credit = 0
        while self._leaves and self._leaves[0].bound < stage.cutoff:
            leaf = heapq.heappop(self._leaves)
            rounds = relaxation.rounds
            relaxed = relaxation.solve(leaf.node, leaf.duals, _NODE_SHARE)
            self.root = self.root or relaxed
            credit += relaxation.rounds - rounds
            cutoff = self._cutoff()
            node = leaf.node.without(relaxed.bound + relaxed.regrets >= cutoff)
            bound = max(leaf.bound, relaxed.bound)
            if LOG: print('   node',type(stage).__name__,'%.1f'%stage.best.timer.elapsed,len(self._leaves),bound,relaxed.mix and relaxed.mix.value,stage.cutoff,relaxation.rounds-rounds,node.holders.tolist(),node.open.sum())
            if bound < cutoff:
                self._branch(_Leaf(bound, node, relaxed.duals), relaxed)
            self._prove()
            yield
            if relaxed.mix and bound < stage.cutoff and credit > 0 and (not self.dives or not split_holders(node, relaxed.mix)):
                rounds = relaxation.rounds
                yield from dive(relaxation, node, relaxed, self._random)
                self.dives += 1
                credit = min(credit, 0) - (relaxation.rounds - rounds) / 2
                if LOG: print('   dived',relaxation.rounds - rounds,stage.best.score)
                yield
        self._prove()

    def _cutoff(self) -> float:
        """It rises when cover improves at a cost, so the lowest one that was used is remembered."""
        cutoff = self._stage.cutoff
        self._dropped = min(self._dropped, cutoff)
        return cutoff

    def _prove(self) -> None:
        self._stage.prove(min(self._dropped, self._leaves[0].bound if self._leaves else inf))

    def _branch(self, leaf: _Leaf, relaxed: Relaxed) -> None:
        children = relaxed.mix and split(leaf.node, relaxed.mix)
        if children:
            for child in children:
                heapq.heappush(self._leaves, _Leaf(leaf.bound, child, leaf.duals))
        elif relaxed.mix and (self._stage.best.offer(nearest_plan(leaf.node.months, relaxed.mix)) or not relaxed.finished):
            heapq.heappush(self._leaves, leaf)
        else:
            self._dropped = min(self._dropped, leaf.bound)
import os
LOG=os.environ.get('L')
