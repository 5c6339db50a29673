"""The day-by-day model, of everyone or of a few people beside the fixed lines of the rest."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar, LinearExpr

from solver.model.constraints import add_rules
from solver.model.objective import Cover, payroll
from solver.model.option import Option
from solver.model.problem import Line, Plan, Problem
from solver.model.variables import PersonVariables

# The options open to each person who is planned.
Scope = Mapping[int, Sequence[Option]]


@dataclass(frozen=True)
class Outcome:
    """`proven` means that the plan is the best in the model or, with no plan, that there is none."""

    plan: Plan | None
    proven: bool
    bound: float


class DayModel:
    def __init__(
        self, problem: Problem, scope: Scope | None = None, plan: Iterable[Line] = (), most_shortage: int | None = None
    ) -> None:
        """People outside `scope` keep their lines in `plan`. Without a scope, everyone is planned."""
        scope = dict(enumerate(problem.options)) if scope is None else scope
        self.problem = problem
        self.model = CpModel()
        self.fixed = [line for line in plan if line.person not in scope]
        self.people = {index: PersonVariables(self.model, options) for index, options in scope.items()}
        for person in self.people.values():
            add_rules(self.model, person)
        self.cover = Cover(self.model, problem, self.people, problem.lacking(self.fixed), most_shortage)

    @cached_property
    def pay(self) -> LinearExpr:
        """Of the people in scope, in rials times the problem's `pay_scale`."""
        return payroll(self.people.values(), self.problem.scaled)

    def hint(self, plan: Plan) -> None:
        self.model.clear_hints()  # type: ignore[no-untyped-call]
        for index, person in self.people.items():
            person.hint(self.model, plan[index])
        self.cover.hint(self.problem.lacking(plan))

    def minimise(self, objective: LinearExpr, solver: CpSolver) -> Outcome:
        self.model.minimize(objective)
        status = solver.solve(self.model)
        if status == cp_model.MODEL_INVALID:
            raise OverflowError(f"The figures are too large to plan with: {self.model.validate()}")
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Outcome(self.read(solver.boolean_value), status == cp_model.OPTIMAL, solver.best_objective_bound)
        return Outcome(None, True, inf) if status == cp_model.INFEASIBLE else Outcome(None, False, -inf)

    def read(self, is_set: Callable[[IntVar], bool]) -> Plan:
        lines = [*self.fixed, *(person.line(is_set) for person in self.people.values())]
        return tuple(sorted(lines, key=lambda line: line.person))


def solver_for(seconds: float, workers: int = 1, seed: int = 0) -> CpSolver:
    """Set for these models, whose linear relaxation is worth its full cost."""
    solver = CpSolver()
    solver.parameters.max_time_in_seconds = max(seconds, 0)
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    solver.parameters.linearization_level = 2
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.root_lp_iterations = 20_000
    solver.parameters.catch_sigint_signal = False
    if workers > 1:
        solver.parameters.subsolvers.append("max_lp")
    return solver
