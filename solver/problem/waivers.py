"""What is within one person's reach, found by pricing; and the fewest waivers that leave them a legal month."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, combinations, islice

import numpy as np

from solver.data.case import Case
from solver.data.person import Person
from solver.data.roster import Duty, Waiver
from solver.data.rule import WAIVABLE
from solver.problem.automaton import automaton_of
from solver.problem.compiled import Horizon, amount_before, amounts_table, compile_rules
from solver.problem.kernels import HUGE, Ints
from solver.problem.packed import padded
from solver.problem.patterns import Patterns, patterns_of
from solver.problem.pricing import EXACT, Sums, buckets_for, cheapest_path
from solver.rules.primitives import Amounts, FreeWindows, PersonalRule, Required, Run, Total, very, with_waivers

_Rules = tuple[PersonalRule, ...]
# Past this many sets of rules to waive, all are waived, and then each is put back if it can be.
_MOST_SETS = 256
_LONGEST_RUN = 62


def patterns_for(case: Case) -> Patterns:
    return patterns_of(
        case.shift_table, len(case.shift_table.plain) if case.has_contracts else 1, tuple(case.demand.posts)
    )


def horizon_of(case: Case, person: Person, from_day: int = 1, past: Iterable[Duty] = ()) -> Horizon:
    """The days from `from_day` on. `past` is what was worked before it."""
    past = tuple(past)
    worked = (frozenset(duty.shift for duty in past if duty.day == day) for day in range(1, from_day))
    return Horizon(
        patterns_for(case),
        case.month.days[from_day - 1 :],
        (*map(frozenset, person.history), *worked),
        tuple(map(frozenset, person.following)),
        tuple((duty.day, duty.shift) for duty in person.sick),
    )


def reach(case: Case, person: Person, rules: _Rules, amounts: Amounts) -> int | None:
    """A `minimums.Reach`."""
    return most_within(horizon_of(case, person), rules, amounts)


@lru_cache(maxsize=4096)
def most_within(horizon: Horizon, rules: _Rules, amounts: Amounts) -> int | None:
    """The highest that the month's total of the amounts can come to; None where no month is legal."""
    gains = amounts_table(horizon, amounts)
    path = _best_path(horizon, rules, gains)
    return None if path is None else int(gains[range(len(path)), path].sum()) + amount_before(horizon, amounts)


def is_possible(horizon: Horizon, rules: _Rules) -> bool:
    return most_within(horizon, rules, Amounts(())) is not None


def fewest_waivers(horizon: Horizon, rules: _Rules) -> tuple[Waiver, ...] | None:
    """Each rule is eased no further than it must be. None where even all waivers leave no legal month."""
    if is_possible(horizon, rules):
        return ()
    firm = tuple(rule for rule in rules if rule.rule not in WAIVABLE)
    if not is_possible(horizon, firm):
        return None
    cycle = [
        rule for rule in rules if rule.rule in WAIVABLE and isinstance(rule, Required) and rule.day in horizon.days
    ]
    soft = [rule for rule in rules if rule.rule in WAIVABLE and not isinstance(rule, Required)]
    gains = np.zeros((len(horizon.days), len(horizon.patterns)), np.int64)
    for rule in cycle:
        gains[rule.day - horizon.days.start] = horizon.patterns.having(very(*filter(None, [rule.shift])))
    fewest: list[PersonalRule] = [*soft, *cycle]
    smallest_first = (each for size in range(len(soft)) for each in combinations(soft, size))
    for dropped in chain(islice(smallest_first, _MOST_SETS), [tuple(soft)]):
        if len(dropped) >= len(fewest):
            break
        path = _best_path(horizon, (*firm, *(rule for rule in soft if rule not in dropped)), gains)
        if path is not None:
            days = {rule: rule.day - horizon.days.start for rule in cycle}
            fewest = min(
                fewest, [*dropped, *(rule for rule, day in days.items() if not gains[day, path[day]])], key=len
            )
    waivers = {rule: list(_ever_easier(rule))[-1] for rule in fewest}
    for waived in fewest:
        others = [waiver for rule, waiver in waivers.items() if rule is not waived]
        if is_possible(horizon, with_waivers(rules, others)):
            del waivers[waived]
            continue
        enough = (each for each in _ever_easier(waived) if is_possible(horizon, with_waivers(rules, [*others, each])))
        waivers[waived] = next(enough)
    return tuple(waivers.values())


def _ever_easier(rule: PersonalRule) -> Iterator[Waiver]:
    if isinstance(rule, Required):
        yield Waiver(rule=rule.rule, day=rule.day, shift=rule.shift)
        return
    assert isinstance(rule, Run | Total | FreeWindows)
    shift = None if isinstance(rule, FreeWindows) else rule.shift
    if isinstance(rule, Run) and rule.most is not None:
        yield from (Waiver(rule=rule.rule, limit=limit) for limit in range(rule.most + 1, _LONGEST_RUN + 1))
        yield Waiver(rule=rule.rule)
    else:
        yield from (Waiver(rule=rule.rule, shift=shift, limit=limit) for limit in reversed(range(min(rule.least, 32))))


def _best_path(horizon: Horizon, rules: _Rules, gains: Ints) -> Ints | None:
    """The patterns of a legal month with the most `gains[day, pattern]`."""
    compiled = compile_rules(horizon, rules)
    graph = automaton_of(compiled)
    counts, points, values = padded(compiled.sums)
    least, most = points[:, 0].copy(), points[range(len(counts)), counts - 1]
    sums = Sums(least, most, counts, points, values[:, :, 0].copy(), *buckets_for(compiled.sums[0].amounts, most[0]))
    costs, path = -1.0 * gains[graph.move_day, graph.move_pattern], np.empty(len(horizon.days), np.int64)
    found, _, _ = cheapest_path(graph, costs, sums, np.zeros(len(counts)), HUGE, EXACT, path)
    return graph.move_pattern[path] if found < HUGE / 2 else None
