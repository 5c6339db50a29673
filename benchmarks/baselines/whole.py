"""The whole month as one model, with every rank of what is best in one sum."""

from math import floor

from benchmarks.contender import finished, found
from solver import Case
from solver.model.day_model import DayModel
from solver.model.problem import Plan, Problem

_MONTHS_A_SHORTAGE = 2
_SHORTAGES_AN_EMPTY_SHIFT = 50


class Whole(DayModel):
    def __init__(self, case: Case) -> None:
        super().__init__(Problem(case))
        weight = self.problem.scaled(_MONTHS_A_SHORTAGE * self.problem.dearest_month)
        self.model.minimize(self.pay + weight * (self.cover.shortage + _SHORTAGES_AN_EMPTY_SHIFT * self.cover.empty))

    def found(self, plan: Plan) -> None:
        problem = self.problem
        found(problem.score(plan).total, int(problem.lacking(plan)[: problem.demands].clip(0).sum()))

    def finished(self, plan: Plan | None, least_sum: float, proven: bool) -> None:
        """A floor under the sum is one under the pay only where nothing is short."""
        is_covered = plan is not None and not self.problem.score(plan).shortage
        bound = floor(max(0, least_sum) / self.problem.pay_scale) if is_covered else None
        finished(self.problem.roster(plan) if plan else None, bound, proven)
