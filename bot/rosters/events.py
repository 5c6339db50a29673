"""What one feature tells the others, with `uow.emit`. Each event is emitted after its change is stored."""

from dataclasses import dataclass
from enum import Enum, auto

from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from storage.changes import Change
from storage.tables.months import LeaveRequest, RosterVersion
from storage.tables.people import Account, Employee, Unit


@dataclass(frozen=True)
class RosterPublished:
    """A draft became the month's first published version."""

    version: RosterVersion


@dataclass(frozen=True)
class RosterChanged:
    """`published` is the unit's rosters after the change, and `before` what they were."""

    published: PublishedRosters
    change: Change
    before: PublishedRosters


class Input(Enum):
    STAFF = auto()  # a leaver, a new hire, new terms, or leave that was taken back
    TERMS = auto()  # pay, settings or pairs
    DEMAND = auto()  # or the holidays
    ELSEWHERE = auto()  # the work or leave of one of its people in another unit
    ILLNESS = auto()  # in a month that is not yet published


@dataclass(frozen=True)
class InputsChanged:
    """Something that a month's draft or roster was made from."""

    unit: Unit
    month: Month
    what: Input


@dataclass(frozen=True)
class LeaveSent:
    """The person has finished choosing its days."""

    request: LeaveRequest


@dataclass(frozen=True)
class LeaveWithdrawn:
    """The person took these days out of a request that had been sent. With none left, its row is already deleted."""

    request: LeaveRequest
    person: Employee
    days: tuple[int, ...]


@dataclass(frozen=True)
class LeaveApproved:
    """Leave that touches a published month."""

    person: Employee
    month: Month
    days: tuple[int, ...]


@dataclass(frozen=True)
class PersonJoined:
    """Their account is linked, so they can be sent what they have missed."""

    person: Employee


@dataclass(frozen=True)
class AvailabilityDue:
    """The person should answer for the month, unless they have."""

    person: Employee
    month: Month
    is_reminder: bool = False


@dataclass(frozen=True)
class InputsDue:
    """The unit's supervisors and managers should give what the month will be planned from."""

    unit: Unit
    month: Month
    is_reminder: bool = False


@dataclass(frozen=True)
class CollectionClosed:
    """The month is about to be planned from what has been given."""

    unit: Unit
    month: Month


@dataclass(frozen=True)
class Cancelled:
    """The account has said Cancel to what it was last shown."""

    account: Account
