"""One person's pay, limits, absences and wishes for a month."""

from enum import StrEnum
from typing import Any, Self

from pydantic import Field, model_validator

from solver.data.base import Count, Data, DayNumber, Hours, Label, Rials, Whole, optional
from solver.data.calendar import Weekday
from solver.data.roster import Duty
from solver.data.settings import Hardship, Law, OwnLimits
from solver.data.shifts import DAY_MINUTES, Shift, ShiftId


class Employment(StrEnum):
    KEPT = "kept"
    RELEASABLE = "releasable"
    APPLICANT = "applicant"


class Wish(Data):
    """To work, or not to, on what the other fields match; or to get a contract, or not to.

    A wish against a shift may allow the `most` of it in the month. One against `overtime` names nothing else.
    """

    want: bool
    day: DayNumber | None = None
    weekday: Weekday | None = None
    shift: ShiftId | None = None
    contract: Shift | None = None
    strong: bool = False
    most: Count | None = optional(None, repr=False)
    overtime: bool = optional(False, repr=False)

    @model_validator(mode="after")
    def _names_one_thing(self) -> Self:
        about_days = self.day is not None or bool(self.weekday or self.shift)
        if self.most is not None and (self.want or not self.shift):
            raise ValueError("only a wish against a shift has a most")
        if self.overtime and (self.want or self.contract or about_days):
            raise ValueError("a wish about overtime is against it, and names nothing else")
        if not self.overtime and bool(self.contract) == about_days:
            raise ValueError("a wish names either a contract, or any of a day, a weekday and a shift")
        return self


class Pin(Data):
    """The supervisor's order to work, or not to: a day's shift, a whole day, or a contract."""

    work: bool = True
    day: DayNumber | None = None
    shift: ShiftId | None = None
    contract: Shift | None = None
    post: Label | None = optional(None)

    @model_validator(mode="after")
    def _names_one_thing(self) -> Self:
        if self.post and not (self.work and self.day):
            raise ValueError("only a pin to work on a day names a post")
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
    free_fridays: Count = optional(0)
    contract: Shift | None = None


class OtherShift(Data):
    """A shift in another unit. Day 0 is the last of the month before, and times are minutes from the day's midnight."""

    day: Whole = Field(ge=-31, le=62)
    start: Whole = Field(ge=0, lt=DAY_MINUTES)
    end: Whole = Field(gt=0, le=2 * DAY_MINUTES)
    rest: Whole = optional(0, ge=0, le=7 * DAY_MINUTES)  # that its unit asks for, on either side
    days_off_after: Whole = optional(0, ge=0, le=7)
    on_call: bool = optional(False)

    @model_validator(mode="after")
    def _starts_before_ending(self) -> Self:
        if self.end <= self.start:
            raise ValueError(f"end {self.end} is not after start {self.start}; past midnight, count on from 1440")
        return self


class Elsewhere(Data):
    """The person's month in their other units. It limits what they may work here, and never changes their pay."""

    shifts: tuple[OtherShift, ...] = optional((), max_length=400)
    absent: tuple[DayNumber, ...] = optional((), max_length=100)  # days of leave
    overtime_minutes: Count = optional(0)
    most_overtime_minutes: Count | None = optional(None)  # in all units together, by the other units' rules


class Person(Data):
    id: Label
    name: str = Field(default="", max_length=1000)
    hourly_wage: Whole = Field(ge=0, le=10**10)
    monthly_pay: Rials
    monthly_accrual: Rials
    employment: Employment = Employment.KEPT
    contracts: tuple[Shift, ...] = Field(default=tuple(Shift), min_length=1)
    never: tuple[ShiftId, ...] = ()
    leave: tuple[DayNumber, ...] = ()
    unavailable: dict[DayNumber, tuple[ShiftId, ...]] = {}
    # The days before the month, ending with the last; and the days after it, where those are already fixed.
    history: tuple[tuple[ShiftId, ...], ...] = Field(default=(), max_length=31)
    following: tuple[tuple[ShiftId, ...], ...] = Field(default=(), max_length=31)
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
    elsewhere: Elsewhere = optional(Elsewhere())
    # Their required hours and monthly pay are another unit's, so all their work here is overtime.
    based_elsewhere: bool = optional(False)
    lent_for: tuple[Duty, ...] = optional(())  # if any, the only shifts that they may work
    # The rest is for `custom` rules alone.
    limits: OwnLimits = optional(OwnLimits())
    law: Law | None = optional(None)
    hardship_hours: Hardship | None = optional(None)
    weekly_hours: Hours | None = optional(None, le=168)
    required_hours: Hours | None = optional(None)
    base_wage: Rials | None = optional(None)
    cycle: tuple[ShiftId | None, ...] = optional((), max_length=62)
    cycle_day: Count | None = optional(None)
    posts: tuple[Label, ...] = optional(())

    @model_validator(mode="before")
    @classmethod
    def _law_among_the_limits(cls, fields: Any) -> Any:
        """`limits` overrides keys of `settings`, and these two are such keys too."""
        if isinstance(fields, dict) and isinstance(limits := fields.get("limits"), dict):
            own = {key: limits[key] for key in ("law", "hardship_hours") if key in limits and key not in fields}
            return fields | own | {"limits": {key: value for key, value in limits.items() if key not in own}}
        return fields

    @model_validator(mode="after")
    def _starts_within_the_cycle(self) -> Self:
        if self.cycle_day is not None and self.cycle_day >= len(self.cycle):
            raise ValueError(f"cycle_day {self.cycle_day} counts from 0, and the cycle has {len(self.cycle)} days")
        return self

    @model_validator(mode="after")
    def _starts_before_leaving(self) -> Self:
        if self.first_day and self.last_day and self.first_day > self.last_day:
            raise ValueError(f"first_day {self.first_day} is after last_day {self.last_day}")
        return self


CUSTOM_FIELDS = (
    "limits", "law", "hardship_hours", "weekly_hours", "required_hours", "base_wage", "cycle", "cycle_day", "posts"
)  # fmt: skip
# What everyone gets in a case that leaves out all pay.
NO_PAY: dict[str, Any] = {"hourly_wage": 1, "monthly_pay": 0, "monthly_accrual": 0}
