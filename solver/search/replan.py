"""Planning a part of the month again with CP-SAT, the rest held fixed."""

from itertools import cycle
from random import Random

from solver.model.day_model import DayModel, Outcome, Scope
from solver.model.problem import Plan
from solver.search.incumbent import Incumbent
from solver.search.neighbourhoods import neighbourhoods, patched
from solver.search.schedule import Steps
from solver.search.stages import RANKS

_EMPTY_WEIGHT = 20
_EFFORT = 0.15
EFFORT_A_PERSON = 0.08
# With more people than this, even fixed contracts leave too much for one solve.
_MOST_PEOPLE = 30
import os

def by_replanning(best: Incumbent, seed: int) -> Steps:
    random, people = Random(seed), len(best.plan)
    for neighbourhood in cycle(neighbourhoods()):
        proposal, best.proposal = best.proposal, None
        if proposal and people <= _MOST_PEOPLE:
            before=best.score; t=best.timer.elapsed
            o=replan(best, proposal, EFFORT_A_PERSON * people)
            if os.environ.get('L'): print('   fill %.1f'%(best.timer.elapsed-t),o.proven,o.plan and best.problem.score(o.plan),before)
            yield
        plan = best.plan; before=best.score
        scope = neighbourhood.choose(best.problem, plan, random)
        neighbourhood.adapt(replan(best, scope, neighbourhood.effort(_EFFORT), plan, random.randrange(2**31)).proven)
        if os.environ.get('L') and best.score<before: print('   lns',neighbourhood.part.__name__,round(neighbourhood.size,1),best.score)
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


def replan(best: Incumbent, scope: Scope, effort: float, start: Plan | None = None, seed: int = 0) -> Outcome:
    """Looks for a plan with no worse cover than the best, and offers it. `start` is a plan within the scope."""
    score = best.problem.score(start) if start else best.score
    may_trade = score.empty > best.least_empty  # fewer empty shifts are worth any shortage
    model = DayModel(best.problem, scope, start or (), None if may_trade else score.shortage)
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
        best.offer(patched(best.plan, start, outcome.plan) if start else outcome.plan)
    return outcome
