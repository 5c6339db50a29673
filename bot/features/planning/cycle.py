"""The monthly cycle, and how far a month has got in it."""

import datetime as dt

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Compose, UnitOfWork
from bot.features.planning import service
from bot.features.planning.jobs import PlanJob
from bot.features.planning.models import MonthProgress, MonthStage
from bot.features.planning.views import drafts as draft_views
from bot.i18n import translatable
from bot.rosters import timetable
from bot.rosters.drafts import fresh_draft
from bot.rosters.events import AvailabilityDue, CollectionClosed, InputsDue
from bot.rosters.timetable import CLOSED, Timetable
from solver.data.calendar import Month
from storage import rosters
from storage.months import first_time, is_done, nearest_demand, setup_of
from storage.people import in_charge, managers, staff_of
from storage.rosters import is_published
from storage.supervising import silent_staff
from storage.tables.months import RosterKind
from storage.tables.people import Person, Unit


def run_cycle(uow: UnitOfWork, unit: Unit) -> None:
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
    elif first_time(uow.db, unit, month, CLOSED, uow.now):
        uow.emit(CollectionClosed(unit, month))
        PlanJob.queue(uow, unit, month)
    elif uow.now >= due.publish:
        _publish(uow, unit, month, due)


def _collect(uow: UnitOfWork, unit: Unit, month: Month, due: Timetable) -> None:
    """A unit that is newer than a step has had its questions while it was set up."""
    if unit.created_at < due.ask and first_time(uow.db, unit, month, "asked", uow.now):
        _ask(uow, unit, month, is_reminder=False)
        if uow.now >= due.remind:
            first_time(uow.db, unit, month, "reminded", uow.now)
    elif unit.created_at < due.remind <= uow.now and first_time(uow.db, unit, month, "reminded", uow.now):
        _ask(uow, unit, month, is_reminder=True)


def _ask(uow: UnitOfWork, unit: Unit, month: Month, *, is_reminder: bool) -> None:
    for person in staff_of(uow.db, unit, month):
        uow.emit(AvailabilityDue(person, month, is_reminder))
    uow.emit(InputsDue(unit, month, is_reminder))


def _publish(uow: UnitOfWork, unit: Unit, month: Month, due: Timetable) -> None:
    """Once a draft has been raised, it is left with the supervisor until the next day."""
    last_chance = uow.now >= due.deadline
    if PlanJob.waiting(uow, unit, month) or (not last_chance and is_done(uow.db, unit, month, _today(uow, unit))):
        return
    held = setup_of(uow.db, unit, month).held
    draft = fresh_draft(uow, unit, month)
    if held and not last_chance:
        _raise_today(uow, unit, month, lambda tr: draft_views.still_held(tr, unit, month, due.deadline))
    elif not draft:
        PlanJob.queue(uow, unit, month)
    elif (result := draft.result) and result.shortages and not last_chance:
        _raise_today(uow, unit, month, lambda tr: draft_views.still_short(tr, draft, result, due.deadline))
    else:
        service.publish(uow, draft)


def _raise_today(uow: UnitOfWork, unit: Unit, month: Month, compose: Compose) -> None:
    is_new = unit.created_at > timetable.last_round(unit, uow.now)
    if not is_new and first_time(uow.db, unit, month, _today(uow, unit), uow.now):
        uow.tell([*in_charge(uow.db, unit), *managers(uow.db)], compose)


def _today(uow: UnitOfWork, unit: Unit) -> str:
    return f"raised {timetable.last_round(unit, uow.now):%F}"


def progress_of(uow: UnitOfWork, unit: Unit, month: Month) -> MonthProgress:
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    published = rosters.is_published(uow.db, unit, month)
    return MonthProgress(
        today=uow.today,
        published=published,
        planning=bool(PlanJob.waiting(uow, unit, month)),
        outlook=service.outlook_of(uow, draft, fresh=service.is_fresh(uow, draft)) if draft and not published else None,
        ahead=_ahead(uow, unit, month) if timetable.is_automatic(uow, unit, month) and not published else {},
        can_nudge=bool(_to_nudge(uow, unit, month)) and not is_done(uow.db, unit, month, _todays_nudge(uow)),
    )


def nudge(uow: UnitOfWork, unit: Unit, month: Month) -> int:
    """Gives the number of people reminded."""
    people = _to_nudge(uow, unit, month)
    if not people:
        raise expired()
    if not first_time(uow.db, unit, month, _todays_nudge(uow), uow.now):
        raise Refusal("They have already been nudged today. You can do it again tomorrow.")
    for person in people:
        uow.emit(AvailabilityDue(person, month, is_reminder=True))
    uow.record(translatable("Those who had not answered for {month} were nudged"), unit, month=str(month))
    return len(people)


def _ahead(uow: UnitOfWork, unit: Unit, month: Month) -> dict[MonthStage, dt.datetime]:
    due = timetable.of(unit, month)
    steps = {
        MonthStage.ASK: due.ask,
        MonthStage.REMIND: due.remind,
        MonthStage.PLAN: due.plan,
        MonthStage.PUBLISH: due.publish,
    }
    return {stage: moment for stage, moment in steps.items() if moment > uow.now}


def _to_nudge(uow: UnitOfWork, unit: Unit, month: Month) -> list[Person]:
    if not timetable.is_collecting(uow, unit, month) or uow.now >= timetable.of(unit, month).plan:
        return []
    return [person for person in silent_staff(uow.db, unit, month) if person.account]


def _todays_nudge(uow: UnitOfWork) -> str:
    return f"nudged {uow.today}"
