"""What is best has three ranks. Each is a search of its own, held to what the ranks above it have reached."""

from abc import ABC, abstractmethod
from math import ceil

from solver.search.incumbent import Incumbent
from solver.search.master import Goal

# The linear programmes count money in hundredths of the dearest month, which is about one shift's pay.
_MONTH = 100
_PENALTY = 20 * _MONTH
_SLACK = 1e-4


class Stage(ABC):
    """Values and bounds are in the units of `goal`."""

    def __init__(self, best: Incumbent) -> None:
        self.best = best
        self.held_to = best.score
        self.per_rial = _MONTH / best.problem.dearest_month

    @property
    @abstractmethod
    def goal(self) -> Goal: ...

    @property
    @abstractmethod
    def cutoff(self) -> float:
        """A better plan than the best has a value under this."""

    @property
    @abstractmethod
    def is_open(self) -> bool:
        """False once the stage is settled, or a rank above it has moved."""

    @abstractmethod
    def prove(self, bound: float) -> None: ...

    @abstractmethod
    def tolerance(self, value: float) -> float:
        """How near to a mix of this value a bound must come, before it is time to branch."""

    @property
    def _any_shortage(self) -> int:
        return self.best.problem.score(()).shortage


class Blend(Stage):
    """All three ranks in one sum. It finds a good plan quickly, and settles a month that can be covered."""

    @property
    def goal(self) -> Goal:
        most_shortage = self._any_shortage if self.held_to.empty else self.held_to.shortage
        return Goal(self.per_rial, 2 * _MONTH, 100 * _MONTH, most_shortage, self.held_to.empty, 1000 * _MONTH)

    @property
    def cutoff(self) -> float:
        return self.per_rial * self.best.cutoff + self._cover

    @property
    def is_open(self) -> bool:
        return not self.best.is_proven

    def prove(self, bound: float) -> None:
        if not (score := self.best.score).shortage:
            self.best.prove_pay(bound / self.per_rial, score)

    def tolerance(self, value: float) -> float:
        return value * 3e-4

    @property
    def _cover(self) -> float:
        score = self.best.score
        return 2 * _MONTH * score.shortage + 100 * _MONTH * score.empty


class FewestEmpty(Stage):
    @property
    def goal(self) -> Goal:
        return Goal(0, 0, 1, self._any_shortage, self.held_to.empty, _PENALTY)

    @property
    def cutoff(self) -> float:
        return self.best.score.empty - 1 + _SLACK

    @property
    def is_open(self) -> bool:
        return self.best.score.empty > self.best.least_empty

    def prove(self, bound: float) -> None:
        self.best.prove_empty(ceil(bound - _SLACK / 2))

    def tolerance(self, value: float) -> float:
        return 0.05


class LeastShortage(Stage):
    @property
    def goal(self) -> Goal:
        return Goal(0, 1, 0, self.held_to.shortage, self.held_to.empty, _PENALTY)

    @property
    def cutoff(self) -> float:
        return self.best.score.shortage - 1 + _SLACK

    @property
    def is_open(self) -> bool:
        score = self.best.score
        return score.empty == self.held_to.empty and score.shortage > self.best.least_shortage

    def prove(self, bound: float) -> None:
        self.best.prove_shortage(ceil(bound - _SLACK / 2))

    def tolerance(self, value: float) -> float:
        return 0.05


class LowestPay(Stage):
    @property
    def goal(self) -> Goal:
        return Goal(self.per_rial, 0, 0, self.held_to.shortage, self.held_to.empty, _PENALTY)

    @property
    def cutoff(self) -> float:
        return self.per_rial * self.best.cutoff

    @property
    def is_open(self) -> bool:
        return self.best.score.cover == self.held_to.cover and not self.best.pay_is_proven

    def prove(self, bound: float) -> None:
        self.best.prove_pay(bound / self.per_rial, self.held_to)

    def tolerance(self, value: float) -> float:
        return value * 1e-4
