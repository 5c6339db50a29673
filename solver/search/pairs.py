"""Keeping pairs together and apart, where taking turns has not managed it."""

import numpy as np
from ortools.sat.python.cp_model import LinearExpr

from solver.model.day_model import DayModel, solver_for
from solver.model.problem import Plan
from solver.pins import PinClash, pairing_clashes
from solver.search import greedy
from solver.search.months import Months
from solver.search.timer import Timer

# Without this step there is no roster at all, so the search's own time limit does not bind it.
_MOST_SECONDS = 120


def with_pairs_kept(months: Months, plan: Plan, timer: Timer) -> Plan:
    problem = months.problem
    if problem.score(plan).broken:
        plan = greedy.improved(months, plan, timer)
    if not problem.score(plan).broken:
        return plan
    paired = np.flatnonzero(problem.members[:, problem.demands :].any(axis=1)).tolist()
    model = DayModel(problem, {person: problem.options[person] for person in paired}, plan)
    solver = solver_for(_MOST_SECONDS)
    solver.parameters.linearization_level = 1
    outcome = model.minimise(LinearExpr.constant(0), solver)
    if outcome.plan is None:
        raise PinClash(pairing_clashes(problem.case))
    return outcome.plan
