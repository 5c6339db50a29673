"""The plain data that the sickness services hand to their views."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from bot.core.messages import UnitRef
from bot.rosters.cover import VacancyState
from bot.rosters.models import Breach
from bot.units.views.people import PersonRef
from solver.data.shifts import DEFAULT_TABLE, Shift, ShiftTable
from storage.changes import Assignment


@dataclass(frozen=True)
class Absence:
    """Days of illness or leave, and the shifts that are missed for them."""

    person: PersonRef
    dates: Sequence[dt.date]
    missed: Sequence[Assignment]
    _: KW_ONLY
    table: ShiftTable = field(default_factory=lambda: DEFAULT_TABLE)  # which names the `shifts`
    shifts: Sequence[Shift] = ()  # the only ones meant; none means whole days
    kept: Sequence[Assignment] = ()  # their other shifts on those days
    elsewhere: Sequence["Absence"] = ()  # the same illness, in their other units


@dataclass(frozen=True)
class CoverOption:
    """Someone who may take the shift, or half of it. One who said "cannot work" may be asked, but not assigned."""

    person: str
    shift: Shift
    overtime_hours: int
    said_cannot: bool


@dataclass(frozen=True)
class Prospects:
    """Who could cover, best first, and for each open part of the day the people on it and the people needed."""

    options: Sequence[CoverOption]
    staffing: Mapping[Shift, tuple[int, int]]
    can_offer: bool
    can_borrow: bool
    can_repair: bool  # a repair plans from tomorrow
    last_resorts: Mapping[Assignment, Sequence[Breach]]  # with no option: who would break the fewest rules, and which


@dataclass(frozen=True)
class VacancyCard:
    """A vacancy as the supervisor sees it. It has `prospects` while it is open."""

    id: int
    unit: UnitRef
    shift: Shift  # as it fell vacant; the state has what is left of it
    absent: str | None
    state: VacancyState
    names: Mapping[str, str]
    offers: int
    offers_end: dt.datetime | None
    prospects: Prospects | None
