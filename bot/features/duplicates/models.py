"""The plain data that the duplicates service hands to its views."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bot.core.messages import UnitRef
from bot.rosters.models import Breach
from bot.units.views.people import PersonRef
from solver.data.calendar import Month


@dataclass(frozen=True)
class TwoPlaces:
    """`is_certain` if they share an account or a mobile number. `is_same` is `None` while nobody knows."""

    one: PersonRef
    other: PersonRef
    is_certain: bool
    is_same: bool | None


@dataclass(frozen=True)
class SharedMonth:
    """One place's published month, with the rules that it breaks on coming days because of the other."""

    unit: UnitRef
    month: Month
    hours: int
    clashes: Sequence[Breach]
    names: Mapping[str, str]
