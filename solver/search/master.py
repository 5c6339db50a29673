"""The linear programme that mixes known months, a whole one for each person, into the cheapest cover."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from ortools.linear_solver import pywraplp
from ortools.linear_solver.linear_solver_pb2 import MPSolutionResponse

from solver.search.months import Indices, Months
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.rows import EMPTY_ROW, SHORTAGE_ROW, Goal, Rows
from solver.search.timer import Timer

# Without these two, GLOP starts each solve from the last one's basis.
_PARAMETERS = "use_preprocessing: false use_scaling: false"
# Months for each row: how many may pile up, and how many of them are then kept.
_MOST_MONTHS, _KEPT_MONTHS = 10, 4
_LEAST_SHARE = 1e-6


@dataclass(frozen=True)
class Mix:
    """A solution: months, as their options and their work by day, each with its share."""

    value: float
    options: Indices
    days: Indices
    shares: Floats
    duals: Floats
    person_duals: Floats


class Master:
    # For each known month: its option, its work by day, and whether the current node admits it.
    _options: Indices
    _days: Indices
    _admitted: NDArray[np.bool_]

    def __init__(self, months: Months, goal: Goal, timer: Timer) -> None:
        self.rows = Rows(months, goal)
        self._months = months
        self._penalty = goal.penalty
        self._timer = timer
        self._start()

    def reduced_costs(self, mix: Mix, options: Indices, days: Indices) -> Floats:
        costs, entries = self.rows.columns(options, days)
        earned: Floats = (entries * mix.duals).sum(axis=1)  # a matrix product would wake threads that fight ours
        return costs - earned - mix.person_duals[self._months.people[options]]

    def add(self, options: Indices, days: Indices) -> int:
        """Returns how many of the months are new."""
        keys = zip(options.tolist(), map(bytes, days), strict=True)
        fresh = {key: index for index, key in enumerate(keys) if key not in self._known}
        self._known.update(fresh)
        options, days = options[list(fresh.values())], days[list(fresh.values())]
        for person, cost, entries in zip(self._months.people[options], *self.rows.columns(options, days), strict=True):
            variable = self._variable(cost, np.inf)
            self._people[person].SetCoefficient(variable, 1)
            rows = np.flatnonzero(entries)
            for row, entry in zip(rows.tolist(), entries[rows].tolist(), strict=True):
                self._constraints[row].SetCoefficient(variable, entry)
            self._variables.append(variable)
        self._options = np.concatenate([self._options, options])
        self._days = np.concatenate([self._days, days])
        self._admitted = np.concatenate([self._admitted, np.ones(len(fresh), bool)])
        return len(fresh)

    def restrict(self, node: Node) -> None:
        admitted = node.admits(self._options, self._days)
        for index in np.flatnonzero(admitted != self._admitted).tolist():
            self._variables[index].SetUb(np.inf if admitted[index] else 0)
        self._admitted = admitted
        self.rows.least[self.rows.holders], self.rows.most[self.rows.holders] = node.holders.T
        for constraint, (least, most) in zip(self._constraints[self.rows.holders], node.holders.tolist(), strict=True):
            constraint.SetBounds(least, most)

    def prune(self, mix: Mix) -> None:
        """Forgets the least promising months once they slow the programme down."""
        size = len(self.rows) + len(self._people)
        if len(self._variables) > _MOST_MONTHS * size:
            options, days = self._options[self._admitted], self._days[self._admitted]
            kept = np.argsort(self.reduced_costs(mix, options, days))[: _KEPT_MONTHS * size]
            self._start()
            self.add(np.concatenate([mix.options, options[kept]]), np.concatenate([mix.days, days[kept]]))

    def solve(self) -> Mix | None:
        """None if the time is up, or GLOP fails and fails again without the last basis."""
        if not self._timer.left:
            return None
        if not self._is_solved():
            options, days = self._options[self._admitted], self._days[self._admitted]
            self._start()
            self.add(options, days)
            if not self._is_solved():
                return None
        response = MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        shares = np.array(response.variable_value)[-len(self._variables) :]
        duals, person_duals = np.split(np.array(response.dual_value), [len(self.rows)])
        duals[(duals < 0) & np.isinf(self.rows.most)] = 0
        used = shares > _LEAST_SHARE
        return Mix(response.objective_value, self._options[used], self._days[used], shares[used], duals, person_duals)

    def _is_solved(self) -> bool:
        self._solver.SetTimeLimit(int(1000 * self._timer.left) + 1)
        return bool(self._solver.Solve() == pywraplp.Solver.OPTIMAL)

    def _start(self) -> None:
        rows = self.rows
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(_PARAMETERS)
        self._objective = self._solver.Objective()
        self._constraints = [self._solver.Constraint(*bounds) for bounds in zip(rows.least, rows.most, strict=True)]
        self._people = [self._solver.Constraint(1, 1) for _ in self._months.problem.people]
        for constraint in self._constraints:
            constraint.SetCoefficient(self._variable(self._penalty, np.inf), 1)
        for constraint in self._constraints[rows.holders]:
            constraint.SetCoefficient(self._variable(self._penalty, np.inf), -1)
        gaps = zip(rows.gap_rows, rows.gap_shortage, rows.gap_empty, rows.gap_costs, strict=True)
        for row, shortage, empty, cost in gaps:
            gap = self._variable(cost, 1)
            self._constraints[row].SetCoefficient(gap, 1)
            self._constraints[SHORTAGE_ROW].SetCoefficient(gap, -float(shortage))
            self._constraints[EMPTY_ROW].SetCoefficient(gap, -float(empty))
        self._variables: list[pywraplp.Variable] = []
        self._known: set[tuple[int, bytes]] = set()
        self._options = np.zeros(0, np.intp)
        self._days = np.zeros((0, self._months.problem.days), np.intp)
        self._admitted = np.zeros(0, bool)

    def _variable(self, cost: float, most: float) -> pywraplp.Variable:
        variable = self._solver.NumVar(0, most, "")
        self._objective.SetCoefficient(variable, float(cost))
        return variable
