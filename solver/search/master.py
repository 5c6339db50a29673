"""The linear programme that mixes known months, a whole one for each person, into the cheapest cover."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from ortools.linear_solver import pywraplp
from ortools.linear_solver.linear_solver_pb2 import MPSolutionResponse

from solver.model.problem import PART_WEIGHTS

from solver.search.months import CONTRACTS, Indices, Months
from solver.search.node import Node
from solver.search.pricing import Floats

# Without these two, GLOP starts each solve from the last one's basis.
_PARAMETERS = "use_preprocessing: false use_scaling: false"


@dataclass(frozen=True)
class Goal:
    """What to minimise, as weights, among the plans within these limits."""

    per_rial: float
    per_shortage: float
    per_empty: float
    most_shortage: int
    most_empty: int
    # What the programme pays to break a row, which keeps it solvable with any set of months.
    penalty: float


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
    """The rows are the head counts, the holders of each contract, and the limits on shortage and empty shifts."""

    def __init__(self, months: Months, goal: Goal) -> None:
        self.months = months
        self.goal = goal
        self._needs = months.problem.needs
        self._holders = slice(self._needs.size, self._needs.size + len(CONTRACTS))
        self._least = np.concatenate([self._needs.ravel(), np.zeros(len(CONTRACTS)), [-goal.most_shortage, -goal.most_empty]])
        self._most = np.full(len(self._least), np.inf)
        self._find_gaps()
        self._start()

    @property
    def rows(self) -> int:
        return len(self._least)

    def worth(self, duals: Floats) -> Floats:
        return duals[: self._needs.size].reshape(self._needs.shape)

    def contract_worth(self, duals: Floats) -> Floats:
        return duals[self._holders]

    def floor(self, duals: Floats) -> float:
        """The Lagrangian bound but for the people's part, their cheapest months. It holds for any duals."""
        gaps = self._gap_costs - duals[self._gap_rows] + duals[-2] * self._gap_shortage + duals[-1] * self._gap_empty
        return float(duals @ np.where(duals < 0, self._most, self._least) + gaps.clip(max=0).sum())

    def columns(self, options: Indices, days: Indices) -> tuple[Floats, Floats]:
        """The costs of these months, and their entries in the rows."""
        entries = np.zeros((len(options), self.rows))
        entries[:, : self._needs.size] = self.months.supply(options, days).reshape(len(options), self._needs.size)
        entries[np.arange(len(options)), self._holders.start + self.months.contracts[options]] = 1
        return self.goal.per_rial * self.months.pay(options, days), entries

    def net_costs(self, duals: Floats, options: Indices, days: Indices) -> Floats:
        costs, entries = self.columns(options, days)
        return costs - (entries * duals).sum(axis=1)  # a matrix product would wake threads that fight ours for cores

    def reduced_costs(self, mix: Mix, options: Indices, days: Indices) -> Floats:
        return self.net_costs(mix.duals, options, days) - mix.person_duals[self.months.people[options]]

    def add(self, options: Indices, days: Indices) -> int:
        """Returns how many of the months are new."""
        fresh = []
        for index, key in enumerate(zip(options.tolist(), map(bytes, days), strict=True)):
            if key not in self._known:
                self._known.add(key)
                fresh.append(index)
        options, days = options[fresh], days[fresh]
        for person, cost, entries in zip(self.months.people[options], *self.columns(options, days), strict=True):
            variable = self._variable(cost, np.inf)
            self._people[person].SetCoefficient(variable, 1)
            rows = np.flatnonzero(entries)
            for row, entry in zip(rows.tolist(), entries[rows].tolist(), strict=True):
                self._rows[row].SetCoefficient(variable, entry)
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
        self._least[self._holders], self._most[self._holders] = node.holders.T
        for row in range(self._holders.start, self._holders.stop):
            self._rows[row].SetBounds(self._least[row], self._most[row])

    def prune(self, mix: Mix) -> None:
        """Forgets the least promising months once they slow the programme down."""
        room = KEEP * (self.rows + len(self._people))
        if len(self._variables) > 2.5 * room:
            options, days = self._options[self._admitted], self._days[self._admitted]
            kept = np.argsort(self.reduced_costs(mix, options, days))[:room]
            self._start()
            self.add(np.concatenate([mix.options, options[kept]]), np.concatenate([mix.days, days[kept]]))

    def solve(self) -> Mix | None:
        """None if GLOP meets numerical trouble."""
        if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
            # The last basis may be at fault, so once more without it.
            FAIL[0]+=1
            options, days = self._options[self._admitted], self._days[self._admitted]
            self._start()
            self.add(options, days)
            if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
                FAIL[1]+=1
                return None
        response = MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        shares = np.array(response.variable_value)[-len(self._variables) :]
        duals, person_duals = np.split(np.array(response.dual_value), [self.rows])
        duals[(duals < 0) & np.isinf(self._most)] = 0
        used = shares > 1e-6
        return Mix(response.objective_value, self._options[used], self._days[used], shares[used], duals, person_duals)

    def _find_gaps(self) -> None:
        """A variable for each person who may be missing from a head count: each costs more than the one before."""
        goal = self.goal
        gaps = []
        for row, (place, need) in enumerate(np.ndenumerate(self._needs[: self.months.problem.demands])):
            weight = PART_WEIGHTS[place[-1]]
            depths = (depth for depth in range(1, need + 1) if weight * depth**2 <= goal.most_shortage)
            gaps += [(row, weight * (2 * depth - 1), depth == need) for depth in depths]
        self._gap_rows, self._gap_shortage, self._gap_empty = np.array(gaps, int).reshape(-1, 3).T
        self._gap_costs = goal.per_shortage * self._gap_shortage + goal.per_empty * self._gap_empty

    def _start(self) -> None:
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(_PARAMETERS)
        self._objective = self._solver.Objective()
        self._rows = [self._solver.Constraint(*bounds) for bounds in zip(self._least, self._most, strict=True)]
        self._people = [self._solver.Constraint(1, 1) for _ in self.months.problem.people]
        for row in self._rows:
            row.SetCoefficient(self._variable(self.goal.penalty, np.inf), 1)
        for row in self._rows[self._holders]:
            row.SetCoefficient(self._variable(self.goal.penalty, np.inf), -1)
        for gap in zip(self._gap_rows, self._gap_shortage, self._gap_empty, self._gap_costs, strict=True):
            row, shortage, empty, cost = gap
            variable = self._variable(cost, 1)
            self._rows[row].SetCoefficient(variable, 1)
            self._rows[-2].SetCoefficient(variable, -float(shortage))
            self._rows[-1].SetCoefficient(variable, -float(empty))
        self._variables: list[pywraplp.Variable] = []
        self._known: set[tuple[int, bytes]] = set()
        self._options: Indices = np.zeros(0, np.intp)
        self._days: Indices = np.zeros((0, self.months.problem.days), np.intp)
        self._admitted: NDArray[np.bool_] = np.zeros(0, bool)

    def _variable(self, cost: float, most: float) -> pywraplp.Variable:
        variable = self._solver.NumVar(0, most, "")
        self._objective.SetCoefficient(variable, float(cost))
        return variable
KEEP=4
FAIL=[0,0]
