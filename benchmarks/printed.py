"""The study's equations in their printed form, given to CP-SAT with its default settings.

There is a variable for each person, contract, kind of shift and day, and one sum of hours for each person. Demand is a
hard constraint, and nobody has absences or a month before.
"""

from itertools import product

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from benchmarks.contender import finished, found
from solver import Case, Roster
from solver.data.person import Person
from solver.data.roster import Duty, Schedule
from solver.data.settings import RuleSet
from solver.data.shifts import PARTS, Shift
from solver.problem.waivers import reach
from solver.rules import hours, minimums, pay
from solver.rules.contracts import extra_caps

_SCALE = 10


class _Employee:
    def __init__(self, model: CpModel, case: Case, person: Person) -> None:
        self.case, self.person, self.least_hours = case, person, hours.hours_owed(case, person)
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
        overtime = self.hours - self.least_hours * self.employed
        costs = [int(_SCALE * sum(pay.monthly_pay(case, person).values())) * self.employed]
        costs.append(int(_SCALE * 60 * pay.overtime_minute_pay(case, person)) * overtime)
        for (contract, shift, day), works in self.works.items():
            costs.append(int(_SCALE * sum(pay.shift_pay(case, person, contract, shift, day).values())) * works)
        return LinearExpr.sum(costs)

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        contract = next((contract for contract, has in self.has.items() if solver.value(has)), None)
        duties = (Duty(day=day, shift=shift) for (_, shift, day), works in self.works.items() if solver.value(works))
        return Schedule(id=self.person.id, contract=contract, shifts=tuple(duties))

    def _monthly_rules(self, model: CpModel) -> None:
        model.add_linear_constraint(self.employed, int(minimums.must_be_rostered(self.person)), 1)
        model.add(self.hours >= self.least_hours * self.employed)
        model.add(self.hours <= (self.least_hours + self.case.contract_settings.max_overtime) * self.employed)
        days = self.case.month.days
        for contract, has in self.has.items():
            regular = sum(self.works[contract, contract, day] for day in days)
            model.add(regular >= self._least_regular(contract) * has)
            model.add(regular <= len(days) * has)
            for shift, cap in extra_caps(self.case, contract).items():
                model.add(sum(self.works[contract, shift, day] for day in days) <= cap * has)

    def _least_regular(self, contract: Shift) -> int:
        usual = self.least_hours // contract.hours
        usual = usual if contract.hours > Shift.MORNING.hours else min(usual, hours.duty_days(self.case, self.person))
        return min(usual, minimums.regular_waiver(self.case, self.person, contract, reach).limit or 0)

    def _daily_rules(self, model: CpModel, day: int) -> None:
        def on(contract: Shift, shift: Shift, later: int = 0) -> IntVar | int:
            return self.works.get((contract, shift, day + later), 0)

        for part in PARTS:
            model.add(self.covers(day, part) <= 1)
        model.add(
            sum(part.hours * self.covers(day, part) for part in PARTS) <= (self.case.contract_settings.max_hours or 0)
        )
        for contract in (Shift.LONG, Shift.NIGHT):
            model.add(on(contract, contract) + on(contract, contract, later=1) <= 1)
        model.add(on(Shift.NIGHT, Shift.NIGHT) + on(Shift.NIGHT, Shift.MORNING) <= 1)
        model.add(on(Shift.NIGHT, Shift.NIGHT) + on(Shift.NIGHT, Shift.EVENING, later=1) <= 1)


class _Reporter(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self) -> None:
        found(round(self.objective_value / _SCALE), 0)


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
    status = solver.solve(model, _Reporter())
    is_solved = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    roster = Roster(staff=tuple(employee.schedule(solver) for employee in staff)) if is_solved else None
    finished(roster, int(solver.best_objective_bound / _SCALE), status == cp_model.OPTIMAL)
