"""What is collected for a unit's month, and the rosters made from it."""

import datetime as dt
from enum import StrEnum
from typing import NamedTuple

from sqlalchemy import ForeignKey, Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from solver.data.advice import Explanation
from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.findings import Clash, Violation
from solver.data.person import Pin, Wish
from solver.data.result import Result
from solver.data.roster import Roster
from solver.data.shifts import Shift, ShiftId
from storage.changes import ChangeCause
from storage.columns import Shaped, StoredCase, WrittenMonth
from storage.tables.base import IDS_NEVER_REUSED, Numbered, Table
from storage.tables.people import Employee, Unit


class Approval(Data):
    """A draft that was sent to the managers. It holds for later drafts that have the same shifts and faults."""

    draft_id: int
    round: int = 1  # each sending is a new message
    sender_id: int | None = None  # none if the cycle sent it
    reason: str | None = None  # for the rules that it breaks
    note: str | None = None  # once a manager has sent it back


class MonthSetup(Table):
    """What the supervisor has said of a month. `None` is no answer yet."""

    __tablename__ = "month_setups"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), primary_key=True)
    month: Mapped[Month] = mapped_column(primary_key=True)
    demand: Mapped[Demand | None] = mapped_column(Shaped(Demand))
    holidays: Mapped[tuple[int, ...] | None] = mapped_column(Shaped(tuple[int, ...]))
    held: Mapped[bool] = mapped_column(default=False)
    from_day: Mapped[int | None]  # for a month that is planned after it began
    approval: Mapped[Approval | None] = mapped_column(Shaped(Approval))


class Availability(Table):
    """A person's answer for a month, and the supervisor's pins on them."""

    __tablename__ = "availability"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id"), primary_key=True)
    month: Mapped[Month] = mapped_column(primary_key=True)
    answered: Mapped[bool] = mapped_column(default=False)
    unavailable: Mapped[dict[int, tuple[Shift, ...]]] = mapped_column(
        Shaped(dict[int, tuple[ShiftId, ...]]), default=dict
    )
    wishes: Mapped[tuple[Wish, ...]] = mapped_column(Shaped(tuple[Wish, ...]), default=())
    pins: Mapped[tuple[Pin, ...]] = mapped_column(Shaped(tuple[Pin, ...]), default=())


class LeaveStatus(StrEnum):
    WAITING = "waiting"
    APPROVED = "approved"
    DECLINED = "declined"


class LeaveRequest(Numbered):
    """A request for days within one month."""

    __tablename__ = "leave"
    __table_args__ = (Index(None, "person_id", "month"), IDS_NEVER_REUSED)

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id"))
    month: Mapped[Month]
    days: Mapped[tuple[int, ...]] = mapped_column(Shaped(tuple[int, ...]))
    status: Mapped[LeaveStatus] = mapped_column(default=LeaveStatus.WAITING)
    raised_as_near: Mapped[bool] = mapped_column(default=False)  # supervisors know that its days are close

    person: Mapped[Employee] = relationship()


class RosterKind(StrEnum):
    DRAFT = "draft"
    PUBLISHED = "published"
    HANDMADE = "handmade"
    MENDED = "mended"  # proposed in place of a draft


class Cell(NamedTuple):
    """One person's day. The person is the id that they have in a stored case."""

    person: str
    day: int


class Comparison(Data):
    """What the solver made of a hand-made roster's month, given the same cover."""

    case: StoredCase
    result: Result


class RosterVersion(Numbered):
    """A roster with the inputs that made it. It is never changed: the highest version of a kind is the current one.

    In `case` and `roster` a person's id is their row's id as text, and names are left out.
    """

    __tablename__ = "rosters"
    __table_args__ = (UniqueConstraint("unit_id", "month", "kind", "version"), IDS_NEVER_REUSED)

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"))
    month: Mapped[Month]
    kind: Mapped[RosterKind]
    version: Mapped[int]
    case: Mapped[Case] = mapped_column(Shaped(StoredCase))
    roster: Mapped[Roster] = mapped_column(Shaped(Roster))
    result: Mapped[Result | None] = mapped_column(Shaped(Result), deferred=True)  # if a solve made it
    overrides: Mapped[tuple[Violation, ...]] = mapped_column(Shaped(tuple[Violation, ...]), default=())
    author_id: Mapped[int | None] = mapped_column(ForeignKey("accounts.id"))
    created_at: Mapped[dt.datetime]

    # Of a draft, and of the first published version, which is a copy of one.
    set_aside: Mapped[tuple[Clash, ...]] = mapped_column(Shaped(tuple[Clash, ...]), default=())  # not in `case`
    explanation: Mapped[Explanation | None] = mapped_column(Shaped(Explanation))  # of why the month is short
    edits: Mapped[tuple[Cell, ...]] = mapped_column(Shaped(tuple[Cell, ...]), default=())  # set by hand, oldest first

    # Of a mended roster: the number of the draft that it was made from.
    mends: Mapped[int | None]

    # Of each later published version. A draft has a cause if it was edited, or is a repair that was taken.
    cause: Mapped[ChangeCause | None]
    reason: Mapped[str | None]  # typed by whoever overrode a rule
    undoes_id: Mapped[int | None] = mapped_column(ForeignKey("rosters.id"))
    # A change across a month's edge makes a version in each month: these are their numbers.
    together: Mapped[dict[Month, int]] = mapped_column(Shaped(dict[WrittenMonth, int]), default=dict)

    # Of a hand-made roster.
    comparison: Mapped[Comparison | None] = mapped_column(Shaped(Comparison), deferred=True)

    unit: Mapped[Unit] = relationship()


class StepName(StrEnum):
    ASKED = "asked"
    REMINDED = "reminded"
    CLOSED = "closed"  # collection closed, and the solver was started
    COSTS_CLOSED = "costs closed"
    PAY_ASKED = "pay asked"
    # These two are taken at most once a day.
    NUDGED = "nudged"
    RAISED = "raised"  # those in charge were told what holds the roster up


class Step(Table):
    """A step of the monthly cycle that has been taken for a unit."""

    __tablename__ = "steps"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), primary_key=True)
    month: Mapped[Month] = mapped_column(primary_key=True)
    name: Mapped[StepName] = mapped_column(primary_key=True)
    done_at: Mapped[dt.datetime]
    day: Mapped[dt.date | None]  # the last day for which a daily step was taken


class TaskFailure(Table):
    """How often a periodic task failed for a unit, on the last day that it did."""

    __tablename__ = "task_failures"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), primary_key=True)
    task: Mapped[str] = mapped_column(primary_key=True)
    day: Mapped[dt.date]
    count: Mapped[int]
