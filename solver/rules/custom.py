"""`custom`: a unit's own shifts and limits."""

from collections.abc import Iterator

from solver.data.base import in_minutes
from solver.data.case import Case
from solver.data.person import Person
from solver.data.rule import Rule
from solver.data.settings import Limits
from solver.rules import absence, elsewhere, hours
from solver.rules.primitives import (
    CalendarDay,
    FreeWindows,
    NoOverlap,
    OneOf,
    OnlyPosts,
    PersonalRule,
    Required,
    Rest,
    Run,
    Succession,
    Total,
    count_of,
    holding,
    very,
)

WORKING, FREE = CalendarDay


def rules(case: Case, person: Person, cycle_day: int) -> Iterator[PersonalRule]:
    limits = hours.limits_of(case, person)
    yield from absence.rules(case, person)
    if person.posts:
        yield OnlyPosts(Rule.WRONG_POST, frozenset(person.posts))
    yield from rest(case, limits, elsewhere.working_days(person))
    yield from _rhythm(case, person, limits)
    yield from _fridays(case, person, limits)
    yield from _monthly(case, person, limits)
    yield from _cycle(case, person, cycle_day)


def rest(case: Case, limits: Limits, worked_elsewhere: frozenset[int] = frozenset()) -> Iterator[PersonalRule]:
    """None of these is ever waived."""
    shifts = case.shift_table
    yield OneOf(Rule.TWO_SHIFTS, frozenset(shifts))
    yield NoOverlap(Rule.OVERLAP)
    if limits.min_rest_hours:
        yield Rest(Rule.TOO_LITTLE_REST, in_minutes(limits.min_rest_hours))
    for shift, times in shifts.items():
        if times.days_off_after:
            yield Succession(Rule.DAYS_OFF_AFTER, very(shift), very(*shifts), within=times.days_off_after)
    for first, second in limits.forbidden or ():
        yield Succession(Rule.FORBIDDEN, holding(first), holding(second))
    if limits.max_days_in_a_row:
        yield Run(Rule.DAYS_IN_A_ROW, WORKING, most=limits.max_days_in_a_row, also=worked_elsewhere)
    for shift, most in (limits.max_in_a_row or {}).items():
        if most:
            yield Run(Rule.SHIFTS_IN_A_ROW, very(shift), most=most, shift=shift)


def _rhythm(case: Case, person: Person, limits: Limits) -> Iterator[PersonalRule]:
    """The shortest runs, and the longest run of free days. None binds someone who only helps out in this unit."""
    if person.based_elsewhere:
        return
    busy = elsewhere.working_days(person)
    if (least := limits.min_days_in_a_row or 0) > 1:
        yield Run(Rule.TOO_FEW_DAYS_IN_A_ROW, WORKING, least=least, as_rostered=True)
    if (least := limits.min_days_off_in_a_row or 0) > 1:
        yield Run(Rule.TOO_FEW_DAYS_OFF_IN_A_ROW, FREE, least=least, as_rostered=True)
    if (most := limits.max_days_off_in_a_row) is not None:
        away = frozenset(case.month.days).difference(case.employed_days(person)).union(person.leave, busy)
        yield Run(Rule.DAYS_OFF_IN_A_ROW, FREE, most=most, ended_by=away, as_rostered=True)


def _fridays(case: Case, person: Person, limits: Limits) -> Iterator[PersonalRule]:
    if limits.min_fridays_off:
        busy = elsewhere.working_days(person)
        fridays = tuple((day,) for day in case.fridays if day not in busy)
        yield FreeWindows(Rule.TOO_FEW_FRIDAYS_OFF, fridays, limits.min_fridays_off)


def _monthly(case: Case, person: Person, limits: Limits) -> Iterator[PersonalRule]:
    """Working under the required hours breaks no rule: it is the third rank of what is best."""
    shifts = case.shift_table
    for shift, most in (limits.max_shifts or {}).items():
        if most is not None:
            yield Total(Rule.TOO_MANY_SHIFTS, count_of(shifts.holding([shift])), most=most, shift=shift)
    for shift, least in (limits.min_shifts or {}).items():
        if least and not person.based_elsewhere:
            counted = shifts.holding([shift])
            missed = sum(duty.shift in counted for duty in person.sick)
            yield Total(Rule.TOO_FEW_SHIFTS, count_of(counted), least=least, shift=shift, missed=missed)
    if (overtime := hours.most_overtime(case, person)) is not None:
        most = hours.minutes_owed(case, person) + overtime
        yield Total(Rule.TOO_MANY_HOURS, hours.credits(case, person), most=most, is_minutes=True)


def _cycle(case: Case, person: Person, cycle_day: int) -> Iterator[PersonalRule]:
    """Every shift of the cycle that no absence blocks."""
    if not person.cycle or person.based_elsewhere:
        return
    shifts, absences = case.shift_table, list(absence.absences(case, person))
    for day in case.month.days:
        shift = person.cycle[(cycle_day + day - 1) % len(person.cycle)]
        blocks = (rule.shifts for rule in absences if day in rule.days)
        if shift and not any(shift in (shifts.holding(each.names) if each.held else each.names) for each in blocks):
            yield Required(Rule.CYCLE, day, shift)


def cycle_days(person: Person) -> range:
    """The days of their cycle that may fall on day 1."""
    first = person.cycle_day
    return range(max(1, len(person.cycle))) if first is None else range(first, first + 1)
