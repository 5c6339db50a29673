"""Jalali months."""

import datetime as dt
import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Self

import jdatetime

FIRST_YEAR, LAST_YEAR = 1300, 1499


class Weekday(StrEnum):
    """In the order of the Iranian week."""

    SATURDAY = "saturday"
    SUNDAY = "sunday"
    MONDAY = "monday"
    TUESDAY = "tuesday"
    WEDNESDAY = "wednesday"
    THURSDAY = "thursday"
    FRIDAY = "friday"

    @classmethod
    def of(cls, date: dt.date) -> "Weekday":
        return WEEK[(date.weekday() + 2) % 7]  # datetime's week starts on Monday


WEEK = tuple(Weekday)


@dataclass(frozen=True, order=True)
class Month:
    """A Jalali month, written `1405-11`. Its days are numbered from 1."""

    year: int
    number: int

    def __post_init__(self) -> None:
        if not (FIRST_YEAR <= self.year <= LAST_YEAR and 1 <= self.number <= 12):
            raise ValueError(f"{self} is not a Jalali month; write one like 1405-11")

    def __str__(self) -> str:
        return f"{self.year}-{self.number:02}"

    @classmethod
    def parse(cls, text: str) -> Self:
        match = re.fullmatch(r"\s*(\d{4})[-/](\d{1,2})\s*", text)
        if not match:
            raise ValueError(f"{text!r} is not a Jalali month; write one like 1405-11")
        return cls(int(match[1]), int(match[2]))

    @classmethod
    def of(cls, date: dt.date) -> Self:
        jalali = jdatetime.date.fromgregorian(date=date)
        return cls(jalali.year, jalali.month)

    @property
    def length(self) -> int:
        if self.number == 12:
            return (_first_date(self.year + 1, 1) - self.date(1)).days
        return 31 if self.number <= 6 else 30

    @property
    def days(self) -> range:
        return range(1, self.length + 1)

    def plus(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def date(self, day: int) -> dt.date:
        """The Gregorian date. Day 0 is the last day of the month before, and so on."""
        return _first_date(self.year, self.number) + dt.timedelta(days=day - 1)

    def day_of(self, date: dt.date) -> int:
        """The inverse of `date`, outside the month too."""
        return (date - self.date(1)).days + 1

    def weekday(self, day: int) -> Weekday:
        return Weekday.of(self.date(day))


@cache
def _first_date(year: int, number: int) -> dt.date:
    first: dt.date = jdatetime.date(year, number, 1).togregorian()
    return first
