"""The numbers that a unit can change."""

from decimal import Decimal
from enum import StrEnum

from pydantic import Field, field_validator

from solver.data.base import Count, Data, Rate, Rials, Whole
from solver.data.shifts import Shift


class RuleSet(StrEnum):
    STUDY = "study"
    STANDARD = "standard"


class Settings(Data):
    """`None` stands for the rule set's own default."""

    max_hours: Whole | None = Field(default=None, ge=6, le=24)
    max_overtime: Count = 100
    max_days_in_a_row: Whole = Field(default=6, ge=1, le=31)
    full_month_hours: Whole = Field(default=180, ge=0, le=744)
    extra_caps: dict[Shift, dict[Shift, Count]] = {}
    overtime_rate: Rate | None = None
    holiday_rate: Rate = Decimal("0.4")
    night_rate: Rate = Decimal("0.35")
    night_paid_hours: Whole = Field(default=8, ge=0, le=Shift.NIGHT.hours)
    meal_costs: dict[Shift, Rials] = {}
    clothing_cost: Rials = 0
    allowance_percent: Rate = Decimal(0)

    @field_validator("extra_caps")
    @classmethod
    def _only_extras(cls, caps: dict[Shift, dict[Shift, int]]) -> dict[Shift, dict[Shift, int]]:
        for contract, extras in caps.items():
            for shift in (contract, Shift.LONG):
                if extras.get(shift):
                    raise ValueError(f"a {shift} shift cannot be an extra on the {contract} contract")
        return caps
