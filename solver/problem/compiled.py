"""One person's rules as arrays over the days to plan, which are counted from 0 here."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import groupby, takewhile
from math import ceil, floor
from typing import Self

import numpy as np

from solver.data.shifts import DAY_MINUTES, Shift
from solver.problem.kernels import Bools, Floats, Ints
from solver.problem.patterns import DayPattern, Patterns
from solver.rules import primitives as kinds
from solver.rules.primitives import Amounts, CalendarDay, PersonalRule, Shifts


class Measure(IntEnum):
    """What a roster is judged by; lower is better. The first three are sums over the people's own months.

    `PENALTY` is for wishes, fairness or changes. `BROKEN` counts the people by whom a hard head count is missed.
    """

    UNDER = 0
    PAY = 1
    PENALTY = 2
    SHORTAGE = 3
    EMPTY = 4
    BROKEN = 5


OWN_MEASURES = 3


@dataclass(frozen=True)
class Horizon:
    """The `days` of the month to plan, and what is fixed on the `known` days around them."""

    patterns: Patterns
    days: range
    fixed_before: tuple[DayPattern, ...] = ()
    fixed_after: tuple[DayPattern, ...] = ()
    missed: tuple[tuple[int, Shift], ...] = ()

    @property
    def known(self) -> range:
        return range(self.days.start - len(self.fixed_before), self.days.stop + len(self.fixed_after))

    def fixed(self, day: int, with_missed: bool = False) -> DayPattern:
        """Nothing on a day that is planned or unknown."""
        shifts: DayPattern = frozenset()
        if day in self.known and day not in self.days:
            is_past = day < self.days.start
            shifts = self.fixed_before[day - self.days.start] if is_past else self.fixed_after[day - self.days.stop]
        return shifts | self.missed_on(day) if with_missed else shifts

    def missed_on(self, day: int) -> DayPattern:
        return frozenset(shift for when, shift in self.missed if when == day)


@dataclass(frozen=True, eq=False)
class RunLimit:
    """A day counts if its `own` pattern marks it, or yesterday's `spill`s into it; with `inverted`, if neither does.

    `length_before` days count just before the first. `marked_after` are the marks of the fixed days after the last.
    A run has a `least` or a `most`, and not both.
    """

    own: Bools
    spill: Bools
    inverted: bool
    least: int
    most: int | None
    length_before: int
    marked_after: tuple[bool, ...]


@dataclass(frozen=True, eq=False)
class Sum:
    """Of `amounts[day, pattern]`, in steps of `unit`; a day that yesterday's pattern `spill`s into counts at least 1.

    It lies between the first and the last of `points`, and costs `values[point, measure]`, which are convex and are
    linear between the points.
    """

    amounts: Ints
    spill: Bools
    unit: int
    points: Ints
    values: Floats

    @classmethod
    def of(cls, amounts: Ints, spill: Bools | None = None) -> Self:
        """With no limits and no cost."""
        spill = np.zeros(amounts.shape, bool) if spill is None else spill
        unit = 1 if spill.any() else int(np.gcd.reduce(amounts, axis=None)) or 1
        most = int(amounts.max(axis=1).sum()) // unit + int(spill.any(axis=1).sum())
        return cls(amounts // unit, spill, unit, np.array([0, most]), np.zeros((2, OWN_MEASURES)))

    def total(self, patterns: Ints) -> int:
        """Of a month with these patterns, in the amounts' own units."""
        days = np.arange(len(patterns))
        spilt = np.append(False, self.spill[days[:-1], patterns[:-1]])
        return self.unit * int(np.maximum(self.amounts[days, patterns], spilt).sum())

    def counts_as(self, other: "Sum") -> bool:
        return self.unit == other.unit and (self.amounts == other.amounts).all() and (self.spill == other.spill).all()

    def within(self, least: int, most: int | None) -> Self:
        """The limits are in the amounts' own units. Where they cross, the first point is past the last."""
        low = max(self.points[0], ceil(least / self.unit))
        high = self.points[-1] if most is None else min(self.points[-1], floor(most / self.unit))
        return self._at(np.array([low, *self.points[(self.points > low) & (self.points < high)], high]))

    def plus(self, measure: Measure, cost: Callable[[Floats], Floats], kinks: Iterable[float]) -> Self:
        """`cost` is convex, and linear between its `kinks`. Both are in the amounts' own units."""
        low, high = self.points[0], self.points[-1]
        steps = {step for kink in kinks for step in (floor(kink / self.unit), ceil(kink / self.unit))}
        inner = sorted(step for step in steps.union(self.points.tolist()) if low < step < high)
        finer = self._at(np.array([low, *inner, high]))
        finer.values[:, measure] += cost(finer.points * float(self.unit))
        return finer

    def _at(self, points: Ints) -> Self:
        values = np.zeros((len(points), OWN_MEASURES))
        for measure in np.flatnonzero(self.values.any(axis=0)):
            values[:, measure] = np.interp(points, self.points, self.values[:, measure])
        return replace(self, points=points, values=values)


@dataclass(frozen=True, eq=False)
class Streak:
    """Three days in a row whose patterns are among `patterns[0]`, `[1]` and `[2]` cost `points` of penalty."""

    patterns: Bools
    points: float


@dataclass(frozen=True, eq=False)
class CompiledRules:
    """`allowed` is by day and choice. `bans[day, gap, pattern]` has a bit for each one banned `gap + 1` days on."""

    patterns: Patterns
    allowed: Bools
    bans: Ints
    runs: tuple[RunLimit, ...]
    sums: tuple[Sum, ...]
    streaks: tuple[Streak, ...] = ()

    @cached_property
    def open_patterns(self) -> Bools:
        """By day and pattern."""
        pattern_of = self.patterns.pattern_of
        return np.logical_or.reduceat(self.allowed, np.searchsorted(pattern_of, range(len(self.patterns))), axis=1)

    def with_sum(self, like: Sum, change: Callable[[Sum], Sum], first: bool = False) -> Self:
        """Changes the sum that counts the same, or else adds one. Pricing tabulates the `first` sum exactly."""
        same = next((index for index, own in enumerate(self.sums) if own.counts_as(like)), len(self.sums))
        changed, before, after = change((*self.sums, like)[same]), self.sums[:same], self.sums[same + 1 :]
        return replace(self, sums=(changed, *before, *after) if first else (*before, changed, *after))


@lru_cache(maxsize=2048)
def compile_rules(horizon: Horizon, rules: tuple[PersonalRule, ...]) -> CompiledRules:
    """A fault that lies wholly in the fixed days binds nothing here."""
    compiler = _Compiler(horizon)
    for rule in sorted(rules, key=lambda rule: isinstance(rule, kinds.Total) and rule.most != 0):
        compiler.add(rule)
    return compiler.compiled()


def amounts_table(horizon: Horizon, amounts: Amounts) -> Ints:
    """By day and pattern."""
    by_kind = [[amount_of(amounts, day, holiday) for day in horizon.patterns.all] for holiday in (False, True)]
    return np.array(by_kind)[[int(day in amounts.holidays) for day in horizon.days]]


def amount_before(horizon: Horizon, amounts: Amounts) -> int:
    """What the month's own fixed days have added."""
    return sum(amount_of(amounts, horizon.fixed(day), day in amounts.holidays) for day in range(1, horizon.days.start))


def amount_of(amounts: Amounts, day: DayPattern, on_holiday: bool) -> int:
    return sum(holiday if on_holiday else workday for shift, workday, holiday in amounts.by_shift if shift in day)


def worked_windows(horizon: Horizon, windows: Sequence[tuple[int, ...]]) -> tuple[Sum, int]:
    """How many of the windows hold a working day: those still open, and those that the fixed days have settled."""
    patterns, start = horizon.patterns, horizon.days.start
    today, overnight = _calendar_marks(patterns)
    amounts = np.zeros((len(horizon.days), len(patterns)), np.int64)
    spill, settled = np.zeros(amounts.shape, bool), 0
    for window in windows:
        if len(window) > 1 and overnight.any():
            raise ValueError("a window of two days cannot be counted where work runs past midnight")
        last = window[-1]
        if any(_is_working(horizon, day) for day in window):
            settled += 1
        elif last in horizon.days:
            amounts[last - start] = today
            spill[last - start - 1] |= (today if len(window) > 1 else overnight) & (last > start)
    return Sum.of(amounts, spill), settled


_PairRule = kinds.Succession | kinds.Rest | kinds.NoOverlap | kinds.LongestStretch


class _Compiler:
    def __init__(self, horizon: Horizon) -> None:
        self._horizon = horizon
        self._patterns = patterns = horizon.patterns
        self._days = horizon.days
        self._open = np.ones((len(self._days), len(patterns)), bool)
        self._allowed = np.ones((len(self._days), len(patterns.choices)), bool)
        self._bans: dict[int, Ints] = {}
        self._runs: list[RunLimit] = []
        self._sums: list[Sum] = []

    def add(self, rule: PersonalRule) -> None:
        patterns, days = self._patterns, self._days
        match rule:
            case kinds.Barred():
                self._open[[day - days.start for day in rule.days if day in days]] &= ~patterns.having(rule.shifts)
            case kinds.Required():
                self._required(rule)
            case kinds.OnlyAt():
                self._allowed &= _choices_at(patterns, days, rule)
            case kinds.OnlyPosts():
                self._allowed &= [post is None or post in rule.posts for _, post in patterns.choices]
            case kinds.OneOf() | kinds.LongestDay():
                self._open &= _fitting(patterns, rule)
            case kinds.Succession() | kinds.Rest() | kinds.NoOverlap() | kinds.LongestStretch():
                self._between_days(rule)
            case kinds.Adjoins():
                self._adjoins(rule)
            case kinds.Run():
                self._run(rule)
            case kinds.Total():
                self._total(rule)
            case kinds.FreeWindows():
                worked, settled = worked_windows(self._horizon, rule.windows)
                self._limit(worked, 0, len(rule.windows) - rule.least - settled)
            case kinds.ContractAmong():
                pass  # the contract is chosen before its rules are compiled

    def compiled(self) -> CompiledRules:
        bans = np.zeros((len(self._days), max(self._bans, default=1), len(self._patterns)), np.int64)
        for gap, own in self._bans.items():
            bans[:, gap - 1] = own
        allowed = self._allowed & self._open[:, self._patterns.pattern_of]
        # Pricing tabulates the first sum, so there always is one.
        widest_first = sorted(self._sums, key=lambda each: -each.amounts.sum()) or [Sum.of(0 * self._open)]
        return CompiledRules(self._patterns, allowed, bans, tuple(self._runs), tuple(widest_first))

    def _required(self, rule: kinds.Required) -> None:
        missed = self._horizon.missed_on(rule.day)
        if rule.day in self._days and not (rule.shift in missed if rule.shift else missed):
            named = kinds.very(*([rule.shift] if rule.shift else self._patterns.shifts))
            self._open[rule.day - self._days.start] &= self._patterns.having(named)
            self._allowed[rule.day - self._days.start] &= [rule.post in (None, at) for _, at in self._patterns.choices]

    def _between_days(self, rule: _PairRule) -> None:
        horizon, days, patterns = self._horizon, self._days, self._patterns
        counts = rule.days if isinstance(rule, kinds.Succession) else None
        timeless = replace(rule, days=None) if isinstance(rule, kinds.Succession) else rule
        for gap in range(1, _longest_gap(rule) + 1):
            masks = _ban_masks(patterns, timeless, gap)
            if masks.any():
                firsts = [day - days.start for day in days[:-gap] if counts is None or day + gap in counts]
                self._bans.setdefault(gap, np.zeros(self._open.shape, np.int64))[firsts] |= masks
            for day in days[:gap]:
                if (before := horizon.fixed(day - gap)) and (counts is None or day in counts):
                    self._open[day - days.start] &= _beside(patterns, timeless, gap, before, True)
            for day in days[-gap:]:
                if (after := horizon.fixed(day + gap)) and (counts is None or day + gap in counts):
                    self._open[day - days.start] &= _beside(patterns, timeless, gap, after, False)

    def _adjoins(self, rule: kinds.Adjoins) -> None:
        worked, anchored = (self._patterns.having(kinds.very(shift)) for shift in (rule.shift, rule.anchor))
        bits = int((worked << np.arange(len(worked))).sum())
        for index, day in enumerate(self._days):
            if rule.anchor in self._horizon.fixed(day - rule.day_before, with_missed=True):
                continue
            if not rule.day_before:
                self._open[index] &= anchored | ~worked
            elif index == 0:
                self._open[index] &= ~worked
            else:
                self._bans.setdefault(1, np.zeros(self._open.shape, np.int64))[index - 1, ~anchored] |= bits

    def _run(self, rule: kinds.Run) -> None:
        horizon, days, patterns = self._horizon, self._days, self._patterns
        inverted, picks = rule.days is CalendarDay.FREE, rule.days
        if isinstance(picks, Shifts):
            today, overnight = patterns.having(picks), np.zeros(len(patterns), bool)
        else:
            today, overnight = _calendar_marks(patterns)

        also = set(rule.also)

        def is_marked(day: int) -> bool:
            if day in also:
                return True
            if isinstance(picks, Shifts):
                return patterns.has(horizon.fixed(day), picks)
            return _is_working(horizon, day, rule.as_rostered) or (inverted and day in rule.ended_by)

        known = range(min([horizon.known.start, *also]), max([horizon.known.stop - 1, *also]) + 1)
        for is_run, group in groupby([*known, known.stop], is_marked) if also else ():
            run = list(group)
            if is_run and rule.most is not None and len(run) > rule.most and also.intersection(run, days):
                # It is too long whatever is planned, so it is not counted, and nothing may join it.
                self._open[[day - days.start for day in days if run[0] - 1 <= day <= run[-1] + 1]] &= ~today
                self._open[[day - days.start for day in days if day == run[0] - 2]] &= ~overnight
                also -= {day for day in run if day in days}
        own, spill = np.tile(today, (len(days), 1)), np.tile(overnight, (len(days), 1))
        settled = {days.start, *also, *rule.ended_by, *(day + after for day, _ in horizon.missed for after in (0, 1))}
        own[[day - days.start for day in settled if day in days and is_marked(day)]] = True
        before = range(days.start - 1, known.start - 1, -1)
        length = sum(1 for _ in takewhile(lambda day: is_marked(day) != inverted, before))
        marked_after = tuple(map(is_marked, range(days.stop, known.stop)))
        if rule.least > 1:
            start = rule.least if length == len(before) else min(length, rule.least)
            self._runs.append(RunLimit(own, spill, inverted, rule.least, None, start, marked_after))
        if rule.most is not None:
            if not inverted:  # the day after the last known one is a working day too, if a night runs into it
                marked_after += (is_marked(known.stop),)
            if length >= rule.most and not inverted and is_marked(days.start):
                self._open[0] &= ~today  # the night before has made the run too long, and nothing may add to it
                length = rule.most - 1
            self._runs.append(RunLimit(own, spill, inverted, 0, rule.most, min(length, rule.most), marked_after))

    def _total(self, rule: kinds.Total) -> None:
        amounts, before = amounts_table(self._horizon, rule.amounts), amount_before(self._horizon, rule.amounts)
        most = None if rule.most is None else max(0, rule.most - before)
        if most == 0:
            self._open &= amounts == 0
        least = rule.least - rule.missed - before
        if least > 0 or (most and most < (amounts * self._open).max(axis=1).sum()):
            self._limit(Sum.of(amounts), least, most)

    def _limit(self, like: Sum, least: int, most: int | None) -> None:
        same = next((own for own in self._sums if own.counts_as(like)), like)
        self._sums = [*(own for own in self._sums if own is not same), same.within(least, most)]


def _is_working(horizon: Horizon, day: int, with_missed: bool = False) -> bool:
    """Whatever is planned."""
    patterns = horizon.patterns
    today, yesterday = horizon.fixed(day, with_missed), horizon.fixed(day - 1, with_missed)
    return bool(today and patterns.works_today(today)) or bool(yesterday and patterns.works_overnight(yesterday))


@lru_cache(maxsize=64)
def _calendar_marks(patterns: Patterns) -> tuple[Bools, Bools]:
    return np.array([*map(patterns.works_today, patterns.all)]), np.array(
        [*map(patterns.works_overnight, patterns.all)]
    )


@lru_cache(maxsize=64)
def _choices_at(patterns: Patterns, days: range, rule: kinds.OnlyAt) -> Bools:
    parts = [(patterns.parts(patterns.all[pattern]), post) for pattern, post in patterns.choices]
    return np.array([[all((day, part, post) in rule.places for part in own) for own, post in parts] for day in days])


@lru_cache(maxsize=256)
def _fitting(patterns: Patterns, rule: kinds.OneOf | kinds.LongestDay) -> Bools:
    if isinstance(rule, kinds.OneOf):
        return np.array([len(day & rule.shifts) <= 1 for day in patterns.all])
    return np.array([sum(end - start for start, end in patterns.work(day)) <= rule.minutes for day in patterns.all])


def _longest_gap(rule: _PairRule) -> int:
    if isinstance(rule, kinds.Rest):
        return 2 + rule.minutes // DAY_MINUTES
    return rule.within if isinstance(rule, kinds.Succession) else 1


@lru_cache(maxsize=1024)
def _ban_masks(patterns: Patterns, rule: _PairRule, gap: int) -> Ints:
    banned = np.array([~_beside(patterns, rule, gap, first, True) for first in patterns.all])
    masks: Ints = (banned << np.arange(len(patterns))).sum(axis=1)
    return masks


@lru_cache(maxsize=8192)
def _beside(patterns: Patterns, rule: _PairRule, gap: int, other: DayPattern, is_first: bool) -> Bools:
    """By pattern: whether it may stand `gap` days after `other`, or before it."""
    pairs = ((other, day) if is_first else (day, other) for day in patterns.all)
    return np.array([not (first and second and _clash(patterns, rule, gap, first, second)) for first, second in pairs])


def _clash(patterns: Patterns, rule: _PairRule, gap: int, first: DayPattern, second: DayPattern) -> bool:
    if isinstance(rule, kinds.Succession):
        return patterns.has(first, rule.first) and patterns.has(second, rule.second)
    spans_of = patterns.spans if isinstance(rule, kinds.NoOverlap) else patterns.work
    earlier = spans_of(first)
    later = [(start + gap * DAY_MINUTES, end + gap * DAY_MINUTES) for start, end in spans_of(second)]
    if not earlier or not later:
        return False
    if isinstance(rule, kinds.NoOverlap):
        return any(
            start < other_end and other_start < end for start, end in earlier for other_start, other_end in later
        )
    rest = later[0][0] - earlier[-1][1]
    if isinstance(rule, kinds.Rest):
        return rest < rule.minutes
    return rest <= 0 and later[0][1] - earlier[-1][0] > rule.minutes
