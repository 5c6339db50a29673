"""Pins that cannot hold, and the rule that they run into."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import TypeVar

from solver.audit import violations_of
from solver.availability import blocked_shifts, course_of, listed_contracts, open_contracts
from solver.data.case import Case
from solver.data.findings import Clash, PersonPin, Rule, Violation
from solver.data.person import Person, Pin
from solver.data.roster import Duty, Schedule
from solver.data.shifts import PARTS, Shift
from solver.parsing import CaseError
from solver.terms import max_hours, needs_contract, reachable

_Item = TypeVar("_Item")


class PinClash(CaseError):
    """No roster can keep these pins, or these pairs of people together or apart; but see `Clash.proven`."""

    def __init__(self, clashes: Sequence[Clash]) -> None:
        super().__init__(tuple(clashes))  # as the only argument, so that it survives the trip from another process
        self.clashes = tuple(clashes)

    def __str__(self) -> str:
        return "\n".join(clash.model_dump_json(exclude_none=True) for clash in self.clashes)


def check_pins(case: Case) -> None:
    if clashes := clashing_pins(case):
        raise PinClash(clashes)


def clashing_pins(case: Case) -> tuple[Clash, ...]:
    """Sets of pins that cannot hold, each of which would without any one of its pins. Needs no solver."""
    personal = [clash for person in case.staff if person.pins for clash in _personal_clashes(case, person)]
    return (*personal, *_pinned_side_by_side(case))


def minimal(items: Sequence[_Item], can_hold: Callable[[list[_Item]], bool]) -> list[_Item]:
    """Of items that cannot all hold, a part that still cannot, but would without any one of them."""
    kept = list(items)
    for item in items:
        others = [other for other in kept if other != item]
        if not can_hold(others):
            kept = others
    return kept


def _personal_clashes(case: Case, person: Person) -> Iterator[Clash]:
    def can_hold(pins: list[Pin]) -> bool:
        pinned = person.model_copy(update={"pins": tuple(pins)})
        blocked = blocked_shifts(case, pinned)
        courses = (course_of(case, pinned, contract, blocked) for contract in open_contracts(pinned))
        return any(next(reachable(case, course, max_hours(case, pinned)), None) for course in courses)

    pins = list(dict.fromkeys(person.pins))
    while needs_contract(person) and not can_hold(pins):
        clashing = minimal(pins, can_hold)
        violation = _broken_rule(case, person.model_copy(update={"pins": tuple(clashing)}))
        yield Clash(pins=tuple(PersonPin(person=person.id, pin=pin) for pin in clashing), violation=violation)
        pins = [pin for pin in pins if pin not in clashing]


def _broken_rule(case: Case, person: Person) -> Violation:
    """Works the pins alone on each contract, and names the rule that breaks on the most of them."""
    alone = case.with_staff([person])
    pinned = [pin.contract for pin in person.pins if pin.work and pin.contract]
    found: list[Violation] = []
    contracts_broken: Counter[Rule] = Counter()
    for contract in pinned or open_contracts(person) or listed_contracts(person):
        broken = violations_of(alone, _pins_alone(case, person, contract))
        broken = tuple(each for each in broken if each.rule not in (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR))
        found += broken
        contracts_broken.update({violation.rule for violation in broken})
    return max(found, key=lambda violation: contracts_broken[violation.rule])


def _pins_alone(case: Case, person: Person, contract: Shift) -> Schedule:
    blocked = blocked_shifts(case, person)
    duties = {Duty(day=pin.day, shift=pin.shift) for pin in person.pins if pin.work and pin.day and pin.shift}
    for day in {pin.day for pin in person.pins if pin.work and pin.day} - {duty.day for duty in duties}:
        free = (shift for shift in (contract, *PARTS) if (day, shift) not in blocked)
        duties.add(Duty(day=day, shift=next(free, contract)))
    in_order = sorted(duties, key=lambda duty: (duty.day, duty.shift.start_hour))
    return Schedule(id=person.id, contract=contract, shifts=tuple(in_order))


def _pinned_side_by_side(case: Case) -> Iterator[Clash]:
    for one, other in case.apart:
        for mine, theirs in product(case.person(one).pins, case.person(other).pins):
            if mine.work and theirs.work and mine.day == theirs.day and mine.shift and theirs.shift:
                for part in [part for part in mine.shift.covers if part in theirs.shift.covers][:1]:
                    yield Clash(
                        pins=(PersonPin(person=one, pin=mine), PersonPin(person=other, pin=theirs)),
                        violation=Violation(rule=Rule.APART, person=one, other=other, day=mine.day, shift=part),
                    )
