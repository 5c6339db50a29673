"""The numbers that a unit can change."""

from decimal import Decimal
from enum import StrEnum, auto
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    SerializerFunctionWrapHandler,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    field_validator,
    model_serializer,
)

from solver.data.base import Count, Data, Hours, Rate, Rials, Whole, optional
from solver.data.shifts import Shift, ShiftId

_Days = Annotated[Whole, Field(ge=1, le=62)]
Hardship = Annotated[Hours, Field(le=2)]
_Weight = Annotated[Decimal, Field(gt=0, le=100, decimal_places=2)]


class RuleSet(StrEnum):
    STUDY = "study"
    STANDARD = "standard"
    CUSTOM = "custom"


_MAX_HOURS = {RuleSet.STUDY: 18, RuleSet.STANDARD: 12}
_OVERTIME_RATES = {RuleSet.STUDY: Decimal("0.4"), RuleSet.STANDARD: Decimal("1.4")}
# By contract: the most extra shifts of each kind in a month.
_EXTRA_CAPS = {
    Shift.MORNING: {Shift.EVENING: 11, Shift.NIGHT: 8},
    Shift.EVENING: {Shift.MORNING: 11, Shift.NIGHT: 8},
    Shift.LONG: {Shift.MORNING: 11, Shift.EVENING: 11, Shift.NIGHT: 0},
    Shift.NIGHT: {Shift.MORNING: 8, Shift.EVENING: 8},
}


class Settings(Data):
    """Of `study` and `standard`. In `max_hours` and `overtime_rate`, `None` stands for the rule set's own default."""

    max_hours: Whole | None = Field(default=None, ge=6, le=24)
    max_overtime: Count = 100
    max_days_in_a_row: Whole = Field(default=6, ge=1, le=31)
    max_long_days_in_a_row: _Days | None = None
    full_month_hours: Whole = Field(default=180, ge=0, le=744)
    extra_caps: dict[Shift, dict[Shift, Count]] = {}
    overtime_rate: Rate | None = None
    holiday_rate: Rate = Decimal("0.4")
    night_rate: Rate = Decimal("0.35")
    night_paid_hours: Whole = Field(default=8, ge=0, le=Shift.NIGHT.hours)
    meal_costs: dict[Shift, Rials] = {}
    clothing_cost: Rials = 0
    allowance_percent: Rate = Decimal(0)
    shortage_weights: dict[Shift, _Weight] = optional({})

    @field_validator("extra_caps")
    @classmethod
    def _only_extras(cls, caps: dict[Shift, dict[Shift, int]]) -> dict[Shift, dict[Shift, int]]:
        for contract, extras in caps.items():
            for shift in (contract, Shift.LONG):
                if extras.get(shift):
                    raise ValueError(f"a {shift} shift cannot be an extra on the {contract} contract")
        return caps

    def completed(self, rules: RuleSet) -> Self:
        """With the rule set's defaults written out."""
        filled = {
            "max_hours": self.max_hours or _MAX_HOURS[rules],
            "overtime_rate": _OVERTIME_RATES[rules] if self.overtime_rate is None else self.overtime_rate,
            "extra_caps": {kind: caps | self.extra_caps.get(kind, {}) for kind, caps in _EXTRA_CAPS.items()},
        }
        return self.model_copy(update=filled)


class Law(StrEnum):
    LABOUR = auto()
    CLINICAL = auto()


def _one_fault(value: object, validate: ValidatorFunctionWrapHandler) -> object:
    """Pydantic would report a fault for each member of the union."""
    try:
        return validate(value)
    except ValidationError:
        raise ValueError('should be hours from 0 to 1000, "law" or null') from None


class Limits(Data):
    """The rules of `custom` that bind one person. `None` is no limit."""

    min_rest_hours: Hours | None = Field(default=Decimal(11), le=168)
    forbidden: tuple[tuple[ShiftId, ShiftId], ...] | None = ()
    max_days_in_a_row: _Days | None = 6
    min_days_in_a_row: Whole | None = Field(default=1, ge=0, le=31)
    max_days_off_in_a_row: Whole | None = Field(default=4, ge=0, le=62)
    min_days_off_in_a_row: Whole | None = Field(default=1, ge=0, le=31)
    max_in_a_row: dict[ShiftId, _Days | None] | None = {}
    min_shifts: dict[ShiftId, Count | None] | None = {}
    max_shifts: dict[ShiftId, Count | None] | None = {}
    min_fridays_off: Whole | None = Field(default=1, ge=0, le=5)
    max_overtime: Annotated[Hours | Literal["law"] | None, WrapValidator(_one_fault)] = "law"


class OwnLimits(Limits):
    """A person's. Only the keys that were given count, and each replaces the unit's."""

    @property
    def given(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in Limits.model_fields if key in self.model_fields_set}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OwnLimits) and self.given == other.given

    def __hash__(self) -> int:
        return hash(tuple(self.given))

    @model_serializer(mode="wrap")
    def _only_given(self, write: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in write(self).items() if key in self.model_fields_set}


class LabourLaw(Data):
    weekly_hours: Hours = Field(default=Decimal(44), le=168)
    max_overtime: Hours = Decimal(100)


class ServiceStep(Data):
    """So many hours come off the week with up to so many years of service; with `None`, any more."""

    up_to_years: Count | None
    hours: Hours


class ClinicalLaw(Data):
    """The Productivity Act. `credit_factor` is for nights and holidays, and `overtime_share` of required hours."""

    weekly_hours: Hours = Field(default=Decimal(44), le=168)
    service: tuple[ServiceStep, ...] = tuple(
        ServiceStep(up_to_years=years, hours=Decimal(hours)) for hours, years in enumerate((4, 8, 12, 16, None), 1)
    )
    rotation_hours: Hours = Decimal(1)
    most_reduction: Hours = Decimal(8)
    credit_factor: Rate = Field(default=Decimal("1.5"), le=4)
    max_overtime: Hours = Decimal(80)
    overtime_share: Rate = Decimal("0.5")


class RotationRates(Data):
    """Art. 56 of the Labour Law, as shares of the base wage."""

    morning_and_evening: Rate = Decimal("0.1")
    all_three: Rate = Decimal("0.15")
    night_and_one_other: Rate = Decimal("0.225")


class CustomSettings(Limits):
    max_surplus: dict[ShiftId, Count | None] | None = {}
    law: Law = Law.LABOUR
    hardship_hours: Hardship = Decimal(0)
    labour: LabourLaw = LabourLaw()
    clinical: ClinicalLaw = ClinicalLaw()
    overtime_rate: Rate = Decimal("1.4")
    friday_rate: Rate = Decimal("0.4")
    holiday_rate: Rate = Decimal("0.4")
    night_rate: Rate = Decimal("0.35")
    rotation_rates: RotationRates = RotationRates()
    base_wage_hours: Hours = Decimal(180)
    away_cost: Rials = 0
    meal_costs: dict[ShiftId, Rials] = {}
    clothing_cost: Rials = 0
    allowance_percent: Rate = Decimal(0)
    shortage_weights: dict[ShiftId, _Weight] = {}
