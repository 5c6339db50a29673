"""The plain data that the staff service hands to its views."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Any, NamedTuple

from bot.i18n import Currency
from bot.units.views.details import Detail
from bot.units.views.people import PersonRef
from solver.data.base import Data
from solver.data.calendar import Month
from storage.preferences import HourTerms, Traits


class EmploymentStatus(StrEnum):
    EMPLOYED = auto()
    APPLYING = auto()
    GONE = auto()


class Edge(StrEnum):
    """Which end of someone's employment a date is for."""

    FIRST = auto()
    LAST = auto()


class Pairing(StrEnum):
    """Named as in `UnitSettings`."""

    TOGETHER = "together"
    APART = "apart"


class Pair(NamedTuple):
    kind: Pairing
    one: PersonRef
    other: PersonRef


class Form(Data):
    """The questions by which a person is changed, or with no `person_id` added, and the answers so far."""

    details: tuple[Detail, ...]
    answers: dict[Detail, Any] = {}
    before: dict[Detail, Any] = {}
    person_id: int | None = None
    applicant: bool = False
    month: str | None = None  # from which new pay counts
    hours_from: str | None = None  # a later month, from which a share or a cap counts

    @property
    def next(self) -> Detail | None:
        return next((detail for detail in self.details if detail not in self.answers), None)


@dataclass(frozen=True)
class Card:
    """All that a manager sees of one person."""

    person: PersonRef
    details: Mapping[Detail, Any]  # with the present pay, or a leaver's last
    traits: Traits
    later_terms: Mapping[Month, HourTerms]
    pairs: Sequence[Pair]
    later_pay: Mapping[Month, Mapping[str, int]]
    currency: Currency
    status: EmploymentStatus
    is_applicant: bool
    has_joined: bool
    first_day: dt.date | None
    last_day: dt.date | None
    never_started: bool
    other_units: Sequence[str]  # where they work at the same time
    moves_from: PersonRef | None
    moves_to: PersonRef | None
    can_stay: bool
    can_cancel: bool
    has_own_rules: bool  # of the unit
