"""The numbers that a unit can change."""

from decimal import Decimal
from enum import StrEnum

from solver.data import Data
from solver.shifts import Shift


class RuleSet(StrEnum):
    STUDY = "study"
    STANDARD = "standard"


class Settings(Data):
    """`None` stands for the rule set's own default."""

    max_hours: int | None = None
    max_overtime: int = 100
    max_days_in_a_row: int = 6
    full_month_hours: int = 180
    extra_caps: dict[Shift, dict[Shift, int]] = {}
    overtime_rate: Decimal | None = None
    holiday_rate: Decimal = Decimal("0.4")
    night_rate: Decimal = Decimal("0.35")
    night_paid_hours: int = 8
    meal_costs: dict[Shift, int] = {}
    clothing_cost: int = 0
    allowance_percent: Decimal = Decimal(0)
