"""The plain data that the loans service hands to its views."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from bot.core.messages import UnitRef
from storage.changes import DatedShift


class LoanOutcome(Enum):
    REFUSED = auto()
    WITHDRAWN = auto()
    LAPSED = auto()  # the shift was covered, or is over


@dataclass(frozen=True)
class Lendable:
    """Someone whom the rules of both units let take the shift."""

    id: int
    name: str
    overtime_hours: int


@dataclass(frozen=True)
class RequestCard:
    """`person` is the one who was asked for, if anyone was. `options` are for the lender to choose from."""

    id: int
    borrower: UnitRef
    lender: UnitRef
    shift: DatedShift
    person: str | None
    options: Sequence[Lendable] = ()


@dataclass(frozen=True)
class Loan:
    """`guest_id` is the person's place in the borrowing unit."""

    guest_id: int
    home_id: int
    name: str
    borrower: UnitRef
    lender: UnitRef
    shift: DatedShift
    is_held: bool  # false once they are ill, or were taken off the shift
