"""Spending the allowance on wishes and fairness, a few people or days at a time, until that stops helping."""

import threading
from collections.abc import Callable
from fractions import Fraction
from itertools import cycle
from math import floor
from random import Random

from solver.model.day_model import DayModel, Scope
from solver.model.discontent import Discontent
from solver.model.problem import PAY_TOLERANCE, Plan, Problem
from solver.search import schedule
from solver.search.timer import Timer
from solver.search.neighbourhoods import neighbourhoods, patched

_EFFORT = 0.1
# Steps without a gain, for each person, after which the search ends.
_PATIENCE = 1.5
# In points. Less than a lone day is worth: a smaller gain is kept, but is no reason to go on.
_LEAST_GAIN = 10
import os

class Fairest:
    """Never with less cover than the cheapest plan, nor with other people hired or released."""

    def __init__(self, problem: Problem, cheapest: Plan, timer: Timer, report: Callable[[Plan], None]) -> None:
        self.plan = cheapest
        self.discontent = Discontent(problem)
        self._problem = problem
        self._timer = timer
        self._report = report
        self._points = self.discontent.of(cheapest)
        score = problem.score(cheapest)
        allowance = Fraction(problem.case.settings.allowance_percent) / 100
        self._limits = score._replace(pay=floor(score.total * (1 + allowance)) + 0.5 - 2 * PAY_TOLERANCE)
        self._idle_steps = 0
        self._lock = threading.Lock()

    def search(self, workers: int) -> Plan:
        schedule.run([self._steps(Random(seed)) for seed in range(workers)], self._timer)
        return self.plan

    def _steps(self, random: Random) -> schedule.Steps:
        for neighbourhood in cycle(neighbourhoods()):
            if self._idle_steps >= _PATIENCE * len(self.plan):
                return
            plan = self.plan
            scope = {
                person: [option for option in options if bool(option.contract) == bool(plan[person].contract)]
                for person, options in neighbourhood.choose(self._problem, plan, neighbourhood.size, random).items()
            }
            t=self._timer.elapsed
            neighbourhood.adapt(self._replan(plan, scope, random.randrange(2**31)))
            if os.environ.get('F'): print('  %.1f %.2f'%(t,self._timer.elapsed-t),neighbourhood.choose.__name__,round(neighbourhood.size,1),round(self._points),self.discontent.spread(self.plan))
            yield

    def _replan(self, plan: Plan, scope: Scope, seed: int) -> bool:
        problem, limits = self._problem, self._limits
        model = DayModel(problem, scope, plan, limits.shortage)
        model.model.add(model.cover.empty <= limits.empty)
        model.model.add(model.pay <= problem.scaled(limits.pay - sum(map(problem.pay, model.fixed))))
        model.hint(plan)
        with self._timer.solver(_EFFORT, seed) as solver:
            outcome = model.minimise(self.discontent.objective(model, plan), solver)
        with self._lock:
            self._idle_steps += 1
            if outcome.plan:
                self._offer(patched(self.plan, plan, outcome.plan))
        return outcome.proven

    def _offer(self, plan: Plan) -> None:
        within_limits = all(value <= limit for value, limit in zip(self._problem.score(plan), self._limits, strict=True))
        if within_limits and (points := self.discontent.of(plan)) <= self._points:
            if points <= self._points - _LEAST_GAIN:
                self._idle_steps = 0
                self._report(plan)
            self.plan, self._points = plan, points
