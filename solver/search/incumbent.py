"""What a search knows so far, shared by its threads: the best plan, and what is proven."""

import threading
from collections.abc import Callable
from math import floor, inf

from solver.model.day_model import Scope
from solver.model.problem import PAY_TOLERANCE, Plan, Problem, Score
from solver.search.timer import Timer

# Called with each better plan or bound.
Report = Callable[[Plan, int | None], None]


class Incumbent:
    def __init__(self, problem: Problem, plan: Plan, timer: Timer, report: Report, enough: float = 0) -> None:
        """`enough` is a proven gap at which to stop."""
        self.enough = enough
        self.problem = problem
        self.timer = timer
        self.plan = plan
        self.score = problem.score(plan)
        self.found_at = timer.elapsed
        # Floors: under the empty shifts; under the shortage, with no more empty shifts than the plan has; and under
        # the pay, with no more of either.
        self.least_empty = 0
        self.least_shortage = 0
        self.least_pay = -inf
        # The latest contracts that one way of searching thinks worth another's while.
        self.proposal: Scope | None = None
        self._report = report
        self._lock = threading.Lock()
        self._changed(True)

    @property
    def cutoff(self) -> float:
        """A plan must cost less than this to round to a lower total."""
        return self.score.total - 0.5 - PAY_TOLERANCE

    @property
    def cover_is_proven(self) -> bool:
        return self.score.empty <= self.least_empty and self.score.shortage <= self.least_shortage

    @property
    def is_proven(self) -> bool:
        return self.cover_is_proven and self.pay_is_proven

    @property
    def pay_is_proven(self) -> bool:
        return max(0, self.least_pay) >= self.cutoff - PAY_TOLERANCE

    @property
    def gap(self) -> float:
        """The share of the pay that a better plan might save. Endless while better cover may exist."""
        return 1 - self.least_pay / max(1, self.score.pay) if self.cover_is_proven else inf

    @property
    def bound(self) -> int | None:
        if self.pay_is_proven:
            return self.score.total
        return floor(self.least_pay) if self.least_pay > 0 else None

    def offer(self, plan: Plan) -> bool:
        """Takes the plan if it is no worse, so that a search can walk across ties. True if it is better."""
        score = self.problem.score(plan)
        with self._lock:
            if score > self.score._replace(pay=self.score.pay + PAY_TOLERANCE):
                return False
            better = score < self.score._replace(pay=self.score.pay - PAY_TOLERANCE)
            if score.shortage > self.score.shortage:
                self.least_pay = -inf  # it was proven for less shortage only
            if better:
                self.found_at = self.timer.elapsed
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
            self._report(self.plan, self.bound)
