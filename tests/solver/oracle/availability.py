"""Which shifts and contracts are open to a person, before any rule of rest."""

from collections.abc import Iterable

from solver.data.case import Case
from solver.data.person import Person
from solver.data.shifts import Shift
from tests.solver.oracle.days import Day, nights_needed, possible_days, spans_long
from tests.solver.oracle.limits import extra_caps, limits_of
from tests.solver.oracle.reach import Course


def employed_days(case: Case, person: Person) -> range:
    return range(person.first_day or 1, (person.last_day or case.month.length) + 1)


def with_long(shifts: Iterable[Shift]) -> Day:
    """Who cannot work a morning or an evening cannot work the long shift that holds it."""
    named = frozenset(shifts)
    return named | {Shift.LONG} if named.intersection(Shift.LONG.covers) else named


def blocked_shifts(case: Case, person: Person) -> frozenset[tuple[int, Shift]]:
    """Where a long shift is blocked, so is a morning together with an evening."""
    employed = employed_days(case, person)
    blocked: set[tuple[int, Shift]] = set()
    for day in case.month.days:
        shifts = {*person.never, *person.unavailable.get(day, ())}
        shifts.update(part for duty in person.sick if duty.day == day for part in duty.shift.covers)
        for pin in person.pins:
            if not pin.work and pin.contract is None and pin.day in (day, None):
                shifts.update([pin.shift] if pin.shift else Shift)
        if day + 1 in person.leave:
            shifts.add(Shift.NIGHT)
        if day in person.leave or day not in employed:
            shifts.update(Shift)
        blocked.update((day, shift) for shift in with_long(shifts))
    return frozenset(blocked)


def listed_contracts(person: Person) -> tuple[Shift, ...]:
    """Those that `never` leaves. If it leaves none, a kept person still needs one to be paid."""
    listed = [contract for contract in Shift if contract in person.contracts]
    return tuple([contract for contract in listed if contract not in with_long(person.never)] or listed)


def open_contracts(person: Person) -> tuple[Shift, ...]:
    """The listed contracts that the person's pins leave."""
    pins = [pin for pin in person.pins if pin.contract]
    return tuple(kind for kind in listed_contracts(person) if all((pin.contract is kind) == pin.work for pin in pins))


def course_of(case: Case, person: Person, contract: Shift, blocked: frozenset[tuple[int, Shift]]) -> Course:
    limits = limits_of(case)
    caps = extra_caps(case, contract)
    possible = possible_days(limits, contract, frozenset(caps))
    sick_nights = frozenset(duty.day for duty in person.sick if duty.shift is Shift.NIGHT)
    lone_evenings = {day for day in possible if nights_needed(limits, contract, day)[1] and Shift.NIGHT not in day}
    usual = tuple(day for day in possible if day not in lone_evenings)
    special = {day for day, _ in blocked} | {pin.day for pin in person.pins}

    def options(number: int) -> tuple[Day, ...]:
        if number not in special:
            return usual
        closed = {shift for shift in Shift if (number, shift) in blocked}
        days = possible if number in sick_nights else usual
        return tuple(day for day in days if _avoids(day, closed) and _keeps_pins(person, number, day))

    return Course(
        limits=limits,
        contract=contract,
        caps=tuple(caps.items()),
        options=tuple(options(number) for number in case.month.days),
        history=tuple(map(frozenset, person.history)),
        following=tuple(map(frozenset, person.following)),
        following_contract=person.following_contract or contract,
        sick_nights=sick_nights,
    )


def _avoids(day: Day, closed: set[Shift]) -> bool:
    return closed.isdisjoint(day) and not (Shift.LONG in closed and spans_long(day))


def _keeps_pins(person: Person, number: int, day: Day) -> bool:
    pins = [pin for pin in person.pins if pin.work and pin.day == number]
    if not pins:
        return True
    rostered = day | {duty.shift for duty in person.sick if duty.day == number}
    return all(pin.shift in rostered if pin.shift else rostered for pin in pins)
