"""The monthly cycle. A step that was missed runs once on return, unless a later one has overtaken it."""

from bot.core.unit_of_work import Compose, UnitOfWork
from bot.features.planning.service import planning, publishing
from bot.features.planning.views import delays as views
from bot.rosters import timetable
from bot.rosters.drafts import fresh_draft
from bot.rosters.events import AvailabilityDue, CollectionClosed, InputsDue
from bot.rosters.timetable import CLOSED, Timetable
from solver.data.calendar import Month
from storage.months import first_time, is_done, nearest_demand, setup_of
from storage.people import in_charge, managers, staff_of
from storage.rosters import is_published
from storage.tables.people import Unit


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
        _raise_today(uow, unit, month, lambda tr: views.no_demand(tr, unit, month))
    elif first_time(uow.db, unit, month, CLOSED, uow.now):
        uow.emit(CollectionClosed(unit, month))
        planning.PlanJob.queue(uow, unit, month)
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
    if planning.PlanJob.waiting(uow, unit, month) or (
        not last_chance and is_done(uow.db, unit, month, _today(uow, unit))
    ):
        return
    held = setup_of(uow.db, unit, month).held
    draft = fresh_draft(uow, unit, month)
    if held and not last_chance:
        _raise_today(uow, unit, month, lambda tr: views.still_held(tr, unit, month, due.deadline))
    elif not draft:
        planning.PlanJob.queue(uow, unit, month)
    elif (result := draft.result) and result.shortages and not last_chance:
        _raise_today(uow, unit, month, lambda tr: views.still_short(tr, draft, result, due.deadline))
    else:
        publishing.publish(uow, draft)


def _raise_today(uow: UnitOfWork, unit: Unit, month: Month, compose: Compose) -> None:
    is_new = unit.created_at > timetable.last_round(unit, uow.now)
    if not is_new and first_time(uow.db, unit, month, _today(uow, unit), uow.now):
        uow.tell([*in_charge(uow.db, unit), *managers(uow.db)], compose)


def _today(uow: UnitOfWork, unit: Unit) -> str:
    return f"raised {timetable.last_round(unit, uow.now):%F}"
