"""One solve's limits, and the two things that it can spend them on: the search, and CP-SAT on the whole month."""

import os
import time
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import Literal

import numpy as np

from solver.cpsat.month import Effort, MonthModel
from solver.data.result import CpSatRun
from solver.data.rule import Rule
from solver.data.shifts import DEFAULT_SHIFTS, ShiftTable
from solver.problem.compiled import Horizon, Measure, compile_rules
from solver.problem.model import CoverRow, Group, Option, Plan, Problem, Rank
from solver.problem.patterns import Patterns
from solver.problem.waivers import is_possible
from solver.rules.primitives import Total, count_of
from solver.search import greedy, tuning
from solver.search.annealing import annealed
from solver.search.budget import Budget
from solver.search.improve import improve
from solver.search.incumbent import Goal, Incumbent
from solver.search.master import Master

Method = Literal["auto", "cp-sat"]


@dataclass(frozen=True)
class SolveParameters:
    seconds: float | None
    work: float | None = None
    seed: int = 0
    workers: int | None = None


class Solving:
    def __init__(self, limits: SolveParameters, people: int, method: Method = "auto") -> None:
        if method not in ("auto", "cp-sat"):
            raise ValueError(f"method: should be 'auto' or 'cp-sat', not {method!r}")
        compile_kernels()  # before the clock starts, as the first time takes longer than most limits
        # The rest of the time is for the step under way to end, and for the audit.
        seconds = limits.seconds and max(0, tuning.TIME_SHARE * limits.seconds - tuning.AUDIT_SECONDS * people)
        self.budget = Budget(seconds, limits.work)
        self.random = np.random.default_rng(abs(limits.seed))
        self.cp_sat: CpSatRun | None = None
        self._method, self._has_limit = method, bool(limits.seconds or limits.work)
        self._workers = limits.workers or min(os.cpu_count() or 1, tuning.MOST_WORKERS)

    def first_plan(self, problem: Problem, start: greedy.Start) -> Plan:
        """People who have a legal month in `start` keep it."""
        plan = greedy.first_plan(problem, start, self.budget)
        return (
            plan
            if start or self._method == "cp-sat"
            else greedy.improved(problem, plan, range(problem.people), self.budget)
        )

    def search(
        self, best: Incumbent, share: float = 1, enough: float = 0, patience: float = inf, longer: float = 0
    ) -> None:
        """Takes this share of what is left, once enough is set aside for `close`. `patience` is a share of that.

        While the gap is not good, it goes on for the share `longer` of the rest.
        """
        if self._method == "cp-sat":
            self._rank_by_rank(best, self.budget.part(share))
            return
        budget = self.budget
        setting_up = tuning.CP_SAT_WORK_A_CHOICE * best.problem.packed.allowed.sum()
        kept = min(tuning.MOST_CLOSING_SHARE * budget.size, tuning.CLOSING_SHARE * budget.size + setting_up)
        whole = max(0, budget.left - kept)
        part = budget.part(most=(share + longer * (1 - share)) * whole)
        improve(
            best,
            part,
            self.random,
            self._workers,
            enough,
            max(tuning.LEAST_PATIENCE, patience * part.size),
            share * whole,
        )

    def close(self, best: Incumbent, hint: Plan | None = None, least_pay: float | None = None) -> bool:
        """The whole problem as one CP-SAT model, hinted with the best plan and given its bound. True if it gains."""
        if not self._has_limit or (self._method == "cp-sat" and self.cp_sat):
            return False
        # A search that gave up early is not followed by a long wait for CP-SAT.
        most = max(tuning.LEAST_CLOSING_WORK, tuning.CLOSING_TO_SEARCH * self.budget.spent)
        rank = next(iter(best.open_ranks), best.problem.ranks[-1])
        improved = self._cp_sat(best, rank, self.budget.part(most=most), hint or best.plan, least_pay)
        if improved and rank != best.problem.ranks[-1]:  # CP-SAT paid no heed to the ranks below
            moves = tuning.ROUNDING_MOVES * best.plan.days.size
            best.offer(annealed(best.problem, best.plan, moves, tuning.HEATS[1], self.random, Budget(None, inf)))
        return improved

    def _rank_by_rank(self, best: Incumbent, budget: Budget) -> None:
        problem = best.problem
        for rank in problem.ranks:
            if best.gap(rank) and budget.left:
                self._cp_sat(best, rank, budget.part(1 if rank == problem.ranks[-1] else tuning.RANK_SHARE), best.plan)

    def _cp_sat(self, best: Incumbent, rank: Rank, budget: Budget, hint: Plan, least_pay: float | None = None) -> bool:
        started, limits = time.monotonic(), best.limits_above(rank)
        model = MonthModel(best.problem)
        model.hold(limits, hint)
        if least_pay is not None:
            model.state_bound(Measure.PAY, least_pay)
        budget.charge(tuning.STEPS_A_VARIABLE * model.size[0])
        bound = max(0, best.bound(rank) or 0) if best.gap(rank) else best.score[rank.measure]
        workers = tuning.CP_SAT_WORKERS if self._method == "cp-sat" else self._workers
        least = tuning.LEAST_CP_SAT_SECONDS if best.gap(rank) else tuning.CHECKING_SECONDS
        effort = Effort(
            max(least, budget.seconds_left),
            max(least / 10, budget.cp_sat_time_left),
            1 if budget.is_repeatable else workers,
            int(self.random.integers(2**31)),
        )
        outcome = model.lower(rank.measure, effort, hint, bound)
        budget.charge_cp_sat(outcome.deterministic_time)
        before = best.plan, best.score
        improved = outcome.plan is not None and best.offer(outcome.plan)
        if not improved:  # a plan that is only as good is no reason to change
            best.plan, best.score = before
        if not best.score[Measure.BROKEN]:
            best.prove(rank.measure, outcome.bound, limits)
        self.cp_sat = CpSatRun(
            status=outcome.status,
            objective=rank.measure.name.lower(),
            improved=improved,
            variables=model.size[0],
            constraints=model.size[1],
            seconds=time.monotonic() - started,
        )
        return improved


def solve_problem(problem: Problem, limits: SolveParameters, method: Method = "auto") -> Incumbent:
    """For a problem that comes from no case, and has no hard rows."""
    solving = Solving(limits, problem.people, method)
    best = Incumbent(problem, solving.first_plan(problem, {}))
    solving.search(best)
    solving.close(best)
    return best


@cache
def compile_kernels() -> None:
    """Runs each once, on a problem of two days. numba compiles them the first time, and after that loads them."""
    horizon = Horizon(Patterns(ShiftTable(DEFAULT_SHIFTS), 1, ()), range(1, 3))
    rules = (Total(Rule.TOO_MANY_SHIFTS, count_of(DEFAULT_SHIFTS), most=1),)
    is_possible(horizon, rules)
    row = CoverRow(Group({0: 1}), 0, (1,), 1, missing_cost=1)
    options = (Option.free(0, compile_rules(horizon, rules)),)
    problem = Problem(horizon.patterns, 2, 1, options, (row,), (Rank(Measure.PAY, 1, 1, 1),))
    budget, random = Budget(None, 1), np.random.default_rng(0)
    plan = annealed(problem, greedy.first_plan(problem, {}, budget), 1, 1, random, budget)
    greedy.is_legal(problem, 0, plan.days[0])
    idle = Incumbent(problem, Plan(plan.options, 0 * plan.days))
    master = Master(Goal.of_rank(idle, problem.ranks[0]), budget, random)
    master.solve(master.root, None, 0, budget)
    master.forget()
