"""Plans a month, whatever has been pinned in it."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bot.core.jobs import SolveLimit
from bot.rosters.drafts import pinned_to, without
from solver import solve
from solver.advice import Explanation, explain
from solver.audit import audit
from solver.data.case import Case
from solver.data.errors import PinClash
from solver.data.findings import Clash, Violation
from solver.data.result import Result
from solver.data.roster import Duty, Roster
from storage.tables.months import Cell

_log = logging.getLogger(__name__)

_MOST_EXPLAINING_SECONDS = 30


@dataclass(frozen=True)
class Planned:
    result: Result
    set_aside: tuple[Clash, ...]
    explanation: Explanation | None
    edits: tuple[Cell, ...] = ()  # those that were kept
    broken: tuple[Violation, ...] = ()  # minimums that the edits put out of reach


def plan(
    case: Case, limit: SolveLimit, previous: Roster | None = None, edits: Mapping[Cell, Sequence[Duty]] | None = None
) -> Planned:
    """Pins and pairs that cannot hold are set aside, so there is always a roster. It stays near `previous`.

    `edits` are pinned for this solve alone. Where they clash, the oldest gives way, and before any stored pin does.
    """
    set_aside: list[Clash] = []
    kept = dict(edits or {})
    while True:
        pinned = pinned_to(case, kept)
        try:
            result = solve(pinned, limit.seconds, work=limit.work, previous=previous)
            break
        except PinClash as error:
            blamed = [{(each.person, each.pin.day) for each in clash.pins} for clash in error.clashes]
            if lost := {next(cell for cell in kept if cell in cells) for cells in blamed if cells & kept.keys()}:
                kept = {cell: duties for cell, duties in kept.items() if cell not in lost}
                continue
            rest = without(case, error.clashes)
            if rest == case:
                raise
            case = rest
            set_aside += error.clashes
    return Planned(
        result,
        tuple(set_aside),
        _explained(pinned, result, limit.at_most(_MOST_EXPLAINING_SECONDS)) if result.shortages else None,
        tuple(kept),
        audit(case, result.roster).violations if kept else (),
    )


def _explained(case: Case, result: Result, limit: SolveLimit) -> Explanation | None:
    try:
        return explain(case, result, limit.seconds, work=limit.work)
    except Exception as error:  # a month needs its roster more than the reasons for it
        _log.error("Cannot explain a shortage: %s", type(error).__name__)  # its text could hold pay
        return None
