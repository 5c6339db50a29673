"""From a case to a result."""

import os
from collections.abc import Callable

from solver.audit import audit, violations_of
from solver.data.case import Case
from solver.data.findings import Audit
from solver.data.result import Fairness, Progress, Result
from solver.data.roster import Roster
from solver.model.problem import Line, Plan, Problem
from solver.pins import check_pins
from solver.search.cheapest import find_cheapest
from solver.search.fairest import Fairest
from solver.search.greedy import first_plan
from solver.search.incumbent import Incumbent
from solver.search.months import Months
from solver.search.pairs import with_pairs_kept
from solver.search.timer import Timer

# One thread prices and one replans. More would mostly compete with them, where a container hides how few cores it has.
_MOST_WORKERS = 2
# The share of the time kept for wishes and fairness, where a case asks for them.
_FAIRNESS_SHARE = 0.45
# A saving of this share of the allowance is not worth waiting for, as the allowance is about to be spent.
_TRIFLE = 0.1
# Trying every contract for everyone takes longer in a ward, and can wait until there is a roster.
_FIRST_PLAN_SECONDS = 0.6


def solve(
    case: Case,
    seconds: float = 30,
    *,
    progress: Callable[[Progress], None] | None = None,
    workers: int | None = None,
    start: Roster | None = None,
) -> Result:
    """The best roster found in the time. Raises `PinClash` where pins or pairs of people leave no roster at all.

    The search begins from those people's months in `start` that are legal in this case. `progress` is called from the
    search's threads, one call at a time.
    """
    # The rest of the time is for the step under way to end, and for the audit.
    seconds = 0.94 * seconds - 0.003 * len(case.staff)
    timer = Timer(seconds)
    workers = workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    check_pins(case)
    problem = Problem(case)

    def report(plan: Plan, bound: int | None) -> None:
        if progress:
            missing = int(problem.lacking(plan)[: problem.demands].clip(0).sum())
            progress(Progress(seconds=timer.elapsed, total=problem.score(plan).total, bound=bound, missing=missing))

    wants_fairness = case.settings.allowance_percent > 0 or any(person.wishes for person in case.staff)
    cheapest_timer = Timer(timer.left * (1 - _FAIRNESS_SHARE * wants_fairness))
    months = Months(problem)
    plan = first_plan(months, _legal_lines(problem, start), Timer(min(timer.left, _FIRST_PLAN_SECONDS)))
    plan = with_pairs_kept(months, plan, timer)
    best = Incumbent(problem, plan, cheapest_timer, report, _TRIFLE * float(case.settings.allowance_percent) / 100)
    find_cheapest(months, best, workers)
    plan, fairness = best.plan, None
    if wants_fairness:
        fairest = Fairest(months, best.plan, timer, lambda plan: report(plan, best.bound))
        plan = fairest.search(workers)
        fairness = Fairness(
            cost=max(0, problem.score(plan).total - best.score.total),
            before=fairest.discontent.spread(best.plan),
            after=fairest.discontent.spread(plan),
            wishes=fairest.discontent.outcomes(plan),
        )
    return _result(best, problem.roster(plan), fairness, timer)


def _legal_lines(problem: Problem, start: Roster | None) -> list[Line]:
    if start is None:
        return []
    case = problem.case
    lines = [line for line in problem.plan(start) if not violations_of(case, problem.schedule(line))]
    return [line for line in lines if any(option.contract is line.contract for option in problem.options[line.person])]


def _result(best: Incumbent, roster: Roster, fairness: Fairness | None, timer: Timer) -> Result:
    case = best.problem.case
    found = _audited(case, roster)
    is_optimal = best.is_proven and found.total <= best.score.total
    return Result(
        status="optimal" if is_optimal else "feasible",
        total=found.total,
        bound=found.total if is_optimal else best.bound,
        shortages=found.shortages,
        staff=roster.staff,
        seconds=timer.elapsed,
        lowered=tuple(person.id for person, terms in zip(case.staff, best.problem.terms, strict=True) if terms.lowered),
        fairness=fairness,
    )


def _audited(case: Case, roster: Roster) -> Audit:
    found = audit(case, roster)
    if found.violations:
        raise RuntimeError(f"The search and the audit disagree: {found.violations[0]!r}")
    return found
