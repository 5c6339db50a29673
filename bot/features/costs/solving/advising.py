"""Advice on a month whose pay has changed since it was planned."""

from collections.abc import Callable
from typing import TypeVar

from solver import solve
from solver.data.case import Case
from solver.data.result import Result

_Found = TypeVar("_Found")


def against_a_new_plan(enquiry: Callable[[Result], _Found], case: Case, seconds: float) -> _Found:
    """The old plan's cost and proof say nothing of the new pay."""
    return enquiry(solve(case, seconds))
