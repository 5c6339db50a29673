"""Plans the rest of a published month again, disturbing as few people as it can."""

from solver.audit import check_roster
from solver.data.case import Case
from solver.data.errors import CaseError
from solver.data.result import Result
from solver.data.roster import Roster


def repair(
    case: Case,
    roster: Roster,
    from_day: int,
    seconds: float | None = 10,
    *,
    workers: int | None = None,
    work: float | None = None,
) -> Result:
    """Cover first, then the fewest people changed, then the fewest cells, then cost. Paid shifts that nobody needs go.

    `case` already holds what has changed. The days before `from_day` stay as they are, whatever rule they break.
    People whose monthly minimums those days put out of reach are listed as `lowered`.
    """
    from solver.repair.rest_of_month import repaired  # numba and OR-Tools are slow to load
    from solver.search import SolveParameters

    check_roster(case, roster)
    if not 1 <= from_day <= case.month.length + 1:
        raise CaseError(f"from_day: there is no day {from_day} in {case.month}, which has {case.month.length} days")
    return repaired(case, roster, from_day, SolveParameters(seconds, work, workers=workers))
