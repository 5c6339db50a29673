"""Inner loops are compiled by numba, which brings its own compiler and keeps the result on disk."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

# Stands for "impossible". It is finite, so that sums and differences of it stay numbers.
HUGE = 1e30

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function, **options: Any) -> _Function:
    """It releases the interpreter's lock, so that threads run side by side."""
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        return cast(_Function, njit(cache=True, **options)(function))
    except RuntimeError:  # there is no folder to write to, so each process compiles for itself
        return cast(_Function, njit(**options)(function))


def inner(function: _Function, **options: Any) -> _Function:
    """A kernel that only kernels call. It needs no way in from Python, which would double the time to compile it."""
    return kernel(function, no_cpython_wrapper=True, **options)


def leaf(function: _Function) -> _Function:
    """An inner kernel that makes no array. It keeps no count of references, and may add its terms in any order."""
    return inner(function, _nrt=False, fastmath={"reassoc", "contract"})


@leaf
def variable(value: int) -> int:
    """The same number. numba would compile a kernel once more for each constant that a call passes it."""
    return value + 0


@inner
def distinct(rows: Ints, count: int) -> tuple[Ints, int]:
    """A number for each of the first `count` rows, the same for equal rows, in order of first sight; and how many."""
    size = 4
    while size < 2 * count:
        size *= 2
    table = np.full(size, -1, np.int64)
    numbers = np.empty(count, np.int64)
    found = 0
    for row in range(count):
        code = 0
        for column in range(rows.shape[1]):
            code = (code + rows[row, column]) * 6364136223846793005 + 1442695040888963407
        slot = (code >> 33) & (size - 1)
        while table[slot] >= 0:
            column = 0
            while column < rows.shape[1] and rows[table[slot], column] == rows[row, column]:
                column += 1
            if column == rows.shape[1]:
                break
            slot = (slot + 1) & (size - 1)
        if table[slot] < 0:
            table[slot] = row
            numbers[row] = found
            found += 1
        else:
            numbers[row] = numbers[table[slot]]
    return numbers, found


@leaf
def next_random(state: int) -> int:
    """A linear congruential step. Only the high bits, from `state >> 33`, are worth using."""
    return state * 6364136223846793005 + 1442695040888963407
