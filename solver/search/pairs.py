"""Keeping pairs together and apart: each gives way in turn, and where that fails CP-SAT plans them all at once."""

from ortools.sat.python.cp_model import LinearExpr

from solver.model.day_model import DayModel, solver_for
from solver.model.problem import Plan
from solver.pins import PinClash, pairing_clashes
from solver.search import greedy
from solver.search.months import Months
from solver.search.timer import Timer

# Without this step there is no roster at all, so it may run this far past the time limit.
_EXTRA_SECONDS = 15
_TRIES = 2


def with_pairs_kept(months: Months, plan: Plan, timer: Timer) -> Plan:
    """Raises `PinClash` if CP-SAT proves that they cannot be, or finds no way in the time either."""
    problem, overtime = months.problem, Timer(timer.left + _EXTRA_SECONDS)
    for _ in range(_TRIES):
        if problem.score(plan).broken:
            plan = greedy.improved(months, plan, problem.paired, overtime)
    if not problem.score(plan).broken:
        return plan
    model = DayModel(problem, {person: problem.options[person] for person in problem.paired}, plan)
    solver = solver_for(overtime.left)
    solver.parameters.linearization_level = 1
    outcome = model.minimise(LinearExpr.constant(0), solver)
    if outcome.plan is None:
        raise PinClash(pairing_clashes(problem.case))
    return outcome.plan
