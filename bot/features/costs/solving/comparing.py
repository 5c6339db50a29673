"""Nobat's roster for the cover that a hand-made one gave."""

from solver import Case, PinClash, Result, solve


def solve_to_compare(case: Case, seconds: float) -> tuple[Case, Result]:
    """Pairs that no roster can keep together or apart are let go."""
    try:
        return case, solve(case, seconds)
    except PinClash:
        free = case.model_copy(update={"together": (), "apart": ()})
        return free, solve(free, seconds)
