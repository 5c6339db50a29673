"""A person's legal sequences of days, as the paths through a graph with a layer of nodes for each day.

A node is what the rules need to remember: the bans in force, the length of each run, and what ran past midnight. Nodes
that lead nowhere are dropped, and nodes with the same futures are merged. Sums are left to the pricing.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.problem.compiled import CompiledRules, RunLimit, Sum
from solver.problem.kernels import Bools, Floats, Ints, distinct, kernel, variable

_LONGEST_RUN = 63


class Automaton(NamedTuple):
    """Day `d` leads from the nodes `layers[d]` up to `layers[d + 1]` into the next layer. The last layer is one node.

    A node's arcs are from `first_arc[node]` on. Arcs that are priced alike share a move: a day, a pattern, points of
    penalty, and what it adds to each sum. `least_to_go` and `most_to_go` are by node and sum.
    """

    layers: Ints
    first_arc: Ints
    arc_head: Ints
    arc_move: Ints
    move_day: Ints
    move_pattern: Ints
    move_points: Floats
    move_amounts: Ints
    least_to_go: Ints
    most_to_go: Ints


@lru_cache(maxsize=256)
def automaton_of(rules: CompiledRules) -> Automaton:
    """Where no sequence is legal, only the last layer has a node."""
    days, patterns = rules.open_patterns.shape
    marked: list[RunLimit | Sum] = [*rules.runs, *rules.sums]
    spill = np.array([each.spill for each in marked], bool).reshape(-1, days, patterns)
    own = np.array([run.own for run in rules.runs], bool).reshape(-1, days, patterns)
    limits = [(run.inverted, run.least, -1 if run.most is None else run.most, run.length_before) for run in rules.runs]
    endings = np.array([_endings(run) for run in rules.runs], bool).reshape(-1, _LONGEST_RUN + 1, 2)
    streaks = np.array([streak.patterns for streak in rules.streaks], bool).reshape(-1, 3, patterns)
    layers, heads, keys = _unrolled(
        rules.open_patterns, rules.bans, own, spill, np.array(limits, np.int64).reshape(-1, 4), endings, streaks
    )
    amounts = np.array([each.amounts for each in rules.sums], np.int64).reshape(-1, days, patterns)
    points = np.array([streak.points for streak in rules.streaks], float)
    return Automaton(*_reduced(layers, heads, keys, amounts, points))


def _endings(run: RunLimit) -> Bools:
    return _ending_table(run.inverted, run.least, run.most, run.marked_after)


@lru_cache(maxsize=1024)
def _ending_table(inverted: bool, least: int, most: int | None, marked_after: tuple[bool, ...]) -> Bools:
    """Whether the fixed days that follow allow an end with a run of each length, without and with a spill."""

    def may_end(length: int, spills: bool) -> bool:
        if most is not None and not length:
            return True  # a run that lies wholly in those days
        for index, is_marked in enumerate(marked_after):
            if (is_marked or (spills and not index)) == inverted:
                return not 0 < length < least
            length += 1
            if most is not None and length > most:
                return False
        return True

    return np.array([[may_end(length, spills) for spills in (False, True)] for length in range(_LONGEST_RUN + 1)])


@kernel
def _unrolled(
    is_open: Bools, bans: Ints, own: Bools, spill: Bools, limits: Ints, endings: Bools, streaks: Bools
) -> tuple[Ints, Ints, Ints]:
    """The layers; and by node and pattern the next node within its layer, or -1, and a key that tells moves apart.

    A state is the bans for each day ahead, each run's length, the spills of runs and of sums, and the streaks begun.
    """
    days, patterns = is_open.shape
    gaps, runs = bans.shape[1], len(own)
    run_spills, sum_spills, begun = gaps + runs, gaps + runs + 1, gaps + runs + 2
    states = np.zeros((1, begun + 1), np.int64)
    for run in range(runs):
        states[0, gaps + run] = limits[run, 3]
    layers = np.zeros(days + 1, np.int64)
    heads, keys = np.empty(1024, np.int64), np.empty(1024, np.int64)
    for day in range(days):
        first = layers[day] * patterns
        layers[day + 1] = layers[day] + len(states)
        while len(heads) < layers[day + 1] * patterns:
            heads, keys = np.concatenate((heads, heads)), np.concatenate((keys, keys))
        reached = np.zeros((len(states) * patterns, begun + 1), np.int64)
        count = variable(0)
        for node in range(len(states)):
            for pattern in range(patterns):
                is_legal = is_open[day, pattern] and not states[node, 0] >> pattern & 1
                reached[count, run_spills] = reached[count, sum_spills] = reached[count, begun] = completed = 0
                for run in range(runs if is_legal else 0):
                    length, least, most = states[node, gaps + run], limits[run, 1], limits[run, 2]
                    if (own[run, day, pattern] or states[node, run_spills] >> run & 1 == 1) != (limits[run, 0] == 1):
                        is_legal = is_legal and (most < 0 or length < most)
                        length = min(length + 1, max(least, most))
                    else:
                        is_legal = is_legal and not 0 < length < least
                        length = 0
                    if day == days - 1:
                        is_legal = is_legal and endings[run, length, 1 if spill[run, day, pattern] else 0]
                    reached[count, gaps + run] = length
                    reached[count, run_spills] |= (1 << run) if spill[run, day, pattern] else 0
                heads[first + node * patterns + pattern] = count if is_legal else -1
                if not is_legal:
                    continue
                for gap in range(gaps):
                    reached[count, gap] = bans[day, gap, pattern] | (states[node, gap + 1] if gap + 1 < gaps else 0)
                for index in range(len(spill) - runs):
                    reached[count, sum_spills] |= (1 << index) if spill[runs + index, day, pattern] else 0
                for streak in range(len(streaks)):
                    so_far = states[node, begun] >> 2 * streak
                    now = (1 if streaks[streak, 0, pattern] else 0) | (
                        (so_far & 1) << 1 if streaks[streak, 1, pattern] else 0
                    )
                    reached[count, begun] |= now << 2 * streak
                    completed |= (so_far >> 1 & 1) << streak if streaks[streak, 2, pattern] else 0
                keys[first + node * patterns + pattern] = states[node, sum_spills] << len(streaks) | completed
                count += 1
        numbers, found = distinct(reached, count)
        states = np.empty((found, begun + 1), np.int64)
        for row in range(count):
            for column in range(begun + 1):
                states[numbers[row], column] = reached[row, column]
        for place in range(first, layers[day + 1] * patterns):
            if heads[place] >= 0:
                heads[place] = numbers[heads[place]] if day < days - 1 else 0
    return layers, heads, keys


@kernel
def _reduced(
    raw_layers: Ints, heads: Ints, keys: Ints, amounts: Ints, points: Floats
) -> tuple[Ints, Ints, Ints, Ints, Ints, Ints, Floats, Ints, Ints, Ints]:
    sums, days, patterns = amounts.shape
    # From the last day back: the nodes that stay, each with its arcs, and which of them each raw node became.
    kept = np.empty((raw_layers[days], 2 * patterns), np.int64)
    sizes = np.zeros(days + 1, np.int64)
    sizes[days] = 1
    became = np.zeros(1, np.int64)
    for day in range(days - 1, -1, -1):
        count = raw_layers[day + 1] - raw_layers[day]
        rows, row_of = np.zeros((count, 2 * patterns), np.int64), np.full(count, -1, np.int64)
        alive = variable(0)
        for node in range(count):
            for pattern in range(patterns):
                place = (raw_layers[day] + node) * patterns + pattern
                head = became[heads[place]] if heads[place] >= 0 else -1
                rows[alive, pattern], rows[alive, patterns + pattern] = head, keys[place] if head >= 0 else 0
                row_of[node] = alive if head >= 0 else row_of[node]
            alive += row_of[node] >= 0
        numbers, sizes[day] = distinct(rows, alive)
        for row in range(alive):
            for column in range(2 * patterns):
                kept[raw_layers[day] + numbers[row], column] = rows[row, column]
        became = row_of
        for node in range(count):
            became[node] = numbers[row_of[node]] if row_of[node] >= 0 else -1

    layers = np.zeros(days + 2, np.int64)
    for day in range(days + 1):
        layers[day + 1] = layers[day] + sizes[day]
    nodes = layers[days + 1]
    first_arc, arc_head = np.empty(nodes + 1, np.int64), np.empty(nodes * patterns, np.int64)
    described = np.empty((nodes * patterns, 3), np.int64)
    arcs = variable(0)
    for day in range(days):
        for node in range(sizes[day]):
            first_arc[layers[day] + node] = arcs
            for pattern in range(patterns):
                if kept[raw_layers[day] + node, pattern] >= 0:
                    arc_head[arcs] = layers[day + 1] + kept[raw_layers[day] + node, pattern]
                    described[arcs, 0], described[arcs, 1] = day, pattern
                    described[arcs, 2] = kept[raw_layers[day] + node, patterns + pattern]
                    arcs += 1
    first_arc[nodes - 1] = first_arc[nodes] = arcs

    arc_move, moves = distinct(described, arcs)
    move_day, move_pattern = np.empty(moves, np.int64), np.empty(moves, np.int64)
    move_points, move_amounts = np.zeros(moves), np.empty((moves, sums), np.int64)
    seen = 0
    for arc in range(arcs):
        if arc_move[arc] == seen:
            day, pattern, key = described[arc, 0], described[arc, 1], described[arc, 2]
            move_day[seen], move_pattern[seen] = day, pattern
            for streak in range(len(points)):
                move_points[seen] += points[streak] * (key >> streak & 1)
            for index in range(sums):
                spilt = key >> (len(points) + index) & 1 if len(points) + index < 63 else 0
                move_amounts[seen, index] = max(amounts[index, day, pattern], spilt)
            seen += 1

    least, most = np.zeros((nodes, sums), np.int64), np.zeros((nodes, sums), np.int64)
    for node in range(nodes - 2, -1, -1):
        for index in range(sums):
            low, high = 1 << 60, 0
            for arc in range(first_arc[node], first_arc[node + 1]):
                low = min(low, move_amounts[arc_move[arc], index] + least[arc_head[arc], index])
                high = max(high, move_amounts[arc_move[arc], index] + most[arc_head[arc], index])
            least[node, index], most[node, index] = low, high
    return (
        layers,
        first_arc,
        arc_head[:arcs].copy(),
        arc_move,
        move_day,
        move_pattern,
        move_points,
        move_amounts,
        least,
        most,
    )
