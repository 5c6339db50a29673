"""Each kind of rule, checked against one person's duties on the clock."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any, NamedTuple, Self

from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.person import Person
from solver.data.roster import Schedule
from solver.data.rule import Rule
from solver.data.shifts import DAY_MINUTES, Shift, ShiftTable, Span, merged
from solver.rules import primitives as kinds
from solver.rules.primitives import Amounts, CalendarDay, PersonalRule, Shifts

_Found = Iterator[Violation]


class Entry(NamedTuple):
    """A duty, in this month or a neighbouring one."""

    day: int
    shift: Shift
    post: str | None = None


@dataclass(frozen=True)
class Timeline:
    """What is known of one person. A fault counts only if it involves the `days` under audit."""

    shifts: ShiftTable
    days: range
    known: range
    entries: Sequence[Entry]
    missed: Sequence[Entry] = ()
    person: str = ""
    contract: Shift | None = None

    @classmethod
    def of(cls, case: Case, schedule: Schedule) -> Self:
        person, days = case.person(schedule.id), case.month.days
        own = sorted((Entry(duty.day, duty.shift, duty.post) for duty in schedule.shifts), key=lambda each: each.day)
        known = range(1 - len(person.history), days.stop + len(person.following))
        entries = [*_entries(person.history, known.start), *own, *_entries(person.following, days.stop)]
        return cls(case.shift_table, days, known, entries, missed_by(person), person.id, schedule.contract)

    @cached_property
    def own(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.day in self.days]

    @cached_property
    def by_day(self) -> dict[int, list[Entry]]:
        days = defaultdict(list)
        for entry in self.entries:
            days[entry.day].append(entry)
        return dict(days)

    def rostered(self, day: int) -> list[Entry]:
        """What was worked, and what was missed through illness."""
        return [*self.by_day.get(day, ()), *(entry for entry in self.missed if entry.day == day)]

    def picked(self, shifts: Shifts, day: int) -> list[Entry]:
        """Where several duties hold a shift only between them, the one that starts last is picked."""
        entries = self.by_day.get(day, [])
        if not shifts.held or not entries:
            return [entry for entry in entries if entry.shift in shifts.names]
        picked = []
        for entry in entries:
            times = self.shifts[entry.shift]
            sooner = (self.shifts[other.shift] for other in entries if self.shifts[other.shift].start < times.start)
            before = {part for other in sooner for part in other.parts}
            named = (set(self.shifts[name].parts) for name in shifts.names)
            if any(parts & {*times.parts} and parts <= {*times.parts, *before} for parts in named):
                picked.append(entry)
        return picked

    def work(self, entries: Iterable[Entry]) -> tuple[Span, ...]:
        """In minutes from the start of day 0."""
        return merged(_on_the_clock(each.day, span) for each in entries for span in self.shifts[each.shift].work)

    def working_days(self, with_missed: bool = False) -> set[int]:
        spans = self.work([*self.entries, *(self.missed if with_missed else ())])
        return {day for start, end in spans for day in range(start // DAY_MINUTES, (end - 1) // DAY_MINUTES + 1)}

    def involves(self, first: int, last: int) -> bool:
        return last >= self.days.start and first < self.days.stop

    def total(self, amounts: Amounts) -> int:
        by_shift = {shift: (workday, holiday) for shift, workday, holiday in amounts.by_shift}
        return sum(by_shift[day.shift][day.day in amounts.holidays] for day in self.own if day.shift in by_shift)

    def broke(self, rule: Rule, day: int | None = None, shift: Shift | None = None, **more: Any) -> Violation:
        return Violation(rule=rule, person=self.person, day=day, shift=shift, **more)


def missed_by(person: Person) -> list[Entry]:
    return [Entry(duty.day, duty.shift, duty.post) for duty in person.sick]


def check(rule: PersonalRule, month: Timeline) -> _Found:
    return _CHECKS[type(rule)](rule, month)


def _barred(rule: kinds.Barred, month: Timeline) -> _Found:
    for day in sorted(rule.days):
        for entry in month.picked(rule.shifts, day):
            yield month.broke(rule.rule, day, entry.shift)


def _required(rule: kinds.Required, month: Timeline) -> _Found:
    worked = (entry for entry in month.by_day.get(rule.day, ()) if rule.post in (None, entry.post))
    missed = (entry for entry in month.missed if entry.day == rule.day)
    if not any(rule.shift in (None, entry.shift) for entry in (*worked, *missed)):
        yield month.broke(rule.rule, rule.day, rule.shift, post=rule.post)


def _only_at(rule: kinds.OnlyAt, month: Timeline) -> _Found:
    for day, shift, post in month.own:
        if any((day, part, post) not in rule.places for part in month.shifts[shift].parts):
            yield month.broke(rule.rule, day, shift, post=post)


def _only_posts(rule: kinds.OnlyPosts, month: Timeline) -> _Found:
    for day, shift, post in month.own:
        if post not in rule.posts:
            yield month.broke(rule.rule, day, shift, post=post)


def _one_of(rule: kinds.OneOf, month: Timeline) -> _Found:
    for day, entries in month.by_day.items():
        if day in month.days and len(rule.shifts.intersection(entry.shift for entry in entries)) > 1:
            yield month.broke(rule.rule, day, rule.named)


def _no_overlap(rule: kinds.NoOverlap, month: Timeline) -> _Found:
    """The parts of one combined shift may overlap each other, as at a handover."""
    parts = sorted(
        (*_on_the_clock(entry.day, month.shifts[part].spans[0]), index, entry.day, part)
        for index, entry in enumerate(month.entries)
        for part in month.shifts[entry.shift].parts
    )
    found = {}
    under_way: list[tuple[int, int, int]] = []
    for start, end, index, day, part in parts:
        under_way = [each for each in under_way if each[0] > start]
        if any(other != index and month.involves(*sorted((first, day))) for _, other, first in under_way):
            found[day, part] = True
        under_way.append((end, index, day))
    return (month.broke(rule.rule, day, part) for day, part in found)


def _longest_day(rule: kinds.LongestDay, month: Timeline) -> _Found:
    for day, entries in month.by_day.items():
        minutes = sum(end - start for start, end in month.work(entries))
        if day in month.days and minutes > rule.minutes:
            yield month.broke(rule.rule, day, found=_hours(minutes), limit=_hours(rule.minutes))


def _longest_stretch(rule: kinds.LongestStretch, month: Timeline) -> _Found:
    for start, end in month.work(month.entries):
        if end - start > rule.minutes:
            days = [each.day for each in month.entries if any(start <= at < end for at, _ in month.work([each]))]
            if days[0] < days[-1] and month.involves(days[0], days[-1]):
                day = max(month.days.start, days[0] + 1)
                yield month.broke(rule.rule, day, found=_hours(end - start), limit=_hours(rule.minutes))


def _rest(rule: kinds.Rest, month: Timeline) -> _Found:
    days = [(day, spans) for day, entries in month.by_day.items() if (spans := month.work(entries))]
    for (first, earlier), (day, later) in pairwise(days):
        rest = max(0, later[0][0] - earlier[-1][1])
        if rest < rule.minutes and month.involves(first, day):
            shift = month.by_day[day][0].shift
            yield month.broke(rule.rule, day, shift, found=_hours(rest), limit=_hours(rule.minutes))


def _succession(rule: kinds.Succession, month: Timeline) -> _Found:
    firsts = {day for day in month.by_day if month.picked(rule.first, day)} if rule.days != frozenset() else set()
    later = {first + gap for first in firsts for gap in range(1, rule.within + 1) if month.involves(first, first + gap)}
    for day in sorted(later if rule.days is None else later & rule.days):
        for entry in month.picked(rule.second, day):
            yield month.broke(rule.rule, day, entry.shift)


def _adjoins(rule: kinds.Adjoins, month: Timeline) -> _Found:
    for day, shift, _ in month.own:
        if shift == rule.shift and all(each.shift != rule.anchor for each in month.rostered(day - rule.day_before)):
            yield month.broke(rule.rule, day, shift)


def _run(rule: kinds.Run, month: Timeline) -> _Found:
    """A run that is too long counts against this month only if it holds one of the `own` days."""
    own = set(month.days)
    if isinstance(rule.days, Shifts):
        counted = {day for day in month.by_day if month.picked(rule.days, day)}
    elif rule.days is CalendarDay.FREE:
        counted = set(month.known) - month.working_days(rule.as_rostered)
    else:
        counted = month.working_days(rule.as_rostered)
        own = {entry.day for entry in month.own if month.work([entry])}  # not day 1 for a night that began before
    if rule.also:
        own, counted = own & counted, counted | rule.also
    for _, group in groupby(enumerate(sorted(counted - rule.ended_by)), key=lambda each: each[1] - each[0]):
        days = [day for _, day in group]
        if rule.most is not None and len(days) > rule.most and own.intersection(days):
            day = max(month.days.start, days[rule.most])
            yield month.broke(rule.rule, day, rule.shift, found=len(days), limit=rule.most)
        is_whole = month.known.start < days[0] and days[-1] < month.known[-1]
        if len(days) < rule.least and is_whole and month.involves(days[0] - 1, days[-1] + 1):
            day = max(month.days.start, days[0])
            yield month.broke(rule.rule, day, rule.shift, found=len(days), limit=rule.least)


def _total(rule: kinds.Total, month: Timeline) -> _Found:
    found, least = month.total(rule.amounts), rule.least - rule.missed
    limit = least if found < least else rule.most if rule.most is not None and found > rule.most else None
    if limit is not None:
        shown = _hours if rule.is_minutes else int
        yield month.broke(rule.rule, shift=rule.shift, found=shown(found), limit=shown(limit))


def _free_windows(rule: kinds.FreeWindows, month: Timeline) -> _Found:
    working = month.working_days()
    if (free := sum(working.isdisjoint(window) for window in rule.windows)) < rule.least:
        yield month.broke(rule.rule, found=free, limit=rule.least)


def _contract_among(rule: kinds.ContractAmong, month: Timeline) -> _Found:
    works_without = month.contract is None and month.own and rule.rule is Rule.NO_CONTRACT
    if month.contract not in rule.contracts or works_without:
        yield month.broke(rule.rule, shift=rule.named)


_CHECKS: dict[type, Callable[[Any, Timeline], _Found]] = {
    kinds.Barred: _barred,
    kinds.Required: _required,
    kinds.OnlyAt: _only_at,
    kinds.OnlyPosts: _only_posts,
    kinds.OneOf: _one_of,
    kinds.NoOverlap: _no_overlap,
    kinds.LongestDay: _longest_day,
    kinds.LongestStretch: _longest_stretch,
    kinds.Rest: _rest,
    kinds.Succession: _succession,
    kinds.Adjoins: _adjoins,
    kinds.Run: _run,
    kinds.Total: _total,
    kinds.FreeWindows: _free_windows,
    kinds.ContractAmong: _contract_among,
}


def _entries(days: Iterable[Iterable[Shift]], first: int) -> list[Entry]:
    return [Entry(day, shift) for day, shifts in enumerate(days, first) for shift in shifts]


def _on_the_clock(day: int, span: Span) -> Span:
    return day * DAY_MINUTES + span[0], day * DAY_MINUTES + span[1]


def _hours(minutes: int) -> int | float:
    return minutes // 60 if minutes % 60 == 0 else round(minutes / 60, 2)
