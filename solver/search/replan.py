"""Planning a part of the month again with CP-SAT, the rest held fixed."""

from solver.model.day_model import DayModel, Outcome, Scope
from solver.model.problem import Plan
from solver.search.incumbent import Incumbent

_EMPTY_WEIGHT = 20


def replan(best: Incumbent, scope: Scope, effort: float, start: Plan | None = None, seed: int = 0) -> Outcome:
    """Looks for a plan with no worse cover than the best, and offers it. `start` is a plan within the scope."""
    score = best.score
    settled = score.empty <= best.least_empty
    model = DayModel(best.problem, scope, start or (), score.shortage if settled else None)
    model.model.add(model.cover.empty <= score.empty)
    objective = model.pay
    if not best.cover_is_proven:
        month_of_pay = best.problem.scaled(best.problem.dearest_month)
        objective += month_of_pay * (model.cover.shortage + _EMPTY_WEIGHT * model.cover.empty)
    if start:
        model.hint(start)
    with best.timer.solver(effort, seed) as solver:
        outcome = model.minimise(objective, solver)
    if outcome.plan:
        best.offer(outcome.plan)
    return outcome
