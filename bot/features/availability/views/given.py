"""What a person has said about a month, a line for each thing."""

from collections.abc import Sequence
from dataclasses import dataclass
from zlib import crc32

from sqlalchemy.orm import Session

from bot.features.availability.views.mark_mode import ICONS, Ink, icon_of
from bot.i18n import Voice, translatable
from solver.calendar import WEEK, Month, Weekday
from solver.person import Wish
from solver.shifts import PARTS, Shift
from storage.availability import days_by_shifts, wish_groups
from storage.months import availability_of, leave_days
from storage.tables.months import LeaveStatus
from storage.tables.people import Person

LEAVE_ICONS = {LeaveStatus.APPROVED: "✅", LeaveStatus.WAITING: ICONS[Ink.LEAVE], LeaveStatus.DECLINED: "❌"}
_LEAVE_LINES = {
    LeaveStatus.APPROVED: translatable("Leave approved: {days}"),
    LeaveStatus.WAITING: translatable("Leave awaiting an answer: {days}"),
    LeaveStatus.DECLINED: translatable("Leave declined: {days}"),
}


@dataclass(frozen=True)
class LeaveItem:
    status: LeaveStatus
    days: tuple[int, ...]


@dataclass(frozen=True)
class CannotItem:
    shifts: tuple[Shift, ...]
    days: tuple[int, ...]


@dataclass(frozen=True)
class WishItem:
    wishes: tuple[Wish, ...]


Item = LeaveItem | CannotItem | WishItem


def items_of(db: Session, person: Person, month: Month) -> list[Item]:
    given = availability_of(db, person, month)
    return [
        *(LeaveItem(status, days) for status in _LEAVE_LINES if (days := leave_days(db, person, month, status))),
        *(CannotItem(shifts, tuple(days)) for shifts, days in days_by_shifts(given).items()),
        *(WishItem(tuple(group)) for group in wish_groups(given.wishes)),
    ]


def fingerprint(item: Item) -> int:
    """For a button: once the item changes, the button no longer finds it."""
    return crc32(repr(item).encode())


def is_removable(item: Item, *, collecting: bool) -> bool:
    return item.status is not LeaveStatus.DECLINED if isinstance(item, LeaveItem) else collecting


def is_absence(item: Item) -> bool:
    """What "I am free all month" takes back. Approved leave and wishes stand."""
    return isinstance(item, CannotItem) or (isinstance(item, LeaveItem) and item.status is LeaveStatus.WAITING)


def line(voice: Voice, month: Month, item: Item) -> str:
    match item:
        case LeaveItem(status, days):
            return f"{LEAVE_ICONS[status]} {voice.text(_LEAVE_LINES[status], days=voice.days_in(month, days))}"
        case CannotItem(shifts, days):
            return cannot_line(voice, shifts, voice.days_in(month, days))
        case WishItem(wishes):
            return wish_line(voice, month, wishes)


def every(voice: Voice, weekdays: Sequence[Weekday]) -> str:
    return voice.text("every {weekday}", weekday=voice.listing(voice.weekday(day) for day in WEEK if day in weekdays))


def cannot_line(voice: Voice, shifts: Sequence[Shift], when: str) -> str:
    what = voice.text("the whole day") if set(PARTS) <= set(shifts) else voice.listing(map(voice.shift, shifts))
    return ICONS[Ink.CANNOT] + " " + voice.text("Cannot work: {when}, {what}", when=when, what=what)


def wish_line(voice: Voice, month: Month, wishes: Sequence[Wish]) -> str:
    first = wishes[0]
    days, weekdays = [wish.day for wish in wishes if wish.day], [wish.weekday for wish in wishes if wish.weekday]
    parts = [
        voice.text("the {shift} contract", shift=voice.shift(first.contract)) if first.contract else "",
        voice.text("{shift} shifts", shift=voice.shift(first.shift)) if first.shift else "",
        voice.days_in(month, days) if days else "",
        every(voice, weekdays) if weekdays else "",
    ]
    what = voice.text(", ").join(filter(None, parts))
    if first.want:
        return icon_of(first) + " " + voice.text("Would like to work: {what}", what=what)
    return icon_of(first) + " " + voice.text("Would rather not work: {what}", what=what)
