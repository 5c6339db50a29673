"""When a person may not work, and when they must."""

from collections.abc import Collection, Iterator

from solver.data.findings import Violation
from solver.data.roster import Duty
from solver.data.rule import Rule
from solver.data.shifts import Shift
from tests.solver.oracle.availability import employed_days
from tests.solver.oracle.worked import Worked


def no_work_on_leave(month: Worked) -> Iterator[Violation]:
    for duty in month.duties:
        if duty.day in month.person.leave:
            yield month.broke(Rule.LEAVE, duty.day, duty.shift)


def no_night_before_leave(month: Worked) -> Iterator[Violation]:
    leave = month.person.leave
    for duty in month.duties:
        if duty.shift is Shift.NIGHT and duty.day + 1 in leave and duty.day not in leave:
            yield month.broke(Rule.NIGHT_BEFORE_LEAVE, duty.day, duty.shift)


def no_work_when_unavailable(month: Worked) -> Iterator[Violation]:
    for duty in month.duties:
        if _is_among(month, duty, month.person.unavailable.get(duty.day, ())):
            yield month.broke(Rule.UNAVAILABLE, duty.day, duty.shift)


def no_shift_that_they_never_work(month: Worked) -> Iterator[Violation]:
    for duty in month.duties:
        if _is_among(month, duty, month.person.never):
            yield month.broke(Rule.NEVER, duty.day, duty.shift)


def no_work_outside_employment(month: Worked) -> Iterator[Violation]:
    employed = employed_days(month.case, month.person)
    for duty in month.duties:
        if duty.day not in employed:
            yield month.broke(Rule.NOT_EMPLOYED, duty.day, duty.shift)


def no_work_while_sick(month: Worked) -> Iterator[Violation]:
    for duty in month.duties:
        missed = [part for sick in month.person.sick if sick.day == duty.day for part in sick.shift.covers]
        if _is_among(month, duty, missed):
            yield month.broke(Rule.SICK, duty.day, duty.shift)


def nothing_that_a_pin_forbids(month: Worked) -> Iterator[Violation]:
    pins = [pin for pin in month.person.pins if not pin.work and pin.contract is None]
    for duty in month.duties:
        forbidden = [pin.shift or duty.shift for pin in pins if pin.day in (duty.day, None)]
        if _is_among(month, duty, forbidden):
            yield month.broke(Rule.PIN_FORBIDS, duty.day, duty.shift)


def every_pinned_shift(month: Worked) -> Iterator[Violation]:
    for pin in month.person.pins:
        if pin.work and pin.day:
            rostered = month.rostered(pin.day)
            if not (pin.shift in rostered if pin.shift else rostered):
                yield month.broke(Rule.PIN_MISSED, pin.day, pin.shift)


def _is_among(month: Worked, duty: Duty, shifts: Collection[Shift]) -> bool:
    """A long shift holds a morning and an evening, and those two together are as good as a long shift."""
    if not shifts:
        return False
    if duty.shift in shifts or any(part in shifts for part in duty.shift.covers):
        return True
    return Shift.LONG in shifts and duty.shift is Shift.EVENING and Shift.MORNING in month.on(duty.day)
