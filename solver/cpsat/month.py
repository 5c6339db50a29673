"""The model of a whole problem, with nothing fixed; and one solve of it."""

from dataclasses import dataclass
from functools import cache
from math import ceil, floor, inf
from typing import Literal

import numpy as np
from ortools.sat.python import cp_model

from solver.cpsat.constraints import add_rules
from solver.cpsat.objective import Objective
from solver.cpsat.variables import Model, OptionVariables, value_of
from solver.problem.compiled import Measure
from solver.problem.kernels import Floats
from solver.problem.model import Plan, Problem

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
_STATUSES: dict[cp_model.CpSolverStatus, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
}


@dataclass(frozen=True)
class Effort:
    """With a finite `deterministic_time` and one worker, the same `seed` gives the same outcome."""

    seconds: float = inf
    deterministic_time: float = inf
    workers: int = 1
    seed: int = 0
    first_only: bool = False


@dataclass(frozen=True)
class Outcome:
    """`bound` is under the measure that was lowered."""

    status: Status
    plan: Plan | None
    bound: float
    deterministic_time: float


class MonthModel:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._model = model = Model()
        objective = Objective(model, problem)
        self._options = [
            OptionVariables(model, each, len(problem.options_of(each.person)) == 1) for each in problem.options
        ]
        for person in range(problem.people):
            model.model.add_exactly_one(
                model.variables[self._options[each].chosen] for each in problem.options_of(person)
            )
        for own in self._options:
            objective.add_option(own, add_rules(model, own))
        for row in problem.rows:
            members = [
                (self._options[each], sign) for one, sign in row.group.signs.items() for each in problem.options_of(one)
            ]
            count = [
                (day[each], sign)
                for own, sign in members
                for day in [own.days[row.day]]
                for each in row.choices
                if each in day
            ]
            count += [
                (own.chosen, 1) for own, _ in members if own.option.is_left_out and own.option.person == row.group.idler
            ]
            objective.add_row(row, count)
        self._whole = cache(objective.whole)

    @property
    def size(self) -> tuple[int, int]:
        """Variables and constraints."""
        return len(self._model.variables), len(self._model.model.proto.constraints)

    def hold(self, limits: Floats, plan: Plan | None = None) -> None:
        """Nothing is broken, and no measure passes its limit. Rounding to whole numbers never shuts out `plan`."""
        values = self._values(plan) if plan else None
        for measure, limit in enumerate([*limits[: Measure.BROKEN], 0]):
            if limit < inf:
                terms, factor, _ = self._whole(Measure(measure))
                self._model.within(terms, most=max(floor(limit * factor), value_of(terms, values) if values else 0))

    def state_bound(self, measure: Measure, bound: float) -> None:
        """One that is already proven, so that the solver can stop as soon as it meets it."""
        terms, factor, error = self._whole(measure)
        self._model.within(terms, least=ceil(bound * factor - error - 1e-3))

    def lower(self, measure: Measure, effort: Effort, hint: Plan | None = None, bound: float = -inf) -> Outcome:
        """`bound` is as for `state_bound`."""
        model, (terms, factor, error) = self._model, self._whole(measure)
        solver = _solver(effort)
        least = ceil(bound * factor - error - 1e-3) if bound > -inf else None
        if hint:
            model.hint(values := self._values(hint))
            if bound >= self.problem.score(hint)[measure]:  # nothing is left to search for, only the hint to check
                least, parameters = value_of(terms, values), solver.parameters
                parameters.cp_model_presolve, parameters.num_workers = False, 1
                parameters.linearization_level = parameters.symmetry_level = parameters.cp_model_probing_level = 0
        model.model.minimize(model.sum(terms))
        if least is not None and terms:
            model.model.proto.objective.domain.extend([least, cp_model.INT_MAX // 2])
        status = solver.solve(model.model)
        if status == cp_model.MODEL_INVALID:
            raise OverflowError(f"The figures are too large to plan with: {model.model.validate()}")
        found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        plan = self._plan(list(solver.response_proto.solution)) if found else None
        proven = (solver.best_objective_bound - error) / factor if found else -inf
        return Outcome(_STATUSES.get(status, "unknown"), plan, proven, solver.deterministic_time)

    def _values(self, plan: Plan) -> list[int]:
        taken = [
            (self._options[option], days)
            for option, days in zip(plan.options.tolist(), plan.days.tolist(), strict=True)
        ]
        cells = (day[choice] for own, days in taken for day, choice in zip(own.days, days, strict=True))
        return self._model.values([*(own.chosen for own, _ in taken), *cells])

    def _plan(self, values: list[int]) -> Plan:
        options = [number for number, own in enumerate(self._options) if values[own.chosen]]
        days = [self._options[number].choices(values.__getitem__) for number in options]
        return Plan(np.array(options, np.int64), np.array(days, np.int64).reshape(-1, self.problem.days))


def _solver(effort: Effort) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_time_in_seconds = effort.seconds
    parameters.max_deterministic_time = effort.deterministic_time
    parameters.num_workers = effort.workers
    parameters.random_seed = effort.seed % 2**31
    parameters.stop_after_first_solution = effort.first_only
    parameters.catch_sigint_signal = False
    if effort.workers <= 2:  # with more, one of them does this: the linear relaxation of these models is worth its cost
        parameters.linearization_level = 2
        parameters.add_lp_constraints_lazily = False
        parameters.root_lp_iterations = 20_000
    if effort.workers == 2:
        parameters.subsolvers.append("max_lp")
    return solver
