"""Simulated annealing: two people exchange some days, or one person's days change. Every plan on the way is legal."""

import numpy as np

from solver.problem.compiled import OWN_MEASURES, Measure
from solver.problem.kernels import Floats, Ints, kernel, next_random
from solver.problem.model import Plan, Problem
from solver.problem.packed import Packed, add_row_cost, add_sum_cost, score_of
from solver.search import tuning
from solver.search.budget import Budget

_MEASURES, _PENALTY = len(Measure), int(Measure.PENALTY)
STEPS_A_MOVE = 110
_MOVES_AT_ONCE = 500_000


def annealed(
    problem: Problem, plan: Plan, moves: int, heat: float, random: np.random.Generator, budget: Budget
) -> Plan:
    """The best plan met. The temperature falls from `heat`, which is in the units of the problem's blend."""
    packed, options = problem.packed, plan.options
    days, best = plan.days.copy(), plan.days.copy()
    least = np.array([problem.blended(problem.score(plan))])
    parts = max(1, round(moves / _MOVES_AT_ONCE))
    heats = np.geomspace(heat, heat * tuning.COOLING, parts + 1)
    for part in range(parts if problem.people else 0):
        if not budget.left:
            break
        counts = np.empty(len(problem.rows), np.int64)
        score = score_of(packed, options, days, counts)
        seed = int(random.integers(1 << 62))
        _anneal(
            packed,
            options,
            days,
            counts,
            score,
            problem.blend,
            problem.limits,
            problem.excess_weights,
            moves // parts,
            heats[part],
            heats[part + 1],
            seed,
            best,
            least,
        )
        budget.charge(STEPS_A_MOVE * moves / parts)
    # Of two that are as good the later is taken, so that the next search starts from somewhere new.
    return Plan(options, days if problem.blended(problem.score(Plan(options, days))) <= least[0] + 1e-9 else best)


@kernel
def _anneal(
    packed: Packed, options: Ints, days: Ints, counts: Ints, score: Floats, weights: Floats, limits: Floats,
    excess_weights: Floats, moves: int, heat: float, last_heat: float, random: int, best: Ints, least: Floats,
) -> None:  # fmt: skip
    people, length = days.shape
    rows, pool, pattern_of, allowed, prices = packed.rows, packed.pool, packed.pattern_of, packed.allowed, packed.prices
    first_entry, entries, signs, class_of = rows.first_entry, rows.entries, rows.signs, rows.class_of
    width, most_sums = len(pattern_of), 1
    for person in range(people):
        most_sums = max(most_sums, packed.first_sum[options[person] + 1] - packed.first_sum[options[person]])
    # Each person's path through their automaton, and their sums. The first move of each person fills them in.
    nodes, taken = np.full((people, length + 1), -1, np.int64), np.full((people, length), -1, np.int64)
    totals = np.zeros((people, most_sums), np.int64)
    who, ends = np.zeros(2, np.int64), np.zeros(2, np.int64)
    new_days, new_nodes = np.empty((2, length), np.int64), np.empty((2, length + 1), np.int64)
    new_taken, new_totals, change = (
        np.empty((2, length), np.int64),
        np.empty((2, most_sums), np.int64),
        np.empty(_MEASURES),
    )
    value, cooling = 0.0, (last_heat / heat) ** (1 / moves)
    for measure in range(_MEASURES):
        value += weights[measure] * score[measure] + excess_weights[measure] * max(
            0.0, score[measure] - limits[measure]
        )

    for move in range(-people, moves):
        heat *= cooling
        random = next_random(random)
        who[0], who[1], sort = (
            (random >> 44 & 0xFFFFF) * people >> 20,
            (random >> 24 & 0xFFFFF) * people >> 20,
            random >> 16 & 0xFF,
        )
        random = next_random(random)
        # Up to two stretches of days, mostly short ones.
        size, other_size = (
            1 + (random >> 58 & 7) * (random >> 55 & 7) // 7,
            1 + (random >> 52 & 7) * (random >> 49 & 7) // 12,
        )
        start, other = (random >> 33 & 0xFFFF) * (length + size - 1) >> 16, (random >> 17 & 0xFFFF) * length >> 16
        start, stop = max(0, start - size + 1), min(length, start + 1)
        other_stop, movers = min(length, other + other_size), 2 if sort < 208 and who[0] != who[1] else 1
        if move < 0:
            who[0], movers, start, stop, other, other_stop = move + people, 1, 0, length, 0, 0
            nodes[who[0], 0] = 0
        elif sort < 80 or 208 <= sort < 232:
            other, other_stop = start, start
        first, last = min(start, other), max(stop, other_stop)
        for side in range(movers):
            for day in range(first, last):
                is_inside = move >= 0 and (start <= day < stop or other <= day < other_stop)
                new_days[side, day] = days[who[1 - side] if is_inside and movers == 2 else who[side], day]
        if move >= 0 and movers == 1:
            random = next_random(random)
            if sort < 232:  # one day gets any choice
                new_days[0, start], last = (random >> 40 & 0xFFFF) * width >> 16, max(start + 1, other_stop)
            else:  # two stretches change places
                for day in range(min(stop - start, other_stop - other)):
                    new_days[0, start + day], new_days[0, other + day] = (
                        new_days[0, other + day],
                        new_days[0, start + day],
                    )
        while move >= 0 and first < last and new_days[0, first] == days[who[0], first]:
            first += 1
        if first == last:
            continue

        for measure in range(_MEASURES):
            change[measure] = 0.0
        is_legal = True
        for side in range(movers):
            person = who[side]
            option, node, day = options[person], nodes[person, first], first
            first_arc, arc_head, arc_move = packed.places[option, 1], packed.places[option, 2], packed.places[option, 3]
            move_pattern, amounts, points = (
                packed.places[option, 5],
                packed.places[option, 6],
                packed.first_move[option],
            )
            first_sum = packed.first_sum[option]
            sums = packed.first_sum[option + 1] - first_sum
            for index in range(sums):
                new_totals[side, index] = totals[person, index]
            while day < length and (day < last or node != nodes[person, day]):
                choice = new_days[side, day] if day < last else days[person, day]
                if choice == days[person, day] and node == nodes[person, day] and move >= 0:
                    step, node = taken[person, day], nodes[person, day + 1]
                else:
                    arc, end = pool[first_arc + node], pool[first_arc + node + 1]
                    while arc < end and pool[move_pattern + pool[arc_move + arc]] != pattern_of[choice]:
                        arc += 1
                    is_legal = arc < end and allowed[option, day, choice]
                    if not is_legal:
                        break
                    step, old, node = pool[arc_move + arc], taken[person, day], pool[arc_head + arc]
                    for index in range(sums):
                        new_totals[side, index] += pool[amounts + step * sums + index] - (
                            pool[amounts + old * sums + index] if old >= 0 else 0
                        )
                    change[_PENALTY] += packed.move_points[points + step] - packed.move_points[points + max(old, 0)]
                    for measure in range(OWN_MEASURES):
                        change[measure] += (
                            prices[option, day, choice, measure] - prices[option, day, days[person, day], measure]
                        )
                new_taken[side, day], new_nodes[side, day + 1] = step, node
                day += 1
            ends[side] = day
            for index in range(sums if is_legal and move >= 0 else 0):
                if new_totals[side, index] != totals[person, index]:
                    counted, at, values = packed.sum_counts, packed.sum_points, packed.sum_values
                    is_legal = is_legal and add_sum_cost(
                        counted, at, values, first_sum + index, new_totals[side, index], 1.0, change
                    )
                    add_sum_cost(counted, at, values, first_sum + index, totals[person, index], -1.0, change)
            if not is_legal:
                break
        if not is_legal:
            continue

        # Two people of one class leave every head count as it was.
        recounted = movers if move >= 0 and (movers == 1 or class_of[who[0]] != class_of[who[1]]) else 0
        is_accepted, gain = move < 0, 0.0
        for undo in range(2):
            for side in range(recounted):
                own = class_of[who[side]]
                for day in range(first, last):
                    for way in range(2 if new_days[side, day] != days[who[side], day] else 0):
                        cell = day * width + (new_days[side, day] if way else days[who[side], day])
                        for entry in range(first_entry[own, cell], first_entry[own, cell + 1]):
                            row = entries[entry]
                            before = counts[row]
                            counts[row] += signs[own, row] * (1 if way != undo else -1)
                            if not undo:
                                add_row_cost(rows, row, before, -1.0, change)
                                add_row_cost(rows, row, counts[row], 1.0, change)
            if not undo and move >= 0:
                random = next_random(random)
                is_accepted = True
                for measure in range(_MEASURES):
                    over, now_over = (
                        max(0.0, score[measure] - limits[measure]),
                        max(0.0, score[measure] + change[measure] - limits[measure]),
                    )
                    gain -= weights[measure] * change[measure] + excess_weights[measure] * (now_over - over)
                    is_accepted = is_accepted and (over > 0 or now_over == 0)
                is_accepted = is_accepted and (
                    gain >= 0 or (gain > -20 * heat and (random >> 40 & 0xFFFFFF) < 0x1000000 * np.exp(gain / heat))
                )
            if is_accepted:
                break
        if not is_accepted:
            continue

        for side in range(movers):
            person = who[side]
            for day in range(first, ends[side]):
                days[person, day] = new_days[side, day] if day < last else days[person, day]
                taken[person, day], nodes[person, day + 1] = new_taken[side, day], new_nodes[side, day + 1]
            for index in range(packed.first_sum[options[person] + 1] - packed.first_sum[options[person]]):
                totals[person, index] = new_totals[side, index]
        if move >= 0:
            value -= gain
            for measure in range(_MEASURES):
                score[measure] += change[measure]
            if value < least[0] - 1e-9:
                least[0] = value
                for person in range(people):
                    for day in range(length):
                        best[person, day] = days[person, day]
