"""A month in, a roster out. The names in `__all__` are the public API; the rest may change."""

from collections.abc import Callable

from solver.audit import audit
from solver.data.case import Case
from solver.data.findings import Audit
from solver.data.result import Progress, Result
from solver.data.roster import Roster
from solver.parsing import CaseError, parse_case, parse_roster
from solver.pins import PinClash

__all__ = [
    "Audit",
    "Case",
    "CaseError",
    "PinClash",
    "Progress",
    "Result",
    "Roster",
    "audit",
    "parse_case",
    "parse_roster",
    "solve",
]


def solve(
    case: Case,
    seconds: float = 30,
    *,
    progress: Callable[[Progress], None] | None = None,
    workers: int | None = None,
) -> Result:
    """The best roster found in the time. Raises `PinClash` where the case's pins or pairs allow none."""
    from solver import search  # OR-Tools is slow to load, and an audit does not need it

    return search.solve(case, seconds, progress=progress, workers=workers)
