"""What the audit finds. Money is in whole rials, and every line adds up to its total."""

from enum import StrEnum, auto

from solver.data.base import Data
from solver.data.person import Pin
from solver.data.shifts import Shift


class Rule(StrEnum):
    """The ways in which a roster can be wrong. `solver.rules` holds the checks."""

    LEAVE = auto()
    NIGHT_BEFORE_LEAVE = auto()
    UNAVAILABLE = auto()
    NEVER = auto()
    NOT_EMPLOYED = auto()
    SICK = auto()
    PIN_FORBIDS = auto()
    PIN_MISSED = auto()
    NO_CONTRACT = auto()
    CONTRACT_NOT_OPEN = auto()
    CONTRACT_PIN = auto()
    TOO_MANY_EXTRAS = auto()
    TOO_MANY_HOURS = auto()
    TOO_FEW_HOURS = auto()
    TOO_FEW_REGULAR = auto()
    OVERLAP = auto()
    DAY_TOO_LONG = auto()
    LONG_AFTER_LONG = auto()
    NIGHT_AFTER_NIGHT = auto()
    MORNING_BEFORE_NIGHT = auto()
    EVENING_AFTER_NIGHT = auto()
    REST_AFTER_NIGHT = auto()
    STRETCH_TOO_LONG = auto()
    EXTRA_APART_FROM_NIGHT = auto()
    TWO_EXTRAS = auto()
    DAYS_IN_A_ROW = auto()
    TOGETHER = auto()
    APART = auto()


class Violation(Data):
    """A broken rule. `found` and `limit` are the figures behind it, where the rule has any.

    A `day` past the month's end is one of the next month's, which this month's last shifts leave too little rest for.
    """

    rule: Rule
    person: str
    day: int | None = None
    shift: Shift | None = None
    other: str | None = None
    found: int | None = None
    limit: int | None = None


class PersonPin(Data):
    person: str
    pin: Pin


class Clash(Data):
    """Pins that cannot all hold, and what keeping them would break. A pair of people can clash with no pins.

    A pair is not `proven` to clash where the time ran out with neither a roster that keeps it nor proof of none.
    """

    pins: tuple[PersonPin, ...]
    violation: Violation
    proven: bool = True


class Capacity(Data):
    """The hours that the demand needs, that the staff owe, and the most that they may work."""

    needed_hours: int
    required_hours: int
    most_hours: int


class Shortage(Data):
    day: int
    shift: Shift
    missing: int
    tag: str | None = None


class Cost(Data):
    fixed: int = 0
    overtime: int = 0
    nights: int = 0
    holidays: int = 0
    meals: int = 0
    clothing: int = 0

    @property
    def total(self) -> int:
        return self.fixed + self.overtime + self.nights + self.holidays + self.meals + self.clothing


class PayLine(Data):
    id: str
    required_hours: int
    hours: int
    sick_hours: int = 0
    overtime_hours: int
    nights: int
    holiday_hours: int
    cost: Cost


class Audit(Data):
    violations: tuple[Violation, ...]
    shortages: tuple[Shortage, ...]
    pay: tuple[PayLine, ...]
    cost: Cost

    @property
    def total(self) -> int:
        return self.cost.total
