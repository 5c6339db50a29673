"""A raise, as the service works it out and the views show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Flag, auto

from solver.data.calendar import Month
from storage.tables.people import Person, Unit


class RaiseTerms(Flag):
    """It travels in buttons as a number, so new members go last."""

    ALL_UNITS = auto()
    COSTS = auto()  # meals and clothing rise too
    SPARE_SET = auto()  # pay that is already set for the month, or a later one, stays


@dataclass(frozen=True)
class Raise:
    unit: Unit
    month: Month
    percent: Decimal
    choice: RaiseTerms
    before: Mapping[Person, Mapping[str, int]]
    after: Mapping[Person, Mapping[str, int]]
    already_set: Sequence[Person]
    costs: Mapping[Unit, Mapping[str, int]]  # by the setting's key: what they become, if they are to rise

    @property
    def units(self) -> list[Unit]:
        return list(dict.fromkeys(person.unit for person in self.after))
