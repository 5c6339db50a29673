"""The fewest days of leave that stand in the way of cover."""

from dataclasses import replace

import numpy as np

from solver.data.case import Case
from solver.data.roster import Roster, Schedule
from solver.data.rule import Rule
from solver.problem.compiled import Measure, Sum, compile_rules
from solver.problem.model import Option, Rank
from solver.problem.of_case import CaseProblem, is_on
from solver.problem.waivers import horizon_of
from solver.rules import Policy
from solver.rules.primitives import very, with_waivers
from solver.search import SolveParameters
from solver.search.incumbent import Incumbent
from solver.search.run import problem_of
from solver.search.solving import Solving


def leave_in_the_way(case: Case, roster: Roster, limits: SolveParameters) -> tuple[dict[str, tuple[int, ...]], Roster]:
    """Those days by person, and a roster that works them. Everyone keeps their contract."""
    solving, whole, policy = Solving(limits, len(case.staff)), problem_of(case), Policy(case)
    options: list[Option] = []
    for index, person in enumerate(case.staff):
        own = [whole.problem.options[number] for number in whole.problem.options_of(index)]
        kept = [option for option in own if is_on(case, option, roster.of(person.id))] or own
        options += (_with_leave_workable(whole, policy, option) if person.leave else option for option in kept)
    ranks = (*whole.problem.ranks[:2], Rank(Measure.PENALTY, 1, 1, 1))
    month = whole.with_problem(replace(whole.problem, options=tuple(options), ranks=ranks))
    best = Incumbent(month.problem, solving.first_plan(month.problem, month.months_in(roster)))
    solving.search(best)
    mended = month.roster(best.plan)
    leave = {person.id: _worked(case, person.leave, mended.of(person.id)) for person in case.staff}
    return {person_id: days for person_id, days in leave.items() if days}, mended


def _with_leave_workable(month: CaseProblem, policy: Policy, option: Option) -> Option:
    """Leave may be worked, at a point for each day touched. Required hours and caps stay as they are with leave."""
    person, patterns = month.case.staff[option.person], month.problem.patterns
    rules = policy.personal(person, option.contract, option.cycle_day or 0)
    rules = tuple(rule for rule in rules if rule.rule not in (Rule.LEAVE, Rule.NIGHT_BEFORE_LEAVE))
    compiled = compile_rules(horizon_of(month.case, person), with_waivers(rules, option.waivers))
    on_leave = np.array([day in person.leave for day in month.case.month.days])
    overnight = patterns.having(very(*patterns.shifts.overnight))
    given_up = Sum.of(
        np.outer(on_leave, [int(bool(day)) for day in patterns.all]), np.outer([*on_leave[1:], False], overnight)
    )
    compiled = compiled.with_sum(given_up, lambda own: own.plus(Measure.PENALTY, lambda days: days, []))
    return replace(option, rules=compiled)


def _worked(case: Case, leave: tuple[int, ...], schedule: Schedule) -> tuple[int, ...]:
    overnight = {duty.day + 1 for duty in schedule.shifts if duty.shift in case.shift_table.overnight}
    return tuple(day for day in sorted(set(leave)) if schedule.on(day) or day in overnight)
