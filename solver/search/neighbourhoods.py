"""Parts of a plan that are small enough to plan again exactly."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from solver.model.day_model import Scope
from solver.model.problem import Plan, Problem
from solver.model.work import WORKS

_MOST_PEOPLE = 24


def a_few_people(problem: Problem, plan: Plan, size: float, random: Random) -> Scope:
    """The first two may each take the other's contract, or some third one."""
    people = _some(problem, size + 1, random)
    contracts = {plan[person].contract for person in people[:2]} | {random.choice(problem.options[people[0]]).contract}
    scope = {person: [problem.option(plan[person])] for person in people}
    for person in people[:2]:
        scope[person] = [option for option in problem.options[person] if option.contract in contracts]
    return scope


def more_people(problem: Problem, plan: Plan, size: float, random: Random) -> Scope:
    """On the contracts that they have."""
    return {person: [problem.option(plan[person])] for person in _some(problem, 2 * size, random)}


def a_few_days(problem: Problem, plan: Plan, size: float, random: Random) -> Scope:
    """Two stretches, so that work can move between far ends of the month."""
    length = round(size)
    starts = [random.randrange(1 - length, problem.days) for _ in range(2)]
    free = {day for start in starts for day in range(start, start + length)}
    scope = {}
    for line in (plan[person] for person in _some(problem, _MOST_PEOPLE, random)):
        allowed = [WORKS if day in free else [work] for day, work in enumerate(line.days)]
        scope[line.person] = [problem.option(line).narrowed(allowed)]
    return scope


@dataclass
class Neighbourhood:
    """Grows while its parts are solved to the end, and shrinks when they are not."""

    choose: Callable[[Problem, Plan, float, Random], Scope]
    size: float = 3

    def adapt(self, solved: bool) -> None:
        self.size = min(_MOST_PEOPLE, max(2, self.size * (1.08 if solved else 0.85)))


def neighbourhoods() -> list[Neighbourhood]:
    return [Neighbourhood(choose) for choose in (a_few_people, more_people, a_few_days)]


def patched(current: Plan, start: Plan, end: Plan) -> Plan:
    """The change from `start` to `end`, made to a plan that another thread may have moved on since."""
    return tuple(now if old == new else new for now, old, new in zip(current, start, end, strict=True))


def _some(problem: Problem, count: float, random: Random) -> list[int]:
    return random.sample(problem.people, min(round(count), len(problem.people)))
