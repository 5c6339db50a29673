"""The kinds of unit that a new one can start from. Each is only data, and all of it can be changed afterwards."""

from dataclasses import dataclass
from typing import Any

from bot.i18n import Translator, translatable
from solver.data.settings import CustomSettings
from solver.data.shifts import DEFAULT_SHIFTS
from storage.preferences import OwnRules, UnitSettings


@dataclass(frozen=True)
class Template:
    icon: str
    label: str
    rules: dict[str, Any]  # of `OwnRules`, with the shifts' names still to be translated

    def own_rules(self, tr: Translator) -> OwnRules:
        shifts = {key: own | {"name": tr.text(own["name"])} for key, own in self.rules["shifts"].items()}
        return OwnRules.model_validate(self.rules | {"shifts": shifts})


def as_own_rules(tr: Translator, settings: UnitSettings) -> OwnRules:
    """The shifts of a unit on monthly contracts, with its rates, and those of its limits that need no contract."""
    old = settings.solver.completed(settings.rules)
    solver = {name: getattr(old, name) for name in _CARRIED_OVER} | {"friday_rate": old.holiday_rate}
    shifts = {shift: own.model_copy(update={"name": tr.shift(shift)}) for shift, own in DEFAULT_SHIFTS.items()}
    return OwnRules(shifts=shifts, solver=CustomSettings(**solver))


_CARRIED_OVER = (
    "max_days_in_a_row", "max_overtime", "overtime_rate", "holiday_rate", "night_rate", "meal_costs", "clothing_cost",
    "allowance_percent", "shortage_weights",
)  # fmt: skip
_MORNING, _EVENING, _NIGHT = translatable("morning"), translatable("evening"), translatable("night")
# A fixed cycle gives its rest by itself: it cannot keep a Friday free, or a calendar day after every six.
# In a month with many holidays it alone comes to over 100 hours of overtime, and a lower cap would stand a team down.
_ON_A_CYCLE = {"max_days_in_a_row": None, "min_fridays_off": 0, "labour": {"max_overtime": 120}, "allowance_percent": 1}
# An evening, or a shift that holds one, leaves hardly a night's sleep before a morning.
_NO_QUICK_RETURN = ["E", "M"]

# The keys are in buttons, so they never change. These two are offered beside the templates.
SERVICE_UNIT, SAME_SHIFTS = "service", "same"
TEMPLATES = {
    "ward": Template(
        "🩺",
        translatable("Nursing ward"),
        {
            "shifts": {
                "M": {"name": _MORNING, "start": "07:30", "end": "14:00"},
                "E": {"name": _EVENING, "start": "13:30", "end": "20:00"},
                "N": {"name": _NIGHT, "start": "19:30", "end": "08:00"},
                "L": {"name": translatable("long"), "parts": ["M", "E"]},
            },
            "solver": {
                "law": "clinical",
                "hardship_hours": 1,
                "forbidden": [_NO_QUICK_RETURN],
                "max_in_a_row": {"L": 1},
                "max_shifts": {"N": 8, "L": 6},
                "max_surplus": {"N": 1},
                "shortage_weights": {"N": 2},
                "allowance_percent": 2,  # wages differ widely with service, so 1% often leaves overtime uneven
            },
        },
    ),
    "guards12": Template(
        "🛡",
        translatable("Guards, 12 on and 24 off"),
        {
            "shifts": {
                "D": {"name": translatable("day"), "start": "07:00", "end": "19:00"},
                "N": {"name": _NIGHT, "start": "19:00", "end": "07:00"},
            },
            "solver": _ON_A_CYCLE | {"max_in_a_row": {"D": 2}, "shortage_weights": {"N": 2}},
            "cycle": ["D", "N", None],
            "teams": 3,
        },
    ),
    "guards24": Template(
        "🛡",
        translatable("Guards, 24 on and 48 off"),
        {
            "shifts": {"F": {"name": translatable("24-hour"), "start": "07:00", "end": "07:00"}},
            "solver": _ON_A_CYCLE,
            "cycle": ["F", None, None],
            "teams": 3,
        },
    ),
    "crew": Template(
        "🔧",
        translatable("Crew on three shifts of 8 hours"),
        {
            "shifts": {
                "M": {"name": _MORNING, "start": "06:00", "end": "14:00"},
                "E": {"name": _EVENING, "start": "14:00", "end": "22:00"},
                "N": {"name": _NIGHT, "start": "22:00", "end": "06:00", "days_off_after": 0},
            },
            "solver": {
                "forbidden": [["N", "E"]],
                "max_in_a_row": {"N": 3},
                "max_shifts": {"N": 10},
                "max_surplus": {"N": 1},
                "shortage_weights": {"N": 2},
                "allowance_percent": 1,
            },
        },
    ),
    "lab": Template(
        "🔬",
        translatable("Laboratory with on-call"),
        {
            "shifts": {
                "M": {"name": _MORNING, "start": "07:30", "end": "15:00"},
                "E": {"name": _EVENING, "start": "13:00", "end": "20:30"},
                "C": {"name": translatable("on-call"), "start": "20:30", "end": "07:30", "on_call": True},
                "MC": {"name": translatable("morning and on-call"), "parts": ["M", "C"]},
                "EC": {"name": translatable("evening and on-call"), "parts": ["E", "C"]},
            },
            "solver": {
                "forbidden": [["C", "C"], ["C", "M"], _NO_QUICK_RETURN],
                "max_shifts": {"C": 8},
                "max_surplus": {"C": 0},
                "allowance_percent": 1,
            },
        },
    ),
}
