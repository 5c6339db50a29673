"""What runs in the solver's process for advice and comparisons."""

from collections.abc import Callable
from typing import TypeVar

from solver import PinClash, solve
from solver.data.case import Case
from solver.data.result import Result

_Found = TypeVar("_Found")


def against_a_new_plan(enquiry: Callable[[Result], _Found], case: Case, seconds: float) -> _Found:
    """The old plan's cost and proof say nothing of the new pay."""
    return enquiry(solve(case, seconds))


def solve_to_compare(case: Case, seconds: float) -> tuple[Case, Result]:
    """Pairs that no roster can keep together or apart are let go."""
    try:
        return case, solve(case, seconds)
    except PinClash:
        free = case.model_copy(update={"together": (), "apart": ()})
        return free, solve(free, seconds)
