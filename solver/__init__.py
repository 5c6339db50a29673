"""A month in, a roster out. The names in `__all__` are the public API; the rest may change."""

from collections.abc import Callable
from typing import Literal

from solver.audit import audit
from solver.data.case import Case
from solver.data.errors import CaseError, PinClash
from solver.data.findings import Audit
from solver.data.result import Progress, Result
from solver.data.roster import Roster
from solver.parsing import check_cycles, parse_case, parse_roster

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

_USUAL_SECONDS = 30


def solve(
    case: Case,
    seconds: float | None = None,
    *,
    progress: Callable[[Progress], None] | None = None,
    workers: int | None = None,
    seed: int = 0,
    work: float | None = None,
    previous: Roster | None = None,
    method: Literal["auto", "cp-sat"] = "auto",
) -> Result:
    """The best roster found within the limits. Raises `PinClash` where the case's pins or pairs allow none.

    `seconds` is 30 unless `work` is given. `work` is counted and not timed, in units of about a second, so the same
    `seed` and `work` give the same roster. With `previous`, as few of that roster's cells change as cover allows.
    """
    from solver import search  # numba and OR-Tools are slow to load, and an audit needs neither

    limits = search.SolveParameters(
        _USUAL_SECONDS if seconds is None and work is None else seconds, work, seed, workers
    )
    return search.solve(check_cycles(case), limits, progress=progress, previous=previous, method=method)
