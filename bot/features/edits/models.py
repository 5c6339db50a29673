"""The plain data that the edit service hands to its views."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass

from bot.core.messages import UnitRef
from solver.data.case import Case
from solver.data.roster import Roster
from storage.changes import ChangeCause


@dataclass(frozen=True)
class ShownMonth:
    """One version of a published month, with its people's names."""

    unit: UnitRef
    case: Case
    roster: Roster
    names: Mapping[str, str]


@dataclass(frozen=True)
class HistoryEntry:
    id: int
    number: int
    made_at: dt.datetime
    author: str | None
    cause: ChangeCause
    reason: str | None  # for overriding a rule
