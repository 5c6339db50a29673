"""What the page can ask of a unit's month. The server has checked that the asker leads that unit."""

from collections.abc import Callable
from dataclasses import dataclass

from pydantic import Field

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning import editing, publishing
from bot.features.planning.jobs import MendJob
from bot.features.planning.models import Submitted
from bot.features.repairs.service import RepairAroundJob
from bot.rosters import reviews
from bot.rosters.drafts import changed_cells, duties_in
from bot.rosters.months import actors_tr
from bot.web import shown
from bot.web.offers import offers
from bot.web.shown import Json
from bot.web.work import Edit, MovedOn, WorkInHand
from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.roster import Roster
from solver.data.shifts import ShiftId
from storage import rosters
from storage.changes import Change
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

_LARGEST_ID = 2**31 - 1


class Request(Data):
    edits: tuple[Edit, ...] = ()
    version: int = Field(default=0, ge=0, le=_LARGEST_ID)  # the id of the draft to go back from
    stamp: str = ""  # of the audit that the page shows
    reason: str = ""
    mended: bool = False  # show the mended draft that is proposed
    ticket: int = Field(default=0, ge=0, le=_LARGEST_ID)  # of a mending
    earlier: int = Field(default=0, ge=0, le=_LARGEST_ID)  # the id of a draft to go back to
    day: int = 0
    shift: ShiftId | None = None


@dataclass(frozen=True)
class Action:
    run: Callable[[UnitOfWork, Unit, Month, Request], Json]
    writes: bool = True


def _check(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    mended = editing.mended(uow, unit, month) if request.mended else None
    return shown.board(WorkInHand(uow, unit, month, () if request.mended else request.edits, mended))


def _offers(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    work = WorkInHand(uow, unit, month, request.edits)
    if request.day not in month.days or not request.shift or request.shift not in work.case.shift_table.plain:
        raise Refusal("This month has no such person, day, shift or post. Nothing was changed.")
    return shown.offers(work, offers(work, request.day, request.shift))


def _save(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    work, tr = _as_seen(uow, unit, month, request), actors_tr(uow)
    if work.is_draft:
        editing.edit(uow, work.stored, work.cells)
        return _done(work, tr.text("The draft is saved. The staff have not been told."))
    if reviewed := work.review:
        reviews.carry_out(
            reviewed.with_reason(reviews.checked_reason(request.reason)) if work.to_answer_for else reviewed
        )
    return _done(work, tr.text("The roster is changed, and the people concerned are told."))


def _publish(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    work, tr = _as_seen(uow, unit, month, request), actors_tr(uow)
    if not work.is_draft:
        raise MovedOn
    draft = editing.edit(uow, work.stored, work.cells)
    if not set(draft.overrides) <= {broken for _, broken in work.to_answer_for}:
        raise MovedOn  # the draft has yet to follow some new fact, and her reason cannot be for that
    if publishing.submit(uow, draft, request.reason) is Submitted.SENT:
        return _done(work, tr.text("The draft has gone to the managers for approval."))
    return _done(work, tr.text("The roster is published, and each person gets their own shifts."))


def _mend(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    """A draft first takes the edits. A published month takes nothing until she has seen the outcome and saves it."""
    work = _as_seen(uow, unit, month, request)
    if work.is_draft:
        draft = editing.edit(uow, work.stored, work.cells)
        MendJob.request(uow, draft, in_chat=False)
        return {"ticket": 0, "version": draft.id}
    change = work.review.preview.change if work.review else Change()
    return {"ticket": RepairAroundJob.request_for(work.published, month, change)}


def _mended(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    """With no `cells` while the solver is at work."""
    if (RepairAroundJob if request.ticket else MendJob).waiting(uow, unit, month):
        return {}
    work = WorkInHand(uow, unit, month, request.edits)
    roster: Roster | None
    if request.ticket:
        roster, hers = RepairAroundJob.outcome(work.published, month, request.ticket), list(work.cells)
    else:
        proposed = editing.mended(uow, unit, month)
        roster, hers = proposed.roster if proposed else None, list(work.stored.edits)
    if not roster:
        raise MovedOn
    changed = changed_cells(work.roster, roster)
    cells = [cell._asdict() | {"now": shown.entries(duties_in(roster, cell))} for cell in changed]
    return {"cells": cells, "lost": len(set(changed).intersection(hers))}


def _take(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    proposed = editing.mended(uow, unit, month)
    if not proposed or WorkInHand(uow, unit, month, (), proposed).stamp != request.stamp:
        raise MovedOn
    return {"version": editing.take(uow, proposed).id}


def _restore(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> Json:
    if rosters.is_published(uow.db, unit, month):
        raise Refusal("The roster of {month} is already published. You can still change it.", month=month)
    seen, earlier = (uow.db.get(RosterVersion, key) for key in (request.version, request.earlier))
    if not seen or not earlier or (seen.unit_id, seen.month, seen.kind) != (unit.id, month, RosterKind.DRAFT):
        raise MovedOn
    return {"version": editing.restore(uow, seen, earlier).id}


def _done(work: WorkInHand, message: str) -> Json:
    """With the new version, so that the page does not take her own change for someone else's."""
    stored = rosters.latest(work.uow.db, work.unit, work.month)
    return {"message": message, "version": stored and stored.id}


def _as_seen(uow: UnitOfWork, unit: Unit, month: Month, request: Request) -> WorkInHand:
    work = WorkInHand(uow, unit, month, request.edits)
    if work.conflicts or work.stamp != request.stamp:
        raise MovedOn
    return work


ACTIONS = {
    "check": Action(_check, writes=False),
    "offers": Action(_offers, writes=False),
    "save": Action(_save),
    "publish": Action(_publish),
    "mend": Action(_mend),
    "mended": Action(_mended, writes=False),
    "take": Action(_take),
    "restore": Action(_restore),
}
