"""The month in outline: each person's contract and monthly counts, tied to head counts by contract and day.

Every roster that covers demand fits the outline, so its optimum is a floor under their pay. Under the study's few rules
of rest that floor is mostly within reach, and the day-by-day model only has to fill the outline in.
"""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from ortools.linear_solver import pywraplp
from ortools.linear_solver.pywraplp import Variable

from solver.data.shifts import PARTS, Shift
from solver.model.constraints import cliques
from solver.model.day_model import Scope
from solver.model.option import Option
from solver.model.problem import Problem
from solver.model.work import COVERS, Work, shifts_of, work_of

# Only the number of people on each contract is held to whole numbers, so plain branching is quickest.
_PARAMETERS = """
separating/maxrounds = 0
separating/maxroundsroot = 0
presolving/maxrounds = 0
branching/mostinf/priority = 1000000
misc/catchctrlc = FALSE
"""
_UNITS_A_MONTH = 10_000
# A kind of shift, and whether it starts on a holiday. Pay depends on nothing else.
_Kind = tuple[Shift, bool]
_Heads = list[dict[Work, Variable]]


@dataclass(frozen=True)
class Sketch:
    least_pay: float
    contracts: Scope


class Outline:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._solver = pywraplp.Solver.CreateSolver("SCIP")
        self._solver.SetSolverSpecificParametersAsString(_PARAMETERS)
        self._per_rial = _UNITS_A_MONTH / problem.dearest_month
        self._holiday = [day in problem.case.holidays for day in problem.case.month.days]
        self._chosen = {option: self._variable(option.base) for options in problem.options for option in options}
        self._counts = {option: self._monthly_counts(option) for option in self._chosen}
        for options in problem.options:
            self._row([(self._chosen[option], 1) for option in options], 1, 1)
        heads = [self._head_counts(contract) for contract in Shift]
        for day, part in np.ndindex(problem.days, len(PARTS)):
            present = [(count, COVERS[work, part]) for days in heads for work, count in days[day].items()]
            self._row(present, least=problem.needs[0, day, part])

    def solve(self, seconds: float) -> Sketch | None:
        parameters = pywraplp.MPSolverParameters()
        parameters.SetDoubleParam(parameters.RELATIVE_MIP_GAP, 0)
        self._solver.SetTimeLimit(max(1, int(1000 * seconds)))
        if self._solver.Solve(parameters) != pywraplp.Solver.OPTIMAL:
            return None
        contracts = {
            person: [option for option in options if self._chosen[option].solution_value() > 1e-6]
            for person, options in enumerate(self._problem.options)
        }
        return Sketch(self._solver.Objective().BestBound() / self._per_rial, contracts)

    def _monthly_counts(self, option: Option) -> dict[_Kind, Variable]:
        chosen, shape = self._chosen[option], option.shape
        open_days: Counter[_Kind] = Counter()
        for works, holiday in zip(shape.choices, self._holiday, strict=True):
            open_days.update({(shift, holiday) for work in works for shift in shifts_of(work)})
        counts = {}
        for (shift, holiday), days in sorted(open_days.items()):
            counts[shift, holiday] = self._variable(option.prices[self._holiday.index(holiday), work_of([shift])])
            self._row([(counts[shift, holiday], 1), (chosen, -days)], most=0)
        for tally in (*shape.tallies, *shape.cap_tallies):
            total = [(count, tally.of(work_of([shift]))) for (shift, _), count in counts.items()]
            self._row([*total, (chosen, -tally.least)], least=0)
            if tally.most is not None:
                self._row([*total, (chosen, -tally.most)], most=0)
        return counts

    def _head_counts(self, contract: Shift) -> _Heads:
        options = [option for option in self._chosen if option.contract is contract]
        holders = self._solver.IntVar(0, len(options), "")
        self._row([(holders, -1), *((self._chosen[option], 1) for option in options)], 0, 0)
        heads = []
        for day in range(self._problem.days):
            works = sorted({work for option in options for work in option.shape.choices[day]})
            heads.append({work: self._variable() for work in works})
            self._row([(holders, -1), *((count, 1) for count in heads[day].values())], 0, 0)
        self._rest_between_days(options, heads, holders)
        self._days_add_up_to_counts(options, heads)
        return heads

    def _rest_between_days(self, options: list[Option], heads: _Heads, holders: Variable) -> None:
        shapes = {option.shape for option in options}
        for day, (today, tomorrow) in enumerate(pairwise(heads)):
            clashes = set(product(today, tomorrow))
            for shape in shapes:
                clashes -= set(product(shape.choices[day], shape.choices[day + 1])) - shape.clashes[day]
            for causes, banned in cliques(today, tomorrow, clashes):
                counts = [today[work] for work in causes] + [tomorrow[work] for work in banned]
                self._row([(holders, -1), *((count, 1) for count in counts)], most=0)

    def _days_add_up_to_counts(self, options: list[Option], heads: _Heads) -> None:
        for kind in product(Shift, (False, True)):
            shift, holiday = kind
            days = [works for works, is_holiday in zip(heads, self._holiday, strict=True) if is_holiday == holiday]
            by_day = [(count, 1) for works in days for work, count in works.items() if shift in shifts_of(work)]
            by_person = [(self._counts[option][kind], -1) for option in options if kind in self._counts[option]]
            self._row(by_day + by_person, 0, 0)

    def _variable(self, rials: float = 0) -> Variable:
        variable = self._solver.NumVar(0, np.inf, "")
        self._solver.Objective().SetCoefficient(variable, float(rials * self._per_rial))
        return variable

    def _row(self, terms: list[tuple[Variable, int]], least: float = -np.inf, most: float = np.inf) -> None:
        row = self._solver.Constraint(float(least), float(most))
        for variable, weight in terms:
            row.SetCoefficient(variable, float(weight))
