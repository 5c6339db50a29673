"""Whether some pairs of people can be kept together or apart at all."""

from collections.abc import Sequence

from ortools.sat.python.cp_model import LinearExpr

from solver.case import Case
from solver.demand import Demand
from solver.findings import PersonPin, Rule, Violation
from solver.model.day_model import DayModel, solver_for
from solver.model.problem import Problem

_SECONDS = 2


def pairs_can_hold(case: Case, pairs: Sequence[Violation], pins: Sequence[PersonPin]) -> bool:
    """With only these pairs and pins in force. False only with proof."""
    paired = {person_id for pair in pairs for person_id in (pair.person, pair.other)}
    if not paired:
        return True
    staff = tuple(
        person.model_copy(update={"pins": tuple(each.pin for each in pins if each.person == person.id)})
        for person in case.staff
        if person.id in paired
    )
    together = tuple((pair.person, pair.other) for pair in pairs if pair.rule is Rule.TOGETHER)
    apart = tuple((pair.person, pair.other) for pair in pairs if pair.rule is Rule.APART)
    alone = case.model_copy(update={"staff": staff, "together": together, "apart": apart, "demand": Demand()})
    outcome = DayModel(Problem(alone)).minimise(LinearExpr.constant(0), solver_for(_SECONDS))
    return outcome.plan is not None or not outcome.proven
