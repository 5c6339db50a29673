"""What each wish asks of a person's month, and how much it weighs."""

from dataclasses import dataclass

import numpy as np

from solver.data.case import Case
from solver.data.person import Person, Wish
from solver.data.shifts import Shift
from solver.model.problem import Counts, Line
from solver.model.work import OFF, WORKS, shifts_of

_WEIGHT = 600
_STRONG_WEIGHT = 50 * _WEIGHT
# Each year of service adds a twentieth to a wish, up to this many years.
_MOST_YEARS = 30


@dataclass(frozen=True, eq=False)
class Ask:
    """A wish about days is granted if the month's sum of `marks[day, work]` is at most `limit`."""

    wish: Wish
    weight: int
    marks: Counts
    limit: int

    @property
    def weight_of_a_miss(self) -> int:
        """A wish about several days is better met in part than not at all."""
        return self.weight // max(1, int((self.marks > 0).any(axis=1).sum()))

    def misses(self, line: Line) -> int:
        return int(line.pick(self.marks).clip(0).sum())

    def is_granted(self, line: Line) -> bool:
        if self.wish.contract:
            return (line.contract is self.wish.contract) == self.wish.want
        return int(line.pick(self.marks).sum()) <= self.limit


def ask_of(case: Case, person: Person, wish: Wish) -> Ask:
    weight = (_STRONG_WEIGHT if wish.strong else _WEIGHT) * (20 + min(person.years_of_service, _MOST_YEARS)) // 20
    if wish.contract:
        return Ask(wish, weight, np.zeros((case.month.length, len(WORKS)), int), 0)
    month = case.month
    days = np.array([wish.day in (None, day) and wish.weekday in (None, month.weekday(day)) for day in month.days], int)
    holds = _holding(wish.shift)
    if not wish.want:
        marks = np.outer(days, holds)
        if wish.strong and wish.day and wish.day > 1 and not wish.shift:
            marks[wish.day - 2] = _holding(Shift.NIGHT)  # as with leave, the night before runs into the day
        return Ask(wish, weight, marks, 0)
    if wish.day or wish.weekday:  # on at least half of those days
        return Ask(wish, weight, np.outer(days, 1 - holds), int(days.sum()) // 2)
    return Ask(wish, weight, np.outer(days, _holding(None) - 2 * holds), -1)  # on most working days


def _holding(shift: Shift | None) -> Counts:
    """By work: 1 where the person is there for the whole of this shift, or with `None` for any."""
    if shift is None:
        return np.array([work != OFF for work in WORKS], int)
    parts = [{part for worked in shifts_of(work) for part in worked.covers} for work in WORKS]
    return np.array([covered.issuperset(shift.covers) for covered in parts], int)
