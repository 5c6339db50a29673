"""The plain data that the roster services hand to views."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.data.case import Case
from solver.data.findings import Shortage, Violation
from storage.changes import Assignment, Change, ChangeCause
from storage.tables.people import Unit

# A broken rule, with the case of the month in which it is broken.
Breach = tuple[Case, Violation]


@dataclass(frozen=True)
class ChangeSummary:
    unit: Unit
    change: Change
    cause: ChangeCause
    to_override: Sequence[Breach]
    excused: Sequence[Breach]
    shortages: Sequence[tuple[Case, Sequence[Shortage]]]  # for each month
    ill: Sequence[Assignment]  # added on a day of illness
    reason: str | None
