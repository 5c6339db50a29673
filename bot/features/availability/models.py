"""The plain data of a person's answer for a month."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import product
from zlib import crc32

from bot.phrases import CannotWork, Leave, WishFor
from solver.data.base import Data
from solver.data.calendar import Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import PARTS, Shift
from storage.tables.months import LeaveStatus


class MarkKind(StrEnum):
    LEAVE = "leave"
    CANNOT = "cannot"
    LIKE = "like"
    AVOID = "avoid"


@dataclass(frozen=True)
class MarkMode:
    """With no shift, it marks the whole day."""

    kind: MarkKind
    shift: Shift | None = None

    @property
    def shifts(self) -> tuple[Shift, ...]:
        return (self.shift,) if self.shift else PARTS

    @property
    def is_wish(self) -> bool:
        return self.kind in (MarkKind.LIKE, MarkKind.AVOID)

    def wish(self, day: int | None = None, weekday: Weekday | None = None) -> Wish:
        return Wish(want=self.kind is MarkKind.LIKE, day=day, weekday=weekday, shift=self.shift)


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


def fingerprint(item: Item) -> int:
    """For a button: once the item changes, the button no longer finds it."""
    return crc32(repr(item).encode())


def is_removable(item: Item, *, collecting: bool) -> bool:
    return item.status is not LeaveStatus.DECLINED if isinstance(item, LeaveItem) else collecting


def is_absence(item: Item) -> bool:
    """What "I am free all month" takes back. Approved leave and wishes stand."""
    return isinstance(item, CannotItem) or (isinstance(item, LeaveItem) and item.status is LeaveStatus.WAITING)


class TypedAvailability(Data):
    leave: tuple[dt.date, ...]
    cannot: tuple[CannotWork, ...]
    wishes: tuple[WishFor, ...]

    @classmethod
    def of(cls, requests: Sequence[Leave | CannotWork | WishFor]) -> "TypedAvailability":
        return cls(
            leave=tuple(sorted({date for each in requests if isinstance(each, Leave) for date in each.dates})),
            cannot=tuple(each for each in requests if isinstance(each, CannotWork)),
            wishes=tuple(each for each in requests if isinstance(each, WishFor)),
        )

    @property
    def months(self) -> list[Month]:
        dates = (*self.leave, *(date for each in self.cannot for date in each.dates))
        return sorted({*map(Month.of, dates), *(wish.month for wish in self.wishes)})


def wishes_in(said: WishFor) -> list[Wish]:
    combinations = product(said.days or [None], said.weekdays or [None], said.shifts or [None])
    return [Wish(want=said.want, day=day, weekday=weekday, shift=shift) for day, weekday, shift in combinations]
