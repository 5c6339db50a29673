"""The monthly cycle, and how far a month has got in it."""

import datetime as dt
from collections import Counter

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Compose, UnitOfWork
from bot.features.planning import publishing, service
from bot.features.planning.jobs import MendJob, PlanJob, update_drafts
from bot.features.planning.models import CycleStep, MonthProgress, Publication
from bot.features.planning.views import drafts as draft_views
from bot.rosters import months, timetable
from bot.rosters.cases import case_of
from bot.rosters.cover import open_vacancies
from bot.rosters.drafts import fresh_draft, late_wishers
from bot.rosters.events import AvailabilityDue, CollectionClosed, InputsDue
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import Timetable
from solver.data.calendar import Month
from storage import rosters
from storage.after_publication import swaps_in
from storage.availability import decided_leave
from storage.months import first_time, is_done, nearest_demand, setup_of, silent_staff, waiting_leave
from storage.people import in_charge, managers, staff_of
from storage.rosters import is_published
from storage.tables.months import RosterKind, RosterVersion, StepName
from storage.tables.people import Employee, Unit

_WAITING = (Publication.BROKEN, Publication.SENT, Publication.SENT_BACK)


def run_cycle(uow: UnitOfWork, unit: Unit) -> None:
    """A step that was missed runs once on return, unless a later one has overtaken it."""
    if _began_without_roster(uow, unit):
        _advance(uow, unit, uow.month)
        if not is_published(uow.db, unit, uow.month):
            return  # the next month builds on it
    _advance(uow, unit, uow.month.plus(1))


def _began_without_roster(uow: UnitOfWork, unit: Unit) -> bool:
    if not timetable.is_automatic(uow, unit, uow.month) or is_published(uow.db, unit, uow.month):
        return False
    return bool(nearest_demand(uow.db, unit, uow.month) and staff_of(uow.db, unit, uow.month))


def _advance(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    due = timetable.of(unit, month)
    if uow.now < due.ask or is_published(uow.db, unit, month) or not staff_of(uow.db, unit, month):
        return
    if uow.now < due.plan:
        _collect(uow, unit, month, due)
    elif not nearest_demand(uow.db, unit, month):
        _raise_today(uow, unit, month, lambda tr: draft_views.no_demand(tr, unit, month))
    elif first_time(uow.db, unit, month, StepName.CLOSED, uow.now):
        _close(uow, unit, month)
    elif uow.now >= due.publish:
        _publish(uow, unit, month, due)


def _collect(uow: UnitOfWork, unit: Unit, month: Month, due: Timetable) -> None:
    """A unit that is newer than a step has had its questions while it was set up."""
    if unit.created_at < due.ask and first_time(uow.db, unit, month, StepName.ASKED, uow.now):
        _ask(uow, unit, month, is_reminder=False)
        if uow.now >= due.remind:
            first_time(uow.db, unit, month, StepName.REMINDED, uow.now)
    elif unit.created_at < due.remind <= uow.now and first_time(uow.db, unit, month, StepName.REMINDED, uow.now):
        _ask(uow, unit, month, is_reminder=True)


def _ask(uow: UnitOfWork, unit: Unit, month: Month, *, is_reminder: bool) -> None:
    for person in staff_of(uow.db, unit, month):
        uow.emit(AvailabilityDue(person, month, is_reminder))
    uow.emit(InputsDue(unit, month, is_reminder))


def _close(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    """Staff were promised until now for their wishes, so an early draft that missed some is planned afresh.

    One that was made or changed by hand is not: its summary names those whose wishes came late.
    """
    uow.emit(CollectionClosed(unit, month))
    early = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    if early and not (early.cause or early.edits) and late_wishers(early, case_of(uow.db, unit, month)):
        PlanJob.queue(uow, unit, month, replacing=early.id)
    else:
        PlanJob.queue(uow, unit, month)


def _publish(uow: UnitOfWork, unit: Unit, month: Month, due: Timetable) -> None:
    can_wait = uow.now < due.deadline
    latest = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    if PlanJob.waiting(uow, unit, month) or MendJob.waiting(uow, unit, month):
        return
    outlook = (
        service.outlook_of(uow, latest)
        if latest and (latest.overrides or setup_of(uow.db, unit, month).approval)
        else None
    )
    if latest and outlook and outlook.publication in _WAITING:
        waiting = months.named_roster(uow.db, latest)
        _raise_today(uow, unit, month, lambda tr: draft_views.still_waiting(tr, waiting, outlook))
    elif can_wait and setup_of(uow.db, unit, month).held:
        _raise_today(uow, unit, month, lambda tr: draft_views.still_held(tr, unit, month, due.deadline))
    elif not latest:
        PlanJob.queue(uow, unit, month)
    elif uow.now < timetable.publish_time(uow, latest):
        return
    elif can_wait and service.shortages(latest):
        short = months.named_roster(uow.db, latest)
        _raise_today(uow, unit, month, lambda tr: draft_views.still_short(tr, short, due.deadline))
    elif draft := fresh_draft(uow, unit, month):
        _send_out(uow, draft, can_wait=can_wait)
    else:
        update_drafts(uow, unit)


def _send_out(uow: UnitOfWork, draft: RosterVersion, *, can_wait: bool) -> None:
    """At the deadline it goes without approval. Broken rules are first mended, unless it waits with a reason."""
    sent = service.approval_of(uow, draft)
    reason = sent.reason if sent and not sent.note else None
    if draft.overrides and not reason:
        MendJob.queue(uow, draft.unit, draft.month, last_chance=True)
    elif can_wait and publishing.needs_approval(uow, draft.unit):
        publishing.submit(uow, draft)
        first_time(uow.db, draft.unit, draft.month, StepName.RAISED, uow.now, _today(uow, draft.unit))
    else:
        publishing.publish(uow, draft, reason)


def _raise_today(uow: UnitOfWork, unit: Unit, month: Month, compose: Compose) -> None:
    is_new = unit.created_at > timetable.last_round(unit, uow.now)
    if not is_new and first_time(uow.db, unit, month, StepName.RAISED, uow.now, _today(uow, unit)):
        uow.tell([*in_charge(uow.db, unit), *managers(uow.db)], compose)


def _today(uow: UnitOfWork, unit: Unit) -> dt.date:
    return timetable.last_round(unit, uow.now).date()


def progress_of(uow: UnitOfWork, unit: Unit, month: Month) -> MonthProgress:
    db, state, due = uow.db, months.state_of(uow, unit, month), timetable.of(unit, month)
    draft = None if state.published else rosters.current(db, unit, month, RosterKind.DRAFT)
    steps = {CycleStep.ASK: due.ask, CycleStep.REMIND: due.remind, CycleStep.PLAN: due.plan}
    if not draft:  # whose outlook says when it will be published
        steps[CycleStep.PUBLISH] = due.publish
    runs = timetable.is_automatic(uow, unit, month) and not state.published
    near = sorted({uow.month, uow.month.plus(1), month})
    return MonthProgress(
        state=state,
        planning=bool(PlanJob.waiting(uow, unit, month)),
        outlook=service.outlook_of(uow, draft) if draft else None,
        ahead={step: moment for step, moment in steps.items() if runs and moment > uow.now},
        can_nudge=bool(_to_nudge(uow, unit, month)) and not is_done(db, unit, month, StepName.NUDGED, uow.today),
        vacancies=Counter(Month.of(vacancy.date) for vacancy in open_vacancies(PublishedRosters(uow, unit))),
        swaps=sum(swap.agreed for swap in swaps_in(db, unit)),
        waiting_leave={each: len(waiting_leave(db, unit, each)) for each in near},
        decided_leave=[each for each in near if decided_leave(db, unit, each)],
    )


def nudge(uow: UnitOfWork, unit: Unit, month: Month) -> int:
    """Gives the number of people reminded."""
    people = _to_nudge(uow, unit, month)
    if not people:
        raise expired()
    if not first_time(uow.db, unit, month, StepName.NUDGED, uow.now, uow.today):
        raise Refusal("They have already been nudged today. You can do it again tomorrow.")
    for person in people:
        uow.emit(AvailabilityDue(person, month, is_reminder=True))
    uow.record(LogAction.STAFF_NUDGED, unit, month=month)
    return len(people)


def _to_nudge(uow: UnitOfWork, unit: Unit, month: Month) -> list[Employee]:
    if not timetable.is_collecting(uow, unit, month) or uow.now >= timetable.of(unit, month).plan:
        return []
    return [person for person in silent_staff(uow.db, unit, month) if person.account]
