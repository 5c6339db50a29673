"""What one person can reach in a month on one contract, by dynamic programming over its days."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product

from solver.days import OFF, Day, days_in_a_row, may_follow, nights_needed
from solver.limits import Limits
from solver.shifts import Shift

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

    def allows(self, number: int, before: Day, day: Day) -> bool:
        """Whether `day` may be worked on that day of the month, after `before`."""
        return _allows(self.limits, self.contract, before, day, number == 1, number - 1 in self.sick_nights)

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
    strides, _ = _layout(course.contract, course.caps)
    kinds = [shift for shift, _ in course.caps]
    for counts in product(*(range(cap + 1) for _, cap in course.caps)):
        extras = dict(zip(kinds, counts, strict=True))
        regular = reached >> sum(strides[shift] * count for shift, count in extras.items()) & (1 << _REGULAR_BITS) - 1
        if regular:
            yield extras, [count for count in range(regular.bit_length()) if regular >> count & 1]


@lru_cache(maxsize=4096)
def _reached(course: Course) -> int:
    """A set of tallies, as the bits of one number: working a shift moves every bit along by that shift's stride."""
    strides, within_caps = _layout(course.contract, course.caps)
    most = course.limits.max_days_in_a_row
    last = course.history[-1] if course.history else OFF
    states = {last: {days_in_a_row(reversed(course.history)) if most else 0: 1}}
    for number, options in enumerate(course.options, 1):
        after: dict[Day, dict[int, int]] = {}
        for day in options:
            by_run: dict[int, int] = defaultdict(int)
            for before, runs in states.items():
                if course.allows(number, before, day):
                    for run, bits in runs.items():
                        by_run[run + 1 if day and most else 0] |= bits
            step = sum(strides[shift] for shift in day)
            after[day] = {run: bits << step & within_caps for run, bits in by_run.items() if run <= (most or 0)}
        states = after
    reached = 0
    for last, runs in states.items():
        for run, bits in runs.items():
            if course.may_end(last, run):
                reached |= bits
    return reached


@cache
def _allows(limits: Limits, contract: Shift, before: Day, day: Day, first: bool, after_sick_night: bool) -> bool:
    needs_night_before, _ = nights_needed(limits, contract, day)
    if needs_night_before and Shift.NIGHT not in before and not after_sick_night:
        return False
    return may_follow(limits, contract, before, day, first)


@cache
def _layout(contract: Shift, caps: tuple[tuple[Shift, int], ...]) -> tuple[dict[Shift, int], int]:
    """Each shift's stride, and the mask of tallies within the caps. A spare slot catches one extra too many."""
    strides = {contract: 1}
    stride, mask = _REGULAR_BITS, (1 << _REGULAR_BITS) - 1
    for shift, cap in caps:
        strides[shift] = stride
        mask = sum(mask << stride * count for count in range(cap + 1))
        stride *= cap + 2
    return strides, mask
