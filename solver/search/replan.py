"""Planning a part of the month again with CP-SAT, the rest held fixed."""

from itertools import cycle
from random import Random

from ortools.sat.python.cp_model import LinearExpr

from solver.model.day_model import DayModel, Outcome, Scope
from solver.model.problem import Plan
from solver.search.incumbent import Incumbent
from solver.search.neighbourhoods import neighbourhoods, patched
from solver.search.schedule import Steps
from solver.search.stages import FEW_PEOPLE, RANKS

_EMPTY_WEIGHT = 20
_EFFORT = 0.15
EFFORT_A_PERSON = 0.08
_HELPERS = 8


def by_replanning(best: Incumbent, seed: int) -> Steps:
    random, people = Random(seed), len(best.plan)
    for neighbourhood in cycle(neighbourhoods()):
        proposal, best.proposal = best.proposal, None
        if proposal:
            replan(best, proposal, EFFORT_A_PERSON * min(people, FEW_PEOPLE))
            yield
        plan = best.plan
        scope = neighbourhood.choose(best.problem, plan, random)
        neighbourhood.adapt(replan(best, scope, neighbourhood.effort(_EFFORT), plan, random.randrange(2**31)).proven)
        yield


def as_a_whole(best: Incumbent, effort: float) -> None:
    """Rank by rank, for as long as each is proven."""
    for kind in RANKS:
        if best.timer.left and (rank := kind(best)).is_open:
            rank.prove(rank.floor_by_cp_sat(dict(enumerate(best.problem.options)), effort))
            if rank.is_open:
                return


def with_growing_effort(best: Incumbent, effort: float) -> Steps:
    while True:
        as_a_whole(best, effort)
        effort *= 2.5
        yield


def mend_pairs(best: Incumbent, plan: Plan) -> None:
    """Replans the paired people, and a few others, of a plan that breaks a pair."""
    problem = best.problem
    if problem.score(plan).broken:
        people = [*problem.paired, *Random(0).sample(problem.people, min(len(plan), _HELPERS))]
        scope = {person: [problem.option(plan[person])] for person in people}
        for person in problem.paired:
            contracts = {plan[other].contract for other in problem.partners(person)}
            scope[person] = [option for option in problem.options[person] if option.contract in contracts]
        model = DayModel(problem, scope, plan)
        with best.timer.solver(EFFORT_A_PERSON * len(scope)) as solver:
            outcome = model.minimise(_blend(model), solver)
        if outcome.plan:
            best.offer(outcome.plan)


def replan(best: Incumbent, scope: Scope, effort: float, start: Plan | None = None, seed: int = 0) -> Outcome:
    """Looks for a plan with no worse cover than the best, and offers it. `start` is a plan within the scope."""
    score = best.problem.score(start) if start else best.score
    may_trade = score.empty > best.least_empty  # fewer empty shifts are worth any shortage
    model = DayModel(best.problem, scope, start or (), None if may_trade else score.shortage)
    model.model.add(model.cover.empty <= score.empty)
    if start:
        model.hint(start)
    elif best.cover_is_proven:
        model.model.add(model.pay <= best.problem.scaled(best.cutoff))
    with best.timer.solver(effort, seed) as solver:
        outcome = model.minimise(model.pay if best.cover_is_proven else _blend(model), solver)
    if outcome.plan:
        best.offer(patched(best.plan, start, outcome.plan) if start else outcome.plan)
    return outcome


def _blend(model: DayModel) -> LinearExpr:
    month_of_pay = model.problem.scaled(model.problem.dearest_month)
    return model.pay + month_of_pay * (model.cover.shortage + _EMPTY_WEIGHT * model.cover.empty)
