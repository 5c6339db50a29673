"""Keeping pairs together and apart, where taking turns has not managed it."""

from ortools.sat.python.cp_model import LinearExpr

from solver.model.day_model import DayModel, solver_for
from solver.model.problem import Plan
from solver.pins import PinClash, pairing_clashes
from solver.search import greedy
from solver.search.months import Months
from solver.search.timer import Timer

# Without this step there is no roster at all, so it may run this far past the time limit.
_EXTRA_SECONDS = 15


def with_pairs_kept(months: Months, plan: Plan, timer: Timer) -> Plan:
    problem = months.problem
    if problem.score(plan).broken:
        plan = greedy.improved(months, plan, timer)
    if not problem.score(plan).broken:
        return plan
    model = DayModel(problem, {person: problem.options[person] for person in problem.paired}, plan)
    solver = solver_for(timer.left + _EXTRA_SECONDS)
    solver.parameters.linearization_level = 1
    outcome = model.minimise(LinearExpr.constant(0), solver)
    if outcome.plan is None:
        raise PinClash(pairing_clashes(problem.case))
    return outcome.plan
