"""Plans a month, whatever has been pinned in it."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass

from solver import solve
from solver.advice import Explanation, explain
from solver.case import Case
from solver.findings import Clash, PersonPin, Rule, Violation
from solver.pins import PinClash, clashing_pins, minimal, pairing_clashes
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
        except PinClash:
            clashes = clashing_pins(case) or _clashes_of_pairs(case)
            rest = without(case, clashes)
            if rest == case:
                raise
            case = rest
            set_aside += clashes
    return Planned(result, tuple(set_aside), _explained(case, result, seconds) if result.shortages else None)


def without(case: Case, clashes: Iterable[Clash]) -> Case:
    """A clash costs its pins; one that has none costs its pair."""
    return _without(case, {order for clash in clashes for order in clash.pins or [clash.violation]})


def asks_for(case: Case, clashes: Iterable[Clash]) -> bool:
    """Whether the case still holds every pin and pair that the clashes would cost."""
    return {order for clash in clashes for order in clash.pins or [clash.violation]} <= set(_orders(case))


def _explained(case: Case, result: Result, seconds: float) -> Explanation | None:
    try:
        return explain(case, result, min(seconds, _MOST_EXPLAINING_SECONDS))
    except Exception as error:  # a month needs its roster more than the reasons for it
        _log.error("Cannot explain a shortage: %s", type(error).__name__)  # its text could hold pay
        return None


def _clashes_of_pairs(case: Case) -> tuple[Clash, ...]:
    """The solver can only say that the pairs do not all hold. This finds the few pairs and pins to blame."""
    paired = {one for pair in case.together + case.apart for one in pair}
    few = case.with_staff(person for person in case.staff if person.id in paired)
    orders = _orders(few)

    def can_hold(kept: list[PersonPin | Violation]) -> bool:
        try:
            solve(_without(few, set(orders) - set(kept)), 0)
        except PinClash:
            return False
        return True

    if can_hold(orders):
        return pairing_clashes(case)
    blamed = minimal(orders, can_hold)
    pins = tuple(order for order in blamed if isinstance(order, PersonPin))
    return tuple(Clash(pins=pins, violation=order) for order in blamed if isinstance(order, Violation))


def _orders(case: Case) -> list[PersonPin | Violation]:
    """Every pin, and every pair in the form in which a clash names it."""
    pins = [PersonPin(person=person.id, pin=pin) for person in case.staff for pin in person.pins]
    return [*pins, *(clash.violation for clash in pairing_clashes(case))]


def _without(case: Case, orders: set[PersonPin | Violation]) -> Case:
    def pairs(rule: Rule, given: Iterable[tuple[str, str]]) -> tuple[tuple[str, str], ...]:
        return tuple(pair for pair in given if Violation(rule=rule, person=pair[0], other=pair[1]) not in orders)

    staff = []
    for person in case.staff:
        pins = tuple(pin for pin in person.pins if PersonPin(person=person.id, pin=pin) not in orders)
        staff.append(person.model_copy(update={"pins": pins}))
    together, apart = pairs(Rule.TOGETHER, case.together), pairs(Rule.APART, case.apart)
    return case.model_copy(update={"staff": tuple(staff), "together": together, "apart": apart})
