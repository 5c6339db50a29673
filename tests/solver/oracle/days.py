"""The rules of rest as a machine: what one duty day may hold, and what may come the day after."""

from collections.abc import Iterable
from functools import cache
from itertools import combinations, takewhile

from solver.data.shifts import PARTS, Shift
from tests.solver.oracle.limits import Limits

# The shifts that one person starts on one duty day.
Day = frozenset[Shift]
OFF: Day = frozenset()


@cache
def covered(day: Day) -> Day:
    return frozenset(part for shift in day for part in shift.covers)


def spans_long(day: Day) -> bool:
    return covered(day).issuperset(Shift.LONG.covers)


def days_in_a_row(days: Iterable[Iterable[Shift]]) -> int:
    """The working days before the first day off."""
    return sum(1 for _ in takewhile(bool, days))


@cache
def possible_days(limits: Limits, contract: Shift, extras: frozenset[Shift]) -> tuple[Day, ...]:
    """Every day that the contract allows, whatever came before it. The first is the day off."""
    kinds = [shift for shift in Shift if shift is contract or shift in extras]
    days = (frozenset(shifts) for size in range(len(PARTS) + 1) for shifts in combinations(kinds, size))
    return tuple(day for day in days if _fits_in_a_day(limits, contract, day))


@cache
def may_follow(limits: Limits, contract: Shift, before: Day, day: Day, across_months: bool = False) -> bool:
    """Whether `day`, on this contract, leaves enough rest after `before`."""
    after_long = spans_long(before) if across_months else Shift.LONG in before
    if after_long and Shift.LONG in day:
        return False
    if Shift.NIGHT not in before:
        return True
    if contract is Shift.NIGHT and day & {Shift.EVENING, Shift.NIGHT}:
        return False
    if not limits.standard or not day:
        return True
    unbroken = sum(part.hours for part in takewhile(covered(before).__contains__, reversed(PARTS)))
    return contract is Shift.NIGHT and day == {Shift.MORNING} and unbroken + Shift.MORNING.hours <= limits.max_hours


def nights_needed(limits: Limits, contract: Shift, day: Day) -> tuple[bool, bool]:
    """Whether the day's extras must adjoin a night that starts the day before, and one that starts that day."""
    adjoins = limits.standard and contract is Shift.NIGHT
    return adjoins and Shift.MORNING in day, adjoins and Shift.EVENING in day


def _fits_in_a_day(limits: Limits, contract: Shift, day: Day) -> bool:
    hours = sum(shift.hours for shift in day)
    if hours > limits.max_hours or hours != sum(part.hours for part in covered(day)):
        return False
    if contract is Shift.NIGHT:
        return not day >= {Shift.MORNING, Shift.NIGHT}
    return not (limits.standard and contract is Shift.LONG and len(day - {Shift.LONG}) > 1)
