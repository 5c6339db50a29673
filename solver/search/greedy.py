"""A plan without CP-SAT: each person in turn takes the month that suits the others best."""

from collections.abc import Sequence

import numpy as np

from solver.data.shifts import PARTS, Shift
from solver.model.problem import PART_WEIGHTS, Counts, Line, Plan, Problem
from solver.search.months import Months
from solver.search.pricing import Floats
from solver.search.timer import Timer

# In the order of the size of their diagrams.
_QUICKEST_FIRST = (Shift.NIGHT, Shift.LONG, Shift.MORNING, Shift.EVENING, None)
_SECONDS_IN_HASTE = 0.008
_SWEEPS = 2
_EMPTY_WEIGHT = 1000
_BROKEN_WEIGHT = 1_000_000


def first_plan(months: Months, start: Sequence[Line], timer: Timer) -> Plan:
    """Fills in the people whom `start` lacks. Legal for each person, whatever the time left; pairs may be broken."""
    problem = months.problem
    lines = {line.person: line for line in start}
    lacking = problem.lacking(start)
    for person in problem.people:
        if person not in lines:
            numbers = months.of(person)
            if timer.left < _SECONDS_IN_HASTE * (len(problem.people) - len(lines)):
                numbers = [min(numbers, key=lambda number: _haste(months, number, lacking))]
            lines[person] = _best_line(months, numbers, lacking)
            lacking -= problem.supply(lines[person])
    return tuple(lines[person] for person in problem.people)


def improved(months: Months, plan: Plan, people: Sequence[int], timer: Timer) -> Plan:
    problem = months.problem
    lines, lacking = list(plan), problem.lacking(plan)
    for person in list(people) * _SWEEPS:
        if timer.left:
            lacking += problem.supply(lines[person])
            lines[person] = _best_line(months, months.of(person), lacking)
            lacking -= problem.supply(lines[person])
    return tuple(lines)


def _best_line(months: Months, numbers: list[int], lacking: Counts) -> Line:
    problem = months.problem
    worth = _worth(problem, months.options[numbers[0]].person, lacking)
    bases, prices = months.prices(np.array(numbers), 1 / problem.dearest_month, worth)
    sums, days = months.pricer(numbers).cheapest(prices)
    best = int((bases + sums).argmin())
    return months.line(numbers[best], days[best])


def _worth(problem: Problem, person: int, lacking: Counts) -> Floats:
    """What this person's presence changes in the score, in months of pay."""
    worth: Floats = (2.0 * lacking - 1).clip(0) * PART_WEIGHTS + _EMPTY_WEIGHT * (
        (lacking == problem.needs) & (lacking > 0)
    )
    counts_against = problem.members[person, :, None, None] < 0
    worth[problem.demands :] = _BROKEN_WEIGHT * (lacking + counts_against > 0)[problem.demands :]
    return worth


def _haste(months: Months, number: int, lacking: Counts) -> tuple[bool, int]:
    """With no time left, only one contract is tried: a quick one whose shifts are still needed."""
    contract = months.options[number].contract
    needed = contract is not None and any(lacking[0, :, PARTS.index(part)].sum() > 0 for part in contract.covers)
    return not needed, _QUICKEST_FIRST.index(contract)
