"""What the audit finds. Money is in whole rials, and every line adds up to its total."""

from solver.data.base import Data, optional
from solver.data.person import Pin
from solver.data.rule import Rule
from solver.data.shifts import ShiftId


class Violation(Data):
    """A broken rule. `found` and `limit` are the figures behind it, where the rule has any.

    A `day` past the month's end is one of the next month's, which this month's last shifts leave too little rest for.
    Hours may have a fraction. `person` is empty where the fault is nobody's in particular.
    """

    rule: Rule
    person: str
    day: int | None = None
    shift: ShiftId | None = None
    other: str | None = None
    found: int | float | None = None
    limit: int | float | None = None
    post: str | None = optional(None)
    waived: bool = optional(False)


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
    shift: ShiftId
    missing: int
    tag: str | None = None
    post: str | None = optional(None)


class Cost(Data):
    fixed: int = 0
    overtime: int = 0
    nights: int = 0
    holidays: int = 0
    meals: int = 0
    clothing: int = 0
    # These are parts of `custom` pay alone. `rotation` is the allowance of art. 56.
    fridays: int = optional(0)
    rotation: int = optional(0)
    on_call: int = optional(0)
    away: int = optional(0)

    @property
    def total(self) -> int:
        return sum(self.__dict__.values())

    @property
    def variable(self) -> int:
        """What a roster can change."""
        return self.total - self.fixed - self.rotation


class Minutes(Data):
    """A person's month, exactly. `night`, `friday` and `holiday` are clock time, and `holiday` leaves Fridays out."""

    required: int = 0
    credited: int = 0
    clock: int = 0
    sick: int = 0
    overtime: int = 0
    under: int = 0
    night: int = 0
    friday: int = 0
    holiday: int = 0


class PayLine(Data):
    """Hours here are to the nearest hour, and `hours` are the credited ones."""

    id: str
    required_hours: int
    hours: int
    sick_hours: int = 0
    overtime_hours: int
    nights: int
    holiday_hours: int
    cost: Cost
    minutes: Minutes = Minutes()
    free_fridays: int = 0
    on_calls: int = 0


class Audit(Data):
    """`waived` has the rules that are broken, but that the person's absences put out of reach."""

    violations: tuple[Violation, ...]
    shortages: tuple[Shortage, ...]
    pay: tuple[PayLine, ...]
    cost: Cost
    waived: tuple[Violation, ...] = optional(())

    @property
    def total(self) -> int:
        return self.cost.total
