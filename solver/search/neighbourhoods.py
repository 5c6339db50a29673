"""Parts of a plan that are small enough to plan again exactly. Each takes people from the front of a queue."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from solver.model.day_model import Scope
from solver.model.problem import Line, Plan, Problem
from solver.model.work import WORKS

_SMALLEST, _LARGEST = 2, 24


def other_contracts(problem: Problem, queue: Sequence[Line], size: float, random: Random) -> Scope:
    """The first person may take any contract, and the second may take the first's."""
    scope = {line.person: [problem.option(line)] for line in queue[: round(size)]}
    for line in queue[1:2]:
        contracts = (line.contract, queue[0].contract)
        scope[line.person] = [option for option in problem.options[line.person] if option.contract in contracts]
    return {**scope, queue[0].person: problem.options[queue[0].person]}


def same_contracts(problem: Problem, queue: Sequence[Line], size: float, random: Random) -> Scope:
    return {line.person: [problem.option(line)] for line in queue[: round(1.5 * size)]}


def a_few_days(problem: Problem, queue: Sequence[Line], size: float, random: Random) -> Scope:
    """Two stretches, so that work can move between far ends of the month."""
    length = round(size) + 1
    starts = [random.randrange(1 - length, problem.days) for _ in range(2)]
    free = {day for start in starts for day in range(start, start + length)}
    scope = {}
    for line in queue[: min(_LARGEST, round(4 * size))]:
        allowed = [WORKS if day in free else [work] for day, work in enumerate(line.days)]
        scope[line.person] = [problem.option(line).narrowed(allowed)]
    return scope


@dataclass
class Neighbourhood:
    """Grows while its parts are solved to the end, and shrinks when they are not; at its smallest, it tries harder."""

    part: Callable[[Problem, Sequence[Line], float, Random], Scope]
    size: float = 2.5

    def choose(self, problem: Problem, plan: Plan, random: Random, first: Sequence[int] = ()) -> Scope:
        people = dict.fromkeys([*first, *random.sample(problem.people, len(plan))])
        return self.part(problem, [plan[person] for person in people], max(_SMALLEST, self.size), random)

    def effort(self, usual: float) -> float:
        return usual * max(1, _SMALLEST / self.size) ** 2

    def adapt(self, solved: bool) -> None:
        self.size = min(_LARGEST, max(_SMALLEST / 2, self.size * (1.08 if solved else 0.85)))


def neighbourhoods() -> list[Neighbourhood]:
    return [Neighbourhood(part) for part in (same_contracts, other_contracts, a_few_days)]


def patched(current: Plan, start: Plan, end: Plan) -> Plan:
    """The change from `start` to `end`, made to a plan that another thread may have moved on since."""
    return tuple(now if old == new else new for now, old, new in zip(current, start, end, strict=True))
