"""The best plan so far and what is proven about it, shared by all that search."""

import threading
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from solver.problem.compiled import Measure
from solver.problem.kernels import Floats, Ints
from solver.problem.model import Plan, Problem, Rank, as_good_as, cutoff


class MasterSolution(NamedTuple):
    """The months that are in the mix, each with its share. It `is_feasible` if it breaks no row."""

    value: float
    is_feasible: bool
    options: Ints
    days: Ints
    totals: Ints
    shares: Floats
    duals: Floats


class Incumbent:
    def __init__(self, problem: Problem, plan: Plan, report: Callable[["Incumbent"], None] = lambda _: None) -> None:
        self.problem = problem
        self.plan, self.score = plan, problem.score(plan)
        self.improvements = 0
        self.relaxed: MasterSolution | None = None  # the latest relaxation of the whole problem
        self.dived: set[Rank] = set()  # those for which a dive in the whole problem has ended
        self._report = report
        self._lock = threading.RLock()
        # By measure and the limits on the others that it was proven under.
        self._bounds: dict[tuple[Measure, tuple[float, ...]], float] = {}
        report(self)

    def offer(self, plan: Plan) -> bool:
        """Whether it is better. One that is as good is taken too, so that searches from the best plan move on."""
        score = self.problem.score(plan)
        with self._lock:
            order, known = self.problem.order(score), self.problem.order(self.score)
            if order <= known:
                self.plan, self.score = plan, score
            if order < known:
                self.improvements += 1
                self._report(self)
            return order < known

    def prove(self, measure: Measure, bound: float, limits: Floats) -> None:
        """No plan within these limits has less of the measure."""
        with self._lock:
            key = measure, tuple(limits.tolist())
            if bound > self._bounds.get(key, -np.inf):
                self._bounds[key] = bound
                self._report(self)

    def learn_from(self, other: "Incumbent", measures: Collection[Measure]) -> None:
        """Takes over what is proven of these measures, from a problem that has the same plans."""
        self._bounds |= {key: bound for key, bound in other._bounds.items() if key[0] in measures}

    def bound(self, rank: Rank) -> float | None:
        """Under the plans that are as good as the best in the ranks above."""
        limits = self.limits_above(rank)
        with self._lock:
            known = self._bounds.items()
            return max(
                (low for (of, held), low in known if of is rank.measure and (limits <= np.add(held, 1e-7)).all()),
                default=None,
            )

    def limits_above(self, rank: Rank) -> Floats:
        limits, score = self.problem.limits.copy(), self.score
        for above in self.problem.ranks[: self.problem.ranks.index(rank)]:
            limits[above.measure] = min(limits[above.measure], as_good_as(above, score[above.measure]))
        return limits

    def gap(self, rank: Rank) -> float:
        """How much better the rank might still become. No measure is ever under 0."""
        if not self.problem.people:
            return 0
        value, bound = self.score[rank.measure], max(0, self.bound(rank) or 0)
        return 0 if bound >= cutoff(rank, value) else value - bound

    @property
    def open_ranks(self) -> list[Rank]:
        return [rank for rank in self.problem.ranks if self.gap(rank)]


@dataclass(frozen=True, eq=False)
class Goal:
    """One rank to lower, in its usual units, among the plans that are as good as the best in the ranks above it."""

    best: Incumbent
    rank: Rank
    weights: Floats
    limits: Floats

    @classmethod
    def of_rank(cls, best: Incumbent, rank: Rank) -> Self:
        return cls(best, rank, np.eye(len(Measure))[rank.measure] / rank.usual, best.limits_above(rank))

    def is_like(self, other: "Goal") -> bool:
        return np.allclose(self.limits, other.limits, rtol=1e-12)

    @property
    def cutoff(self) -> float:
        """A better plan than the best has a value under this."""
        return cutoff(self.rank, self.best.score[self.rank.measure]) / self.rank.usual

    def prove(self, bound: float) -> None:
        """`bound` is under the value of every plan within the limits."""
        value = self.best.score[self.rank.measure]
        is_proven = bound >= cutoff(self.rank, value) / self.rank.usual
        self.best.prove(self.rank.measure, value if is_proven else bound * self.rank.usual, self.limits)
