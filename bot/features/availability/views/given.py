"""What a person has said about a month, a line for each thing."""

from collections.abc import Sequence
from dataclasses import dataclass
from zlib import crc32

from sqlalchemy.orm import Session

from bot.features.availability.views.mark_mode import ICONS, MarkKind, icon_of
from bot.i18n import Translator, translatable
from solver.data.calendar import WEEK, Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import PARTS, Shift
from storage.availability import days_by_shifts, wish_groups
from storage.months import availability_of, leave_days
from storage.tables.months import LeaveStatus
from storage.tables.people import Person

LEAVE_ICONS = {LeaveStatus.APPROVED: "✅", LeaveStatus.WAITING: ICONS[MarkKind.LEAVE], LeaveStatus.DECLINED: "❌"}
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


def line(tr: Translator, month: Month, item: Item) -> str:
    match item:
        case LeaveItem(status, days):
            return f"{LEAVE_ICONS[status]} {tr.text(_LEAVE_LINES[status], days=tr.days_in(month, days))}"
        case CannotItem(shifts, days):
            return cannot_line(tr, shifts, tr.days_in(month, days))
        case WishItem(wishes):
            return wish_line(tr, month, wishes)


def every(tr: Translator, weekdays: Sequence[Weekday]) -> str:
    return tr.text("every {weekday}", weekday=tr.listing(tr.weekday(day) for day in WEEK if day in weekdays))


def cannot_line(tr: Translator, shifts: Sequence[Shift], when: str) -> str:
    what = tr.text("the whole day") if set(PARTS) <= set(shifts) else tr.listing(map(tr.shift, shifts))
    return ICONS[MarkKind.CANNOT] + " " + tr.text("Cannot work: {when}, {what}", when=when, what=what)


def wish_line(tr: Translator, month: Month, wishes: Sequence[Wish]) -> str:
    first = wishes[0]
    days, weekdays = [wish.day for wish in wishes if wish.day], [wish.weekday for wish in wishes if wish.weekday]
    parts = [
        tr.text("the {shift} contract", shift=tr.shift(first.contract)) if first.contract else "",
        tr.text("{shift} shifts", shift=tr.shift(first.shift)) if first.shift else "",
        tr.days_in(month, days) if days else "",
        every(tr, weekdays) if weekdays else "",
    ]
    what = tr.text(", ").join(filter(None, parts))
    if first.want:
        return icon_of(first) + " " + tr.text("Would like to work: {what}", what=what)
    return icon_of(first) + " " + tr.text("Would rather not work: {what}", what=what)
