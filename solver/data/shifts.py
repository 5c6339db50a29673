"""Shifts: their ids, how a case defines them, and their clock times."""

import datetime as dt
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import lru_cache
from typing import Annotated, Any, Self
from weakref import WeakValueDictionary
from zoneinfo import ZoneInfo

from pydantic import BeforeValidator, Field, PlainSerializer, PlainValidator, model_validator

from solver.data.base import Data, Hours, Rials, Whole, optional

TEHRAN = ZoneInfo("Asia/Tehran")
MAX_SHIFTS = 24
DAY_MINUTES = 24 * 60
_LONGEST_ID = 40


class Shift(StrEnum):
    """A shift's id. The members are the shifts, and the contracts, of `study` and `standard`.

    `Shift.of` gives the id of any unit's own shift. It is always the same object, so `is` works on every id. The times
    here are the members' defaults: a case's own are in its `shift_table`.
    """

    MORNING = "morning"
    EVENING = "evening"
    LONG = "long"
    NIGHT = "night"

    @classmethod
    def of(cls, text: object) -> "Shift":
        if not isinstance(text, str) or not 0 < len(text) <= _LONGEST_ID:
            raise ValueError(f"should be a shift's id: text of 1 to {_LONGEST_ID} characters")
        if (known := _IDS.get(text)) is None:
            known = str.__new__(cls, text)
            known._name_ = known._value_ = text
            known = _IDS.setdefault(text, known)
        return known

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return Shift.of, (self.value,)

    @property
    def start_hour(self) -> int:
        return DEFAULT_TABLE[self].start // 60

    @property
    def end_hour(self) -> int:
        return (self.start_hour + self.hours) % 24

    @property
    def hours(self) -> int:
        return DEFAULT_TABLE[self].minutes // 60

    @property
    def covers(self) -> tuple["Shift", ...]:
        return DEFAULT_TABLE[self].parts

    def starts(self, date: dt.date) -> dt.datetime:
        return DEFAULT_TABLE[self].starts(date)

    def ends(self, date: dt.date) -> dt.datetime:
        return DEFAULT_TABLE[self].ends(date)


_IDS: WeakValueDictionary[str, Shift] = WeakValueDictionary({shift.value: shift for shift in Shift})
ShiftId = Annotated[Shift, PlainValidator(Shift.of), PlainSerializer(str, return_type=str)]


class ShiftKind(StrEnum):
    MORNING = auto()
    EVENING = auto()
    NIGHT = auto()


def _clock(text: object) -> str:
    match = re.fullmatch(r"\s*(\d{1,2}):(\d{2})\s*", text) if isinstance(text, str) else None
    if not match or int(match[2]) > 59 or 60 * int(match[1]) + int(match[2]) > DAY_MINUTES:
        raise ValueError(f'should be a time of day such as "07:30", not {text!s:.40}')
    return f"{int(match[1]) % 24:02}:{int(match[2]):02}"


def _both_days(credit: object) -> object:
    return credit if isinstance(credit, dict | Credit | None) else {"workday": credit, "holiday": credit}


_Clock = Annotated[str, BeforeValidator(_clock)]


class Credit(Data):
    """The hours that a shift counts as. One that is left out follows the law's table."""

    workday: Hours | None = Field(default=None, le=100)
    holiday: Hours | None = Field(default=None, le=100)


class ShiftDefinition(Data):
    """A plain shift has a start and an end. A combined one has `parts`, which are plain shifts."""

    name: str = optional("", max_length=200)
    start: _Clock | None = optional(None)
    end: _Clock | None = optional(None)
    parts: tuple[ShiftId, ...] = optional(())
    kind: ShiftKind | None = optional(None)
    credit: Annotated[Credit | None, BeforeValidator(_both_days)] = optional(None)
    days_off_after: Whole | None = optional(None, ge=0, le=7)
    on_call: bool = optional(False)
    fee: Rials = optional(0)

    @model_validator(mode="after")
    def _is_plain_or_combined(self) -> Self:
        if not self.parts and not (self.start and self.end):
            raise ValueError("a shift needs a start and an end, or else parts")
        if self.parts and (self.start or self.end or self.kind or self.on_call or self.fee):
            raise ValueError("a combined shift takes its times, kind and fee from its parts")
        if self.parts and len(set(self.parts)) != max(2, len(self.parts)):
            raise ValueError("a combined shift needs two or more different parts")
        if self.fee and not self.on_call:
            raise ValueError("only an on-call shift has a fee")
        if self.credit and self.on_call:
            raise ValueError("an on-call shift is not work, so it has no credit")
        return self


# Minutes from the midnight at which the shift's own day begins: a start, and an end that is not included.
Span = tuple[int, int]


def merged(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The same minutes as unbroken stretches, in order."""
    stretches: list[Span] = []
    for start, end in sorted(spans):
        if stretches and start <= stretches[-1][1]:
            stretches[-1] = (stretches[-1][0], max(end, stretches[-1][1]))
        else:
            stretches.append((start, end))
    return tuple(stretches)


@dataclass(frozen=True)
class ShiftTimes:
    """A shift with its defaults filled in. A plain shift is its own only part."""

    parts: tuple[Shift, ...]
    spans: tuple[Span, ...]
    work: tuple[Span, ...]  # the spans without on-call time
    kinds: frozenset[ShiftKind]  # of its work
    days_off_after: int
    fee: int

    @property
    def start(self) -> int:
        return self.spans[0][0]

    @property
    def end(self) -> int:
        return self.spans[-1][1]

    @property
    def minutes(self) -> int:
        """Of work."""
        return sum(end - start for start, end in self.work)

    @property
    def is_night(self) -> bool:
        return ShiftKind.NIGHT in self.kinds

    def starts(self, date: dt.date) -> dt.datetime:
        return dt.datetime.combine(date, dt.time(), TEHRAN) + dt.timedelta(minutes=self.start)

    def ends(self, date: dt.date) -> dt.datetime:
        return self.starts(date) + dt.timedelta(minutes=self.end - self.start)


class ShiftTable(dict[Shift, ShiftTimes]):
    """A case's shifts, in its order. Equal definitions share one table, which is never changed."""

    def __init__(self, definitions: Mapping[Shift, ShiftDefinition]) -> None:
        plain = {shift: _plain(shift, own) for shift, own in definitions.items() if not own.parts}
        super().__init__({shift: plain.get(shift) or _combined(own, plain) for shift, own in definitions.items()})
        self.definitions = dict(definitions)
        self.plain = tuple(plain)
        self.overnight = tuple(shift for shift, times in self.items() if times.end > DAY_MINUTES)

    def __hash__(self) -> int:  # type: ignore[override]
        return id(self)

    def parts_of(self, shifts: Iterable[Shift]) -> set[Shift]:
        return {part for shift in shifts for part in self[shift].parts}

    def made_of(self, parts: Iterable[Shift]) -> Shift | None:
        """The shift that has just these parts."""
        wanted = set(parts)
        return next((shift for shift, times in self.items() if set(times.parts) == wanted), None)

    def last_end(self, date: dt.date) -> dt.datetime:
        """When every shift of that day is over."""
        return max(times.ends(date) for times in self.values())

    def holding(self, shifts: Iterable[Shift]) -> frozenset[Shift]:
        """These shifts, and every combined shift that holds one of them."""
        named = [set(self[shift].parts) for shift in shifts]
        return frozenset(shift for shift, times in self.items() if any(parts <= set(times.parts) for parts in named))


_last_asked: tuple[Mapping[Shift, ShiftDefinition], ShiftTable] | None = None


def shift_table(definitions: Mapping[Shift, ShiftDefinition]) -> ShiftTable:
    """An audit asks thousands of times with one mapping, and comparing its definitions each time is slow."""
    global _last_asked
    last = _last_asked
    if not last or last[0] is not definitions:
        last = _last_asked = definitions, _shared_table(tuple(definitions.items()))
    return last[1]


@lru_cache(maxsize=256)
def _shared_table(definitions: tuple[tuple[Shift, ShiftDefinition], ...]) -> ShiftTable:
    return ShiftTable(dict(definitions))


def _plain(shift: Shift, own: ShiftDefinition) -> ShiftTimes:
    start, end = (60 * int(clock[:2]) + int(clock[3:]) for clock in (own.start or "", own.end or ""))
    end += DAY_MINUTES * (end <= start)
    holds_two_at_night = any(start <= minute < end for minute in (120, 120 + DAY_MINUTES))
    kind = own.kind or (
        ShiftKind.NIGHT if holds_two_at_night else ShiftKind.EVENING if start >= 12 * 60 else ShiftKind.MORNING
    )
    kinds = frozenset() if own.on_call else frozenset([kind])
    days_off = int(ShiftKind.NIGHT in kinds) if own.days_off_after is None else own.days_off_after
    return ShiftTimes((shift,), ((start, end),), () if own.on_call else ((start, end),), kinds, days_off, own.fee)


def _combined(own: ShiftDefinition, plain: Mapping[Shift, ShiftTimes]) -> ShiftTimes:
    parts = sorted(own.parts, key=lambda part: plain[part].start)
    times = [plain[part] for part in parts]
    return ShiftTimes(
        parts=tuple(parts),
        spans=merged(span for part in times for span in part.spans),
        work=merged(span for part in times for span in part.work),
        kinds=frozenset(kind for part in times for kind in part.kinds),
        days_off_after=max(part.days_off_after for part in times) if own.days_off_after is None else own.days_off_after,
        fee=sum(part.fee for part in times),
    )


# The shifts of `study` and `standard`.
DEFAULT_SHIFTS = {
    Shift.MORNING: ShiftDefinition(start="07:00", end="13:00"),
    Shift.EVENING: ShiftDefinition(start="13:00", end="19:00"),
    Shift.LONG: ShiftDefinition(parts=(Shift.MORNING, Shift.EVENING)),
    Shift.NIGHT: ShiftDefinition(start="19:00", end="07:00"),
}
DEFAULT_TABLE = ShiftTable(DEFAULT_SHIFTS)
# Their plain shifts, in order. Demand and cover are counted by these.
PARTS = DEFAULT_TABLE.plain
