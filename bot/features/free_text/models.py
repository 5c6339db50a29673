"""The plain data that the service hands to its views."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from bot.core.messages import UnitRef
from solver.data.calendar import Month


class FreeTextAnswer(Enum):
    WAITING = auto()
    APPROVED = auto()
    DECLINED = auto()


@dataclass(frozen=True)
class AskedLeave:
    unit: UnitRef
    month: Month
    days: Sequence[int]
    answer: FreeTextAnswer


@dataclass(frozen=True)
class AskedSwap:
    unit: UnitRef
    id: int
    date: dt.date
    partner: str
    agreed: bool  # by the partner, so that it waits for a supervisor


@dataclass(frozen=True)
class ReportedIllness:
    unit: UnitRef
    person_id: int
    dates: Sequence[dt.date]


@dataclass(frozen=True)
class GivenAvailability:
    """A month in which the person has marked days that they cannot work, or wishes."""

    unit: UnitRef
    month: Month
    can_change: bool


Asked = AskedLeave | AskedSwap | ReportedIllness | GivenAvailability


@dataclass(frozen=True)
class Forwarded:
    unit: UnitRef
    person_id: int
    name: str
    text: str
