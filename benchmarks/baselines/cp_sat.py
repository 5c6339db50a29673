"""The day-by-day model of the whole month, given to CP-SAT with its default settings."""

from collections.abc import Callable

from ortools.sat.python import cp_model

from benchmarks.baselines.whole import Whole
from solver import Case


class OnSolution(cp_model.CpSolverSolutionCallback):
    def __init__(self, action: Callable[[cp_model.CpSolverSolutionCallback], None]) -> None:
        super().__init__()
        self._action = action

    def on_solution_callback(self) -> None:
        self._action(self)


def run(case: Case, seconds: float) -> None:
    whole = Whole(case)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    status = solver.solve(whole.model, OnSolution(lambda solution: whole.found(whole.read(solution.boolean_value))))
    plan = whole.read(solver.boolean_value) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    whole.finished(plan, solver.best_objective_bound, status == cp_model.OPTIMAL)
