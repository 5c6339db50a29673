"""The plain data that the swap service hands to its views."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from bot.core.messages import UnitRef
from solver.data.calendar import Month
from storage.changes import Assignment, Handover

HoursChange = Mapping[Month, int]  # the credited minutes that a swap adds to one person's months, or takes off


@dataclass(frozen=True)
class SwapTerms:
    """The asker's shift goes to the partner, in return for `taken` or for nothing. `more` change hands with them."""

    unit: UnitRef
    given: Assignment
    partner: str
    taken: Assignment | None
    names: Mapping[str, str]  # of those in it, by id
    more: tuple[Handover, ...] = ()

    @property
    def handovers(self) -> list[Handover]:
        back = [Handover(self.taken, self.given.person)] if self.taken else []
        return [Handover(self.given, self.partner), *self.more, *back]


@dataclass(frozen=True)
class SwapRequest:
    id: int
    terms: SwapTerms
    agreed: bool  # by every colleague, so that it waits for a supervisor
    expires_at: dt.datetime
    unanswered: tuple[str, ...] = ()


class SwapOutcome(Enum):
    MADE = auto()
    MADE_WITHOUT_APPROVAL = auto()  # what the supervisors hear in a unit that needs none
    DECLINED = auto()  # by a colleague
    REFUSED = auto()  # by a supervisor
    WITHDRAWN = auto()
    OUTDATED = auto()
    EXPIRED = auto()


@dataclass(frozen=True)
class Plea:
    """Someone who found no swap asks the supervisor to free them of a shift."""

    unit: UnitRef
    name: str
    assignment: Assignment
