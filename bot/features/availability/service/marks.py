"""Shifts that a person cannot work, and their wishes. These need nobody's approval."""

from collections.abc import Collection, Sequence

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.service.answers import answer_to_change, check_days
from solver.availability import with_long
from solver.data.calendar import Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import PARTS, Shift
from storage.availability import habits_of, on_weekday, open_days
from storage.tables.months import Availability
from storage.tables.people import Person


def cannot_work(uow: UnitOfWork, person: Person, month: Month, days: Sequence[int], shifts: Collection[Shift]) -> None:
    """The quota counts days, however many of a day's shifts are marked."""
    check_days(uow, person, month, days)
    given = answer_to_change(uow, person, month)
    quota, count = person.unit.settings.cannot_work_quota, len({*given.unavailable, *days})
    if not quota:
        raise Refusal("This unit does not take “cannot work” days. Please ask for leave, or give a wish.")
    if count > max(quota, len(given.unavailable)):  # the quota may have been lowered since
        raise Refusal(
            "That makes {count} days with “cannot work” in {month}, and the most is {quota}. "
            "Remove a day, ask for leave, or give a wish.",
            count=count,
            month=month,
            quota=quota,
        )
    changed = {day: _tidied({*given.unavailable.get(day, ()), *shifts}) for day in days}
    _check_pins(given, changed)
    given.unavailable = given.unavailable | changed


def can_work(uow: UnitOfWork, person: Person, month: Month, days: Collection[int], shifts: Collection[Shift]) -> None:
    given = answer_to_change(uow, person, month)
    left = {day: set(marked) - set(shifts if day in days else ()) for day, marked in given.unavailable.items()}
    given.unavailable = {day: _tidied(marked) for day, marked in left.items() if marked}


def wish_for(uow: UnitOfWork, person: Person, month: Month, wishes: Sequence[Wish]) -> None:
    """A wish replaces its opposite."""
    check_days(uow, person, month, [wish.day for wish in wishes if wish.day])
    given = answer_to_change(uow, person, month)
    opposites = [wish.model_copy(update={"want": not wish.want}) for wish in wishes]
    kept = [wish for wish in given.wishes if wish not in opposites]
    given.wishes = tuple(dict.fromkeys([*kept, *wishes]))


def drop_wishes(uow: UnitOfWork, person: Person, month: Month, wishes: Collection[Wish]) -> None:
    given = answer_to_change(uow, person, month)
    given.wishes = tuple(wish for wish in given.wishes if wish not in wishes)


def repeat_last_month(uow: UnitOfWork, person: Person, month: Month) -> dict[Weekday, Refusal]:
    """Adds last month's weekly patterns and standing wishes. Gives the reason for each pattern that does not fit."""
    habits = habits_of(uow.db, person, month.plus(-1))
    wish_for(uow, person, month, habits.wishes)
    left_out = {}
    for weekday, shifts in habits.weekly.items():
        try:
            cannot_work(uow, person, month, on_weekday(month, open_days(person, month, uow.today), weekday), shifts)
        except Refusal as refusal:
            left_out[weekday] = refusal
    return left_out


def _tidied(shifts: set[Shift]) -> tuple[Shift, ...]:
    """In the order of the day. A long shift goes without saying once a part of it is marked."""
    parts = tuple(part for part in PARTS if part in shifts)
    return (Shift.LONG, *parts) if Shift.LONG in shifts - with_long(parts) else parts


def _check_pins(given: Availability, unavailable: dict[int, tuple[Shift, ...]]) -> None:
    """Both cannot hold, and the month could then not be planned at all."""
    for day, shifts in unavailable.items():
        pinned = {pin.shift for pin in given.pins if pin.work and pin.day == day}
        if pinned & with_long(shifts) or (pinned and shifts == PARTS):
            raise Refusal(
                "Your supervisor has put you down to work on {date}. Please talk to them, or ask for leave.",
                date=given.month.date(day),
            )
