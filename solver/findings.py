"""What the audit finds. Money is in whole rials, and every line adds up to its total."""

from solver.data import Data
from solver.shifts import Shift


class Violation(Data):
    """A broken rule. `found` and `limit` are the figures behind it, where the rule has any."""

    rule: str
    person: str
    day: int | None = None
    shift: Shift | None = None
    other: str | None = None
    found: int | None = None
    limit: int | None = None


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
