"""What a change would make of the roster, and which rules it would break. Nothing is stored."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from math import ceil
from typing import Any

from bot.core.refusal import Refusal
from bot.i18n import translatable
from bot.rosters.models import Breach
from bot.rosters.neighbours import as_known
from bot.rosters.placing import placed
from bot.rosters.published import MonthRoster, PublishedRosters
from solver.audit import unit_violations, violations_of
from solver.audit.cover import shortages_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Shortage, Violation
from solver.data.roster import Duty, Roster, Schedule, Waiver
from solver.data.rule import WAIVABLE, Rule
from solver.data.shifts import ShiftTable
from storage.changes import Assignment, Change

MINIMUMS = (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR, *WAIVABLE)


class Outdated(Refusal):
    def __init__(self) -> None:
        super().__init__(translatable("The roster has changed since, and this no longer fits it. Nothing was done."))


class ChangePreview:
    """`cases` replaces the facts of a month, such as who is employed. Raises `Outdated` if the change does not fit."""

    def __init__(self, published: PublishedRosters, change: Change, cases: Mapping[Month, Case] | None = None) -> None:
        self.published, self.change = published, placed(published, change)
        self._cases = cases or {}
        self.months = {month: self._changed(month) for month in sorted({*change.months, *self._cases})}
        for month in self.months:
            if month.plus(1) in self.months:
                self._join(month, month.plus(1))

    @cached_property
    def breaches(self) -> list[Breach]:
        """The rules that it newly breaks, or breaks by more."""
        return list(self._breaches())

    @property
    def is_legal(self) -> bool:
        """Whether staff may be offered it: it breaks no rule, and calls in nobody who is ill or has left."""
        published = self.published
        for each in self.change.added:
            if published.is_ill_for(each) or not published.is_employed(each.person, each.date):
                return False
        return next(self._breaches(), None) is None

    def new_shortages(self, month: Month) -> list[Shortage]:
        old, new = self.published.month(month), self.months[month]
        stood = {
            (each.day, each.shift, each.tag, each.post): each.missing for each in shortages_of(old.case, old.roster)
        }
        found = shortages_of(new.case, new.roster)
        return [each for each in found if each.missing > stood.get((each.day, each.shift, each.tag, each.post), 0)]

    def _breaches(self) -> Iterator[Breach]:
        for month, new in self.months.items():
            old = self.published.month(month)
            people = [person.id for person in new.case.staff] if month in self._cases else self.change.people
            for person in filter(new.has, people):
                if after := self.published.violations(new.case, new.roster.of(person)):
                    before = self.published.violations(old.case, old.roster.of(person)) if old.has(person) else ()
                    yield from ((new.case, each) for each in worsened(before, after))
            if after := unit_violations(new.case, new.roster):
                yield from ((new.case, each) for each in worsened(unit_violations(old.case, old.roster), after))
            yield from self._next_months_breaches(month)

    def _next_months_breaches(self, month: Month) -> Iterator[Breach]:
        """An extra morning on the 1st may be legal only because it adjoins this month's last night."""
        following = month.plus(1)
        for assignment in self.change.removed:
            is_last_night = assignment.date == month.date(month.length) and len(assignment.dates) > 1
            roster = self.published.find(following) if is_last_night and following not in self.months else None
            if roster and roster.has(assignment.person) and assignment not in self.change.sick:
                schedule = roster.roster.of(assignment.person)
                case = _with_history(roster.case, self.months[month].roster.of(assignment.person), assignment.table)
                found = worsened(violations_of(roster.case, schedule), violations_of(case, schedule))
                yield from ((case, each) for each in found if each.rule is Rule.EXTRA_APART_FROM_NIGHT)

    def _changed(self, month: Month) -> MonthRoster:
        roster = self.published.month(month)
        case = self._cases.get(month, roster.case)
        schedules = {schedule.id: schedule for schedule in roster.roster.staff}
        for person in self.change.people:
            before = roster.roster.of(person)
            after = self._schedule(month, before)
            if any(each.id == person for each in case.staff):
                schedules[person] = after
                case = self._with_absences(case, person)
            elif after.shifts:
                raise Outdated
        staff = tuple(schedules.get(person.id) or roster.roster.of(person.id) for person in case.staff)
        return MonthRoster(roster.stored, case, Roster(staff=staff))

    def _schedule(self, month: Month, before: Schedule) -> Schedule:
        removed, added = (_duties(each, before.id, month) for each in (self.change.removed, self.change.added))
        shifts = _moved(before.shifts, removed, added, self.published.table(month))
        given = {(new.person, new.month): new.contract for new in self.change.contracts}
        contract = given.get((before.id, str(month)), before.contract)
        if shifts and not contract:  # pay follows from the contract, so whoever has shifts keeps one
            contract = before.contract
        waivers = before.waivers
        if removed and any(one.id == before.id and one.cycle for one in self.published.require(month).case.staff):
            # A cycle is a plan, not a law: a shift of it may be swapped or moved.
            waivers = tuple(dict.fromkeys((*waivers, *(Waiver(rule=Rule.CYCLE, day=duty.day) for duty in removed))))
        return before.model_copy(update={"contract": contract, "shifts": shifts, "waivers": waivers})

    def _with_absences(self, case: Case, person_id: str) -> Case:
        change, person = self.change, case.person(person_id)
        sick, well = (_duties(assignments, person_id, case.month) for assignments in (change.sick, change.well))
        unavailable, table = dict(person.unavailable), self.published.table(case.month)
        for duty in _duties(change.added, person_id, case.month) if person_id in change.volunteers else ():
            if duty.day in unavailable and not self.published.runs_into_leave(person_id, case.month, duty):
                closed, taken = unavailable[duty.day], table.parts_of([duty.shift])
                unavailable[duty.day] = tuple(each for each in closed if taken.isdisjoint(table[each].parts))
        if not sick and not well and unavailable == person.unavailable:
            return case
        return _with(case, person_id, sick=_moved(person.sick, well, sick, table), unavailable=unavailable)

    def _join(self, earlier: Month, later: Month) -> None:
        """When two months change together, each is checked against the other's new first or last days."""
        first, second = self.months[earlier], self.months[later]
        ours, theirs = self.published.table(earlier), self.published.table(later)
        for person in filter(second.has, filter(first.has, self.change.people)):
            edge = range(1, len(first.case.person(person).following) + 1)
            following = tuple(as_known(ours, theirs, second.roster.of(person).on(day)) for day in edge)
            if following != first.case.person(person).following:
                first = replace(first, case=_with(first.case, person, following=following))
            second = replace(second, case=_with_history(second.case, first.roster.of(person), ours))
        self.months[earlier], self.months[later] = first, second


def _duties(assignments: tuple[Assignment, ...], person: str, month: Month) -> list[Duty]:
    return [each.duty for each in assignments if each.person == person and each.month == month]


def _moved(duties: tuple[Duty, ...], removed: list[Duty], added: list[Duty], table: ShiftTable) -> tuple[Duty, ...]:
    if not removed and not added:
        return duties
    kept = set(duties).difference(removed)
    if not set(duties).issuperset(removed) or kept.intersection(added):
        raise Outdated
    return tuple(sorted(kept.union(added), key=lambda duty: (duty.day, table[duty.shift].start, table[duty.shift].end)))


def _with(case: Case, person_id: str, **facts: Any) -> Case:
    staff = tuple(person.model_copy(update=facts) if person.id == person_id else person for person in case.staff)
    return case.model_copy(update={"staff": staff})


def _with_history(case: Case, last_month: Schedule, table: ShiftTable) -> Case:
    known = case.person(last_month.id).history
    days = case.month.plus(-1).days[-len(known) :] if known else ()
    history = tuple(as_known(case.shift_table, table, last_month.on(day)) for day in days)
    return case if history == known else _with(case, last_month.id, history=history)


def worsened(before: Iterable[Violation], after: Iterable[Violation]) -> list[Violation]:
    """The violations that are new, or larger than they were."""
    stood = list(before)
    return [new for new in after if not any(_accounts_for(old, new) for old in stood)]


def _accounts_for(old: Violation, new: Violation) -> bool:
    if (old.person, old.other) != (new.person, new.other):
        return False
    if old.rule is Rule.NO_CONTRACT and new.rule in MINIMUMS:  # a new hire's first shifts
        return True
    return old.rule is new.rule and old.shift is new.shift and new.day in _days(old) and _excess(new) <= _excess(old)


def _days(violation: Violation) -> Iterable[int | None]:
    """A run of days is named by its first day too many, which moves when the run is shortened."""
    if violation.rule in (Rule.DAYS_IN_A_ROW, Rule.DAYS_OFF_IN_A_ROW, Rule.SHIFTS_IN_A_ROW) and violation.day:
        return range(violation.day, violation.day + _excess(violation))
    return (violation.day,)


def _excess(violation: Violation) -> int:
    return ceil(abs((violation.found or 0) - (violation.limit or 0)))
