"""Plans the rest of a published month again, disturbing as few people as it can."""

from solver.data.case import Case
from solver.data.result import Result
from solver.data.roster import Roster
from solver.parsing import CaseError, check_roster


def repair(case: Case, roster: Roster, from_day: int, seconds: float = 10, *, workers: int | None = None) -> Result:
    """Cover first, then the fewest people changed, then the fewest shifts, then cost.

    `case` already holds what has changed. The days before `from_day` stay as they are, whatever rule they break.
    People whose monthly minimums those days put out of reach are listed as `lowered`.
    """
    from solver.repair.mending import mend  # OR-Tools is slow to load

    check_roster(case, roster)
    if not 1 <= from_day <= case.month.length + 1:
        raise CaseError(f"from_day: there is no day {from_day} in {case.month}, which has {case.month.length} days")
    return mend(case, roster, from_day, seconds, workers)
