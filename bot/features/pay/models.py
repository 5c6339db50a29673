"""A raise, as the service hands it to the views."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Flag, auto

from bot.core.messages import UnitRef
from bot.i18n import Currency
from bot.units.views.pay import PayReach
from solver.data.calendar import Month
from solver.data.shifts import ShiftTable


class RaiseTerms(Flag):
    """It travels in buttons as a number, so new members go last."""

    ALL_UNITS = auto()
    COSTS = auto()  # meals, clothing and fees rise too
    SPARE_SET = auto()  # pay that was set by hand for the month stays


@dataclass(frozen=True)
class RaisePreview:
    unit: UnitRef
    currency: Currency
    month: Month
    percent: Decimal
    terms: RaiseTerms
    choices: RaiseTerms  # those that would make a difference
    count: int
    example: tuple[str, Mapping[str, int], Mapping[str, int]] | None  # a name, with the pay before and after
    already_set: Sequence[str]  # the names of those whose pay is spared, or else replaced
    costs: Mapping[str, tuple[int, int]]  # by key: what it is in the month, and what it becomes
    shifts: ShiftTable
    reach: PayReach
