"""What one person can do on one day."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations

import numpy as np

from solver.data.shifts import DAY_MINUTES, Shift, ShiftTable, Span, merged
from solver.problem.kernels import Bools, Ints
from solver.rules.primitives import Shifts

# The shifts that start on the day.
DayPattern = frozenset[Shift]
OFF = 0


class Patterns:
    """The day patterns of a case, the day off first; and its choices, each of which is a pattern at a post."""

    def __init__(self, shifts: ShiftTable, most_a_day: int, posts: tuple[str, ...]) -> None:
        self.shifts = shifts
        sets = (frozenset(each) for size in range(most_a_day + 1) for each in combinations(shifts, size))
        self.all = tuple(day for day in sets if len(self.parts(day)) == sum(len(shifts[one].parts) for one in day))
        at_posts = [(pattern, post) for pattern in range(1, len(self.all)) for post in posts or (None,)]
        self.choices: tuple[tuple[int, str | None], ...] = ((OFF, None), *at_posts)
        self.pattern_of: Ints = np.array([pattern for pattern, _ in self.choices])
        self._numbers = {(self.all[pattern], post): index for index, (pattern, post) in enumerate(self.choices)}

    def __len__(self) -> int:
        return len(self.all)

    def choice(self, shifts: Iterable[Shift], post: str | None) -> int | None:
        """None for shifts that cannot share a day."""
        return self._numbers.get((frozenset(shifts), post))

    def parts(self, day: DayPattern) -> frozenset[Shift]:
        return frozenset(part for shift in day for part in self.shifts[shift].parts)

    def spans(self, day: DayPattern) -> tuple[Span, ...]:
        return merged(span for shift in day for span in self.shifts[shift].spans)

    def work(self, day: DayPattern) -> tuple[Span, ...]:
        return merged(span for shift in day for span in self.shifts[shift].work)

    def works_today(self, day: DayPattern) -> bool:
        return bool(self.work(day))

    def works_overnight(self, day: DayPattern) -> bool:
        return any(end > DAY_MINUTES for _, end in self.work(day))

    def has(self, day: DayPattern, shifts: Shifts) -> bool:
        if shifts.held:
            return any(self.parts(day).issuperset(self.shifts[name].parts) for name in shifts.names)
        return not shifts.names.isdisjoint(day)

    def having(self, shifts: Shifts) -> Bools:
        """By pattern."""
        return _having(self, shifts)


@lru_cache(maxsize=64)
def patterns_of(shifts: ShiftTable, most_a_day: int, posts: tuple[str, ...]) -> Patterns:
    return Patterns(shifts, most_a_day, posts)


@lru_cache(maxsize=4096)
def _having(patterns: Patterns, shifts: Shifts) -> Bools:
    return np.array([patterns.has(day, shifts) for day in patterns.all])
