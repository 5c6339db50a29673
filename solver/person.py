"""One person's pay, limits, absences and wishes for a month."""

from enum import StrEnum

from solver.calendar import Weekday
from solver.data import Data
from solver.roster import Duty
from solver.shifts import Shift


class Employment(StrEnum):
    KEPT = "kept"
    RELEASABLE = "releasable"
    APPLICANT = "applicant"


class Wish(Data):
    """To work, or not to, on what the other fields match; or to get a contract, or not to."""

    want: bool
    day: int | None = None
    weekday: Weekday | None = None
    shift: Shift | None = None
    contract: Shift | None = None
    strong: bool = False


class Pin(Data):
    """The supervisor's order to work, or not to: a day's shift, a whole day, or a contract."""

    work: bool = True
    day: int | None = None
    shift: Shift | None = None
    contract: Shift | None = None


class Earlier(Data):
    """What the person carried in earlier months, which fairness counts."""

    months: int = 0
    overtime_hours: int = 0
    nights: int = 0
    holiday_hours: int = 0
    contract: Shift | None = None


class Person(Data):
    id: str
    name: str = ""
    hourly_wage: int
    monthly_pay: int
    monthly_accrual: int
    employment: Employment = Employment.KEPT
    contracts: tuple[Shift, ...] = tuple(Shift)
    never: tuple[Shift, ...] = ()
    leave: tuple[int, ...] = ()
    unavailable: dict[int, tuple[Shift, ...]] = {}
    # The days before the month, ending with the last; and the days after it, where those are already fixed.
    history: tuple[tuple[Shift, ...], ...] = ()
    following: tuple[tuple[Shift, ...], ...] = ()
    following_contract: Shift | None = None  # next month's, where it is not this month's
    # Rostered shifts missed through illness: not worked, but counted toward the person's minimums.
    sick: tuple[Duty, ...] = ()
    tags: tuple[str, ...] = ()
    wishes: tuple[Wish, ...] = ()
    pins: tuple[Pin, ...] = ()
    earlier: Earlier = Earlier()
    hours_percent: int = 100
    max_overtime: int | None = None
    first_day: int | None = None
    last_day: int | None = None
    years_of_service: int = 0
