"""Looks for the least disturbing plan: a few people at a time, then everyone at once, then for pay."""

from collections.abc import Collection
from random import Random
from time import monotonic

from solver.model.day_model import DayModel, solver_for
from solver.repair.changes import RestOfMonth

_GROUP_SIZE = 6
_GROUP_SECONDS = 0.6
_FRUITLESS_GROUPS = 12
_MOST_PEOPLE_AT_ONCE = 32
# The shares of the time by which each stage ends.
_PAIRS_END, _GROUPS_END, _EVERYONE_END, _PAY_END = 0.3, 0.5, 0.8, 0.92


class Search:
    def __init__(self, problem: RestOfMonth, started: float, seconds: float, workers: int) -> None:
        self.problem = problem
        self.plan = problem.first_plan()
        self._started, self._seconds, self._workers = started, seconds, workers

    def run(self) -> bool:
        """Leaves the best plan in `plan`, and says whether it is proven the best."""
        everyone = self.problem.people
        if not any(self.problem.rank(self.plan)):
            return True
        self._keep_pairs()
        small = len(everyone) <= _MOST_PEOPLE_AT_ONCE
        if len(everyone) > _GROUP_SIZE:
            self._in_groups(_GROUPS_END if small else _EVERYONE_END)
        proven = small and self._calm(everyone, self._left(_EVERYONE_END), self._workers)
        return self._cheapen(everyone if proven else self.problem.changed(self.plan)) and proven

    def _keep_pairs(self) -> None:
        """Where people can no longer be kept together or apart, the rest is mended all the same."""
        if self.problem.score(self.plan).broken:
            self._calm(self.problem.paired, self._left(_PAIRS_END), self._workers)
            self.problem.excuse_pairs(self.plan)

    def _in_groups(self, end: float) -> None:
        """Half of a group is people already disturbed, whose changes the others may take over."""
        random, fruitless = Random(0), 0
        while fruitless < _FRUITLESS_GROUPS and self._left(end) > 0:
            changed = self.problem.changed(self.plan)
            group = random.sample(changed, min(len(changed), _GROUP_SIZE // 2))
            others = [index for index in self.problem.people if index not in group]
            group += random.sample(others, _GROUP_SIZE - len(group))
            before = self.problem.rank(self.plan)
            self._calm(group, min(_GROUP_SECONDS, self._left(end)), 1)
            fruitless = 0 if self.problem.rank(self.plan) < before else fruitless + 1

    def _calm(self, people: Collection[int], seconds: float, workers: int) -> bool:
        if seconds <= 0:
            return False
        model = self._model(people)
        outcome = model.minimise(self.problem.disturbance(model), solver_for(seconds, workers))
        if outcome.plan and self.problem.rank(outcome.plan) < self.problem.rank(self.plan):
            self.plan = outcome.plan
        return outcome.proven and outcome.plan is not None

    def _cheapen(self, people: Collection[int]) -> bool:
        if self._left(_PAY_END) <= 0:
            return False
        model = self._model(people)
        self.problem.hold_to(model, self.plan)
        outcome = model.minimise(model.pay, solver_for(self._left(_PAY_END), self._workers))
        if outcome.plan:
            self.plan = min(self.plan, outcome.plan, key=lambda p: (self.problem.rank(p), self.problem.score(p).pay))
        return outcome.proven

    def _model(self, people: Collection[int]) -> DayModel:
        model = DayModel(self.problem, {index: self.problem.options[index] for index in people}, self.plan)
        model.hint(self.plan)
        return model

    def _left(self, share: float) -> float:
        return self._started + self._seconds * share - monotonic()
