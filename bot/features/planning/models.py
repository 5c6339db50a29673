"""The plain data that the planning service hands to its views."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from bot.rosters.months import MonthState, NamedRoster
from solver.data.advice import Explanation
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Clash, Violation
from solver.data.person import Pin
from solver.data.result import Result
from solver.data.roster import Roster


class Publication(Enum):
    """When a draft is published if nobody acts."""

    ON_REQUEST = auto()  # in the month in which the unit starts
    SCHEDULED = auto()
    DUE = auto()
    HELD = auto()
    SHORT = auto()  # of staff, so it waits as if held
    BROKEN = auto()  # it breaks rules, so it waits as if held
    TO_APPROVE = auto()  # it will be sent to the managers
    SENT = auto()  # to the managers
    SENT_BACK = auto()
    LAST_CHANCE = auto()  # the month's last day, when it goes out as it stands


class Submitted(Enum):
    PUBLISHED = auto()
    SENT = auto()  # for approval


@dataclass(frozen=True)
class Outlook:
    """What will become of a draft."""

    fresh: bool
    publication: Publication
    moment: dt.datetime | None = None


@dataclass(frozen=True)
class DraftReview:
    """All that a draft's summary says."""

    draft: NamedRoster
    state: MonthState
    outlook: Outlook
    result: Result | None
    explanation: Explanation | None  # of its shortages
    set_aside: Sequence[Clash]
    undecided: Sequence[str]  # the names of those whose leave is waiting
    late_wishers: Sequence[str]  # and of those who gave a wish, or asked for leave, after it was planned
    answers_until: dt.datetime | None  # while staff can still change what they gave
    has_board: bool
    today: dt.date
    broken: Sequence[Violation]
    before: NamedRoster | None  # the last draft that had other shifts
    needs_approval: bool
    note: str | None  # with which a manager sent it back


@dataclass(frozen=True)
class PersonPins:
    id: int
    name: str
    pins: Sequence[Pin]


@dataclass(frozen=True)
class DraftChange:
    """What an edit, an upload or mending makes of a draft. `before` is `None` where there was no draft."""

    before: NamedRoster | None
    after: NamedRoster
    broken: Sequence[Violation]
    lost: Sequence[tuple[str, int]] = ()  # each person and day whose edit mending could not keep


@dataclass(frozen=True)
class GridUpload:
    """An uploaded grid as a roster, and the names of those of whom it says something that the bot does not."""

    case: Case
    roster: Roster
    absent: Sequence[str]
    unapproved_leave: Sequence[str]


class CycleStep(Enum):
    ASK = auto()
    REMIND = auto()
    PLAN = auto()
    PUBLISH = auto()


@dataclass(frozen=True)
class MonthProgress:
    """All that the status screen says. The counts are of what waits for a supervisor."""

    state: MonthState
    planning: bool
    outlook: Outlook | None  # while there is a draft
    ahead: Mapping[CycleStep, dt.datetime]
    can_nudge: bool
    vacancies: Mapping[Month, int]
    swaps: int
    waiting_leave: Mapping[Month, int]
    decided_leave: Sequence[Month]  # the months that have any
