"""What one person can reach in a month on one contract, by dynamic programming over its days."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from itertools import product
from operator import or_

from solver.data.shifts import Shift
from solver.days import OFF, Day, days_in_a_row, may_follow, nights_needed
from solver.limits import Limits

_REGULAR_BITS = 32  # one for each number of regular shifts that a month can hold


@dataclass(frozen=True)
class Course:
    """One person's choices on one contract. People with the same course share one computation."""

    limits: Limits
    contract: Shift
    caps: tuple[tuple[Shift, int], ...]
    options: tuple[tuple[Day, ...], ...]  # for each day of the month
    history: tuple[Day, ...]
    following: tuple[Day, ...]
    following_contract: Shift
    sick_nights: frozenset[int]
    opens_month: bool = True  # or it is the rest of a month, with its days numbered from 1 again

    def allows(self, number: int, before: Day, day: Day) -> bool:
        """Whether `day` may be worked on that day of the month, after `before`."""
        return _allows(self.limits, self.contract, before, day, *self.situation(number))

    def situation(self, number: int) -> tuple[bool, bool]:
        """Whether the day is the month's first, and whether it follows a night missed through illness."""
        return number == 1 and self.opens_month, number - 1 in self.sick_nights

    def may_end(self, last: Day, run: int) -> bool:
        """Whether the month may end on `last`, after `run` days in a row, given the days that follow it."""
        if not self.following or not last:
            return True
        most = self.limits.max_days_in_a_row
        if most is not None and run + days_in_a_row(self.following) > most:
            return False
        return may_follow(self.limits, self.following_contract, last, self.following[0], True)


def tallies(course: Course) -> Iterator[tuple[dict[Shift, int], list[int]]]:
    """Each mix of extra shifts that some legal month has, with the numbers of regular shifts that go with it."""
    reached = _reached(course)
    strides = _layout(course.contract, course.caps, course.limits.max_days_in_a_row).strides
    kinds = [shift for shift, _ in course.caps]
    for counts in product(*(range(cap + 1) for _, cap in course.caps)):
        extras = dict(zip(kinds, counts, strict=True))
        regular = reached >> sum(strides[shift] * count for shift, count in extras.items()) & _ones(_REGULAR_BITS)
        if regular:
            yield extras, [count for count in range(regular.bit_length()) if regular >> count & 1]


@dataclass(frozen=True)
class _Layout:
    """A set of tallies as the bits of one number: by regular shifts, by each kind of extra, then by days in a row."""

    strides: dict[Shift, int]
    width: int  # of the bits for one number of days in a row
    longest_run: int  # 0 where days in a row are not counted
    within_limits: int

    def by_run(self, bits: int) -> list[int]:
        return [bits >> run * self.width & _ones(self.width) for run in range(self.longest_run + 1)]

    def after(self, bits: int, day: Day) -> int:
        """Each tally moves along by the strides of the day's shifts, and drops out past a limit."""
        if not day:
            return reduce(or_, self.by_run(bits))
        step = sum(self.strides[shift] for shift in day) + (self.width if self.longest_run else 0)
        return bits << step & self.within_limits


@lru_cache(maxsize=4096)
def _reached(course: Course) -> int:
    layout = _layout(course.contract, course.caps, course.limits.max_days_in_a_row)
    run = min(days_in_a_row(reversed(course.history)), layout.longest_run)
    by_last_day = {course.history[-1] if course.history else OFF: 1 << run * layout.width}
    for number, options in enumerate(course.options, 1):
        edges = _edges(course.limits, course.contract, tuple(by_last_day), options, *course.situation(number))
        by_last_day = {
            day: layout.after(reduce(or_, (by_last_day[before] for before in befores)), day) for day, befores in edges
        }
    endings = (
        (last, run, bits) for last, mixed in by_last_day.items() for run, bits in enumerate(layout.by_run(mixed))
    )
    return reduce(or_, (bits for last, run, bits in endings if course.may_end(last, run)), 0)


@lru_cache(maxsize=4096)
def _edges(
    limits: Limits, contract: Shift, befores: tuple[Day, ...], days: tuple[Day, ...], first: bool, after_sick: bool
) -> list[tuple[Day, list[Day]]]:
    """Each day that can come next, with the days that it can follow."""
    edges = ((day, [old for old in befores if _allows(limits, contract, old, day, first, after_sick)]) for day in days)
    return [(day, allowed) for day, allowed in edges if allowed]


@cache
def _allows(limits: Limits, contract: Shift, before: Day, day: Day, first: bool, after_sick_night: bool) -> bool:
    needs_night_before, _ = nights_needed(limits, contract, day)
    if needs_night_before and Shift.NIGHT not in before and not after_sick_night:
        return False
    return may_follow(limits, contract, before, day, first)


@cache
def _layout(contract: Shift, caps: tuple[tuple[Shift, int], ...], longest_run: int | None) -> _Layout:
    strides = {contract: 1}
    width, mask = _REGULAR_BITS, _ones(_REGULAR_BITS)
    for shift, cap in caps:
        strides[shift] = width
        mask = sum(mask << width * count for count in range(cap + 1))
        width *= cap + 2  # a spare slot catches one extra too many
    longest_run = longest_run or 0
    return _Layout(strides, width, longest_run, sum(mask << width * run for run in range(longest_run + 1)))


@cache
def _ones(count: int) -> int:
    return (1 << count) - 1
