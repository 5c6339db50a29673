"""A problem as flat arrays, which compiled code can read; and the measures of a plan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solver.problem.automaton import Automaton, automaton_of
from solver.problem.compiled import OWN_MEASURES, Measure, Sum
from solver.problem.kernels import HUGE, Bools, Floats, Ints, inner, kernel, leaf, variable
from solver.problem.patterns import Patterns
from solver.problem.pricing import Sums, buckets_for, cheapest_path

if TYPE_CHECKING:
    from solver.problem.model import CoverRow, Option

_MEASURES = len(Measure)
_PAY, _PENALTY, _SHORTAGE, _EMPTY, _BROKEN = (int(measure) for measure in list(Measure)[1:])
_NO_MOST = 1 << 40


class Rows(NamedTuple):
    """The fields of `CoverRow`, by row. People in the same groups are of one class, and `signs` is by class and row.

    The rows that a class's choice on a day counts toward are `entries[first_entry[class, day * choices + choice]:...]`.
    An option adds 1 to the rows `own_entries[first_own_entry[option]:...]`, whatever is worked.
    """

    need: Ints
    is_hard: Bools
    most: Ints
    weight: Floats
    missing_cost: Floats
    surplus_cost: Floats
    surplus_points: Floats
    class_of: Ints
    signs: Ints
    first_entry: Ints
    entries: Ints
    first_own_entry: Ints
    own_entries: Ints


class Packed(NamedTuple):
    """By option, but for `first_option`, which is by person, and the sums, which are from `first_sum[option]` on.

    The arrays of each option's automaton lie one after another in `pool`, from `places[option]`.
    """

    rows: Rows
    pattern_of: Ints
    first_option: Ints
    person: Ints
    allowed: Bools
    base: Floats
    prices: Floats
    pool: Ints
    places: Ints
    move_points: Floats
    first_move: Ints
    first_sum: Ints
    sum_counts: Ints
    sum_points: Ints
    sum_values: Floats
    buckets: Floats


def pack(patterns: Patterns, days: int, people: int, options: Sequence[Option], rows: Sequence[CoverRow]) -> Packed:
    graphs = [automaton_of(option.rules) for option in options]
    arrays = [array.ravel() for graph in graphs for array in graph if array.dtype == np.int64]
    ends = _starts([len(array) for array in arrays])
    width = len(Automaton._fields) - 1
    person = np.array([option.person for option in options], np.int64)
    shape = (len(options), days, len(patterns.choices))
    buckets = [buckets_for(option.rules.sums[0].amounts, option.rules.sums[0].points[-1]) for option in options]
    return Packed(
        _rows(patterns, days, people, options, rows),
        patterns.pattern_of,
        np.searchsorted(person, range(people + 1)),
        person,
        np.array([option.rules.allowed for option in options], bool).reshape(shape),
        np.array([option.base for option in options], float).reshape(-1, OWN_MEASURES),
        np.array([option.prices for option in options], float).reshape(*shape, OWN_MEASURES),
        np.concatenate([np.zeros(0, np.int64), *arrays]),
        ends[width * np.arange(len(options))[:, None] + np.arange(width + 1)],
        np.concatenate([np.zeros(0), *(graph.move_points for graph in graphs)]),
        _starts([len(graph.move_points) for graph in graphs]),
        _starts([len(option.rules.sums) for option in options]),
        *padded([each for option in options for each in option.rules.sums]),
        np.array(buckets, float).reshape(-1, 2),
    )


def padded(sums: Sequence[Sum]) -> tuple[Ints, Ints, Floats]:
    """By sum: how many points it has, those points, and its values at them."""
    counts = np.array([len(each.points) for each in sums], np.int64)
    points = np.zeros((len(sums), counts.max(initial=2)), np.int64)
    values = np.zeros((*points.shape, OWN_MEASURES))
    for index, each in enumerate(sums):
        points[index, : counts[index]], values[index, : counts[index]] = each.points, each.values
    return counts, points, values


def _starts(sizes: Sequence[int]) -> Ints:
    return np.cumsum([0, *sizes], dtype=np.int64)


def _rows(patterns: Patterns, days: int, people: int, options: Sequence[Option], rows: Sequence[CoverRow]) -> Rows:
    groups = {group: index for index, group in enumerate(dict.fromkeys(row.group for row in rows))}
    by_person = np.zeros((people, len(groups)), np.int64)
    for group, index in groups.items():
        by_person[list(group.signs), index] = list(group.signs.values())
    by_class, class_of = np.unique(by_person, axis=0, return_inverse=True)
    signs = by_class[:, [groups[row.group] for row in rows]]
    width = len(patterns.choices)
    cells = sorted((row.day * width + choice, index) for index, row in enumerate(rows) for choice in row.choices)
    cell_of, row_of = np.array(cells, np.int64).reshape(-1, 2).T
    counted = [np.flatnonzero(own[row_of]) for own in signs]
    starts = _starts([len(own) for own in counted])
    first = [
        start + np.searchsorted(cell_of[own], range(days * width + 1))
        for start, own in zip(starts, counted, strict=False)
    ]
    own_entries = [
        [index for index, row in enumerate(rows) if row.group.idler == option.person] if option.is_left_out else []
        for option in options
    ]
    return Rows(
        np.array([row.need for row in rows], np.int64),
        np.array([row.is_hard for row in rows], bool),
        np.array([_NO_MOST if row.most is None else row.most for row in rows], np.int64),
        np.array([row.weight for row in rows], float),
        np.array([row.missing_cost for row in rows], float),
        np.array([row.surplus_cost for row in rows], float),
        np.array([row.surplus_points for row in rows], float),
        class_of.ravel().astype(np.int64),
        np.ascontiguousarray(signs),
        np.array(first, np.int64).reshape(-1, days * width + 1),
        np.concatenate([np.zeros(0, np.int64), *(row_of[own] for own in counted)]),
        _starts([len(own) for own in own_entries]),
        np.array([index for own in own_entries for index in own], np.int64),
    )


@inner
def graph_of(packed: Packed, option: int) -> Automaton:
    pool, at, sums = packed.pool, packed.places[option], packed.first_sum[option + 1] - packed.first_sum[option]
    return Automaton(
        pool[at[0] : at[1]],
        pool[at[1] : at[2]],
        pool[at[2] : at[3]],
        pool[at[3] : at[4]],
        pool[at[4] : at[5]],
        pool[at[5] : at[6]],
        packed.move_points[packed.first_move[option] : packed.first_move[option + 1]],
        pool[at[6] : at[7]].reshape((-1, sums)),
        pool[at[7] : at[8]].reshape((-1, sums)),
        pool[at[8] : at[9]].reshape((-1, sums)),
    )


@kernel
def measure_month(packed: Packed, option: int, days: Ints, measures: Floats, totals: Ints) -> bool:
    """Whether these choices are legal on the option. If so, fills in their own measures and their sums."""
    graph, first = graph_of(packed, option), packed.first_sum[option]
    count = packed.first_sum[option + 1] - first
    for measure in range(OWN_MEASURES):
        measures[measure] = packed.base[option, measure]
    for index in range(count):
        totals[index] = 0
    node = 0
    for day in range(len(days)):
        arc, end = graph.first_arc[node], graph.first_arc[node + 1]
        while arc < end and graph.move_pattern[graph.arc_move[arc]] != packed.pattern_of[days[day]]:
            arc += 1
        if arc == end or not packed.allowed[option, day, days[day]]:
            return False
        node = graph.arc_head[arc]
        measures[_PENALTY] += graph.move_points[graph.arc_move[arc]]
        for measure in range(OWN_MEASURES):
            measures[measure] += packed.prices[option, day, days[day], measure]
        for index in range(count):
            totals[index] += graph.move_amounts[graph.arc_move[arc], index]
    for index in range(count):
        if not add_sum_cost(
            packed.sum_counts, packed.sum_points, packed.sum_values, first + index, totals[index], 1.0, measures
        ):
            return False
    return True


@leaf
def add_sum_cost(
    counts: Ints, points: Ints, values: Floats, index: int, total: int, sign: float, measures: Floats
) -> bool:
    """False where the total is outside the sum's limits."""
    if total < points[index, 0] or total > points[index, counts[index] - 1]:
        return False
    point = 0
    while total > points[index, point + 1]:
        point += 1
    share = (total - points[index, point]) / max(1, points[index, point + 1] - points[index, point])
    for measure in range(OWN_MEASURES):
        low = values[index, point, measure]
        measures[measure] += sign * (low + share * (values[index, point + 1, measure] - low))
    return True


@leaf
def add_row_cost(rows: Rows, row: int, count: int, sign: float, measures: Floats) -> None:
    missing = rows.need[row] - count
    if missing > 0 and rows.is_hard[row]:
        measures[_BROKEN] += sign * missing
    elif missing > 0:
        measures[_SHORTAGE] += sign * rows.weight[row] * missing * missing
        measures[_EMPTY] += sign * (count == 0 and rows.weight[row] > 0)
        measures[_PAY] += sign * rows.missing_cost[row] * missing
    elif missing < 0:
        measures[_BROKEN] += sign * max(0, count - rows.most[row])
        measures[_PAY] -= sign * rows.surplus_cost[row] * missing
        measures[_PENALTY] += sign * rows.surplus_points[row] * missing * missing


@kernel
def add_counts(packed: Packed, option: int, days: Ints, sign: int, counts: Ints) -> None:
    rows, width = packed.rows, len(packed.pattern_of)
    own = rows.class_of[packed.person[option]]
    for day in range(len(days)):
        for entry in range(
            rows.first_entry[own, day * width + days[day]], rows.first_entry[own, day * width + days[day] + 1]
        ):
            counts[rows.entries[entry]] += sign * rows.signs[own, rows.entries[entry]]
    for entry in range(rows.first_own_entry[option], rows.first_own_entry[option + 1]):
        counts[rows.own_entries[entry]] += sign


@kernel
def score_of(packed: Packed, options: Ints, days: Ints, counts: Ints) -> Floats:
    """Leaves the head counts in `counts`."""
    score, own, totals = np.zeros(_MEASURES), np.empty(OWN_MEASURES), np.empty(len(packed.sum_counts), np.int64)
    for row in range(len(counts)):
        counts[row] = 0
    for person in range(len(options)):
        add_counts(packed, options[person], days[person], variable(1), counts)
        if not measure_month(packed, options[person], days[person], own, totals):
            score[_BROKEN] = HUGE
        for measure in range(OWN_MEASURES):
            score[measure] += own[measure]
    for row in range(len(counts)):
        add_row_cost(packed.rows, row, counts[row], 1.0, score)
    return score


class Restriction(NamedTuple):
    """What is left of each option: whether it `is_open`, its choices by day, and the limits of its first sum."""

    is_open: Bools
    allowed: Bools
    least: Ints
    most: Ints


def unrestricted(packed: Packed) -> Restriction:
    first = packed.first_sum[:-1]
    most = packed.sum_points[first, packed.sum_counts[first] - 1]
    return Restriction(np.ones(len(first), bool), packed.allowed, packed.sum_points[first, 0], most)


@kernel
def price(
    packed: Packed, left: Restriction, weights: Floats, duals: Floats, extras: Floats, to_beat: Floats, widest: int,
    multipliers: Floats,
) -> tuple[Floats, Floats, Ints, float]:  # fmt: skip
    """By option: the cost of a month that beats its person's `to_beat`, or HUGE; a bound; the month; and the steps.

    A month costs its measures times `weights`, plus its option's `extras`, less the `duals` of its cover rows.
    """
    rows, options, days, width = packed.rows, len(extras), packed.allowed.shape[1], len(packed.pattern_of)
    found, bounds, months = np.full(options, HUGE), np.full(options, HUGE), np.zeros((options, days), np.int64)
    worth, worth_of = np.empty(days * width), -1
    patterns = packed.pattern_of[width - 1] + 1
    cheapest, chosen = np.empty((days, patterns)), np.empty((days, patterns), np.int64)
    path, steps = np.empty(days, np.int64), 0.0
    for option in range(options):
        if not left.is_open[option]:
            continue
        own = rows.class_of[packed.person[option]]
        for cell in range(days * width if own != worth_of else 0):
            worth[cell] = 0.0
            for entry in range(rows.first_entry[own, cell], rows.first_entry[own, cell + 1]):
                worth[cell] += rows.signs[own, rows.entries[entry]] * duals[rows.entries[entry]]
        worth_of, base = own, extras[option]
        for entry in range(rows.first_own_entry[option], rows.first_own_entry[option + 1]):
            base -= duals[rows.own_entries[entry]]
        for measure in range(OWN_MEASURES):
            base += weights[measure] * packed.base[option, measure]
        for day in range(days):
            for pattern in range(patterns):
                cheapest[day, pattern] = HUGE
            for choice in range(width):
                cost = -worth[day * width + choice]
                for measure in range(OWN_MEASURES):
                    cost += weights[measure] * packed.prices[option, day, choice, measure]
                if left.allowed[option, day, choice] and cost < cheapest[day, packed.pattern_of[choice]]:
                    cheapest[day, packed.pattern_of[choice]], chosen[day, packed.pattern_of[choice]] = cost, choice

        graph, first, end = graph_of(packed, option), packed.first_sum[option], packed.first_sum[option + 1]
        costs = np.empty(len(graph.move_day))
        for move in range(len(costs)):
            costs[move] = (
                cheapest[graph.move_day[move], graph.move_pattern[move]] + weights[_PENALTY] * graph.move_points[move]
            )
        least, most = np.empty(end - first, np.int64), np.empty(end - first, np.int64)
        sum_costs = np.zeros((end - first, packed.sum_points.shape[1]))
        for index in range(end - first):
            count = packed.sum_counts[first + index]
            least[index], most[index] = packed.sum_points[first + index, 0], packed.sum_points[first + index, count - 1]
            for point in range(count):
                for measure in range(OWN_MEASURES):
                    sum_costs[index, point] += weights[measure] * packed.sum_values[first + index, point, measure]
        least[0], most[0] = left.least[option], left.most[option]
        bucket, error = packed.buckets[option, 0], packed.buckets[option, 1]
        sums = Sums(least, most, packed.sum_counts[first:end], packed.sum_points[first:end], sum_costs, bucket, error)
        limit = to_beat[packed.person[option]] - base
        cost, bound, more = cheapest_path(graph, costs, sums, multipliers[first:end], limit, widest, path)
        found[option], bounds[option] = cost + base, bound + base
        steps += more + 10 * days * width + 2000
        for day in range(days if cost < HUGE / 2 else 0):
            months[option, day] = chosen[day, graph.move_pattern[path[day]]]
    return found, bounds, months, steps
