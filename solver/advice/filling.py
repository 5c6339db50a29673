"""New people around a roster that stays as it is."""

from solver.case import Case
from solver.model.day_model import DayModel, solver_for
from solver.model.problem import Problem
from solver.roster import Roster


def filled(case: Case, roster: Roster, seconds: float) -> Roster:
    """Those with a contract keep their month, and the rest of the case's people fill the gaps."""
    kept = Roster(staff=tuple(roster.of(person.id) for person in case.staff))
    new = [index for index, schedule in enumerate(kept.staff) if schedule.contract is None]
    if not new:
        return kept
    problem = Problem(case)
    model = DayModel(problem, {index: problem.options[index] for index in new}, problem.plan(kept))
    place_open = 2 * problem.scaled(problem.dearest_month)  # worth more than anyone's pay
    plan = model.minimise(place_open * (model.cover.empty + model.cover.shortage) + model.pay, solver_for(seconds)).plan
    return problem.roster(plan) if plan else kept
