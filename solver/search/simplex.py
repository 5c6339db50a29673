"""A primal simplex method with a dense inverse and steepest edges, for the master programme.

The master has a few hundred dense rows and is solved again thousands of times, each after a few new columns or changed
costs. Keeping the inverse between those solves makes each many times cheaper than a call to a sparse solver. Bounds
never change, so the last basis is always feasible. No proof rests on its accuracy: see `Master._price`.
"""

from typing import NamedTuple

import numpy as np

from solver.problem.kernels import HUGE, Bools, Floats, Ints, kernel, leaf

AT_ZERO, AT_UPPER = -1, -2
_PIVOT_TOLERANCE = 1e-7
_FEASIBILITY_TOLERANCE = 1e-10


class Programme(NamedTuple):
    """Minimise `cost @ x` where the columns times x equal `rhs`, and 0 <= x <= `upper`.

    Column j has `value[start[j]:start[j + 1]]` in those of `row`. Columns 2r and 2r + 1 are +1 and -1 in row r alone.
    `place` is each column's place in the basis, or `AT_ZERO` or `AT_UPPER`; only `usable` columns may enter. `inverse`
    is the basis's, transposed. `edge` is the square of a column's edge length, or 0 where it is not yet known.
    """

    start: Ints
    row: Ints
    value: Floats
    cost: Floats
    upper: Floats
    usable: Bools
    place: Ints
    edge: Floats
    rhs: Floats
    basis: Ints
    inverse: Floats


@kernel
def restart(lp: Programme, size: int) -> None:
    """From the basis of unit columns."""
    for column in range(size):
        lp.place[column], lp.edge[column] = AT_ZERO, 0.0
    for row in range(len(lp.rhs)):
        for other in range(len(lp.rhs)):
            lp.inverse[row, other] = 0.0
        lp.inverse[row, row] = 1.0 if lp.rhs[row] >= 0 else -1.0
        lp.basis[row] = 2 * row + (lp.rhs[row] < 0)
        lp.place[lp.basis[row]] = row


@kernel
def basic_values(lp: Programme, size: int, rhs: Floats) -> tuple[Floats, float]:
    """By place in the basis; and by how much they miss the rows, which shows how far the inverse has drifted."""
    rows, rest = len(rhs), rhs.copy()
    for column in range(size):
        for entry in range(lp.start[column], lp.start[column + 1] if lp.place[column] == AT_UPPER else 0):
            rest[lp.row[entry]] -= lp.value[entry] * lp.upper[column]
    values = np.zeros(rows)
    for row in range(rows):
        _add(values, lp.inverse[row], rest[row])
    for place in range(rows):
        for entry in range(lp.start[lp.basis[place]], lp.start[lp.basis[place] + 1]):
            rest[lp.row[entry]] -= lp.value[entry] * values[place]
    error = 0.0
    for row in range(rows):
        error = max(error, abs(rest[row]))
    return values, error


@kernel
def reduced_costs(lp: Programme, size: int, duals: Floats) -> Floats:
    reduced = np.empty(size)
    for column in range(size):
        cost = lp.cost[column]
        for entry in range(np.uint64(lp.start[column]), np.uint64(lp.start[column + 1])):
            cost -= lp.value[entry] * duals[np.uint64(lp.row[entry])]
        reduced[column] = cost
    return reduced


@kernel
def reinvert(lp: Programme, size: int) -> None:
    """Builds the inverse anew, by bringing the basis's columns one by one into a basis of unit columns."""
    rows = len(lp.rhs)
    wanted, places, edges = lp.basis.copy(), lp.place[:size].copy(), lp.edge[:size].copy()
    restart(lp, size)
    is_taken, direction = np.zeros(rows, np.bool_), np.empty(rows)
    for is_single in (True, False):
        for column in wanted:
            if (lp.start[column + 1] - lp.start[column] == 1) != is_single:
                continue
            _direction(lp, column, direction)
            best, largest = -1, _PIVOT_TOLERANCE
            for place in range(rows):
                if not is_taken[place] and abs(direction[place]) > largest:
                    best, largest = place, abs(direction[place])
            if best >= 0:
                for row in range(rows):
                    _eliminate(lp.inverse[row], direction, best)
                lp.place[lp.basis[best]] = AT_ZERO
                lp.basis[best], lp.place[column], is_taken[best] = column, best, True
    for column in range(size):
        lp.edge[column] = edges[column]
        if places[column] == AT_UPPER:
            lp.place[column] = AT_UPPER


@kernel
def optimise(lp: Programme, size: int, most_steps: float) -> tuple[Floats, bool, float]:
    """The duals; whether they are optimal; and the steps taken."""
    rows, steps = len(lp.rhs), 0.0
    start, row_of, value, inverse, place, edge = lp.start, lp.row, lp.value, lp.inverse, lp.place, lp.edge
    values, error = basic_values(lp, size, lp.rhs)
    if error > 1e-9:
        reinvert(lp, size)
        values, error = basic_values(lp, size, lp.rhs)
        steps += 0.1 * rows * rows * rows
    for at in range(rows):
        error = max(error, -values[at], values[at] - lp.upper[lp.basis[at]])
    if error > 1e-5:
        restart(lp, size)
        values, _ = basic_values(lp, size, lp.rhs)

    direction, duals, costs = np.empty(rows), np.empty(rows), np.empty(rows)
    shared = np.empty((rows, 2))  # by row: the pivot's row of the inverse, and the inverse times the direction
    single = np.full(rows, -1, np.int64)  # by row: the place of a basic column that is in this row alone
    for at in range(rows):
        if start[lp.basis[at] + 1] - start[lp.basis[at]] == 1:
            single[row_of[start[lp.basis[at]]]] = at
    active, count = np.empty(size, np.int64), 0
    for column in range(size):
        if not lp.usable[column] and place[column] == AT_ZERO:
            edge[column] = 0.0
            continue
        active[count] = column
        count += 1
        if edge[column] == 0.0 and place[column] < 0:
            _direction(lp, column, direction)
            edge[column] = 1.0 + _dot(direction, direction)
            steps += 0.3 * rows * (start[column + 1] - start[column])

    reduced: Floats = np.empty(0)
    tolerance, pivots = 0.0, 0
    while True:
        if pivots % 100 == 0:  # updates drift, so the prices are worked out afresh, and always before the end
            for at in range(rows):
                costs[at] = lp.cost[lp.basis[at]]
            tolerance = 1e-10
            for row in range(rows):
                duals[row] = _dot(inverse[row], costs)
                tolerance = max(tolerance, 1e-11 * abs(duals[row]))
            reduced = reduced_costs(lp, size, duals)
            steps += rows * rows + start[size]
        entering, steepest = -1, 0.0
        for index in range(count):
            column = active[index]
            gain = reduced[column] if place[column] == AT_UPPER else -reduced[column]
            if gain > tolerance and place[column] < 0 and gain * gain > steepest * edge[column]:
                entering, steepest = column, gain * gain / edge[column]
        if entering < 0 or steps > most_steps:
            if pivots % 100 == 0:
                return duals, entering < 0, steps
            pivots = 0
            continue
        pivots += 1

        _direction(lp, entering, direction)
        sign = -1.0 if place[entering] == AT_UPPER else 1.0
        # Harris's test: of the columns that reach a bound nearly first, the one with the largest pivot leaves.
        longest = lp.upper[entering]
        for at in range(rows):
            rate = sign * direction[at]
            if abs(rate) > _PIVOT_TOLERANCE:
                room = values[at] if rate > 0 else lp.upper[lp.basis[at]] - values[at]
                longest = min(longest, (max(room, 0.0) + _FEASIBILITY_TOLERANCE) / abs(rate))
        leaving, largest, length = -1, _PIVOT_TOLERANCE, lp.upper[entering]
        for at in range(rows if longest < lp.upper[entering] else 0):
            rate = sign * direction[at]
            if abs(rate) > largest:
                room = max(0.0, values[at] if rate > 0 else lp.upper[lp.basis[at]] - values[at])
                if room <= longest * abs(rate):
                    leaving, largest, length = at, abs(rate), room / abs(rate)
        steps += 10 * rows + 2 * count
        if length >= HUGE / 2:  # only rounding can make the programme look unbounded
            reduced[entering] = 0.0
            continue
        _add(values, direction, -sign * length)
        if leaving < 0:
            place[entering] = AT_ZERO if sign < 0 else AT_UPPER
            continue

        old, pivot = lp.basis[leaving], direction[leaving]
        length_squared = 1.0 + _dot(direction, direction)
        for row in range(rows):
            shared[row, 0] = inverse[row, leaving] / pivot
            if single[row] >= 0 and single[row] != leaving:
                shared[row, 1] = inverse[row, single[row]] * direction[single[row]]
            else:
                shared[row, 1] = _dot(inverse[row], direction)
                _eliminate(inverse[row], direction, leaving)
                steps += 0.25 * rows
        place[old], place[entering], lp.basis[leaving] = AT_ZERO if sign * pivot > 0 else AT_UPPER, leaving, entering
        values[leaving] = length if sign > 0 else lp.upper[entering] - length
        if start[old + 1] - start[old] == 1:
            single[row_of[start[old]]] = -1
        if start[entering + 1] - start[entering] == 1:
            single[row_of[start[entering]]] = leaving
        gain = reduced[entering]
        for index in range(count):
            column = active[index]
            if place[column] < 0:
                ratio, overlap = 0.0, 0.0
                for entry in range(np.uint64(start[column]), np.uint64(start[column + 1])):
                    ratio += value[entry] * shared[np.uint64(row_of[entry]), 0]
                    overlap += value[entry] * shared[np.uint64(row_of[entry]), 1]
                reduced[column] -= ratio * gain
                edge[column] = max(edge[column] + ratio * (ratio * length_squared - 2 * overlap), 1 + ratio * ratio)
                steps += 0.7 * (start[column + 1] - start[column])
        reduced[entering], reduced[old], edge[old] = 0.0, -gain / pivot, length_squared / (pivot * pivot)


@leaf
def _direction(lp: Programme, column: int, direction: Floats) -> None:
    """The column in terms of the basis."""
    for at in range(len(direction)):
        direction[at] = 0.0
    for entry in range(lp.start[column], lp.start[column + 1]):
        _add(direction, lp.inverse[lp.row[entry]], lp.value[entry])


@leaf
def _eliminate(line: Floats, direction: Floats, place: int) -> None:
    factor = line[place] / direction[place]
    if abs(factor) > 1e-14:
        _add(line, direction, -factor)
    line[place] = factor


@leaf
def _add(target: Floats, source: Floats, factor: float) -> None:
    for index in range(len(target)):
        target[index] += factor * source[index]


@leaf
def _dot(one: Floats, other: Floats) -> float:
    total = 0.0
    for index in range(len(one)):
        total += one[index] * other[index]
    return total
