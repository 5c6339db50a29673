"""One person's day as a small number, so that a month is a row of an array."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from solver.data.shifts import PARTS, Shift

# A bit for each shift that starts on the day.
Work = int
OFF: Work = 0
WORKS = range(1 << len(Shift))

_BITS = {shift: 1 << index for index, shift in enumerate(Shift)}


def work_of(shifts: Iterable[Shift]) -> Work:
    return sum(_BITS[shift] for shift in set(shifts))


@cache
def shifts_of(work: Work) -> frozenset[Shift]:
    return frozenset(shift for shift, bit in _BITS.items() if work & bit)


HOURS = tuple(sum(shift.hours for shift in shifts_of(work)) for work in WORKS)
# By work and part of the day: 1 where the person is there.
COVERS = np.array([[any(part in shift.covers for shift in shifts_of(work)) for part in PARTS] for work in WORKS], int)
