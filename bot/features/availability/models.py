"""The plain data of a person's answer for a month."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import product
from zlib import crc32

from bot.core.messages import UnitRef
from bot.phrases import CannotWork, Leave, WishFor
from solver.data.base import Data
from solver.data.calendar import Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import Shift, ShiftTable
from storage.tables.months import LeaveStatus as LeaveStatus  # a plain enum, which the views need too


class MarkKind(StrEnum):
    """What a tap on the calendar means."""

    LEAVE = "leave"
    CANNOT = "cannot"
    LIKE = "like"
    AVOID = "avoid"


@dataclass(frozen=True)
class MarkMode:
    """What a tap marks: one shift or, with none, the whole day."""

    kind: MarkKind
    shift: Shift | None = None

    def shifts(self, table: ShiftTable) -> tuple[Shift, ...]:
        return (self.shift,) if self.shift else table.plain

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
    """Names the item in a button, which so expires when the item changes."""
    caps = [(wish.most, wish.overtime) for wish in item.wishes if is_cap(wish)] if isinstance(item, WishItem) else []
    return crc32(f"{item!r}{caps or ''}".encode())


def is_cap(wish: Wish) -> bool:
    return wish.overtime or wish.most is not None


def is_absence(item: Item) -> bool:
    """What "I am free all month" takes back. Approved leave and wishes stand."""
    return isinstance(item, CannotItem) or (isinstance(item, LeaveItem) and item.status is LeaveStatus.WAITING)


@dataclass(frozen=True)
class MonthAnswer:
    """All that a person has said of a month, and what they can still say."""

    unit: UnitRef
    month: Month
    table: ShiftTable
    items: Sequence[Item]
    answered: bool
    collecting: bool  # once this is over, only leave can change
    closes: dt.datetime | None  # while that is still to come
    quota: int  # of "cannot work" days
    can_repeat: bool  # last month's answer had something weekly that this one lacks

    @property
    def removable(self) -> list[Item]:
        return [
            item
            for item in self.items
            if (item.status is not LeaveStatus.DECLINED if isinstance(item, LeaveItem) else self.collecting)
        ]


class TypedAvailability(Data):
    """What one typed message said. It waits in a proposal until it is confirmed."""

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
    return [
        Wish(want=said.want, day=day, weekday=weekday, shift=shift, most=said.most, overtime=bool(said.overtime))
        for day, weekday, shift in combinations
    ]


def wish_groups(wishes: Iterable[Wish]) -> list[list[Wish]]:
    """Wishes that differ only in their day, or only in their weekday, read as one."""
    grouped = defaultdict(list)
    for wish in wishes:
        grouped[
            wish.want, wish.shift, wish.contract, wish.most, wish.overtime, bool(wish.day), bool(wish.weekday)
        ].append(wish)
    return list(grouped.values())
