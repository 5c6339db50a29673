"""A first plan: each person in turn takes the month that helps most, given everyone else's."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from solver.problem.compiled import OWN_MEASURES, Measure
from solver.problem.kernels import HUGE, Floats, Ints, kernel
from solver.problem.model import Plan, Problem
from solver.problem.packed import Packed, add_counts, add_row_cost, measure_month, price, unrestricted
from solver.problem.pricing import EXACT
from solver.search.budget import Budget

_MEASURES = len(Measure)
# What Python takes for one person, in steps of compiled code.
_PERSON_STEPS = 1e5

# By person: months to begin from, each an option and its choices. The first that is legal is kept.
Start = Mapping[int, Sequence[tuple[int, Ints]]]


def first_plan(problem: Problem, start: Start, budget: Budget) -> Plan:
    """Everyone's own rules are kept, however little of the budget is left."""
    plan = Plan(np.full(problem.people, -1, np.int64), np.zeros((problem.people, problem.days), np.int64))
    for person, months in start.items():
        if legal := [(option, days) for option, days in months if is_legal(problem, option, days)]:
            plan.options[person], plan.days[person] = legal[0]
    return improved(problem, plan, np.flatnonzero(plan.options < 0).tolist(), budget)


def is_legal(problem: Problem, option: int, days: Ints) -> bool:
    totals = np.empty(len(problem.packed.sum_counts), np.int64)
    return measure_month(problem.packed, option, days, np.empty(OWN_MEASURES), totals)


def improved(problem: Problem, plan: Plan, people: Iterable[int], budget: Budget) -> Plan:
    packed, whole = problem.packed, unrestricted(problem.packed)
    options, days = plan.options.copy(), plan.days.copy()
    counts = np.zeros(len(problem.rows), np.int64)
    for person in np.flatnonzero(options >= 0).tolist():
        add_counts(packed, options[person], days[person], 1, counts)
    multipliers, extras = np.zeros(len(packed.sum_counts)), np.zeros(len(problem.options))
    nothing = np.full(problem.people, HUGE)
    for person in people:
        if options[person] >= 0:
            if not budget.left:
                continue
            add_counts(packed, options[person], days[person], -1, counts)
        duals = _marginal_worth(packed, person, counts, problem.blend)
        left = whole._replace(is_open=packed.person == person)
        found, _, months, steps = price(packed, left, problem.blend, duals, extras, nothing, EXACT // 2, multipliers)
        budget.charge(steps + _PERSON_STEPS)
        if found.min() < HUGE / 2:
            options[person], days[person] = found.argmin(), months[found.argmin()]
        elif options[person] < 0:
            raise RuntimeError(f"Person {person} has no legal month")
        add_counts(packed, options[person], days[person], 1, counts)
    return Plan(options, days)


@kernel
def _marginal_worth(packed: Packed, person: int, counts: Ints, weights: Floats) -> Floats:
    """By row, as duals: what this person's being there would save."""
    duals, change = np.zeros(len(counts)), np.empty(_MEASURES)
    for row in range(len(counts)):
        sign = packed.rows.signs[packed.rows.class_of[person], row]
        for measure in range(_MEASURES):
            change[measure] = 0.0
        add_row_cost(packed.rows, row, counts[row], 1.0, change)
        add_row_cost(packed.rows, row, counts[row] + sign, -1.0, change)
        for measure in range(_MEASURES):
            duals[row] += sign * weights[measure] * change[measure]
    return duals
