"""How much one day may hold, and the rest between days."""

from collections.abc import Iterator
from itertools import groupby

from solver.data.findings import Violation
from solver.data.rule import Rule
from solver.data.shifts import PARTS, Shift
from tests.solver.oracle.worked import Worked


def one_shift_at_a_time(month: Worked) -> Iterator[Violation]:
    for day in month.days:
        parts = month.parts_on(day)
        for part in PARTS:
            if parts.count(part) > 1:
                yield month.broke(Rule.OVERLAP, day, part)


def no_day_too_long(month: Worked) -> Iterator[Violation]:
    for day in month.days:
        hours = sum(part.hours for part in set(month.parts_on(day)))
        if hours > month.limits.max_hours:
            yield month.broke(Rule.DAY_TOO_LONG, day, found=hours, limit=month.limits.max_hours)


def no_long_after_long(month: Worked) -> Iterator[Violation]:
    """Across the month's edge, a morning with an evening counts as the earlier long shift."""
    for day in range(1, month.days.stop + 1):
        across_edge = day in (1, month.days.stop) and set(Shift.LONG.covers) <= set(month.on(day - 1))
        if Shift.LONG in month.on(day) and (Shift.LONG in month.on(day - 1) or across_edge):
            yield month.broke(Rule.LONG_AFTER_LONG, day, Shift.LONG)


def no_night_after_night(month: Worked) -> Iterator[Violation]:
    for duty in month.after(Shift.NIGHT):
        if duty.shift is Shift.NIGHT and month.contract_on(duty.day) is Shift.NIGHT:
            yield month.broke(Rule.NIGHT_AFTER_NIGHT, duty.day, duty.shift)


def no_morning_before_own_night(month: Worked) -> Iterator[Violation]:
    if month.contract is Shift.NIGHT:
        for day in month.days:
            if Shift.MORNING in month.on(day) and Shift.NIGHT in month.on(day):
                yield month.broke(Rule.MORNING_BEFORE_NIGHT, day, Shift.MORNING)


def no_evening_after_own_night(month: Worked) -> Iterator[Violation]:
    for duty in month.after(Shift.NIGHT):
        if duty.shift is Shift.EVENING and month.contract_on(duty.day) is Shift.NIGHT:
            yield month.broke(Rule.EVENING_AFTER_NIGHT, duty.day, duty.shift)


def rest_after_a_night(month: Worked) -> Iterator[Violation]:
    for duty in month.after(Shift.NIGHT):
        if not (duty.shift is Shift.MORNING and month.contract_on(duty.day) is Shift.NIGHT):
            yield month.broke(Rule.REST_AFTER_NIGHT, duty.day, duty.shift)


def no_stretch_too_long(month: Worked) -> Iterator[Violation]:
    """For stretches that cross into another day; the others are a day too long."""
    slots = [(day, part, part in parts) for day in month.timeline for parts in [month.parts_on(day)] for part in PARTS]
    for working, group in groupby(slots, key=lambda slot: slot[2]):
        stretch = list(group)
        first, last = stretch[0][0], stretch[-1][0]
        if working and first < last and _touches(month, first, last):
            hours = sum(part.hours for _, part, _ in stretch)
            if hours > month.limits.max_hours:
                yield month.broke(Rule.STRETCH_TOO_LONG, max(1, first + 1), found=hours, limit=month.limits.max_hours)


def extras_adjoin_own_night(month: Worked) -> Iterator[Violation]:
    if month.contract is Shift.NIGHT:
        for duty in month.duties:
            night = {Shift.EVENING: duty.day, Shift.MORNING: duty.day - 1}.get(duty.shift)
            if night is not None and Shift.NIGHT not in month.rostered(night):
                yield month.broke(Rule.EXTRA_APART_FROM_NIGHT, duty.day, duty.shift)


def one_extra_a_day_on_long(month: Worked) -> Iterator[Violation]:
    if month.contract is Shift.LONG:
        for day in month.days:
            if len(set(month.on(day)) - {Shift.LONG}) > 1:
                yield month.broke(Rule.TWO_EXTRAS, day)


def a_day_off_every_week(month: Worked) -> Iterator[Violation]:
    most = month.case.settings.max_days_in_a_row
    for working, group in groupby(month.timeline, key=lambda day: bool(month.on(day))):
        days = list(group)
        if working and len(days) > most and _touches(month, days[0], days[-1]):
            yield month.broke(Rule.DAYS_IN_A_ROW, max(1, days[most]), found=len(days), limit=most)


def _touches(month: Worked, first: int, last: int) -> bool:
    """What lies wholly in another month is that month's concern."""
    return last >= month.days.start and first < month.days.stop
