"""The plain data that the leave service hands to its views."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from bot.core.messages import UnitRef
from solver.data.calendar import Month
from storage.changes import DatedShift
from storage.tables.months import LeaveStatus as LeaveStatus  # a plain enum, which the views need too


@dataclass(frozen=True)
class LeaveCard:
    """A request, as a message shows it."""

    id: int
    unit: UnitRef
    name: str
    month: Month
    days: Sequence[int]
    status: LeaveStatus
    other_dates: Sequence[dt.date] = ()  # in the month before or after, which one decision answers too


@dataclass(frozen=True)
class DayCover:
    """A day with no roster yet. Everyone counted is someone else."""

    date: dt.date
    left: int
    needed: int  # the fewest people for the day, with those who rest after a night; 0 without demand
    away: int
    asking: int


@dataclass(frozen=True)
class VacatedShift:
    """A published shift that the person would give up."""

    shift: DatedShift
    left: int
    needed: int


@dataclass(frozen=True)
class LeaveEffect:
    """What approving a request would do."""

    published: bool
    days: Sequence[DayCover]
    vacancies: Sequence[VacatedShift]
    pinned: Sequence[dt.date]
    adjoining: Sequence[dt.date]  # the rest of the same leave, which is answered by itself
