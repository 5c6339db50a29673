"""The plain data that the service hands to its views."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from bot.units.views.people import PersonRef
from solver.data.base import Data
from solver.data.case import Case
from storage.preferences import OwnRules, Traits


class NameText(StrEnum):
    """What is typed on a card."""

    NAME = "name"
    TITLE = "job_title"
    TAGS = "tags"


class NameEntry(Data):
    """One line of a typed list."""

    name: str
    phone: str | None = None
    years: int | None = None


@dataclass(frozen=True)
class NameReading:
    new: Sequence[NameEntry]
    repeated: Sequence[str]  # names that the unit, or an earlier line, already has


@dataclass(frozen=True)
class NameCard:
    """`case` is the next month to be planned, with this person alone. It has nobody if they are not employed then."""

    person: PersonRef
    traits: Traits
    last_day: dt.date | None
    own: OwnRules | None
    case: Case
