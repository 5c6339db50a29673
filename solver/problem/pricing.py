"""One person's cheapest legal month, at any price on each day's pattern: a shortest path with limits on its sums.

Three steps, each of which may settle it, and each of which leaves a true lower bound:

1. A small linear programme over paths puts a multiplier on each sum.
2. With those multipliers, a table gives the cheapest way on from each node and each value of the first sum.
3. Labels carry every sum exactly, and the table prunes them. Past a width they are cut to the most promising.
"""

from typing import NamedTuple

import numpy as np

from solver.problem.automaton import Automaton
from solver.problem.kernels import HUGE, Floats, Ints, distinct, inner, kernel, leaf, next_random, variable

# The table has about this many values of the first sum at most. A finer sum is rounded to them, in its own favour.
TABLE_WIDTH = 1200
EXACT = 1 << 15
_FIRST_BEAM, _BEAM_GROWTH = 8, 8


class Sums(NamedTuple):
    """By sum: its limits, and its cost at each of its `counts` points. The first sum's table counts in `bucket`s.

    Rounding each amount to buckets changes it by the share `error` at most.
    """

    least: Ints
    most: Ints
    counts: Ints
    points: Ints
    costs: Floats
    bucket: float
    error: float


def buckets_for(amounts: Ints, most: int) -> tuple[float, float]:
    """The size of a bucket that the amounts are most nearly multiples of, and the error that it leaves."""
    if most <= TABLE_WIDTH:
        return 1.0, 0.0
    sizes = np.unique(amounts[amounts > 0])
    tried = np.geomspace(most / TABLE_WIDTH, 3 * most / TABLE_WIDTH, 2000)[:, None]
    errors = np.abs((sizes / tried + 0.5) // 1 * tried / sizes - 1).max(axis=1)
    return float(tried[errors.argmin(), 0]), float(errors.min()) + 1e-9


@kernel
def cheapest_path(
    graph: Automaton, costs: Floats, sums: Sums, multipliers: Floats, to_beat: float, widest: int, path: Ints
) -> tuple[float, float, float]:
    """The cost of a path under `to_beat`, or HUGE; a bound under all paths; and the steps taken.

    `costs` are by move, and the path's moves are left in `path`. `multipliers` are kept from call to call. The labels
    widen up to `widest` until some path is found, or with `EXACT` until it is proven the cheapest.
    """
    count = len(sums.least)
    if not len(costs):
        return HUGE, HUGE, 1.0
    for index in range(count):
        if max(sums.least[index], graph.least_to_go[0, index]) > min(sums.most[index], graph.most_to_go[0, index]):
            return HUGE, HUGE, 1.0
    tables = _tabulated(sums)
    is_open_ended = to_beat >= HUGE / 2
    if is_open_ended:  # dearer than any path, and yet low enough for the multipliers to prove that there is none
        to_beat = 1.0
        for move in range(len(costs)):
            to_beat = max(to_beat, 2 * len(path) * abs(costs[move])) if costs[move] < HUGE / 2 else to_beat
        for index in range(count):
            to_beat += abs(sums.costs[index, 0]) + abs(sums.costs[index, sums.counts[index] - 1])
    to_go, priced = np.empty(len(graph.first_arc) - 1), np.empty(len(costs))
    found, bound, steps = _fit_multipliers(graph, costs, sums, tables, multipliers, to_beat, priced, to_go, path)
    best = min(found, to_beat)
    tolerance = 1e-10 * (1 + abs(best))
    if bound < best - tolerance:
        offsets, lows, highs, table, more = _table(graph, priced, to_go, sums, tables, multipliers, best - bound)
        steps += more
        width = variable(_FIRST_BEAM)
        while width <= widest and bound < best - tolerance and (found >= to_beat or widest == EXACT):
            cost, unseen, more = _labels(
                graph, costs, sums, tables, multipliers, offsets, lows, highs, table, best, width, path
            )
            found, best, steps, width = min(found, cost), min(best, cost), steps + more, width * _BEAM_GROWTH
            bound = max(bound, min(best, unseen))
    return found, HUGE if is_open_ended and bound >= to_beat - tolerance else min(bound, found), steps


@inner
def _tabulated(sums: Sums) -> Floats:
    """Each sum's cost at every value, one sum after another."""
    size = 0
    for index in range(len(sums.most)):
        size += sums.most[index] + 1
    tables = np.empty(size)
    start = 0
    for index in range(len(sums.most)):
        point = 0
        for value in range(sums.most[index] + 1):
            while point + 2 < sums.counts[index] and value > sums.points[index, point + 1]:
                point += 1
            low, high = sums.points[index, point], sums.points[index, point + 1]
            share = (value - low) / max(1, high - low)
            cost = sums.costs[index, point] + share * (sums.costs[index, point + 1] - sums.costs[index, point])
            tables[start + value] = cost if value >= sums.least[index] else HUGE
        start += sums.most[index] + 1
    return tables


@inner
def _shortest(graph: Automaton, costs: Floats, multipliers: Floats, priced: Floats, to_go: Floats) -> None:
    amounts, first_arc, arc_move, arc_head = graph.move_amounts, graph.first_arc, graph.arc_move, graph.arc_head
    for move in range(len(costs)):
        cost = costs[move]
        for index in range(len(multipliers)):
            cost += multipliers[index] * amounts[move, index]
        priced[move] = cost
    to_go[len(to_go) - 1] = 0.0
    for node in range(len(to_go) - 2, -1, -1):
        least = HUGE
        for arc in range(np.uint64(first_arc[node]), np.uint64(first_arc[node + 1])):
            cost = priced[np.uint64(arc_move[arc])] + to_go[np.uint64(arc_head[arc])]
            least = cost if cost < least else least
        to_go[node] = least


@inner
def _fit_multipliers(
    graph: Automaton,
    costs: Floats,
    sums: Sums,
    tables: Floats,
    multipliers: Floats,
    to_beat: float,
    priced: Floats,
    to_go: Floats,
    path: Ints,
) -> tuple[float, float, float]:
    """Mixes shortest paths so that their sums lie within the limits at the least cost, by the simplex method.

    A column is a path, or a value of one sum. The rows say that the mixed paths and the mixed values agree on each sum,
    that each sum's values make one whole, and that the paths do. Leaves `priced` and `to_go` at the best multipliers.
    """
    count, days = len(multipliers), len(path)
    rows, rounds = 2 * count + 1, 4 * count + 6
    columns = np.zeros((rounds + 2 * count + count * sums.points.shape[1], rows))
    column_costs = np.empty(len(columns))
    starts, first_values, scale = np.zeros(count + 1, np.int64), np.zeros(count + 1, np.int64), 1.0
    for move in range(len(costs)):
        scale = max(scale, abs(costs[move])) if costs[move] < HUGE / 2 else scale
    size = 2 * count
    for index in range(count):
        starts[index + 1] = starts[index] + sums.most[index] + 1
        first_values[index] = size
        for point in range(sums.counts[index]):
            value = min(max(sums.points[index, point], sums.least[index]), sums.most[index])
            columns[size, index], columns[size, count + index] = -value / (1.0 + sums.most[index]), 1.0
            column_costs[size] = tables[starts[index] + value]
            scale = max(scale, abs(column_costs[size]) / days)
            size += 1
    first_values[count] = size
    for index in range(2 * count):  # what it costs to break a limit, which keeps the programme solvable
        columns[index, index // 2] = 1.0 - 2 * (index % 2)
        column_costs[index] = 8.0 * days * scale * (1.0 + sums.most[index // 2])

    inverse, basis, entering = np.zeros((rows, rows)), np.empty(rows, np.int64), np.empty(rows)
    shares, duals = np.zeros(rows), np.zeros(rows)
    trial, moves, totals = multipliers.copy(), np.empty(days, np.int64), np.empty(count, np.int64)
    found, bound, steps, is_current = HUGE, -HUGE, 0.0, False
    for attempt in range(rounds):
        _shortest(graph, costs, trial, priced, to_go)
        steps += len(graph.arc_head) + len(costs) * count + 20 * rows * rows
        if to_go[0] >= HUGE / 2:
            return HUGE, HUGE, steps
        floor = to_go[0]
        for index in range(count):
            least = HUGE
            for column in range(first_values[index], first_values[index + 1]):
                least = min(
                    least, column_costs[column] + trial[index] * columns[column, index] * (1.0 + sums.most[index])
                )
            floor += least
        is_current = floor > bound
        if is_current:
            bound = floor
            for index in range(count):
                multipliers[index] = trial[index]
        if bound >= to_beat:
            return found, bound, steps

        node, cost = 0, 0.0
        for day in range(days):
            arc = graph.first_arc[node]
            while priced[graph.arc_move[arc]] + to_go[graph.arc_head[arc]] > to_go[node]:
                arc += 1
            moves[day], node = graph.arc_move[arc], graph.arc_head[arc]
            cost += costs[moves[day]]
        column_costs[size], columns[size, rows - 1] = cost, 1.0
        for index in range(count):
            totals[index] = 0
            for day in range(days):
                totals[index] += graph.move_amounts[moves[day], index]
            columns[size, index] = totals[index] / (1.0 + sums.most[index])
            cost += tables[starts[index] + totals[index]] if totals[index] <= sums.most[index] else HUGE
        if cost < min(found, to_beat - 1e-10 * (1 + abs(to_beat)), HUGE / 2):
            found = cost
            for day in range(days):
                path[day] = moves[day]
        size += 1
        if bound >= found - 1e-10 * (1 + abs(found)):
            return found, bound, steps

        if attempt == 0:  # the path, each sum's first value, and a breach to make up each difference
            basis[rows - 1], inverse[rows - 1, rows - 1], shares[rows - 1] = size - 1, 1.0, 1.0
            for index in range(count):
                value = first_values[index]
                difference = columns[size - 1, index] + columns[value, index]
                sign = -1.0 if difference > 0 else 1.0
                basis[index], basis[count + index] = 2 * index + (difference > 0), value
                shares[index], shares[count + index], inverse[count + index, count + index] = abs(difference), 1.0, 1.0
                inverse[index, index], inverse[index, count + index] = sign, -sign * columns[value, index]
                inverse[index, rows - 1] = -sign * columns[size - 1, index]
        mixed = _optimise(columns, column_costs, size, basis, inverse, shares, duals, entering, 1e-9 * scale)
        if mixed - bound <= 1e-9 * scale:
            break
        for index in range(count):
            trial[index] = -duals[index] / (1.0 + sums.most[index])
    if not is_current:
        _shortest(graph, costs, multipliers, priced, to_go)
    return found, bound, steps


@leaf
def _optimise(
    columns: Floats, costs: Floats, size: int, basis: Ints, inverse: Floats, shares: Floats, duals: Floats,
    entering: Floats, tolerance: float,
) -> float:  # fmt: skip
    """Pivots until no column gains, and returns the programme's value."""
    rows = len(basis)
    for _ in range(8 * rows):
        for row in range(rows):
            duals[row] = 0.0
        for row in range(rows):
            for other in range(rows):
                duals[other] += costs[basis[row]] * inverse[row, other]
        chosen, gain = -1, -tolerance
        for column in range(size):
            reduced = costs[column]
            for row in range(rows):
                reduced -= duals[row] * columns[column, row]
            if reduced < gain:
                chosen, gain = column, reduced
        if chosen < 0:
            break
        leaving, ratio = -1, HUGE
        for row in range(rows):
            entering[row] = 0.0
            for other in range(rows):
                entering[row] += inverse[row, other] * columns[chosen, other]
            if entering[row] > 1e-9 and (shares[row] + 1e-12) / entering[row] < ratio:
                leaving, ratio = row, (shares[row] + 1e-12) / entering[row]
        if leaving < 0:
            break
        basis[leaving] = chosen
        shares[leaving] /= entering[leaving]
        for other in range(rows):
            inverse[leaving, other] /= entering[leaving]
        for row in range(rows):
            if row != leaving and entering[row] != 0.0:
                shares[row] = max(0.0, shares[row] - entering[row] * shares[leaving])
                for other in range(rows):
                    inverse[row, other] -= entering[row] * inverse[leaving, other]
    value = 0.0
    for row in range(rows):
        value += costs[basis[row]] * shares[row]
    return value


@inner
def _table(
    graph: Automaton, priced: Floats, to_go: Floats, sums: Sums, tables: Floats, multipliers: Floats, slack: float
) -> tuple[Ints, Ints, Ints, Floats, float]:
    """`table[offsets[node] + bucket]`, for buckets of the first sum so far from `lows[node]` to `highs[node]`.

    Arcs that would cost `slack` more than the shortest path are left out, as no better path can use them.
    """
    first_arc, arc_move, arc_head = graph.first_arc, graph.arc_move, graph.arc_head
    nodes, margin = len(to_go), 1 if sums.error > 0 else 0
    widths = np.empty(len(priced), np.int64)
    for move in range(len(priced)):
        widths[move] = int(graph.move_amounts[move, 0] / sums.bucket + 0.5)
    # A label's bucket comes from its exact sum, so it may lie a little outside what rounded amounts add up to.
    so_far, lows, highs = np.full(nodes, HUGE), np.full(nodes, 1 << 40, np.int64), np.full(nodes, -1, np.int64)
    so_far[0] = lows[0] = highs[0] = 0
    limit = to_go[0] + slack
    for node in range(nodes - 1):
        for arc in range(first_arc[node], first_arc[node + 1] if highs[node] >= 0 else 0):
            move, head = arc_move[arc], arc_head[arc]
            if so_far[node] + priced[move] + to_go[head] < limit:
                so_far[head] = min(so_far[head], so_far[node] + priced[move])
                lows[head] = min(lows[head], lows[node] + graph.move_amounts[move, 0])
                highs[head] = max(highs[head], highs[node] + graph.move_amounts[move, 0])
    offsets, size = np.empty(nodes, np.int64), 0
    for node in range(nodes):
        low = max(lows[node], sums.least[0] - graph.most_to_go[node, 0])
        high = min(highs[node], sums.most[0] - graph.least_to_go[node, 0])
        lows[node] = max(0, int(low * (1 - sums.error) / sums.bucket) - margin)
        highs[node] = int(high * (1 + sums.error) / sums.bucket) + 2 * margin if high >= low else lows[node] - 1
        offsets[node] = size - lows[node]
        size += highs[node] - lows[node] + 1

    table, steps = np.empty(size), float(size + 4 * len(arc_head))
    first = variable(0)
    lowest = _lowest_residual(sums, tables, multipliers, first, first)
    for bucket in range(lows[nodes - 1], highs[nodes - 1] + 1):
        low = max(sums.least[0], int((bucket - margin) * sums.bucket / (1 + sums.error)))
        high = min(sums.most[0], int((bucket + margin) * sums.bucket / (1 - sums.error)) + margin)
        value = min(max(lowest, low), high)
        table[offsets[nodes - 1] + bucket] = tables[value] - multipliers[0] * value if low <= high else HUGE
    for node in range(nodes - 2, -1, -1):
        for place in range(offsets[node] + lows[node], offsets[node] + highs[node] + 1):
            table[np.uint64(place)] = HUGE
        for arc in range(first_arc[node], first_arc[node + 1] if highs[node] >= lows[node] else 0):
            move, head = arc_move[arc], arc_head[arc]
            cost = priced[move]
            low, high = max(lows[node], lows[head] - widths[move]), min(highs[node], highs[head] - widths[move])
            if high >= low and so_far[node] + cost + to_go[head] < limit:
                here, there = np.uint64(offsets[node] + low), np.uint64(offsets[head] + low + widths[move])
                for step in range(np.uint64(high - low + 1)):
                    known, other = table[here + step], table[there + step] + cost
                    table[here + step] = other if other < known else known
                steps += 0.3 * (high - low)
    return offsets, lows, highs, table, steps


@leaf
def _lowest_residual(sums: Sums, tables: Floats, multipliers: Floats, index: int, start: int) -> int:
    """The value of a sum at which its cost, less what its multiplier has charged, is least."""
    best, least = 0, HUGE
    for point in range(sums.counts[index]):
        value = min(max(sums.points[index, point], sums.least[index]), sums.most[index])
        if tables[start + value] - multipliers[index] * value < least:
            best, least = value, tables[start + value] - multipliers[index] * value
    return best


@inner
def _labels(
    graph: Automaton, costs: Floats, sums: Sums, tables: Floats, multipliers: Floats, offsets: Ints, lows: Ints,
    highs: Ints, table: Floats, to_beat: float, width: int, path: Ints,
) -> tuple[float, float, float]:  # fmt: skip
    """The cost of a path under `to_beat`, or HUGE; a bound under the labels that were cut; and the steps taken."""
    count, days = len(multipliers), len(path)
    first_arc, arc_move, arc_head, amounts = graph.first_arc, graph.arc_move, graph.arc_head, graph.move_amounts
    least_to_go, most_to_go, least, most = graph.least_to_go, graph.most_to_go, sums.least, sums.most
    starts, lowest = np.zeros(count + 1, np.int64), np.empty(count, np.int64)
    is_flat = np.ones(count, np.bool_)
    for index in range(count):
        starts[index + 1] = starts[index] + most[index] + 1
        lowest[index] = _lowest_residual(sums, tables, multipliers, index, starts[index])
        for point in range(1, sums.counts[index]):
            is_flat[index] = is_flat[index] and sums.costs[index, point] == sums.costs[index, 0]
    limit = to_beat - 1e-10 * (1 + abs(to_beat))
    # A label is its sums and its node. Today's begin at `trail` among those of all days, with their parents and moves.
    labels, label_costs = np.zeros((1, count + 1), np.int64), np.zeros(1)
    parents, moves = np.empty(days * 8, np.int64), np.empty(days * 8, np.int64)
    trail, size, unseen, steps, random = -1, 0, HUGE, 0.0, width
    for _ in range(days):
        room = 0
        for label in range(len(labels)):
            room += first_arc[labels[label, count] + 1] - first_arc[labels[label, count]]
        reached, keys = np.empty((room, count + 1), np.int64), np.empty((room, count + 1), np.int64)
        reached_costs, bounds = np.empty(room), np.empty(room)
        came_from, came_by = np.empty(room, np.int64), np.empty(room, np.int64)
        steps += room * (15.0 + 4 * count) + 300
        room = 0
        for label in range(len(labels)):
            for arc in range(first_arc[labels[label, count]], first_arc[labels[label, count] + 1]):
                move, head = arc_move[arc], arc_head[arc]
                bucket = int((labels[label, 0] + amounts[move, 0]) / sums.bucket + 0.5)
                if bucket < lows[head] or bucket > highs[head]:
                    continue
                cost = label_costs[label] + costs[move]
                bound = cost + table[offsets[head] + bucket]
                for index in range(count if bound < HUGE / 2 else 0):
                    value = labels[label, index] + amounts[move, index]
                    low, high = value + least_to_go[head, index], value + most_to_go[head, index]
                    if low > most[index] or high < least[index]:
                        bound = HUGE
                        break
                    bound += multipliers[index] * value
                    if index:
                        final = min(max(lowest[index], low), high)
                        bound += tables[starts[index] + final] - multipliers[index] * final
                    reached[room, index] = value
                    # Labels need not differ in a sum that can no longer matter.
                    keys[room, index] = -1 if is_flat[index] and least[index] <= low and high <= most[index] else value
                if bound < limit:
                    reached[room, count] = keys[room, count] = head
                    reached_costs[room], bounds[room], came_from[room], came_by[room] = cost, bound, trail + label, move
                    room += 1
        numbers, found = distinct(keys, room)
        if not found:
            return HUGE, unseen, steps
        cheapest = np.full(found, -1, np.int64)
        for row in range(room):
            if cheapest[numbers[row]] < 0 or reached_costs[row] < reached_costs[cheapest[numbers[row]]]:
                cheapest[numbers[row]] = row
        if found > width:
            ranks = np.empty(found)
            for row in range(found):  # ties are many, and are broken at random so that the labels stay varied
                random = next_random(random)
                ranks[row] = bounds[cheapest[row]] + (1 + abs(bounds[cheapest[row]])) * 1e-19 * (random >> 33)
            _move_least_first(ranks, cheapest, width)
            for row in range(width, found):
                unseen = min(unseen, bounds[cheapest[row]])
            found = width
        while len(parents) < size + found:
            parents, moves = np.concatenate((parents, parents)), np.concatenate((moves, moves))
        labels, label_costs, trail = np.empty((found, count + 1), np.int64), np.empty(found), size
        for label in range(found):
            row = cheapest[label]
            label_costs[label], parents[size], moves[size] = reached_costs[row], came_from[row], came_by[row]
            for index in range(count + 1):
                labels[label, index] = reached[row, index]
            size += 1

    best, last = HUGE, -1
    for label in range(len(labels)):
        cost = label_costs[label]
        for index in range(count):
            cost += tables[starts[index] + labels[label, index]]
        if cost < min(best, limit):
            best, last = cost, trail + label
    for day in range(days - 1, -1 if last >= 0 else days, -1):
        path[day], last = moves[last], parents[last]
    return best, unseen, steps


@leaf
def _move_least_first(ranks: Floats, items: Ints, count: int) -> None:
    """Reorders both, by quickselect, so that the `count` lowest ranks come first."""
    low, high = 0, len(ranks) - 1
    while low < high:
        pivot, left, right = ranks[(low + high) // 2], low, high
        while left <= right:
            while ranks[left] < pivot:
                left += 1
            while ranks[right] > pivot:
                right -= 1
            if left <= right:
                ranks[left], ranks[right] = ranks[right], ranks[left]
                items[left], items[right] = items[right], items[left]
                left, right = left + 1, right - 1
        if count <= right:
            high = right
        elif count >= left:
            low = left
        else:
            return
