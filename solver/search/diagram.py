"""Every legal month of one shape, as the paths through a layered graph with one layer a day."""

from dataclasses import dataclass
from functools import lru_cache
from math import prod

import numpy as np
from numpy.typing import NDArray

from solver.data.shifts import Shift
from solver.model.option import Shape
from solver.model.work import OFF, WORKS, Work, shifts_of

DEAD = -1
Table = NDArray[np.signedinteger]
# What the past leaves to the next day: the work that it bans, and the days worked in a row.
_Rest = tuple[frozenset[Work], int]
_MIXERS = np.random.default_rng(0).integers(1, 2**62, len(WORKS))


@dataclass(frozen=True, eq=False)
class Diagram:
    """`layers[day][choice, state]` is the next day's state after the day's `choice`-th work, or `DEAD`.

    The first day has one state, and every state lies on a legal month.
    """

    layers: tuple[Table, ...]


def diagram_of(shape: Shape) -> Diagram:
    rests, ends = _rest_moves(shape)
    steps, within_caps, complete = _count_space(shape)
    size = len(complete)
    width = size + int(steps.max())

    # A state is a rest and the counts so far. Backward: from which states can the month be finished?
    # The last row stands for a dead rest, and the last columns for counts that ran over.
    viable = [np.zeros((len(ends) + 1, width), bool)]
    viable[0][:-1, :size] = ends[:, None] & complete
    for works, moves in zip(reversed(shape.choices), reversed(rests), strict=True):
        earlier = np.zeros((moves.shape[1] + 1, width), bool)
        for work, targets in zip(works, moves, strict=True):
            earlier[:-1, :size] |= viable[-1][targets, steps[work] : steps[work] + size]
        earlier[:, :size] &= within_caps
        viable.append(earlier)

    # Forward: which of them can be reached?
    layers = []
    states = np.zeros(1, np.intp)
    for works, moves, later in zip(shape.choices, rests, viable[-2::-1], strict=True):
        rest, counts = np.divmod(states, width)
        targets = (moves % len(later) * width).take(rest, axis=1) + counts + steps[list(works), None]
        reached = np.zeros(later.size, bool)
        reached[targets] = True
        states = np.flatnonzero(reached & later.ravel())
        numbers = np.full(later.size, DEAD, np.int32)
        numbers[states] = np.arange(len(states))
        layers.append(numbers.take(targets))
    return Diagram(_merged(layers, len(states)))


def _merged(layers: list[Table], last_states: int) -> tuple[Table, ...]:
    """States with the same futures become one."""
    merged = []
    numbers: Table = np.zeros(last_states, np.int8)
    for layer in reversed(layers):
        layer = np.append(numbers, np.int8(DEAD)).take(layer)
        # Each state's moves are hashed to 64 bits, which sort far faster than columns do.
        _, firsts, numbers = np.unique(_MIXERS[: len(layer)] @ layer, return_index=True, return_inverse=True)
        numbers = numbers.astype(np.min_scalar_type(-len(firsts)))
        merged.append(layer.take(firsts, axis=1))
    return tuple(reversed(merged))


def _rest_moves(shape: Shape) -> tuple[list[Table], NDArray[np.bool_]]:
    """For each day, the next rest by choice and rest; and the rests on which the month may end."""
    longest = shape.longest_run
    rests: tuple[_Rest, ...] = ((frozenset(), shape.run_before if longest else 0),)
    tables = []
    for works, clashes in zip(shape.choices, (*shape.clashes, frozenset()), strict=True):
        table, rests = _rest_day(rests, works, clashes, longest)
        tables.append(table)
    return tables, np.array([not longest or not run or run + shape.run_after <= longest for _, run in rests], bool)


@lru_cache(maxsize=4096)
def _rest_day(
    rests: tuple[_Rest, ...], works: tuple[Work, ...], clashes: frozenset[tuple[Work, Work]], longest: int | None
) -> tuple[Table, tuple[_Rest, ...]]:
    table = np.full((len(works), len(rests)), DEAD, np.int32)
    numbers: dict[_Rest, int] = {}
    for choice, work in enumerate(works):
        bans = frozenset(later for earlier, later in clashes if earlier == work)
        for number, (banned, run) in enumerate(rests):
            longer = run + 1 if longest and work != OFF else 0
            if work not in banned and longer <= (longest or 0):
                table[choice, number] = numbers.setdefault((bans, longer), len(numbers))
    return table, tuple(numbers)


def _count_space(shape: Shape) -> tuple[NDArray[np.intp], NDArray[np.bool_], NDArray[np.bool_]]:
    """The counts of each kind of shift as one number: each work's step, and the numbers within caps and complete."""
    days, caps = len(shape.choices), dict(shape.caps)
    used = {shift for work in set().union(*shape.choices) for shift in shifts_of(work)}
    kinds = [shift for shift in Shift if shift in used]
    most = [min(caps.get(shift, days), days) for shift in kinds]
    sizes = [limit + 2 for limit in most]  # a spare slot catches one too many
    counts = np.indices(sizes).reshape(len(kinds), prod(sizes))
    strides = {shift: prod(sizes[index + 1 :]) for index, shift in enumerate(kinds)}
    steps = np.array([sum(strides[shift] for shift in shifts_of(work) & used) for work in WORKS], np.intp)
    within_caps = np.asarray((counts <= np.array(most, int)[:, None]).all(axis=0))
    complete = within_caps.copy()
    for tally in shape.tallies:
        total = np.array([dict(tally.weights).get(shift, 0) for shift in kinds], int) @ counts
        complete &= total >= tally.least
        if tally.most is not None:
            complete &= total <= tally.most
    return steps, within_caps, complete
