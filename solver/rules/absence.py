"""When a person may not work, and when they must. These hold in every rule set."""

from collections.abc import Iterator

from solver.data.case import Case
from solver.data.person import Person
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.rules import elsewhere
from solver.rules.primitives import Barred, Required, holding, very


def rules(case: Case, person: Person) -> Iterator[Barred | Required]:
    yield from absences(case, person)
    yield from _forbidding_pins(case, person)
    for pin in person.pins:
        if pin.work and pin.day:
            yield Required(Rule.PIN_MISSED, pin.day, pin.shift, pin.post)


def absences(case: Case, person: Person) -> Iterator[Barred]:
    shifts, month = case.shift_table, frozenset(case.month.days)
    if leave := frozenset(person.leave):
        yield Barred(Rule.LEAVE, very(*shifts), leave)
        yield Barred(Rule.NIGHT_BEFORE_LEAVE, very(*shifts.overnight), month & {day - 1 for day in leave} - leave)
    for day, named in sorted(person.unavailable.items()):
        yield Barred(Rule.UNAVAILABLE, holding(*named), frozenset([day]))
    if person.never:
        yield Barred(Rule.NEVER, holding(*person.never), month)
    if person.first_day or person.last_day:
        yield Barred(Rule.NOT_EMPLOYED, very(*shifts), month.difference(case.employed_days(person)))
    for day in sorted({duty.day for duty in person.sick}):
        missed = (part for duty in person.sick if duty.day == day for part in shifts[duty.shift].parts)
        yield Barred(Rule.SICK, holding(*missed), frozenset([day]))
    yield from elsewhere.rules(case, person)


def barred_parts(case: Case, person: Person) -> frozenset[tuple[int, Shift]]:
    """The days and plain shifts that absences and pins close to the person."""
    barred = (*absences(case, person), *_forbidding_pins(case, person))
    plain = case.shift_table.plain
    return frozenset((day, part) for rule in barred for day in rule.days for part in plain if part in rule.shifts.names)


def _forbidding_pins(case: Case, person: Person) -> Iterator[Barred]:
    pins = [pin for pin in person.pins if not pin.work and pin.contract is None]
    for day in case.month.days if pins else ():
        named = [pin.shift for pin in pins if pin.day in (day, None)]
        if named:
            shifts = very(*case.shift_table) if None in named else holding(*filter(None, named))
            yield Barred(Rule.PIN_FORBIDS, shifts, frozenset([day]))
