"""What is best has three ranks. Each is a search of its own, held to what the ranks above it have reached."""

from abc import ABC, abstractmethod
from math import ceil

from ortools.sat.python.cp_model import LinearExpr

from solver.model.day_model import DayModel, Scope
from solver.model.problem import Score
from solver.search.incumbent import Incumbent
from solver.search.rows import Goal

# The linear programmes count money in hundredths of the dearest month, which is about one shift's pay.
_MONTH = 100
_PENALTY = 20 * _MONTH
_SLACK = 1e-4
# With up to this many people on settled contracts, CP-SAT plans the days sooner than column generation does.
FEW_PEOPLE = 12
# How near a bound must come to the mix: as a share of the pay; and, as few people's last rounds are many, in money.
_FINEST, _FOR_FEW_PEOPLE = 1e-5, _MONTH / 1000


class Stage(ABC):
    """Values and bounds are in the units of `goal`."""

    goal: Goal

    def __init__(self, best: Incumbent) -> None:
        self.best = best
        self.held_to = best.score
        self._per_rial = _MONTH / best.problem.dearest_month
        # Fewer empty shifts are worth any shortage, up to that of a month in which nobody works.
        self._any_shortage = best.problem.score(()).shortage if self.held_to.empty else self.held_to.shortage

    @property
    @abstractmethod
    def cutoff(self) -> float:
        """A better plan than the best has a value under this."""

    @abstractmethod
    def prove(self, bound: float) -> None: ...

    def tolerance(self, value: float) -> float:
        """How near to a mix of this value a bound must come, before it is time to branch."""
        return 0.05


class Blend(Stage):
    """All three ranks in one sum, which leads to a good plan soonest."""

    def __init__(self, best: Incumbent) -> None:
        super().__init__(best)
        self.goal = Goal(
            self._per_rial, 2 * _MONTH, 100 * _MONTH, self._any_shortage, self.held_to.empty, 1000 * _MONTH
        )

    @property
    def cutoff(self) -> float:
        return self._per_rial * self.best.cutoff + self._cover_cost(self.best.score)

    def prove(self, bound: float) -> None:
        score = self.best.score
        self.best.prove_pay((bound - self._cover_cost(score)) / self._per_rial, score)

    def tolerance(self, value: float) -> float:
        return _pay_tolerance(self, value)

    def _cover_cost(self, score: Score) -> float:
        return self.goal.per_shortage * score.shortage + self.goal.per_empty * score.empty


class Rank(Stage):
    @property
    @abstractmethod
    def is_open(self) -> bool:
        """False once the rank is settled, or one above it has moved."""

    def floor_by_cp_sat(self, scope: Scope, effort: float) -> float:
        """A floor under the plans in scope, or the best plan's value if that is lower. Offers what it finds."""
        model = DayModel(self.best.problem, scope, most_shortage=self.goal.most_shortage)
        model.model.add(model.cover.empty <= self.goal.most_empty)
        objective, best_value, unit = self._objective(model)
        model.model.add(objective <= best_value)
        with self.best.timer.solver(effort) as solver:
            outcome = model.minimise(objective, solver)
        if outcome.plan:
            self.best.offer(outcome.plan)
        return unit * max(0, min(best_value, outcome.bound))

    @abstractmethod
    def _objective(self, model: DayModel) -> tuple[LinearExpr, int, float]:
        """The rank in the model, its value for the best plan, and its unit."""


class FewestEmpty(Rank):
    def __init__(self, best: Incumbent) -> None:
        super().__init__(best)
        self.goal = Goal(0, 0, 1, self._any_shortage, self.held_to.empty, _PENALTY)

    @property
    def cutoff(self) -> float:
        return self.best.score.empty - 1 + _SLACK

    @property
    def is_open(self) -> bool:
        return self.best.score.empty > self.best.least_empty

    def prove(self, bound: float) -> None:
        self.best.prove_empty(ceil(bound - _SLACK / 2))

    def _objective(self, model: DayModel) -> tuple[LinearExpr, int, float]:
        return model.cover.empty, self.best.score.empty, 1


class LeastShortage(Rank):
    def __init__(self, best: Incumbent) -> None:
        super().__init__(best)
        self.goal = Goal(0, 1, 0, self.held_to.shortage, self.held_to.empty, _PENALTY)

    @property
    def cutoff(self) -> float:
        return self.best.score.shortage - 1 + _SLACK

    @property
    def is_open(self) -> bool:
        score = self.best.score
        return score.empty == self.held_to.empty and score.shortage > self.best.least_shortage

    def prove(self, bound: float) -> None:
        self.best.prove_shortage(ceil(min(bound, self.held_to.shortage) - _SLACK / 2))

    def _objective(self, model: DayModel) -> tuple[LinearExpr, int, float]:
        return model.cover.shortage, self.best.score.shortage, 1


class LowestPay(Rank):
    def __init__(self, best: Incumbent) -> None:
        super().__init__(best)
        self.goal = Goal(self._per_rial, 0, 0, self.held_to.shortage, self.held_to.empty, _PENALTY)

    @property
    def cutoff(self) -> float:
        return self._per_rial * self.best.cutoff

    @property
    def is_open(self) -> bool:
        return self.best.score.cover == self.held_to.cover and not self.best.pay_is_proven

    def prove(self, bound: float) -> None:
        self.best.prove_pay(bound / self._per_rial, self.held_to)

    def tolerance(self, value: float) -> float:
        return _pay_tolerance(self, value)

    def _objective(self, model: DayModel) -> tuple[LinearExpr, int, float]:
        problem = self.best.problem
        return model.pay, problem.scaled(self.best.score.pay) + 1, self._per_rial / problem.pay_scale


RANKS = (FewestEmpty, LeastShortage, LowestPay)


def _pay_tolerance(stage: Stage, value: float) -> float:
    """Fine where plans come from rounding the mix, and in any case small beside the gap that is left."""
    best = stage.best
    fine = value * max(_FINEST, best.enough / 4)
    return min(max(fine, _FOR_FEW_PEOPLE * (len(best.plan) <= FEW_PEOPLE)), (stage.cutoff - value) / 4)
