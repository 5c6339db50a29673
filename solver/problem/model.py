"""The problem that the search and CP-SAT solve. It knows days, choices and numbers, and nothing of hospitals."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import floor
from typing import NamedTuple, Self

import numpy as np

from solver.data.roster import Waiver
from solver.data.shifts import Shift
from solver.problem.compiled import OWN_MEASURES, CompiledRules, Measure
from solver.problem.kernels import Floats, Ints
from solver.problem.packed import Packed, Rows, pack, score_of
from solver.problem.patterns import Patterns

# In rials: more than floating point loses on a payroll, and less than the step between two payrolls.
_PAY_TOLERANCE = 0.002
# The share of a step by which a sum may be off through floating point.
_STEP_TOLERANCE = 1e-4


@dataclass(frozen=True, eq=False)
class Option:
    """One way for a person to work the month, such as a contract. Each person takes exactly one of theirs.

    A month on it measures `base`, plus each day's `prices[day, choice]`, plus what its sums and streaks cost. The
    search branches on how many people take options of one `kind`.
    """

    person: int
    rules: CompiledRules
    base: Floats
    prices: Floats
    kind: Hashable = None
    is_left_out: bool = False
    contract: Shift | None = None
    cycle_day: int | None = None
    waivers: tuple[Waiver, ...] = ()

    @classmethod
    def free(cls, person: int, rules: CompiledRules) -> Self:
        return cls(person, rules, np.zeros(OWN_MEASURES), np.zeros((*rules.allowed.shape, OWN_MEASURES)))

    def plus(self, measure: Measure, base: float = 0, prices: Floats | Ints | None = None) -> Self:
        other = replace(self, base=self.base.copy(), prices=self.prices.copy())
        other.base[measure] += base
        other.prices[:, :, measure] += 0 if prices is None else prices
        return other


@dataclass(frozen=True, eq=False)
class Group:
    """People who count toward cover rows: each adds 1, or takes 1 away. The `idler` adds 1 if they are left out."""

    signs: Mapping[int, int]
    idler: int | None = None


class CoverRow(NamedTuple):
    """A head count: those of the group who make one of the `choices` on the day.

    Under its `need` it is broken if it `is_hard`; else `weight` times the square of those missing is shortage, and
    each costs `missing_cost`. Over its `most` it is broken. Each person over the need costs `surplus_cost`, and the
    square of their number times `surplus_points` is penalty.
    """

    group: Group
    day: int
    choices: tuple[int, ...]
    need: int
    is_hard: bool = False
    most: int | None = None
    weight: float = 0
    missing_cost: float = 0
    surplus_cost: float = 0
    surplus_points: float = 0


class Plan(NamedTuple):
    """By person: their option, and their choice on each day."""

    options: Ints
    days: Ints


class Rank(NamedTuple):
    """A measure to lower. `usual` is the size of a usual change in it, and `weight` what that counts in a blend of all.

    Its values are multiples of `step`; with a step of 0 they are money, which is rounded to the rial.
    """

    measure: Measure
    usual: float
    weight: float
    step: float


_BROKEN = Rank(Measure.BROKEN, 1, 1e7, 1)
_EXCESS_WEIGHT = 100


@dataclass(frozen=True, eq=False)
class Problem:
    """Of two plans within the `limits` on their measures, the better is the lower in the first rank that differs."""

    patterns: Patterns
    days: int
    people: int
    options: tuple[Option, ...]
    rows: tuple[CoverRow, ...]
    ranks: tuple[Rank, ...]
    limits: Floats = field(default_factory=lambda: np.full(len(Measure), np.inf))
    held: tuple[Rank, ...] = ()  # the ranks of an earlier problem, which `limits` now hold

    @cached_property
    def packed(self) -> Packed:
        """Options are in order of person."""
        return pack(self.patterns, self.days, self.people, self.options, self.rows)

    @property
    def cover(self) -> Rows:
        return self.packed.rows

    @cached_property
    def blend(self) -> Floats:
        """By measure: a weight on each unit of it, so that one sum orders plans nearly as the ranks do."""
        weights = np.zeros(len(Measure))
        for rank in (_BROKEN, *self.ranks):
            weights[rank.measure] = rank.weight / rank.usual
        return weights

    @cached_property
    def excess_weights(self) -> Floats:
        """By measure: what each unit over its limit adds to the blend."""
        weights = np.zeros(len(Measure))
        for rank in self.held:
            weights[rank.measure] = _EXCESS_WEIGHT * rank.weight / rank.usual
        return weights

    def blended(self, score: Floats) -> float:
        return float(score @ self.blend + (score - self.limits).clip(0) @ self.excess_weights)

    def usual_of(self, measure: Measure) -> float:
        return next((rank.usual for rank in (*self.ranks, *self.held) if rank.measure is measure), 1)

    def exact_limit(self, measure: Measure, limit: float) -> float:
        """Without the room that `as_good_as` leaves for floating point, which would cost a proof its last rials."""
        return limit - next(
            (_STEP_TOLERANCE * one.step for one in (*self.ranks, *self.held) if one.measure is measure), 0
        )

    def options_of(self, person: int) -> range:
        first = self.packed.first_option
        return range(first[person], first[person + 1])

    def score(self, plan: Plan) -> Floats:
        """By measure. `BROKEN` is huge where someone's own rules are broken."""
        return score_of(self.packed, plan.options, plan.days, np.empty(len(self.rows), np.int64))

    def counts(self, plan: Plan) -> Ints:
        """By cover row."""
        counts = np.empty(len(self.rows), np.int64)
        score_of(self.packed, plan.options, plan.days, counts)
        return counts

    def order(self, score: Floats) -> tuple[float, ...]:
        """Lower is better. Passing the limit of a held rank is worse than passing those of all below it."""
        is_over = score > self.limits
        over = *(bool(is_over[rank.measure]) for rank in self.held), bool(is_over.any())
        steps = (
            score[measure] / step if step else score[measure] + _PAY_TOLERANCE for measure, _, _, step in self.ranks
        )
        return score[Measure.BROKEN], *over, *(floor(value + 0.5) for value in steps)


def cutoff(rank: Rank, value: float) -> float:
    """A value that is better than this one is under the cutoff."""
    if rank.step:
        return (round(value / rank.step) - 1 + _STEP_TOLERANCE) * rank.step
    return in_rials(value) - 0.5 - 2 * _PAY_TOLERANCE


def as_good_as(rank: Rank, value: float) -> float:
    """A limit that admits just the values that are no worse than this one."""
    if rank.step:
        return value + _STEP_TOLERANCE * rank.step
    # The value itself may lie within the margin.
    return max(in_rials(value) + 0.5 - 2 * _PAY_TOLERANCE, value + _PAY_TOLERANCE / 10)


def in_rials(pay: float) -> int:
    """As the audit rounds it."""
    return floor(pay + 0.5 + _PAY_TOLERANCE)
