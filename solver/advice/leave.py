"""The fewest days of leave that stand in the way of cover."""

from dataclasses import replace
from time import monotonic

from ortools.sat.python.cp_model import IntVar, LinearExpr

from solver.availability import blocked_shifts, course_of
from solver.data.case import Case
from solver.data.roster import Roster, Schedule
from solver.data.shifts import Shift
from solver.model.day_model import DayModel, Scope, solver_for
from solver.model.option import Option, options_of
from solver.model.problem import Plan, Problem


def leave_in_the_way(case: Case, roster: Roster, seconds: float) -> tuple[dict[str, tuple[int, ...]], Roster]:
    """Those days by person, and a roster that works them. Everyone keeps their contract."""
    deadline = monotonic() + seconds
    problem = Problem(case)
    plan = problem.plan(roster)
    everyone = {line.person: _without_leave(problem, line.person, line.contract) for line in plan}
    on_leave = {index: options for index, options in everyone.items() if case.staff[index].leave}
    # Planning only those on leave is quick, and gives the whole model a good start.
    plan = _least_given_up(problem, on_leave, plan, seconds / 2)
    mended = problem.roster(_least_given_up(problem, everyone, plan, deadline - monotonic()))
    leave = {person.id: _worked(person.leave, mended.of(person.id)) for person in case.staff}
    return {person_id: days for person_id, days in leave.items() if days}, mended


def _least_given_up(problem: Problem, scope: Scope, plan: Plan, seconds: float) -> Plan:
    model = DayModel(problem, scope, plan, most_shortage=problem.score(plan).shortage)
    given_up = [_given_up(model, index, day) for index in scope for day in set(problem.case.staff[index].leave)]
    model.hint(plan)
    objective = (len(given_up) + 1) * (model.cover.empty + model.cover.shortage) + LinearExpr.sum(given_up)
    return model.minimise(objective, solver_for(seconds)).plan or plan


def _without_leave(problem: Problem, index: int, contract: Shift | None) -> tuple[Option, ...]:
    """The person's limits stay those of a month with the leave."""
    case, terms = problem.case, problem.terms[index]
    present = case.staff[index].model_copy(update={"leave": ()})
    blocked = blocked_shifts(case, present)
    offers = {
        kind: replace(offer, course=course_of(case, present, kind, blocked)) for kind, offer in terms.offers.items()
    }
    options = options_of(case, index, replace(terms, offers=offers))
    return tuple(option for option in options if option.contract is contract) or options


def _given_up(model: DayModel, index: int, day: int) -> IntVar:
    person, given_up = model.people[index], model.model.new_bool_var("")
    model.model.add(person.on(day - 1, bool) <= given_up)
    if day > 1:
        model.model.add(person.starts(day - 2, Shift.NIGHT) <= given_up)
    return given_up


def _worked(leave: tuple[int, ...], schedule: Schedule) -> tuple[int, ...]:
    return tuple(day for day in sorted(set(leave)) if schedule.on(day) or Shift.NIGHT in schedule.on(day - 1))
