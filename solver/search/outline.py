"""The month in outline: each person's contract and monthly counts, tied to head counts by contract and day.

Every roster that covers demand fits the outline, so its optimum is a floor under their pay. Where people have few
absences it is also within reach, and the day-by-day model only has to fill it in.
"""

from collections import defaultdict
from dataclasses import dataclass
from math import gcd

import numpy as np
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar, LinearExpr

from solver.model.constraints import cliques
from solver.model.option import Option
from solver.model.problem import Problem
from solver.model.variables import weighted
from solver.model.work import COVERS, OFF, Work, shifts_of, work_of
from solver.shifts import PARTS, Shift

# A kind of shift, and whether it starts on a holiday. Pay depends on nothing else.
Kind = tuple[Shift, bool]


@dataclass(frozen=True)
class Sketch:
    least_pay: float
    options: list[Option]
    counts: list[dict[Kind, int]]


class Outline:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._model = CpModel()
        self._holiday = [day in problem.case.holidays for day in problem.case.month.days]
        self._chosen = {option: self._model.new_bool_var("") for options in problem.options for option in options}
        self._counts = {option: self._monthly_counts(option) for option in self._chosen}
        for options in problem.options:
            self._model.add_exactly_one(self._chosen[option] for option in options)
        heads = [self._head_counts(contract) for contract in Shift]
        for day, part in np.ndindex(problem.days, len(PARTS)):
            cells = (cell for days in heads for cell in days[day].items())
            present = weighted((count, COVERS[work, part]) for work, count in cells)
            self._model.add(present >= int(problem.needs[0, day, part]))
        self._model.minimize(self._pay())

    def solve(self, solver: CpSolver) -> Sketch | None:
        if solver.solve(self._model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        options = [option for option, chosen in self._chosen.items() if solver.boolean_value(chosen)]
        counts = [{kind: solver.value(count) for kind, count in self._counts[option].items()} for option in options]
        return Sketch(solver.best_objective_bound / self._problem.pay_scale, options, counts)

    def _monthly_counts(self, option: Option) -> dict[Kind, IntVar]:
        model, chosen, shape = self._model, self._chosen[option], option.shape
        open_days: dict[Kind, int] = defaultdict(int)
        for works, holiday in zip(shape.choices, self._holiday, strict=True):
            for shift in Shift:
                if any(shift in shifts_of(work) for work in works):
                    open_days[shift, holiday] += 1
        counts = {kind: model.new_int_var(0, days, "") for kind, days in open_days.items()}
        for kind, days in open_days.items():
            model.add(counts[kind] <= days * chosen)
        for tally in (*shape.tallies, *shape.cap_tallies):
            weights = {kind: tally.of(work_of([kind[0]])) for kind in counts}
            step = gcd(*weights.values()) or 1
            total = weighted((counts[kind], weight // step) for kind, weight in weights.items())
            model.add(total >= -(-tally.least // step) * chosen)
            if tally.most is not None:
                model.add(total <= tally.most // step * chosen)
        return counts

    def _head_counts(self, contract: Shift) -> list[dict[Work, IntVar]]:
        model = self._model
        options = [option for option in self._chosen if option.contract is contract]
        holders = model.new_int_var(0, len(options), "")
        model.add(holders == LinearExpr.sum([self._chosen[option] for option in options]))
        days = []
        for day in range(self._problem.days):
            works = sorted({work for option in options for work in option.shape.choices[day]})
            days.append({work: model.new_int_var(0, len(options), "") for work in works})
            model.add(LinearExpr.sum(list(days[day].values())) == holders)
        for day, (today, tomorrow) in enumerate(zip(days, days[1:], strict=False)):
            shapes = [option.shape for option in options]
            pairs = {(before, work) for before in today for work in tomorrow}
            for works, later, clashes in {(*s.choices[day : day + 2], s.clashes[day]) for s in shapes}:
                pairs -= {(before, work) for before in works for work in later} - clashes
            for causes, banned in cliques(today, tomorrow, pairs):
                model.add(sum(today[work] for work in causes) + sum(tomorrow[work] for work in banned) <= holders)
        if options and (longest := options[0].shape.longest_run):
            for first in range(len(days) - longest):
                model.add(sum(works.get(OFF, 0) for works in days[first : first + longest + 1]) >= holders)
        for shift in Shift:
            for holiday in (False, True):
                cells = (
                    cell for day, works in enumerate(days) if self._holiday[day] == holiday for cell in works.items()
                )
                by_day = weighted((count, shift in shifts_of(work)) for work, count in cells)
                model.add(by_day == sum(self._counts[option].get((shift, holiday), 0) for option in options))
        return days

    def _pay(self) -> LinearExpr:
        scaled = self._problem.scaled
        terms = [(chosen, scaled(option.base)) for option, chosen in self._chosen.items()]
        for option, counts in self._counts.items():
            for (shift, holiday), count in counts.items():
                terms.append((count, scaled(option.prices[self._holiday.index(holiday), work_of([shift])])))
        return weighted(terms)
