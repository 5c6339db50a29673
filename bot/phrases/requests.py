"""What a message can be understood to ask. Dates are Gregorian, sorted and without repeats."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand
from solver.data.shifts import ShiftId


@dataclass(frozen=True)
class Command:
    """Plain words for a command. `name` is its slash name, and `month` is set only when one was said."""

    name: str
    month: Month | None = None


@dataclass(frozen=True)
class Greeting:
    pass


@dataclass(frozen=True)
class Thanks:
    pass


@dataclass(frozen=True)
class Yes:
    pass


@dataclass(frozen=True)
class No:
    pass


@dataclass(frozen=True)
class MyShifts:
    """The sender's shifts from `first` to `last`, both included. The two may lie in different months."""

    first: dt.date
    last: dt.date
    only: tuple[dt.date, ...] = ()  # when days were listed with gaps between them

    @classmethod
    def on(cls, dates: Sequence[dt.date]) -> "MyShifts":
        has_gaps = (dates[-1] - dates[0]).days >= len(dates)
        return cls(dates[0], dates[-1], tuple(dates) if has_gaps else ())

    @classmethod
    def of(cls, month: Month) -> "MyShifts":
        return cls(month.date(1), month.date(month.length))

    @property
    def month(self) -> Month | None:
        """The month, when the period is exactly one."""
        month = Month.of(self.first)
        return month if self == self.of(month) else None

    @property
    def dates(self) -> tuple[dt.date, ...]:
        return self.only or tuple(self.first + dt.timedelta(days) for days in range((self.last - self.first).days + 1))


@dataclass(frozen=True)
class MyDaysOff:
    period: MyShifts


@dataclass(frozen=True)
class NextShift:
    shift: ShiftId | None = None


@dataclass(frozen=True)
class MyCrew:
    """Who shares the sender's shift on the date, or with no date, their present or next one."""

    date: dt.date | None = None
    shift: ShiftId | None = None


@dataclass(frozen=True)
class ColleagueShifts:
    """With no dates, the coming ones."""

    colleague: str
    dates: tuple[dt.date, ...] = ()


@dataclass(frozen=True)
class WhoIsOn:
    """With no shift, the whole day."""

    date: dt.date
    shift: ShiftId | None = None


@dataclass(frozen=True)
class MyHours:
    month: Month


@dataclass(frozen=True)
class Leave:
    dates: tuple[dt.date, ...]


@dataclass(frozen=True)
class CannotWork:
    """Each of the shifts on each of the dates. A whole day is its morning, evening and night."""

    dates: tuple[dt.date, ...]
    shifts: tuple[ShiftId, ...]


@dataclass(frozen=True)
class WishFor:
    """To work, or not to. At most one of `days` and `weekdays` is given; what is empty matches anything."""

    want: bool
    month: Month
    days: tuple[int, ...] = ()
    weekdays: tuple[Weekday, ...] = ()
    shifts: tuple[ShiftId, ...] = ()
    most: int | None = None  # of each of the shifts, in the month
    overtime: Literal[True] | None = None  # it is against that, and nothing else


@dataclass(frozen=True)
class FreeAllMonth:
    """`month` is set only when one was said."""

    month: Month | None = None


@dataclass(frozen=True)
class SameAsLastMonth:
    """`subject` is "demand" or "availability" when the words say which."""

    subject: str | None = None


@dataclass(frozen=True)
class Sick:
    """With no shifts, the whole of each day."""

    dates: tuple[dt.date, ...]
    shifts: tuple[ShiftId, ...] = ()


@dataclass(frozen=True)
class ColleagueSick:
    """Someone else is ill. What was not said is empty."""

    colleague: str | None = None
    dates: tuple[dt.date, ...] = ()
    shifts: tuple[ShiftId, ...] = ()


@dataclass(frozen=True)
class SwapWanted:
    """The words seldom say whose shift is on which date, so the roster must tell."""

    dates: tuple[dt.date, ...] = ()
    shifts: tuple[ShiftId, ...] = ()
    colleague: str | None = None
    is_exchange: bool = False  # "swap" was said, and not "cover" or «جای من»


@dataclass(frozen=True)
class TakeBack:
    """`subject` is "leave", "swap", "sick" or "availability" when the words say which."""

    subject: str | None = None
    dates: tuple[dt.date, ...] = ()


@dataclass(frozen=True)
class RequestStatus:
    """What became of a request. The fields are those of `TakeBack`."""

    subject: str | None = None
    dates: tuple[dt.date, ...] = ()


@dataclass(frozen=True)
class ForSupervisor:
    """What only a person can deal with: a "wish" that has no days or shifts, some "other" request, or no request."""

    topic: str | None = None


@dataclass(frozen=True)
class DemandChange:
    """`change` more people on each of the shifts, or fewer when negative. With no days, on every day."""

    month: Month
    change: int
    shifts: tuple[ShiftId, ...]
    days: tuple[int, ...] = ()
    weekdays: tuple[Weekday, ...] = ()
    holidays: bool = False
    post: str | None = None


@dataclass(frozen=True)
class DemandGiven:
    """Only the figures that were said."""

    month: Month
    demand: Demand


@dataclass(frozen=True)
class HolidayChange:
    month: Month
    add: tuple[int, ...] = ()
    remove: tuple[int, ...] = ()


@dataclass(frozen=True)
class WhatIf:
    """`change` more people, or fewer when negative: on a shift every day, or with no shift, on the staff."""

    change: int
    shift: ShiftId | None = None
    month: Month | None = None


@dataclass(frozen=True)
class Several:
    """One message that gives several things, all of them meant."""

    requests: tuple["Request", ...]


@dataclass(frozen=True)
class Doubt:
    """Readings of which the sender must pick one, the likeliest first. A single one is a guess."""

    options: tuple["Request", ...]


@dataclass(frozen=True)
class NoSuchDay:
    """A day past the end of its month."""

    month: Month
    day: int


Request: TypeAlias = (
    Command
    | Greeting
    | Thanks
    | Yes
    | No
    | MyShifts
    | MyDaysOff
    | NextShift
    | MyCrew
    | ColleagueShifts
    | WhoIsOn
    | MyHours
    | Leave
    | CannotWork
    | WishFor
    | FreeAllMonth
    | SameAsLastMonth
    | Sick
    | ColleagueSick
    | SwapWanted
    | TakeBack
    | RequestStatus
    | ForSupervisor
    | DemandChange
    | DemandGiven
    | HolidayChange
    | WhatIf
    | Several
    | Doubt
    | NoSuchDay
)

Statement: TypeAlias = Leave | CannotWork | WishFor


def all_of(requests: Iterable[Request]) -> Request:
    """The request when there is only one, and otherwise all of them as one."""
    parts: list[Request] = []
    for request in requests:
        parts += [part for part in parts_of(request) if part not in parts]
    return parts[0] if len(parts) == 1 else Several(tuple(parts))


def parts_of(request: Request) -> tuple[Request, ...]:
    return request.requests if isinstance(request, Several) else (request,)


def one_of(readings: Iterable[Request]) -> Request:
    """The reading when there is only one, and otherwise a doubt among them."""
    options: list[Request] = []
    for reading in readings:
        for option in reading.options if isinstance(reading, Doubt) else (reading,):
            if option not in options:
                options.append(option)
    return options[0] if len(options) == 1 else Doubt(tuple(options))
