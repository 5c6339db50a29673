"""What each wish asks of a person's month, and how much it weighs."""

from dataclasses import dataclass, replace

import numpy as np

from solver.data.case import Case
from solver.data.person import Person, Wish
from solver.data.shifts import Shift
from solver.problem.compiled import Measure, Sum
from solver.problem.kernels import Ints
from solver.problem.model import Option
from solver.problem.patterns import OFF, Patterns
from solver.rules.hours import credit, minutes_owed
from solver.rules.primitives import holding, very

_POINTS = 600
STRONG_POINTS = 50 * _POINTS
# Each year of service adds a twentieth to a wish, up to this many years.
_MOST_YEARS = 30
# A wish against many days is taken to be lost for good once about this many of them are worked.
_MISSES_TO_LOSE = 4
# Each sum slows the pricing, so past this many a wish is priced by its days alone.
_MOST_SUMS = 10
# A cap asks for less than the even share, so it has to outweigh what fairness charges for one shift's difference.
_WISHES_A_SHIFT_OVER_A_CAP = 5


@dataclass(frozen=True, eq=False)
class Ask:
    """A wish about days is granted if the month's sum of `marks[day, pattern]` is at most `limit`."""

    wish: Wish
    points: int
    marks: Ints
    limit: int
    step: int = 1  # about what one shift adds to the sum

    def is_granted(self, option: Option, days: Ints) -> bool:
        if self.wish.contract:
            return (option.contract is self.wish.contract) == self.wish.want
        return int(self.marks[range(len(days)), option.rules.patterns.pattern_of[days]].sum()) <= self.limit

    def priced_into(self, option: Option, scale: float = 1) -> Option:
        """A wish about several days is better met in part than not at all."""
        points, misses = scale * self.points, self.marks.clip(0)[:, option.rules.patterns.pattern_of]
        if self.wish.contract:
            return option.plus(Measure.PENALTY, points * ((option.contract is self.wish.contract) != self.wish.want))
        days, points = max(1, int(misses.any(axis=1).sum())), points / self.step
        if self.limit == 0 or len(option.rules.sums) >= _MOST_SUMS:
            return option.plus(Measure.PENALTY, prices=points * (1 / days + 1 / min(days, _MISSES_TO_LOSE)) * misses)
        lift = -min(0, int(self.marks.min()))  # a sum's amounts are never under 0
        limit = self.limit + lift * len(self.marks)
        is_cap = self.wish.overtime or self.wish.most is not None  # up to which nothing is missed
        over = points * (_WISHES_A_SHIFT_OVER_A_CAP if is_cap else 1 / 2)
        rules = option.rules.with_sum(
            Sum.of(self.marks + lift),
            lambda own: own.plus(Measure.PENALTY, lambda total: over * (total - limit).clip(0), [limit]),
        )
        return replace(option, rules=rules).plus(Measure.PENALTY, prices=(not is_cap) * points / days * misses)


def ask_of(case: Case, patterns: Patterns, person: Person, wish: Wish) -> Ask:
    points = (STRONG_POINTS if wish.strong else _POINTS) * (20 + min(person.years_of_service, _MOST_YEARS)) // 20
    month = case.month
    days = np.array([wish.day in (None, day) and wish.weekday in (None, month.weekday(day)) for day in month.days], int)
    holds = _holding(patterns, wish.shift)
    if wish.overtime:
        return _against_overtime(case, patterns, person, wish, points)
    if not wish.want:
        marks = np.outer(days, holds)
        if wish.strong and wish.day and wish.day > 1 and not wish.shift:  # as with leave, the night before runs into it
            marks[wish.day - 2] = patterns.having(very(*patterns.shifts.overnight))
        return Ask(wish, points, marks, wish.most or 0)
    if wish.day or wish.weekday:  # on at least half of those days
        return Ask(wish, points, np.outer(days, 1 - holds), int(days.sum()) // 2)
    return Ask(wish, points, np.outer(days, _holding(patterns, None) - 2 * holds), -1)  # on most working days


def _against_overtime(case: Case, patterns: Patterns, person: Person, wish: Wish, points: int) -> Ask:
    """Whole shifts seldom add up to just the required time, so less than one shift over it is no overtime."""
    by_kind = [
        [sum(credit(case, person, shift, on_holiday) for shift in day) for day in patterns.all]
        for on_holiday in (False, True)
    ]
    marks = np.array(by_kind)[[int(day in case.holidays) for day in case.month.days]]
    shortest = int(min(marks[marks > 0], default=1))
    return Ask(wish, points, marks, minutes_owed(case, person) + shortest - 1, shortest)


def _holding(patterns: Patterns, shift: Shift | None) -> Ints:
    """By pattern: 1 where the person is there for the whole of this shift, or with `None` for any."""
    return (patterns.having(holding(shift)) if shift else np.arange(len(patterns)) != OFF).astype(np.int64)
