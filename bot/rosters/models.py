"""The plain data that describes a change to a published roster, for its views."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.core.messages import UnitRef
from solver.data.case import Case
from solver.data.findings import Shortage, Violation
from storage.changes import Assignment, Change, ChangeCause

# A broken rule, with the case of the month in which it is broken.
Breach = tuple[Case, Violation]


class HandEdit(NamedTuple):
    """A shift that a supervisor added or removed by hand."""

    assignment: Assignment
    is_added: bool
    reason: str | None


@dataclass(frozen=True)
class ChangeSummary:
    """A change as a supervisor sees it, such as an edit, an undo or a repair that waits for Confirm."""

    unit: UnitRef
    names: Mapping[str, str]
    change: Change
    cause: ChangeCause
    shortages: Sequence[tuple[Case, Sequence[Shortage]]]  # for each month
    excused: Sequence[Breach]  # these go on record without a reason
    to_override: Sequence[Breach] = ()
    is_possible: bool = True  # false if it breaks a rule that no reason can override
    reason: str | None = None
    ill: Sequence[Assignment] = ()  # added on a day of illness
    reversed_edits: Sequence[HandEdit] = ()
