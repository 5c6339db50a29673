"""What a search knows so far, shared by its threads: the best plan, what is proven, and the time left."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import floor, inf

from ortools.sat.python.cp_model import CpSolver

from solver.model.day_model import solver_for
from solver.model.problem import Plan, Problem, Score

# In rials: more than floating point can lose on a payroll, and less than the step between two payrolls.
_TOLERANCE = 0.005


class Timer:
    """A deadline that can also be called early, which stops the CP-SAT solves under it."""

    def __init__(self, seconds: float) -> None:
        self._start = time.monotonic()
        self._seconds = seconds
        self._stopped = False
        self._solvers: set[CpSolver] = set()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return 0 if self._stopped else max(0, self._seconds - self.elapsed)

    def stop(self) -> None:
        self._stopped = True
        for solver in self._solvers.copy():
            solver.stop_search()

    @contextmanager
    def solver(self, effort: float = inf, seed: int = 0) -> Iterator[CpSolver]:
        """`effort` is in CP-SAT's deterministic seconds, so that a busy machine does not cut a step short."""
        solver = solver_for(self.left, seed=seed)
        solver.parameters.max_deterministic_time = effort
        self._solvers.add(solver)
        try:
            yield solver
        finally:
            self._solvers.discard(solver)


class Incumbent:
    def __init__(self, problem: Problem, plan: Plan, timer: Timer, report: Callable[["Incumbent"], None]) -> None:
        self.problem = problem
        self.timer = timer
        self.plan = plan
        self.score = problem.score(plan)
        # Floors: under the empty shifts; under the shortage, with no more empty shifts than the plan has; and under
        # the pay, with no more of either.
        self.least_empty = 0
        self.least_shortage = 0
        self.least_pay = -inf
        self._report = report
        self._lock = threading.Lock()
        report(self)

    @property
    def cutoff(self) -> float:
        """A plan must cost less than this to round to a lower total."""
        return floor(self.score.pay + 0.5 + _TOLERANCE) - 0.5 - _TOLERANCE

    @property
    def cover_is_proven(self) -> bool:
        return self.score.empty <= self.least_empty and self.score.shortage <= self.least_shortage

    @property
    def is_proven(self) -> bool:
        return self.cover_is_proven and self.least_pay >= self.cutoff

    @property
    def bound(self) -> int | None:
        return None if self.least_pay == -inf else floor(min(self.least_pay, self.score.pay) + 0.5 - _TOLERANCE)

    def offer(self, plan: Plan) -> bool:
        """Takes the plan if it is no worse, so that a search can walk across ties. True if it is better."""
        score = self.problem.score(plan)
        with self._lock:
            if score > self.score._replace(pay=self.score.pay + _TOLERANCE):
                return False
            better = score < self.score._replace(pay=self.score.pay - _TOLERANCE)
            if score.shortage > self.score.shortage:
                self.least_pay = -inf  # it was proven for less shortage only
            self.plan, self.score = plan, score
            self._changed(better)
        return better

    def prove_empty(self, least: int) -> None:
        with self._lock:
            self.least_empty = max(self.least_empty, least)
            self._changed(False)

    def prove_shortage(self, least: int) -> None:
        with self._lock:
            self.least_shortage = max(self.least_shortage, least)
            self._changed(False)

    def prove_pay(self, least: float, held_to: Score) -> None:
        """`least` is a floor under the pay of all plans whose cover is no worse than `held_to`."""
        with self._lock:
            if least > self.least_pay and self.score.shortage <= held_to.shortage:
                before, self.least_pay = self.bound, least
                self._changed(self.bound != before)

    def _changed(self, is_news: bool) -> None:
        if self.is_proven:
            self.timer.stop()
        if is_news:
            self._report(self)
