"""Column generation. A linear programme mixes known months into the best cover, and its duals price better ones."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.problem.compiled import OWN_MEASURES, Measure
from solver.problem.kernels import HUGE, Bools, Floats, Ints, kernel, variable
from solver.problem.model import Plan, Problem
from solver.problem.packed import Packed, Restriction, add_counts, measure_month, price
from solver.search import simplex, tuning
from solver.search.budget import Budget, steps_in
from solver.search.incumbent import Goal, MasterSolution
from solver.search.node import Node
from solver.search.simplex import AT_ZERO, Programme

_LEAST_SHARE = 1e-6
# Each row is eased by a random amount up to this, which keeps the simplex method from stalling on ties.
_NUDGE = 1e-6
# What Python takes for a round, in steps of compiled code.
_ROUND_STEPS = 3e5


@dataclass(frozen=True)
class Relaxed:
    """`duals` prove `bound`. Each option's `regrets` is what taking it would add to that, at the least."""

    bound: float
    duals: Floats
    regrets: Floats
    solution: MasterSolution | None = None
    is_finished: bool = True


class _Columns(NamedTuple):
    """By column, for those that are months: the option, the choices, the first sum, and the cost."""

    option: Ints
    days: Ints
    total: Ints
    cost: Floats


class Master:
    """Its rows are the head counts, the holders of each kind, the limits on measures, and one for each person.

    Its first columns break a row at a price, which rises for as long as they are used. Then come the steps by which a
    row falls short or runs over, the holders, and the months.
    """

    def __init__(self, goal: Goal, budget: Budget, random: np.random.Generator) -> None:
        self.goal, self.budget, self.random = goal, budget, random
        self.problem = problem = goal.best.problem
        self.root = _within_limits(Node.root(problem), goal.limits)
        self.rounds = 0
        self._multipliers = np.zeros(len(problem.packed.sum_counts))
        # A limit of nothing on these needs no row: no step and no month that has any of them is offered.
        barred = [
            each
            for each in (Measure.EMPTY, Measure.SHORTAGE, Measure.UNDER)
            if goal.best.score[each] == 0 and goal.limits[each] < 1
        ]
        self._limited = np.array(
            [each for each in Measure if goal.limits[each] < np.inf and each not in barred], np.int64
        )
        self._limit_scales = np.array([1 / problem.usual_of(each) for each in map(Measure, self._limited)])
        covers, kinds = len(problem.rows), len(self.root.holders)
        self._holder_rows = slice(covers, covers + kinds)
        self._limit_rows = slice(covers + kinds, covers + kinds + len(self._limited))
        self._shared_rows = self._limit_rows.stop
        limits = (
            np.array([problem.exact_limit(Measure(each), goal.limits[each]) for each in self._limited])
            * self._limit_scales
        )
        self._rhs: Floats = np.concatenate(
            [problem.cover.need.astype(float), np.zeros(kinds), limits, np.ones(problem.people)]
        )
        self._penalties = np.full(len(self._rhs), tuning.FIRST_PENALTY)
        self._penalties[covers:] *= tuning.MONTH_IN_SHIFTS
        self._duals: Floats = np.zeros(len(self._rhs))
        self._breaches: Floats = np.zeros(len(self._rhs))
        self._build()
        self.add(*goal.best.plan)

    def _build(self) -> None:
        rows, covers = len(self._rhs), len(self.problem.rows)
        step_rows, signs, uppers, measures = _steps(self.problem.packed, self.goal.limits)
        limit_rows = np.arange(rows)[self._limit_rows]
        kinds = np.repeat(np.arange(rows)[self._holder_rows], self.root.holders[:, 1])
        own_rows = np.concatenate([np.repeat(np.arange(rows), 2), step_rows, limit_rows, kinds])
        self._steps = slice(2 * rows, 2 * rows + len(step_rows) + len(limit_rows))
        self._holders = slice(self._steps.stop, len(own_rows))
        self._holder_kind = kinds - covers
        self._holder_number = np.arange(len(kinds)) - np.searchsorted(kinds, kinds) + 1
        self._fixed = self._size = len(own_rows)
        values = np.zeros((self._fixed, 1 + len(limit_rows)))
        values[:, 0] = np.concatenate([np.tile([1, -1], rows), signs, np.ones(len(limit_rows)), -np.ones(len(kinds))])
        values[2 * rows : 2 * rows + len(step_rows), 1:] = measures[:, self._limited] * self._limit_scales
        in_rows = np.column_stack([own_rows, np.tile(limit_rows, (self._fixed, 1))])
        self._most_columns = int(tuning.MOST_COLUMNS * (rows + tuning.SPARE_ROWS))
        room = self._most_columns + rows + 4 * len(self.problem.options)
        cover = self.problem.cover
        longest = np.diff(cover.first_entry).reshape(len(cover.signs), self.problem.days, -1).max(axis=2).sum(axis=1)
        longest = int(longest.max(initial=0) + np.diff(cover.first_own_entry).max(initial=0)) + 2 + len(limit_rows)
        entries, size = np.count_nonzero(values), self._fixed + room
        eased = self._rhs.copy()
        eased[:covers] -= _NUDGE * self.random.uniform(0.1, 1, covers)
        eased[self._limit_rows] += _NUDGE
        lp = self._lp = Programme(
            start=np.zeros(size + 1, np.int64),
            row=np.empty(entries + room * longest, np.int64),
            value=np.empty(entries + room * longest),
            cost=np.zeros(size),
            upper=np.full(size, HUGE),
            usable=np.ones(size, bool),
            place=np.empty(size, np.int64),
            edge=np.empty(size),
            rhs=eased,
            basis=np.empty(rows, np.int64),
            inverse=np.empty((rows, rows)),
        )
        lp.start[1 : self._fixed + 1] = np.count_nonzero(values, axis=1).cumsum()
        lp.row[:entries], lp.value[:entries] = in_rows[values != 0], values[values != 0]
        lp.cost[2 * rows : 2 * rows + len(step_rows)] = measures @ self.goal.weights
        self._step_uppers: Floats = np.concatenate([uppers, self._rhs[self._limit_rows]])
        lp.upper[self._steps] = self._step_uppers + 2 * _NUDGE * np.append(signs < 0, np.ones(len(limit_rows))).astype(
            float
        )
        lp.upper[self._holders] = 1
        self._columns = _Columns(
            np.zeros(size, np.int64),
            np.zeros((size, self.problem.days), np.int64),
            np.zeros(size, np.int64),
            np.zeros(size),
        )
        simplex.restart(lp, self._size)

    def add(self, options: Ints, days: Ints) -> None:
        for first in range(0, len(options), len(self.problem.options)):
            if self._size - self._fixed > self._most_columns:
                self.forget()
            some = slice(first, first + len(self.problem.options))
            self._size = _append(
                self.problem.packed, self._lp, self._columns, self._size, options[some], days[some], self.goal.weights,
                self.root.kind_of, self._limited, self._limit_scales, self._limit_rows.start,
            )  # fmt: skip

    def solve(
        self, node: Node, duals: Floats | None, tolerance: float, budget: Budget, is_exact: bool = True
    ) -> Relaxed:
        """Until the bound is within `tolerance` of the programme's value, or reaches the cutoff. Starts from `duals`.

        Unless it `is_exact`, it also ends when a quick pricing finds nothing more, or the value has stopped falling.
        """
        penalties = self._penalties if node is self.root else self._penalties.copy()
        self._restrict(node, penalties)
        best = Relaxed(-np.inf, np.zeros(self._shared_rows) if duals is None else duals, np.zeros(len(node.kind_of)))
        solution, trial, misses, widest = None, best.duals, 0, tuning.QUICK_BEAM
        values = []
        while True:
            priced, added = self._price(node, trial, widest, solution)
            best = max(best, priced, key=lambda relaxed: relaxed.bound)
            if best.bound >= self.goal.cutoff:
                return replace(best, solution=solution)
            if added or solution is None:
                solution, misses = self._optimise(node, penalties), 0
                values.append(solution.value)
            else:
                misses += 1
            room = self.goal.cutoff - solution.value
            loosest = max(tolerance, min(room / tuning.WIDE_GAP_SHARES, tuning.LOOSEST_A_PERSON * self.problem.people))
            is_near = solution.value - best.bound <= min(loosest, room / tuning.GAP_SHARES) and room > 0
            if not is_exact and len(values) > tuning.STALLED_ROUNDS:
                is_near = is_near or 0 <= values[-1 - tuning.STALLED_ROUNDS] - solution.value < tolerance < room
            if misses > tuning.MISSES and is_exact and widest < tuning.WIDEST_BEAM and not is_near:
                widest, misses = widest * 8, tuning.MISSES
            elif (
                is_near
                or misses > tuning.MISSES
                or solution.value - best.bound
                < tuning.BREACH_SHARE * self._breaches @ penalties * (not solution.is_feasible)
            ):
                if solution.is_feasible or not self._raise(penalties):
                    return replace(best, solution=solution)
                self._restrict(node, penalties)
                solution, misses = self._optimise(node, penalties), 0
                values.clear()
            if not budget.left:
                return replace(best, solution=solution, is_finished=False)
            # Duals swing wildly from round to round. Pricing near the best so far takes fewer rounds.
            weight = tuning.SMOOTHING * max(0, 1 - misses / tuning.MISSES)
            trial = weight * best.duals + (1 - weight) * solution.duals[: self._shared_rows]

    def _price(self, node: Node, duals: Floats, widest: int, solution: MasterSolution | None) -> tuple[Relaxed, int]:
        """The Lagrangian bound, which holds for any duals; and how many new months would improve the solution."""
        self.rounds += 1
        packed, lp, fixed = self.problem.packed, self._lp, self._fixed
        reduced = simplex.reduced_costs(lp, self._size, np.concatenate([duals, np.zeros(self.problem.people)]))
        to_beat = np.full(self.problem.people, HUGE)
        usable = fixed + np.flatnonzero(lp.usable[fixed : self._size])
        np.minimum.at(to_beat, packed.person[self._columns.option[usable]], reduced[usable])
        weights = self.goal.weights.copy()
        weights[self._limited] -= duals[self._limit_rows].clip(max=0) * self._limit_scales
        extras = -np.append(duals[self._holder_rows], 0)[node.kind_of]
        found, bounds, days, steps = price(
            packed, node.left, weights, duals, extras, to_beat, widest, self._multipliers
        )
        self.budget.charge(steps + _ROUND_STEPS + lp.start[self._size])

        least = np.minimum.reduceat(bounds, packed.first_option[:-1])
        of_holders = (duals[self._holder_rows, None] * node.holders).min(axis=1).sum()
        of_rows = duals @ self._rhs[: self._shared_rows] + reduced[self._steps].clip(max=0) @ self._step_uppers
        options = np.flatnonzero(found < HUGE / 2)
        self.add(options, days[options])
        added = len(options)
        if solution and added:
            added = int((simplex.reduced_costs(lp, self._size, solution.duals)[self._size - added :] < -1e-9).sum())
        return Relaxed(of_rows + of_holders + least.sum(), duals, bounds - least[packed.person]), added

    def _restrict(self, node: Node, penalties: Floats) -> None:
        """Only costs change: what the node rules out becomes dear, and so leaves the basis."""
        lp, months, rows = self._lp, slice(self._fixed, self._size), len(penalties)
        lp.cost[: 2 * rows] = np.repeat(penalties, 2)
        least, most = node.holders[self._holder_kind].T
        sides = (self._holder_number > most).astype(float) - (self._holder_number <= least)
        lp.cost[self._holders] = sides * penalties[self._holder_rows][self._holder_kind]
        _admit(node.left, self._columns, self._fixed, self._size, lp.usable)
        lp.cost[months] = self._columns.cost[months] + ~lp.usable[months] * tuning.MONTH_IN_SHIFTS * penalties.max()
        lp.cost[2 * self._shared_rows : 2 * rows] = 2 * tuning.MONTH_IN_SHIFTS * penalties.max() + lp.cost[months].max()

    def _optimise(self, node: Node, penalties: Floats) -> MasterSolution:
        lp, columns = self._lp, self._columns
        duals, _, steps = simplex.optimise(
            lp, self._size, steps_in(max(tuning.LEAST_SIMPLEX_WORK, self.budget.left / 4))
        )
        self.budget.charge(steps)
        self._duals = duals
        shares = np.where(lp.place[: self._size] == simplex.AT_UPPER, lp.upper[: self._size], 0)
        shares[self._steps] = np.minimum(shares[self._steps], self._step_uppers)
        shares[lp.basis], _ = simplex.basic_values(lp, self._size, self._rhs)
        held = np.bincount(self._holder_kind, shares[self._holders], len(node.holders))
        self._breaches = np.abs(shares[: 2 * len(penalties)]).reshape(-1, 2).sum(axis=1)
        outside = np.maximum(node.holders[:, 0] - held, held - node.holders[:, 1]).clip(0)
        self._breaches[self._holder_rows] += outside
        used = self._fixed + np.flatnonzero(shares[self._fixed :] > _LEAST_SHARE)
        banned = used[~lp.usable[used]]
        self._breaches[self._shared_rows + self.problem.packed.person[columns.option[banned]]] += shares[banned]
        value = float(shares @ lp.cost[: self._size] + node.holders[:, 0] @ penalties[self._holder_rows])
        used = used[lp.usable[used]]
        limited = duals.copy()
        limited[self._limit_rows] = duals[self._limit_rows].clip(max=0)
        is_feasible = self._breaches.max() < tuning.LEAST_BREACH
        return MasterSolution(
            value, is_feasible, columns.option[used], columns.days[used], columns.total[used], shares[used], limited
        )

    def _raise(self, penalties: Floats) -> bool:
        """False once they are so high that the programme can hardly be solved."""
        broken = self._breaches >= tuning.LEAST_BREACH
        if penalties[broken].min() > tuning.HIGHEST_PENALTY:
            return False
        covers = len(self.problem.rows)
        broken[:covers] = broken[:covers].any()  # or the breach would only move to a neighbour
        penalties[broken] *= tuning.PENALTY_GROWTH
        return True

    def forget(self) -> None:
        """The least promising months, once they slow the programme down."""
        lp, fixed = self._lp, self._fixed
        promise = (
            simplex.reduced_costs(lp, self._size, self._duals)
            - lp.cost[: self._size]
            + self._columns.cost[: self._size]
        )[fixed:]
        promise = np.where(lp.usable[fixed : self._size], promise, np.abs(promise) + np.median(promise))
        promise[lp.place[fixed : self._size] >= 0] = -np.inf
        kept = max(int(tuning.KEPT_COLUMNS * (len(self._rhs) + tuning.SPARE_ROWS)), int(np.isinf(promise).sum()))
        self._size = _compact(lp, self._columns, fixed, fixed + np.sort(np.argsort(promise, kind="stable")[:kept]))


def fits(problem: Problem) -> bool:
    """The inverse is dense, so a programme of very many rows is left to annealing and CP-SAT."""
    return len(problem.rows) + problem.people <= tuning.MOST_ROWS


def nearest_plan(node: Node, solution: MasterSolution, fallback: Plan) -> Plan:
    """Each person's month with the largest share."""
    order, person = solution.shares.argsort(kind="stable"), node.problem.packed.person
    options, days = fallback.options.copy(), fallback.days.copy()
    options[person[solution.options[order]]] = solution.options[order]
    days[person[solution.options[order]]] = solution.days[order]
    return Plan(options, days)


def _within_limits(node: Node, limits: Floats) -> Node:
    """Nobody alone may be further under their hours than all are allowed to be."""
    packed, least = node.problem.packed, node.left.least.copy()
    for option, first in enumerate(packed.first_sum[:-1] if limits[Measure.UNDER] < np.inf else ()):
        count = packed.sum_counts[first]
        points, under = packed.sum_points[first, :count], packed.sum_values[first, :count, Measure.UNDER]
        totals = np.arange(points[0], points[-1] + 1)
        least[option] += (np.interp(totals, points, under) > limits[Measure.UNDER]).sum()
    return replace(node, left=node.left._replace(least=least))


def _steps(packed: Packed, limits: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """Each step by which a head count can leave its need: its row, its sign, its length, and its measures a person."""
    cover = packed.rows
    members = np.bincount(cover.class_of, minlength=len(cover.signs)) @ cover.signs.clip(0)
    steps: list[tuple[int, int, float, float, float, float, float]] = []
    for row, need in enumerate(cover.need.tolist()):
        weight, points = cover.weight[row], cover.surplus_points[row]
        if weight:
            depths = (depth for depth in range(1, need + 1) if weight * depth**2 <= limits[Measure.SHORTAGE])
            deepest = need if limits[Measure.EMPTY] >= 1 else need - 1
            cost = cover.missing_cost[row]
            steps += [(row, 1, 1, cost, 0, weight * (2 * each - 1), each == need) for each in depths if each <= deepest]
        elif not cover.is_hard[row]:
            steps.append((row, 1, need, cover.missing_cost[row], 0, 0, 0))
        room = max(0, min(cover.most[row], members[row] + cover.is_hard[row]) - need)
        single = min(room, tuning.SURPLUS_STEPS) if points else 0
        steps += [(row, -1, 1, cover.surplus_cost[row], points * (2 * each + 1), 0, 0) for each in range(single)]
        steps.append((row, -1, room - single, cover.surplus_cost[row], points * (2 * single + 1), 0, 0))
    table = np.array(steps, float).reshape(-1, 7)
    measures = np.zeros((len(table), len(Measure)))
    measures[:, [Measure.PAY, Measure.PENALTY, Measure.SHORTAGE, Measure.EMPTY]] = table[:, 3:]
    return table[:, 0].astype(np.int64), table[:, 1].astype(np.int64), table[:, 2], measures


@kernel
def _append(
    packed: Packed, lp: Programme, columns: _Columns, size: int, options: Ints, days: Ints, weights: Floats,
    kind_of: Ints, limited: Ints, limit_scales: Floats, first_limit_row: int,
) -> int:  # fmt: skip
    covers = len(packed.rows.need)
    counts, measures, totals = (
        np.zeros(covers, np.int64),
        np.empty(OWN_MEASURES),
        np.empty(len(packed.sum_counts), np.int64),
    )
    for index in range(len(options)):
        option, entry = options[index], lp.start[size]
        measure_month(packed, option, days[index], measures, totals)
        add_counts(packed, option, days[index], variable(1), counts)
        for row in range(covers):
            if counts[row]:
                lp.row[entry], lp.value[entry], counts[row] = row, counts[row], 0
                entry += 1
        if kind_of[option] >= 0:
            lp.row[entry], lp.value[entry] = covers + kind_of[option], 1.0
            entry += 1
        for limit in range(len(limited)):
            if limited[limit] < OWN_MEASURES and measures[limited[limit]] != 0:
                lp.row[entry], lp.value[entry] = first_limit_row + limit, measures[limited[limit]] * limit_scales[limit]
                entry += 1
        lp.row[entry], lp.value[entry] = first_limit_row + len(limited) + packed.person[option], 1.0
        cost = 0.0
        for measure in range(OWN_MEASURES):
            cost += weights[measure] * measures[measure]
        lp.start[size + 1], lp.cost[size], lp.usable[size], lp.place[size], lp.edge[size] = (
            entry + 1,
            cost,
            True,
            AT_ZERO,
            0.0,
        )
        columns.option[size], columns.total[size], columns.cost[size] = option, totals[0], cost
        for day in range(days.shape[1]):
            columns.days[size, day] = days[index, day]
        size += 1
    return size


@kernel
def _admit(left: Restriction, columns: _Columns, first: int, size: int, usable: Bools) -> None:
    for column in range(first, size):
        option = columns.option[column]
        is_usable = left.is_open[option] and left.least[option] <= columns.total[column] <= left.most[option]
        for day in range(columns.days.shape[1] if is_usable else 0):
            is_usable = is_usable and left.allowed[option, day, columns.days[column, day]]
        usable[column] = is_usable


@kernel
def _compact(lp: Programme, columns: _Columns, size: int, kept: Ints) -> int:
    entry = lp.start[size]
    for column in kept:
        first, end = lp.start[column], lp.start[column + 1]
        lp.start[size] = entry
        for old in range(first, end):
            lp.row[entry], lp.value[entry] = lp.row[old], lp.value[old]
            entry += 1
        lp.cost[size], lp.usable[size], lp.place[size], lp.edge[size] = (
            lp.cost[column],
            lp.usable[column],
            lp.place[column],
            lp.edge[column],
        )
        columns.option[size], columns.total[size], columns.cost[size] = (
            columns.option[column],
            columns.total[column],
            columns.cost[column],
        )
        for day in range(columns.days.shape[1]):
            columns.days[size, day] = columns.days[column, day]
        if lp.place[size] >= 0:
            lp.basis[lp.place[size]] = size
        size += 1
    lp.start[size] = entry
    return size
