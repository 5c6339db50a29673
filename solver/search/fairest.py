"""Spending the allowance on wishes and fairness, until that stops helping."""

import threading
from collections.abc import Callable
from fractions import Fraction
from itertools import cycle
from math import floor
from random import Random

from solver.model.day_model import DayModel, Scope
from solver.model.discontent import Discontent
from solver.model.problem import PAY_TOLERANCE, Plan
from solver.search import schedule
from solver.search.cheapest import find_cheapest
from solver.search.incumbent import Incumbent
from solver.search.months import Months
from solver.search.neighbourhoods import neighbourhoods, patched
from solver.search.timer import Timer

_EFFORT = 0.06
# Steps without a gain, for each person, after which the search ends.
_PATIENCE = 1.5
# In points, about three lone days. A smaller gain is kept, but is no reason to go on.
_LEAST_GAIN = 30
# With fewer people, a few at a time can reach any mix of contracts.
_MANY_PEOPLE = 9
# The most of the time that goes to planning afresh with prices on the wishes.
_PRICED_SHARE = 0.5
# So that a strong wish does not make all others cheap.
_MOST_POINTS_A_PERSON = 2000


class Fairest:
    """Never with less cover than the cheapest plan, nor with other people hired or released."""

    def __init__(self, months: Months, cheapest: Plan, timer: Timer, report: Callable[[Plan], None]) -> None:
        self._months = months
        self._problem = problem = months.problem.with_options(
            [option for option in options if bool(option.contract) == bool(line.contract)]
            for options, line in zip(months.problem.options, cheapest, strict=True)
        )
        self.discontent = Discontent(problem)
        self._plan, self._points = cheapest, self.discontent.of(cheapest)
        self._timer = timer
        self._report = report
        score = problem.score(cheapest)
        self._allowance = floor(score.total * Fraction(problem.case.settings.allowance_percent) / 100)
        self._limits = score._replace(pay=score.total + self._allowance + 0.5 - 2 * PAY_TOLERANCE)
        self._idle_steps = 0.0
        self._lock = threading.Lock()

    def search(self, workers: int) -> Plan:
        if len(self._plan) >= _MANY_PEOPLE and self._timer.left:
            self._plan_with_prices(workers)
        schedule.run([self._steps(Random(seed)) for seed in range(workers)], self._timer)
        return self._plan

    def _plan_with_prices(self, workers: int) -> None:
        """Wishes and changes of contract become pay, at the rate at which the allowance would buy them all."""
        points = sum(min(self.discontent.asked(line), _MOST_POINTS_A_PERSON) for line in self._plan)
        if not points or not self._allowance:
            return
        rate = self._allowance / points
        priced = self._problem.with_options(
            [self.discontent.priced(option, rate) for option in options] for options in self._problem.options
        )
        timer = Timer(_PRICED_SHARE * self._timer.left)
        enough = 0.15 * self._allowance / priced.score(self._plan).pay
        best = Incumbent(priced, self._plan, timer, lambda plan, _: self._offer(plan), enough)
        best.least_empty, best.least_shortage = best.score.cover
        find_cheapest(self._months.repriced(priced), best, workers)

    def _steps(self, random: Random) -> schedule.Steps:
        for neighbourhood in cycle(neighbourhoods()):
            if self._idle_steps >= _PATIENCE * len(self._plan):
                return
            plan = self._plan
            grievances = self.discontent.grievances(plan)
            (aggrieved,) = random.choices(list(grievances), list(grievances.values()))
            scope = neighbourhood.choose(self._problem, plan, random, aggrieved)
            neighbourhood.adapt(self._replan(plan, scope, neighbourhood.effort(_EFFORT), random.randrange(2**31)))
            yield

    def _replan(self, plan: Plan, scope: Scope, effort: float, seed: int) -> bool:
        problem, limits = self._problem, self._limits
        model = DayModel(problem, scope, plan, limits.shortage)
        model.model.add(model.cover.empty <= limits.empty)
        model.model.add(model.pay <= problem.scaled(limits.pay - sum(map(problem.pay, model.fixed))))
        model.hint(plan)
        with self._timer.solver(effort, seed) as solver:
            outcome = model.minimise(self.discontent.objective(model, plan), solver)
        with self._lock:
            self._idle_steps += 1 if outcome.proven else 0.5
            if outcome.plan:
                self._offer(patched(self._plan, plan, outcome.plan))
        return outcome.proven

    def _offer(self, plan: Plan) -> None:
        score = self._problem.score(plan)
        if any(value > limit for value, limit in zip(score, self._limits, strict=True)):
            return
        if (points := self.discontent.of(plan)) <= self._points:
            gain = self._points - points
            self._plan, self._points = plan, points
            if gain >= _LEAST_GAIN:
                self._idle_steps = 0
            if gain:
                self._report(plan)
