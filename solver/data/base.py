"""The base of the solver's plain data, and its kinds of value. The ranges are far above any hospital's."""

from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

MAX_STAFF = 2000


class Data(BaseModel):
    """Immutable, and the same after a trip through JSON. An unknown key is a typo, so it is refused."""

    model_config = ConfigDict(frozen=True, extra="forbid")


def _whole(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError(f"should be a number, not {str(value).lower()}")
    if isinstance(value, Decimal):
        return float(value)  # exact in every range here; int() would spend minutes on 1e999999999
    return int(value) if isinstance(value, str) and value.strip().isdecimal() else value


def _as_text(value: object) -> object:
    return str(value) if type(value) is int else value


_WHOLE = BeforeValidator(_whole)
Whole = Annotated[int, _WHOLE]
DayNumber = Whole  # checked against its month, by the case
Count = Annotated[int, Field(ge=0, le=100_000), _WHOLE]
Rials = Annotated[int, Field(ge=0, le=10**12), _WHOLE]
Rate = Annotated[Decimal, Field(ge=0, le=100, decimal_places=4)]
Label = Annotated[str, Field(min_length=1, max_length=200), BeforeValidator(_as_text)]
# 7:20 has no exact decimal, so hours may be as long as a spreadsheet writes them. They are used to the minute.
Hours = Annotated[Decimal, Field(ge=0, le=1000, decimal_places=20)]


def optional(default: Any, **limits: Any) -> Any:
    """A field that JSON leaves out while it has its default, so that files hold only the features that they use."""
    return Field(default=default, exclude_if=lambda value: value == default, **limits)


def nearest(amount: Fraction | Decimal) -> int:
    """To the nearest whole number, a half going up."""
    return floor(Fraction(amount) + Fraction(1, 2))


def in_minutes(hours: Decimal) -> int:
    return nearest(60 * Fraction(hours))
