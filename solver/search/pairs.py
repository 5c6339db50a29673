"""Keeping pairs together and apart: each gives way in turn, and where that fails CP-SAT plans the people concerned."""

from dataclasses import replace

from solver.data.findings import Clash
from solver.model.problem import Plan
from solver.pins import PinClash
from solver.search import greedy
from solver.search.circle import Circle, circles
from solver.search.months import Months
from solver.search.timer import Timer

_TRIES = 2
# Without this step there is no roster at all, so a circle gets this much effort even when the time is up. It is
# several times what most need.
_LEAST_EFFORT = 1.0
# Naming too many pairs and pins would cost the supervisor all of them.
_NAMING_SECONDS = 2
_FOR_EVER = 1e9


def with_pairs_kept(months: Months, plan: Plan, timer: Timer) -> Plan:
    """Raises `PinClash` if they cannot be. If the time runs out before that is known, its clashes are not `proven`."""
    problem = months.problem
    for _ in range(_TRIES):
        if problem.score(plan).broken:
            plan = greedy.improved(months, plan, problem.paired, timer)
    for circle in circles(problem.case):
        if broken := circle.broken(problem.roster(tuple(plan[person] for person in circle.people))):
            outcome = circle.solve(Timer(_FOR_EVER), _LEAST_EFFORT)
            if not outcome.proven and timer.left:
                outcome = circle.solve(timer, _FOR_EVER, seed=1)
            if not outcome.proven:
                raise PinClash([Clash(pins=(), violation=pair, proven=False) for pair in broken])
            if outcome.plan is None:
                raise PinClash(circle.clashes(Timer(timer.left + _NAMING_SECONDS), _LEAST_EFFORT))
            plan = _with_lines(plan, circle, outcome.plan)
    return plan


def _with_lines(plan: Plan, circle: Circle, own: Plan) -> Plan:
    lines = {person: replace(line, person=person) for person, line in zip(circle.people, own, strict=True)}
    return tuple(lines.get(line.person, line) for line in plan)
