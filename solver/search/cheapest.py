"""The search for the best cover at the lowest pay."""

from collections.abc import Sequence

from solver.model.problem import Line, Problem, Score
from solver.search import greedy, schedule
from solver.search.incumbent import Incumbent, Report
from solver.search.months import Months
from solver.search.outline import Outline
from solver.search.pairs import with_pairs_kept
from solver.search.relaxation import Relaxed
from solver.search.replan import by_replanning, replan
from solver.search.schedule import Steps
from solver.search.stages import Blend, FewestEmpty, LeastShortage, LowestPay, Stage
from solver.search.timer import Timer
from solver.search.tree import Tree
from solver.settings import RuleSet

_OUTLINE_SHARE = 0.3
# A month with fewer people than this gives up sooner than its time limit, when it has stopped getting better.
_WARD = 14
_GOOD_GAP = 0.005


def find_cheapest(problem: Problem, start: Sequence[Line], timer: Timer, workers: int, report: Report) -> Incumbent:
    months = Months(problem)
    best = Incumbent(problem, with_pairs_kept(months, greedy.first_plan(months, start, timer), timer), timer, report)
    if not problem.people:
        best.prove_all(best.score)
    if timer.left and problem.case.rules is RuleSet.STUDY:
        _in_two_levels(best)
    best.offer(greedy.improved(months, best.plan, timer))
    best.proposal = {line.person: [problem.option(line)] for line in best.plan}
    pricing = _by_pricing(months, best)
    if workers == 1:
        methods = [schedule.in_turns([(by_replanning(best, 0), 1), (pricing, 2)])]
    else:
        methods = [pricing, *(by_replanning(best, seed) for seed in range(workers - 1))]
    schedule.run([_while_worthwhile(best, steps) for steps in methods], timer)
    return best


def _in_two_levels(best: Incumbent) -> None:
    if sketch := Outline(best.problem).solve(_OUTLINE_SHARE * best.timer.left):
        replan(best, sketch.contracts, effort=_OUTLINE_SHARE * best.timer.left / 4)
        best.prove_pay(sketch.least_pay, held_to=Score(broken=0, empty=0, shortage=0, pay=0))


def _by_pricing(months: Months, best: Incumbent) -> Steps:
    """One dive with all ranks in one sum; then a tree for each rank that is still open, in turns."""
    opening = Tree(months, Blend(best))
    for _ in opening.steps():
        yield
        if opening.dives:
            break
    root, cover = opening.root, None
    while cover != best.score.cover:
        cover = best.score.cover
        ranks = [(_settle(months, kind(best), root), 1) for kind in (FewestEmpty, LeastShortage, LowestPay)]
        for _ in schedule.in_turns(ranks):
            yield
            if best.score.empty != cover[0]:
                break


def _settle(months: Months, stage: Stage, root: Relaxed | None) -> Steps:
    while stage.is_open:
        for _ in Tree(months, stage, root).steps():
            yield
            if not stage.is_open:
                break
        else:
            return
        stage = type(stage)(stage.best)


def _while_worthwhile(best: Incumbent, steps: Steps) -> Steps:
    timer = best.timer
    patience = timer.seconds * (len(best.plan) / _WARD) ** 2
    # Rials that are a small part of the allowance are not worth waiting for, as they are about to be spent.
    trifle = float(best.problem.case.settings.allowance_percent) / 100 / 10
    for _ in steps:
        idle = timer.elapsed - best.found_at
        if best.gap <= trifle or idle > patience * (1 if best.gap <= _GOOD_GAP else 8):
            timer.stop()
        yield
