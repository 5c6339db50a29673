"""From a case to a result."""

from collections.abc import Callable
from itertools import cycle
from random import Random

from solver.audit import audit
from solver.case import Case
from solver.model.problem import Problem
from solver.pins import check_pins
from solver.result import Progress, Result
from solver.search import greedy
from solver.search.incumbent import Incumbent, Timer
from solver.search.months import Months
from solver.search.neighbourhoods import neighbourhoods
from solver.search.outline import Outline
from solver.search.pairs import with_pairs_kept
from solver.search.replan import replan


def solve(
    case: Case, seconds: float = 30, *, progress: Callable[[Progress], None] | None = None, workers: int | None = None
) -> Result:
    """The best roster found in the time. Raises `PinClash` where pins or pairs of people leave no roster at all."""
    timer = Timer(seconds * 0.97)
    check_pins(case)
    problem = Problem(case)

    def report(best: Incumbent) -> None:
        if progress:
            missing = int(problem.lacking(best.plan)[: problem.demands].clip(0).sum())
            progress(Progress(seconds=timer.elapsed, total=round(best.score.pay), bound=best.bound, missing=missing))

    months = Months(problem)
    plan = greedy.improved(months, greedy.first_plan(months, timer), timer)
    best = Incumbent(problem, with_pairs_kept(problem, plan), timer, report)
    with timer.solver(min(seconds / 4, len(case.staff) ** 3 / 2000)) as solver:
        sketch = Outline(problem).solve(solver)
    if sketch:
        replan(best, {option.person: [option] for option in sketch.options}, seconds / 10)
        if not best.score.shortage:
            best.prove_pay(sketch.least_pay, best.score)
    random, stale = Random(0), 0
    for neighbourhood in cycle(neighbourhoods()):
        if not timer.left or stale > len(case.staff) ** 2 / 8:
            break
        plan, score = best.plan, best.score
        outcome = replan(best, neighbourhood.choose(problem, plan, neighbourhood.size, random), 0.2, plan)
        neighbourhood.adapt(outcome.proven)
        stale = 0 if best.score < score else stale + 1

    roster = problem.roster(best.plan)
    found = audit(case, roster)
    if found.violations:
        raise AssertionError(f"The search broke a rule: {found.violations[0]!r}")
    return Result(
        status="optimal" if best.is_proven else "feasible",
        total=found.total,
        bound=found.total if best.is_proven else best.bound,
        shortages=found.shortages,
        staff=roster.staff,
        seconds=timer.elapsed,
        lowered=tuple(person.id for person, terms in zip(case.staff, problem.terms, strict=True) if terms.lowered),
    )
