"""The study's equations in their printed form, given to CP-SAT with its default settings.

There is a variable for each person, contract, kind of shift and day, and one sum of hours for each person. Demand is a
hard constraint, and nobody has absences or a month before.
"""

from itertools import product

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from benchmarks.baselines.cp_sat import OnSolution
from benchmarks.contender import finished, found
from solver import Case, Roster, pay
from solver.data.person import Person
from solver.data.roster import Duty, Schedule
from solver.data.settings import RuleSet
from solver.data.shifts import PARTS, Shift
from solver.limits import extra_caps, limits_of
from solver.terms import terms_of

_SCALE = 10


class _Employee:
    def __init__(self, model: CpModel, case: Case, person: Person) -> None:
        self.case, self.person, self.terms = case, person, terms_of(case, person)
        self.has = {contract: model.new_bool_var("") for contract in Shift}
        self.works: dict[tuple[Shift, Shift, int], IntVar] = {
            (contract, shift, day): model.new_bool_var("")
            for contract in Shift
            for shift, day in product((contract, *extra_caps(case, contract)), case.month.days)
        }
        self.employed = LinearExpr.sum(list(self.has.values()))
        self.hours = LinearExpr.sum([shift.hours * works for (_, shift, _), works in self.works.items()])
        self._monthly_rules(model)
        for day in case.month.days:
            self._daily_rules(model, day)

    def covers(self, day: int, part: Shift) -> LinearExpr:
        keys = ((contract, shift, day) for contract, shift in product(Shift, Shift) if part in shift.covers)
        return LinearExpr.sum([self.works[key] for key in keys if key in self.works])

    def cost(self) -> LinearExpr:
        case, person = self.case, self.person
        overtime = self.hours - self.terms.min_hours * self.employed
        costs = [int(_SCALE * pay.fixed_pay(case, person)) * self.employed]
        costs.append(int(_SCALE * pay.overtime_hour_pay(case, person)) * overtime)
        for (contract, shift, day), works in self.works.items():
            costs.append(int(_SCALE * pay.shift_cost(case, person, contract, shift, day in case.holidays)) * works)
        return LinearExpr.sum(costs)

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        contract = next((contract for contract, has in self.has.items() if solver.value(has)), None)
        duties = (Duty(day=day, shift=shift) for (_, shift, day), works in self.works.items() if solver.value(works))
        return Schedule(id=self.person.id, contract=contract, shifts=tuple(duties))

    def _monthly_rules(self, model: CpModel) -> None:
        model.add_linear_constraint(self.employed, int(self.terms.needs_contract), 1)
        model.add(self.hours >= self.terms.min_hours * self.employed)
        model.add(self.hours <= self.terms.max_hours * self.employed)
        days = self.case.month.days
        for contract, has in self.has.items():
            regular = sum(self.works[contract, contract, day] for day in days)
            model.add(regular >= self.terms.offers[contract].least_regular * has)
            model.add(regular <= len(days) * has)
            for shift, cap in extra_caps(self.case, contract).items():
                model.add(sum(self.works[contract, shift, day] for day in days) <= cap * has)

    def _daily_rules(self, model: CpModel, day: int) -> None:
        def on(contract: Shift, shift: Shift, later: int = 0) -> IntVar | int:
            return self.works.get((contract, shift, day + later), 0)

        for part in PARTS:
            model.add(self.covers(day, part) <= 1)
        model.add(sum(part.hours * self.covers(day, part) for part in PARTS) <= limits_of(self.case).max_hours)
        for contract in (Shift.LONG, Shift.NIGHT):
            model.add(on(contract, contract) + on(contract, contract, later=1) <= 1)
        model.add(on(Shift.NIGHT, Shift.NIGHT) + on(Shift.NIGHT, Shift.MORNING) <= 1)
        model.add(on(Shift.NIGHT, Shift.NIGHT) + on(Shift.NIGHT, Shift.EVENING, later=1) <= 1)


def run(case: Case, seconds: float) -> None:
    if case.rules is not RuleSet.STUDY:
        raise SystemExit("The printed equations hold the study's rules only")
    model = CpModel()
    staff = [_Employee(model, case, person) for person in case.staff]
    for day, part in product(case.month.days, PARTS):
        model.add(sum(employee.covers(day, part) for employee in staff) >= case.needed(day, part))
    model.minimize(sum(employee.cost() for employee in staff))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    status = solver.solve(model, OnSolution(lambda solution: found(round(solution.objective_value / _SCALE), 0)))
    is_solved = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    roster = Roster(staff=tuple(employee.schedule(solver) for employee in staff)) if is_solved else None
    finished(roster, int(solver.best_objective_bound / _SCALE), status == cp_model.OPTIMAL)
