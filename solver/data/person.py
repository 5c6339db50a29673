"""One person's pay, limits, absences and wishes for a month."""

from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from solver.data.base import Count, Data, DayNumber, Label, Rials, Whole
from solver.data.calendar import Weekday
from solver.data.roster import Duty
from solver.data.shifts import Shift


class Employment(StrEnum):
    KEPT = "kept"
    RELEASABLE = "releasable"
    APPLICANT = "applicant"


class Wish(Data):
    """To work, or not to, on what the other fields match; or to get a contract, or not to."""

    want: bool
    day: DayNumber | None = None
    weekday: Weekday | None = None
    shift: Shift | None = None
    contract: Shift | None = None
    strong: bool = False

    @model_validator(mode="after")
    def _names_one_thing(self) -> Self:
        if bool(self.contract) == (self.day is not None or bool(self.weekday or self.shift)):
            raise ValueError("a wish names either a contract, or any of a day, a weekday and a shift")
        return self


class Pin(Data):
    """The supervisor's order to work, or not to: a day's shift, a whole day, or a contract."""

    work: bool = True
    day: DayNumber | None = None
    shift: Shift | None = None
    contract: Shift | None = None

    @model_validator(mode="after")
    def _names_one_thing(self) -> Self:
        if bool(self.contract) == (self.day is not None or bool(self.shift)):
            raise ValueError("a pin names either a contract, or a day and perhaps its shift")
        if self.work and self.shift and self.day is None:
            raise ValueError("a pin to work a shift needs its day")
        return self


class Earlier(Data):
    """What the person carried in earlier months, which fairness counts."""

    months: Count = 0
    overtime_hours: Count = 0
    nights: Count = 0
    holiday_hours: Count = 0
    contract: Shift | None = None


class Person(Data):
    id: Label
    name: str = Field(default="", max_length=1000)
    hourly_wage: Whole = Field(ge=0, le=10**10)
    monthly_pay: Rials
    monthly_accrual: Rials
    employment: Employment = Employment.KEPT
    contracts: tuple[Shift, ...] = Field(default=tuple(Shift), min_length=1)
    never: tuple[Shift, ...] = ()
    leave: tuple[DayNumber, ...] = ()
    unavailable: dict[DayNumber, tuple[Shift, ...]] = {}
    # The days before the month, ending with the last; and the days after it, where those are already fixed.
    history: tuple[tuple[Shift, ...], ...] = Field(default=(), max_length=31)
    following: tuple[tuple[Shift, ...], ...] = Field(default=(), max_length=31)
    following_contract: Shift | None = None  # next month's, where it is not this month's
    # Rostered shifts missed through illness: not worked, but counted toward the person's minimums.
    sick: tuple[Duty, ...] = ()
    tags: tuple[Label, ...] = ()
    wishes: tuple[Wish, ...] = ()
    pins: tuple[Pin, ...] = ()
    earlier: Earlier = Earlier()
    hours_percent: Whole = Field(default=100, ge=0, le=100)
    max_overtime: Count | None = None
    first_day: DayNumber | None = None
    last_day: DayNumber | None = None
    years_of_service: Count = 0

    @model_validator(mode="after")
    def _starts_before_leaving(self) -> Self:
        if self.first_day and self.last_day and self.first_day > self.last_day:
            raise ValueError(f"first_day {self.first_day} is after last_day {self.last_day}")
        return self
