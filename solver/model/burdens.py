"""What comparable people should share evenly: overtime, nights and holidays."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from math import gcd

import numpy as np

from solver.data.person import Earlier, Person
from solver.data.shifts import Shift
from solver.model.problem import Counts, Line, Plan, Problem
from solver.model.work import HOURS, WORKS, shifts_of

HOURS_STEP = gcd(*HOURS)
# No more than this many steps are made up for in one month, however uneven the earlier ones were.
_MOST_CARRIED = 8


@dataclass(frozen=True, eq=False)
class Burden:
    """A person's load is the month's sum of `steps[day, work]` plus their `start`.

    People are compared if they are of one `kind` and on one contract, or with `across_contracts` on any.
    """

    weight: int
    steps: Counts
    starts: Sequence[float]
    kinds: Sequence[Hashable]
    across_contracts: bool = False

    def peers(self, person: int, contract: Shift) -> Hashable:
        return self.kinds[person], None if self.across_contracts else contract

    def loads(self, plan: Plan) -> dict[Hashable, dict[int, float]]:
        """By peers and person."""
        loads: dict[Hashable, dict[int, float]] = defaultdict(dict)
        for line in plan:
            if line.contract:
                loads[self.peers(line.person, line.contract)][line.person] = self.load(line)
        return loads

    def load(self, line: Line) -> float:
        return int(line.pick(self.steps).sum()) + self.starts[line.person]

    def unevenness(self, plan: Plan) -> float:
        """The squares of each person's distance from the mean of their peers."""
        groups = [list(loads.values()) for loads in self.loads(plan).values()]
        return self.weight * sum(len(loads) * float(np.var(loads)) for loads in groups)

    def widest_gap(self, plan: Plan) -> float:
        return max((max(loads.values()) - min(loads.values()) for loads in self.loads(plan).values()), default=0)


def overtime(problem: Problem) -> Burden:
    staff = problem.case.staff
    carried = _carried(staff, lambda earlier: earlier.overtime_hours / HOURS_STEP)
    starts = [extra - terms.min_hours / HOURS_STEP for extra, terms in zip(carried, problem.terms, strict=True)]
    steps = np.tile(np.array(HOURS) // HOURS_STEP, (problem.days, 1))
    return Burden(40, steps, starts, [person.max_overtime for person in staff])


def nights(problem: Problem) -> Burden:
    staff = problem.case.staff
    # Nights worked on a night contract are the job itself, and no debt.
    carried = _carried(staff, lambda earlier: None if earlier.contract is Shift.NIGHT else earlier.nights)
    steps = np.tile([int(Shift.NIGHT in shifts_of(work)) for work in WORKS], (problem.days, 1))
    return Burden(30, steps, carried, [(_share(person), Shift.NIGHT in person.never) for person in staff])


def holidays(problem: Problem) -> Burden:
    case = problem.case
    carried = _carried(case.staff, lambda earlier: earlier.holiday_hours / HOURS_STEP)
    steps = np.outer([day in case.holidays for day in case.month.days], np.array(HOURS) // HOURS_STEP)
    return Burden(15, steps, carried, [_share(person) for person in case.staff])


def _share(person: Person) -> Hashable:
    return person.hours_percent, person.first_day, person.last_day


def _carried(staff: Sequence[Person], amount: Callable[[Earlier], float | None]) -> list[float]:
    """How much more than the unit's average each person has had. A newcomer starts level."""
    past = [(amount(person.earlier), person.earlier.months) for person in staff]
    counted = [(had, max(1, months)) for had, months in past if had is not None]
    monthly = sum(had for had, _ in counted) / max(1, sum(months for _, months in counted))
    excess = [0 if had is None else had - monthly * months for had, months in past]
    return [max(-_MOST_CARRIED, min(_MOST_CARRIED, extra)) for extra in excess]
