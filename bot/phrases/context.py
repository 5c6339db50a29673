"""What is known when a message arrives."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from bot.phrases.tokens import FIGURES, MONTHS, Kind, Token, Tokens, only, shifts_in
from solver.data.calendar import WEEK, Month, Weekday
from solver.data.shifts import DAY_MINUTES, DEFAULT_TABLE, Shift, ShiftTable


class Unclear(Exception):
    """The words do not fit the grammar that is reading them."""


def require(condition: object) -> None:
    if not condition:
        raise Unclear


@dataclass(frozen=True)
class UnitShift:
    """One of a unit's shifts. Requests name it by its key."""

    key: str
    names: tuple[str, ...] = ()  # what the unit calls it
    kind: Shift | None = None  # the everyday word, such as "night", that also means it
    parts: tuple[Shift, ...] = ()  # if it is made of other shifts


USUAL_SHIFTS = tuple(UnitShift(shift, kind=shift, parts=DEFAULT_TABLE.definitions[shift].parts) for shift in Shift)


def unit_shifts(table: ShiftTable) -> Sequence[UnitShift]:
    """An everyday word means the shifts of its kind, unless the unit has given one of them that very name."""
    if table.definitions == DEFAULT_TABLE.definitions:
        return USUAL_SHIFTS

    has_nights = any(times.is_night and times.minutes < DAY_MINUTES for times in table.values())

    def kind_of(shift: Shift) -> Shift | None:
        times = table[shift]
        if shift in table.plain and shift in table.overnight and not has_nights:
            return Shift.NIGHT  # an on-call, or a shift round the clock
        if shift in table.plain:
            return Shift(min(times.kinds)) if times.kinds and times.minutes < DAY_MINUTES else None
        return Shift.LONG if len(times.kinds) > 1 and not times.is_night else None

    return [
        UnitShift(shift, tuple(filter(None, [own.name])), kind_of(shift), own.parts)
        for shift, own in table.definitions.items()
    ]


@dataclass(frozen=True)
class Context:
    today: dt.date
    month: Month  # the month to be planned next
    expecting: str | None = None  # the question last asked: demand, leave, unavailable, wish, sick or holidays
    collecting: bool = True  # whether days that come with no month are in `month`, or are the next to come
    role: Literal["staff", "supervisor", "manager"] = "manager"  # the sender's highest
    works_shifts: bool = True  # whether they are on the staff, whatever else they are
    hour: int = 0  # of the day
    tags: Sequence[str] = ()
    posts: Sequence[str] = ()
    colleagues: Sequence[str] = ()
    shifts: Sequence[UnitShift] = USUAL_SHIFTS
    months_back: int = 5  # a month's name means one of the twelve that start this far back

    @property
    def this_month(self) -> Month:
        return Month.of(self.today)

    @cached_property
    def whole_day(self) -> tuple[Shift, ...]:
        return shifts_in([Token(Kind.SHIFT, name=shift.key) for shift in self.shifts if not shift.parts])

    def parts_of(self, shift: Shift) -> tuple[Shift, ...]:
        return next((each.parts for each in self.shifts if each.key == shift), ()) or (shift,)

    def for_plans(self, tokens: Tokens) -> "Context":
        """For leave and availability: outside a collection, a bare day is the next one to come."""
        figures = only(tokens, FIGURES)
        if self.collecting or not figures:
            return self
        is_past = figures[0].value < self.this_month.day_of(self.today)
        return replace(self, month=self.this_month.plus(is_past))

    def looking_ahead(self) -> "Context":
        return replace(self, months_back=2)

    def looking_back(self) -> "Context":
        return replace(self, months_back=9)

    def around_today(self, tokens: Tokens) -> "Context":
        """For the running roster: a bare day is this month's, or next month's when that one is nearer."""
        month = self.this_month
        if figures := only(tokens, FIGURES):
            days_ago = month.day_of(self.today) - figures[0].value
            month = month.plus(1) if days_ago >= month.length / 2 else month
        return replace(self, month=month)

    def month_of(self, token: Token) -> Month:
        if token.kind is Kind.MONTH_OFFSET:
            return self.this_month.plus(token.value)
        if token.year:
            return Month(token.year, token.value)
        earliest = self.this_month.plus(-self.months_back)
        return earliest.plus((token.value - earliest.number) % 12)

    def month_in(self, tokens: Tokens) -> Month | None:
        """The one month that is named, if any is."""
        months = {self.month_of(token) for token in only(tokens, MONTHS)}
        require(len(months) <= 1)
        return next(iter(months), None)

    def week_start(self, offset: int) -> dt.date:
        return self.today + dt.timedelta(weeks=offset, days=-WEEK.index(Weekday.of(self.today)))
