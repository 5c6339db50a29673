"""Plans a month, whatever has been pinned in it."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass

from solver import solve
from solver.advice import Explanation, explain
from solver.case import Case
from solver.findings import Clash, Rule
from solver.pins import PinClash
from solver.result import Result

_log = logging.getLogger(__name__)

_MOST_EXPLAINING_SECONDS = 30


@dataclass(frozen=True)
class Planned:
    result: Result
    set_aside: tuple[Clash, ...]
    explanation: Explanation | None


def plan(case: Case, seconds: float) -> Planned:
    """Pins and pairs that cannot hold are set aside, so there is always a roster."""
    set_aside: list[Clash] = []
    while True:
        try:
            result = solve(case, seconds)
            break
        except PinClash as error:
            rest = without(case, error.clashes)
            if rest == case:
                raise
            case = rest
            set_aside += error.clashes
    return Planned(result, tuple(set_aside), _explained(case, result, seconds) if result.shortages else None)


def without(case: Case, clashes: Iterable[Clash]) -> Case:
    blamed = _blamed(clashes)
    staff = []
    for person in case.staff:
        pins = tuple(pin for pin in person.pins if (person.id, pin) not in blamed)
        staff.append(person.model_copy(update={"pins": pins}))
    together = tuple(pair for pair in case.together if (Rule.TOGETHER, *pair) not in blamed)
    apart = tuple(pair for pair in case.apart if (Rule.APART, *pair) not in blamed)
    return case.model_copy(update={"staff": tuple(staff), "together": together, "apart": apart})


def asks_for(case: Case, clashes: Iterable[Clash]) -> bool:
    """Whether the case still holds every pin and pair that the clashes would cost it."""
    pins = {(person.id, pin) for person in case.staff for pin in person.pins}
    pairs = {(Rule.TOGETHER, *pair) for pair in case.together} | {(Rule.APART, *pair) for pair in case.apart}
    return _blamed(clashes) <= pins | pairs


def _blamed(clashes: Iterable[Clash]) -> set[tuple[object, ...]]:
    """A clash costs its pins; one that has none costs its pair."""
    blamed: set[tuple[object, ...]] = set()
    for clash in clashes:
        pair = (clash.violation.rule, clash.violation.person, clash.violation.other)
        blamed.update([(each.person, each.pin) for each in clash.pins] or [pair])
    return blamed


def _explained(case: Case, result: Result, seconds: float) -> Explanation | None:
    try:
        return explain(case, result, min(seconds, _MOST_EXPLAINING_SECONDS))
    except Exception as error:  # a month needs its roster more than the reasons for it
        _log.error("Cannot explain a shortage: %s", type(error).__name__)  # its text could hold pay
        return None
