"""Plans a month, whatever has been pinned in it."""

import logging
from dataclasses import dataclass

from bot.core.jobs import SolveLimit
from bot.rosters.drafts import without
from solver import solve
from solver.advice import Explanation, explain
from solver.data.case import Case
from solver.data.errors import PinClash
from solver.data.findings import Clash
from solver.data.result import Result
from solver.data.roster import Roster

_log = logging.getLogger(__name__)

_MOST_EXPLAINING_SECONDS = 30


@dataclass(frozen=True)
class Planned:
    result: Result
    set_aside: tuple[Clash, ...]
    explanation: Explanation | None


def plan(case: Case, limit: SolveLimit, previous: Roster | None = None) -> Planned:
    """Pins and pairs that cannot hold are set aside, so there is always a roster. It stays near `previous`."""
    set_aside: list[Clash] = []
    while True:
        try:
            result = solve(case, limit.seconds, work=limit.work, previous=previous)
            break
        except PinClash as error:
            rest = without(case, error.clashes)
            if rest == case:
                raise
            case = rest
            set_aside += error.clashes
    return Planned(
        result,
        tuple(set_aside),
        _explained(case, result, limit.at_most(_MOST_EXPLAINING_SECONDS)) if result.shortages else None,
    )


def _explained(case: Case, result: Result, limit: SolveLimit) -> Explanation | None:
    try:
        return explain(case, result, limit.seconds, work=limit.work)
    except Exception as error:  # a month needs its roster more than the reasons for it
        _log.error("Cannot explain a shortage: %s", type(error).__name__)  # its text could hold pay
        return None
