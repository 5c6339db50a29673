"""From a case to a result: the cheapest roster, then fairness or closeness to an earlier one, then CP-SAT."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import floor

import numpy as np

from solver.audit import audit, check_roster
from solver.data.case import Case
from solver.data.errors import PinClash
from solver.data.result import Fairness, Progress, Result
from solver.data.roster import Roster
from solver.data.rule import Rule
from solver.pins import clashing_pins
from solver.problem import wishes
from solver.problem.changes import with_fewest_changes, without_paid_surplus
from solver.problem.compiled import Measure
from solver.problem.fairness import PENALTY, SoftPenalty
from solver.problem.kernels import Floats
from solver.problem.model import Plan, as_good_as, in_rials
from solver.problem.of_case import CaseProblem, case_problem, options_of, rials_a_unit
from solver.rules import Policy
from solver.search import greedy, tuning
from solver.search.incumbent import Incumbent
from solver.search.solving import Method, SolveParameters, Solving
from solver.search.ties import with_ties_kept

# A strong wish, such as leave that is still undecided, is worth changing about this many cells for.
_CELLS_A_STRONG_WISH = 10
# A case with no pay has no fixed part for the allowance to be a share of, so each person's base wage stands in.
_BASE_WAGE_HOURS = 180


def solve(
    case: Case,
    limits: SolveParameters,
    *,
    progress: Callable[[Progress], None] | None = None,
    previous: Roster | None = None,
    method: Method = "auto",
) -> Result:
    """Raises `PinClash` where pins, pairs or limits on surplus leave no roster at all.

    `progress` is called from the search's threads, one call at a time.
    """
    if previous:
        check_roster(case, previous := _within(case, previous))
    return _Run(case, Solving(limits, len(case.staff), method), progress).result(previous)


def cheapest(case: Case, limits: SolveParameters, start: Roster) -> Result:
    """With no regard to wishes or fairness. It begins from the months in `start` that are legal in this case."""
    return _Run(case, Solving(limits, len(case.staff)), None).cheapest(start)


def problem_of(case: Case) -> CaseProblem:
    if clashes := clashing_pins(case):
        raise PinClash(clashes)
    policy = Policy(case)
    return case_problem(case, (option for index in range(len(case.staff)) for option in options_of(policy, index)))


def _within(case: Case, roster: Roster) -> Roster:
    """An earlier roster may have people who have since left."""
    ids = {person.id for person in case.staff}
    return Roster(staff=tuple(schedule for schedule in roster.staff if schedule.id in ids))


class _Run:
    def __init__(self, case: Case, solving: Solving, progress: Callable[[Progress], None] | None) -> None:
        month = problem_of(case)
        self._month, self._solving, self._progress = month, solving, progress
        self._case, self._problem, self._pay = month.case, month.problem, month.problem.ranks[-1]
        self._allowance = Fraction(self._case.settings.allowance_percent) / 100
        self._reported: tuple[int, int | None, int] | None = None

    def cheapest(self, start: Roster | None = None) -> Result:
        best = self._first(start)
        if start:  # it leaves out those who could be hired, and a short search might never try them
            rows = (start.of(person.id) for person in self._case.staff)
            idle = [index for index, row in enumerate(rows) if not row.shifts]
            best.offer(greedy.improved(self._problem, best.plan, idle, self._solving.budget))
        self._solving.search(best)
        if best.open_ranks or not start:  # a trial that is proven has no need of CP-SAT
            self._solving.close(best)
        return self._audited(best, best.plan, None)

    def result(self, previous: Roster | None) -> Result:
        case, solving = self._case, self._solving
        if case.has_contracts and not (previous or self._allowance or any(person.wishes for person in case.staff)):
            return self.cheapest()
        best = self._first(previous)
        soft = SoftPenalty(self._month)
        share = tuning.CHEAPEST_SHARES["previous" if previous else "allowance" if self._allowance else "ties"]
        enough = tuning.TRIFLE * float(self._allowance) * best.score[Measure.PAY]
        solving.search(best, share, enough, longer=0 if previous or self._allowance else tuning.WIDE_GAP_SHARE)
        plan = self._closest(best, soft, previous) if previous else self._fairest(best, soft)
        cost = self._total(self._problem.score(plan)) - self._total(best.score)
        fairness = Fairness(
            cost=max(0, cost), before=soft.spread(best.plan), after=soft.spread(plan), wishes=soft.outcomes(plan)
        )
        return self._audited(best, plan, fairness)

    def _first(self, start: Roster | None) -> Incumbent:
        solving = self._solving
        plan = solving.first_plan(self._problem, self._month.months_in(start) if start else {})
        plan = with_ties_kept(self._month, plan, solving.budget, solving.random)
        return Incumbent(self._problem, plan, lambda best: self._report(best, best.plan))

    def _limits(self, cheapest: Incumbent) -> Floats:
        """Never less cover than the cheapest plan has, nor more pay than the allowance adds to it."""
        limits, pay = cheapest.limits_above(self._pay), cheapest.score[Measure.PAY]
        stand_in = round(_BASE_WAGE_HOURS * len(self._case.staff) / rials_a_unit(self._case))
        base = in_rials(pay) if self._case.has_pay else stand_in
        limits[Measure.PAY] = as_good_as(self._pay, pay + floor(base * self._allowance))
        return limits

    def _fairest(self, cheapest: Incumbent, soft: SoftPenalty) -> Plan:
        solving, plan = self._solving, cheapest.plan
        for share in tuning.FAIRNESS_SHARES if self._allowance else [1]:
            problem, numbers = soft.problem(plan, self._limits(cheapest))

            def in_whole(own: Plan, numbers: np.ndarray = numbers) -> Plan:
                return Plan(numbers[own.options], own.days)

            start = Plan(np.searchsorted(numbers, plan.options), plan.days)
            best = Incumbent(problem, start, lambda best: self._report(cheapest, in_whole(best.plan)))
            solving.search(best, share, tuning.FAIR_ENOUGH * PENALTY.usual * problem.people, tuning.FAIRNESS_PATIENCE)
            plan = in_whole(best.plan)
            if not best.improvements:
                break
        cheapest.offer(plan)
        # A gap in cover, or in pay that no allowance is about to cover, matters more than any points.
        if cheapest.open_ranks not in ([], [self._pay] * bool(self._allowance)):
            return cheapest.plan if solving.close(cheapest, plan) else plan
        solving.close(best, least_pay=cheapest.bound(self._pay))
        cheapest.offer(plan := in_whole(best.plan))
        return plan

    def _closest(self, cheapest: Incumbent, soft: SoftPenalty, previous: Roster) -> Plan:
        problem, scale = with_fewest_changes(self._month, previous), _CELLS_A_STRONG_WISH / wishes.STRONG_POINTS
        options = list(problem.options)
        for number, option in enumerate(options):
            for ask in (ask for ask in soft.asks[option.person] if ask.wish.strong):
                options[number] = ask.priced_into(options[number], scale)
        problem = replace(problem, options=tuple(options))
        near = self._solving.first_plan(problem, self._month.months_in(previous))
        if self._allowance:
            problem = replace(problem, options=soft.with_overtime_evened(options, near))
        best = Incumbent(problem, cheapest.plan, lambda best: self._report(cheapest, best.plan))
        best.offer(near)
        best.learn_from(cheapest, [rank.measure for rank in self._problem.ranks[:-1]])
        self._solving.search(best, enough=tuning.FAIR_ENOUGH * self._pay.usual)
        self._solving.close(best)
        cheapest.offer(best.plan)
        cheapest.offer(plan := without_paid_surplus(self._problem, best.plan, self._limits(cheapest)[Measure.PAY]))
        return plan

    def _total(self, score: Floats) -> int:
        return in_rials(score[Measure.PAY] * rials_a_unit(self._case))

    def _bound(self, cheapest: Incumbent) -> int | None:
        if not cheapest.gap(self._pay):
            return self._total(cheapest.score)
        bound = cheapest.bound(self._pay)
        return None if bound is None or bound <= 0 else floor(bound * rials_a_unit(self._case))

    def _report(self, cheapest: Incumbent, plan: Plan) -> None:
        if self._progress:
            now = self._total(self._problem.score(plan)), self._bound(cheapest), self._month.missing(plan)
            if now != self._reported:
                self._reported = now
                self._progress(
                    Progress(seconds=self._solving.budget.elapsed, total=now[0], bound=now[1], missing=now[2])
                )

    def _audited(self, cheapest: Incumbent, plan: Plan, fairness: Fairness | None) -> Result:
        roster, case = self._month.roster(plan), self._case
        found = audit(case, roster)
        if found.violations:
            raise RuntimeError(f"The search and the audit disagree: {found.violations[0]!r}")
        self._report(cheapest, plan)
        is_as_good = self._problem.order(self._problem.score(plan)) <= self._problem.order(cheapest.score)
        is_optimal = not cheapest.open_ranks and is_as_good
        eased = {each.person for each in found.waived if each.rule is not Rule.TOO_FEW_REGULAR}
        options = (self._problem.options[number] for number in plan.options)
        eased |= {
            case.staff[one.person].id for one in options if any(each.rule is Rule.TOO_FEW_HOURS for each in one.waivers)
        }
        return Result(
            status="optimal" if is_optimal else "feasible",
            total=found.total,
            bound=found.total if is_optimal else self._bound(cheapest),
            shortages=found.shortages,
            staff=roster.staff,
            seconds=self._solving.budget.elapsed,
            lowered=tuple(person.id for person in case.staff if person.id in eased),
            fairness=fairness,
            waivers=found.waived,
            under_minutes=sum(line.minutes.under for line in found.pay),
            variable_pay=found.cost.variable,
            cp_sat=self._solving.cp_sat,
        )
