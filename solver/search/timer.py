"""A search's time limit."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from ortools.sat.python.cp_model import CpSolver

from solver.model.day_model import solver_for


class Timer:
    """It can also be stopped early, which stops the CP-SAT solves under it."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._start = time.monotonic()
        self._stopped = False
        self._solvers: set[CpSolver] = set()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return 0 if self._stopped else max(0, self.seconds - self.elapsed)

    def stop(self) -> None:
        self._stopped = True
        for solver in self._solvers.copy():
            solver.stop_search()

    @contextmanager
    def solver(self, effort: float, seed: int = 0) -> Iterator[CpSolver]:
        """`effort` is in CP-SAT's deterministic seconds, so that a busy machine does not cut a step short."""
        solver = solver_for(self.left, seed=seed)
        solver.parameters.max_deterministic_time = effort
        # The solves are many and short, and these would take longer than they save.
        solver.parameters.cut_level = 0
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        solver.parameters.max_presolve_iterations = 1
        self._solvers.add(solver)
        try:
            yield solver
        finally:
            self._solvers.discard(solver)
