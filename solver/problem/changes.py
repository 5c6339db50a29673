"""Staying close to an earlier roster: after cover come the fewest changes, and only then pay."""

from dataclasses import replace

import numpy as np

from solver.data.roster import Roster
from solver.problem.compiled import Measure
from solver.problem.model import Plan, Problem, Rank
from solver.problem.of_case import CaseProblem, is_on

# In changed cells.
_ANOTHER_CONTRACT = 3
_ANOTHER_PERSON = 100
# A changed cell outweighs this many usual shifts' pay, in a blend of all ranks.
_CHANGE_WEIGHT = 10


def with_fewest_changes(month: CaseProblem, earlier: Roster, by_person: bool = False) -> Problem:
    """With `by_person`, fewer people changed come before fewer cells, and each gets an option of not changing."""
    problem, options = month.problem, []
    for person in range(problem.people):
        schedule = earlier.of(month.case.staff[person].id)
        differs = month.choices(schedule)[:, None] != np.arange(len(problem.patterns.choices))
        for option in map(problem.options.__getitem__, problem.options_of(person)):
            is_same = is_on(month.case, option, schedule)
            changed = option.plus(Measure.PENALTY, _ANOTHER_CONTRACT * (not is_same), differs.astype(float))
            if by_person and is_same:
                options.append(replace(option, rules=replace(option.rules, allowed=option.rules.allowed & ~differs)))
            options.append(
                replace(changed.plus(Measure.PENALTY, _ANOTHER_PERSON), kind="changed") if by_person else changed
            )
    *cover, pay = problem.ranks
    lift = _ANOTHER_PERSON if by_person else 1
    ranks = (
        *(rank._replace(weight=rank.weight * lift) for rank in cover),
        Rank(Measure.PENALTY, 1, 1, 1),
        pay._replace(weight=pay.weight / _CHANGE_WEIGHT),
    )
    return replace(problem, options=tuple(options), ranks=ranks)


def without_paid_surplus(problem: Problem, plan: Plan, enough: float = 0) -> Plan:
    """Drops the shifts that nobody needs and that cost money, the dearest first, until the pay is down to `enough`."""
    patterns = problem.patterns
    less = [
        [
            other
            for other, (fewer, at) in enumerate(patterns.choices)
            if at in (post, None) and _is_part_of(problem, fewer, own)
        ]
        for own, post in patterns.choices
    ]
    score = problem.score(plan)

    def saving(person: int, day: int, choice: int) -> tuple[float, Plan]:
        days = plan.days.copy()
        days[person, day] = choice
        change = problem.score(shorter := Plan(plan.options, days)) - score
        is_harmless = (np.delete(change, [Measure.PAY, Measure.PENALTY]) <= 1e-9).all()
        return -change[Measure.PAY] if is_harmless else 0, shorter

    cells = [(person, day, choice) for (person, day), own in np.ndenumerate(plan.days) for choice in less[own]]
    while score[Measure.PAY] > enough:
        savings = {cell: saving(*cell)[0] for cell in cells if cell[2] in less[plan.days[cell[:2]]]}
        if not (cells := [cell for cell, amount in savings.items() if amount > 1]):
            break
        plan = saving(*max(cells, key=savings.__getitem__))[1]
        score = problem.score(plan)
    return plan


def _is_part_of(problem: Problem, one: int, other: int) -> bool:
    patterns = problem.patterns
    return patterns.parts(patterns.all[one]) < patterns.parts(patterns.all[other])
