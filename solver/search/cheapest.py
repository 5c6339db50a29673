"""The search for the best cover at the lowest pay."""

import time

from solver.data.settings import RuleSet
from solver.search import greedy, schedule
from solver.search.incumbent import Incumbent
from solver.search.months import Months
from solver.search.outline import Outline
from solver.search.relaxation import Relaxed
from solver.search.replan import as_a_whole, by_replanning, replan, with_growing_effort
from solver.search.schedule import Steps
from solver.search.stages import FEW_PEOPLE, RANKS, Blend, Rank
from solver.search.tree import Tree

_OUTLINE_SHARE = 0.3
# In decisions, of which a person has about 350: CP-SAT settles a tiny month at once, and may settle a small one.
_TINY, _SMALL = 800, 2400
_FIRST_EFFORT = 0.3
# With more people than this, even fixed contracts leave too much for one solve.
_MOST_PEOPLE = 30
_RANK_WEIGHTS = (2, 2, 1)
_REST, _NAP_SECONDS = 2, 0.03
# A unit smaller than this gives up before its time limit once it has stopped getting better, and sooner if the gap
# is good.
_WARD = 14
_GOOD_GAP = 0.005


def find_cheapest(months: Months, best: Incumbent, workers: int) -> None:
    """Improves `best` until the time is up, or the proven gap is at most its `enough`."""
    problem, timer = best.problem, best.timer
    decisions = sum(len(works) - 1 for option in months.options for works in option.shape.choices)
    if decisions <= _TINY:
        as_a_whole(best, _FIRST_EFFORT)
    if timer.left and problem.case.rules is RuleSet.STUDY:
        _in_two_levels(best)
    best.offer(greedy.improved(months, best.plan, problem.people, timer))
    if len(best.plan) <= _MOST_PEOPLE:
        best.proposal = {line.person: [problem.option(line)] for line in best.plan}

    pricing, replanning = _by_pricing(months, best), by_replanning(best, 0)
    if decisions <= _SMALL:
        replanning = schedule.in_turns([(replanning, 1), (with_growing_effort(best, 2 * _FIRST_EFFORT), 1)])
    if workers == 1:
        methods = [schedule.in_turns([(replanning, 1), (pricing, 2)])]
    else:
        if len(best.plan) > FEW_PEOPLE:
            replanning = _giving_way(best, replanning)
        methods = [pricing, replanning, *(by_replanning(best, seed) for seed in range(1, workers - 1))]
    schedule.run([_while_worthwhile(best, steps) for steps in methods], timer)


def _in_two_levels(best: Incumbent) -> None:
    if sketch := Outline(best.problem).solve(_OUTLINE_SHARE * best.timer.left):
        replan(best, sketch.contracts, effort=_OUTLINE_SHARE * best.timer.left / 4)
        best.prove_pay(sketch.least_pay, held_to=best.score._replace(empty=0, shortage=0))


def _by_pricing(months: Months, best: Incumbent) -> Steps:
    """One dive with all ranks in one sum; then a tree for each rank that is still open, in turns."""
    opening = Tree(months, Blend(best))
    for _ in opening.steps():
        yield
        if opening.dives:
            break
    cover = None
    while cover != best.score.cover:
        cover = best.score.cover
        trees = [_settle(months, kind(best), opening.root) for kind in RANKS]
        for _ in schedule.in_turns(list(zip(trees, _RANK_WEIGHTS, strict=True))):
            yield
            if best.score.empty != cover[0]:
                break


def _settle(months: Months, rank: Rank, root: Relaxed | None) -> Steps:
    """Starts again whenever a higher rank moves."""
    while rank.is_open:
        for _ in Tree(months, rank, root).steps():
            yield
            if not rank.is_open:
                break
        else:
            return
        rank = type(rank)(rank.best)


def _giving_way(best: Incumbent, steps: Steps) -> Steps:
    """A busy second thread halves the speed of pricing, which gains more; so it rests unless it has a proposal."""
    timer = best.timer
    started = timer.elapsed
    for _ in steps:
        until = timer.elapsed + _REST * (timer.elapsed - started)
        while timer.left and timer.elapsed < until and not best.proposal:
            time.sleep(_NAP_SECONDS)
        yield
        started = timer.elapsed


def _while_worthwhile(best: Incumbent, steps: Steps) -> Steps:
    timer = best.timer
    patience = timer.seconds * (len(best.plan) / _WARD) ** 2
    for _ in steps:
        idle = timer.elapsed - best.found_at
        if best.gap <= best.enough or idle > patience * (1 if best.gap <= _GOOD_GAP else 8):
            timer.stop()
        yield
