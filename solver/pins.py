"""Pins that cannot hold, and the rule that they run into."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import TypeVar

from solver.audit import reach, violations_of
from solver.data.case import Case
from solver.data.findings import Clash, PersonPin, Violation
from solver.data.person import Person, Pin
from solver.data.roster import Duty, Schedule
from solver.data.rule import WAIVABLE, Rule
from solver.data.shifts import Shift
from solver.rules import Policy, absence
from solver.rules.contracts import listed_contracts, open_contracts
from solver.rules.minimums import MINIMUMS, must_be_rostered
from solver.rules.primitives import Amounts

_Item = TypeVar("_Item")
# No pin clashes with these: they give way.
_YIELDING = WAIVABLE.union(MINIMUMS)


def clashing_pins(case: Case) -> tuple[Clash, ...]:
    """Sets of pins that cannot hold, each of which would without any one of its pins. Needs no search."""
    policy = Policy(case)
    personal = [clash for person in case.staff if person.pins for clash in _personal_clashes(policy, person)]
    return (*personal, *_pinned_side_by_side(case))


def can_hold(policy: Policy, person: Person) -> bool:
    """Whether some month keeps the person's pins and every rule that does not give way."""
    case = policy.case
    if case.has_contracts:
        most, contracts = reach.most, list[Shift | None](open_contracts(person))
    else:
        from solver.problem.waivers import reach as most  # numba is slow to load, and the bot asks this often

        contracts = [None]
    firm = (tuple(rule for rule in policy.personal(person, each) if rule.rule not in _YIELDING) for each in contracts)
    return any(most(case, person, rules, Amounts(())) is not None for rules in firm)


def minimal(items: Sequence[_Item], may_hold: Callable[[list[_Item]], bool]) -> list[_Item]:
    """Of items that cannot all hold, a part that still cannot, but would without any one of them."""
    kept = list(items)
    for item in items:
        others = [other for other in kept if other != item]
        if not may_hold(others):
            kept = others
    return kept


def with_pins(person: Person, pins: Sequence[Pin]) -> Person:
    return person.model_copy(update={"pins": tuple(pins)})


def _personal_clashes(policy: Policy, person: Person) -> Iterator[Clash]:
    pins = list(dict.fromkeys(person.pins))
    while pins and must_be_rostered(person) and not can_hold(policy, with_pins(person, pins)):
        clashing = minimal(pins, lambda fewer: can_hold(policy, with_pins(person, fewer)))
        violation = _broken_rule(policy, with_pins(person, clashing))
        yield Clash(pins=tuple(PersonPin(person=person.id, pin=pin) for pin in clashing), violation=violation)
        pins = [pin for pin in pins if pin not in clashing]


def _broken_rule(policy: Policy, person: Person) -> Violation:
    """Works the pins alone, on each contract or shift in turn, and names the rule that breaks most often."""
    case = policy.case
    pinned = [pin.contract for pin in person.pins if pin.work and pin.contract]
    usual = (
        (pinned or open_contracts(person) or listed_contracts(person)) if case.has_contracts else case.shift_table.plain
    )
    found: list[Violation] = []
    times_broken: Counter[Rule] = Counter()
    for shift in usual:
        broken = violations_of(case.with_staff([person]), _pins_alone(policy, person, shift))
        found += [each for each in broken if each.rule not in _YIELDING]
        times_broken.update({each.rule for each in broken})
    missed = Violation(rule=Rule.PIN_MISSED, person=person.id, day=person.pins[0].day, shift=person.pins[0].shift)
    return max(found, key=lambda violation: times_broken[violation.rule], default=missed)


def _pins_alone(policy: Policy, person: Person, usual: Shift) -> Schedule:
    case, pins = policy.case, [pin for pin in person.pins if pin.work and pin.day]
    shifts, barred = case.shift_table, absence.barred_parts(case, person)
    duties = set()
    for pin in (pin for pin in pins if pin.shift or not any(other.shift for other in pins if other.day == pin.day)):
        day = pin.day or 0
        free = (one for one in (usual, *shifts.plain) if barred.isdisjoint((day, part) for part in shifts[one].parts))
        shift, posts = pin.shift or next(free, usual), person.posts or tuple(case.demand.posts)
        staffed = (post for post in posts if all((day, part, post) in policy.staffed for part in shifts[shift].parts))
        duties.add(Duty(day=day, shift=shift, post=pin.post or next(staffed, posts[0] if posts else None)))
    in_order = sorted(duties, key=lambda duty: (duty.day, shifts[duty.shift].start, duty.shift))
    return Schedule(id=person.id, contract=usual if case.has_contracts else None, shifts=tuple(in_order))


def _pinned_side_by_side(case: Case) -> Iterator[Clash]:
    shifts = case.shift_table
    for one, other in case.apart:
        for mine, theirs in product(case.person(one).pins, case.person(other).pins):
            if mine.work and theirs.work and mine.day == theirs.day and mine.shift and theirs.shift:
                for part in [part for part in shifts[mine.shift].parts if part in shifts[theirs.shift].parts][:1]:
                    yield Clash(
                        pins=(PersonPin(person=one, pin=mine), PersonPin(person=other, pin=theirs)),
                        violation=Violation(rule=Rule.APART, person=one, other=other, day=mine.day, shift=part),
                    )
