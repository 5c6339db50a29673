"""The monthly cycle. A step that was missed runs once on return, unless a later one has overtaken it."""

from bot.core.unit_of_work import Compose, Work
from bot.features.planning.service import collection, planning, publishing
from bot.features.planning.views import delays as views
from bot.rosters import timetable
from bot.rosters.timetable import CLOSED, Timetable
from bot.runtime.periodic import chore
from solver.calendar import Month
from storage.months import first_time, is_done, nearest_demand, setup_of
from storage.people import in_charge, managers, staff_of
from storage.rosters import is_published
from storage.tables.people import Unit


@chore
def run_cycle(work: Work, unit: Unit) -> None:
    if _began_without_roster(work, unit):
        _advance(work, unit, work.month)
        if not is_published(work.db, unit, work.month):
            return  # the next month builds on it
    _advance(work, unit, work.month.plus(1))


def _began_without_roster(work: Work, unit: Unit) -> bool:
    if not timetable.is_automatic(work, unit, work.month) or is_published(work.db, unit, work.month):
        return False
    return bool(nearest_demand(work.db, unit, work.month) and staff_of(work.db, unit, work.month))


def _advance(work: Work, unit: Unit, month: Month) -> None:
    due = timetable.of(unit, month)
    if work.now < due.ask or is_published(work.db, unit, month) or not staff_of(work.db, unit, month):
        return
    if work.now < due.plan:
        _collect(work, unit, month, due)
    elif not nearest_demand(work.db, unit, month):
        _raise_today(work, unit, month, lambda voice: views.no_demand(voice, unit, month))
    elif first_time(work.db, unit, month, CLOSED, work.now):
        collection.close(work, unit, month)
        planning.Plan.queue(work, unit, month)
    elif work.now >= due.publish:
        _publish(work, unit, month, due)


def _collect(work: Work, unit: Unit, month: Month, due: Timetable) -> None:
    """A unit that is newer than a step has had its questions while it was set up."""
    if unit.created_at < due.ask and first_time(work.db, unit, month, "asked", work.now):
        collection.ask(work, unit, month)
        if work.now >= due.remind:
            first_time(work.db, unit, month, "reminded", work.now)
    elif unit.created_at < due.remind <= work.now and first_time(work.db, unit, month, "reminded", work.now):
        collection.remind(work, unit, month)


def _publish(work: Work, unit: Unit, month: Month, due: Timetable) -> None:
    """Once a draft has been raised, it is left with the supervisor until the next day."""
    last_chance = work.now >= due.deadline
    if planning.Plan.waiting(work, unit, month) or (
        not last_chance and is_done(work.db, unit, month, _today(work, unit))
    ):
        return
    held = setup_of(work.db, unit, month).held
    draft = planning.fresh_draft(work, unit, month)
    if held and not last_chance:
        _raise_today(work, unit, month, lambda voice: views.still_held(voice, unit, month, due.deadline))
    elif not draft:
        planning.Plan.queue(work, unit, month)
    elif (result := draft.result) and result.shortages and not last_chance:
        _raise_today(work, unit, month, lambda voice: views.still_short(voice, draft, result, due.deadline))
    else:
        publishing.publish(work, draft)


def _raise_today(work: Work, unit: Unit, month: Month, compose: Compose) -> None:
    is_new = unit.created_at > timetable.last_round(unit, work.now)
    if not is_new and first_time(work.db, unit, month, _today(work, unit), work.now):
        work.tell([*in_charge(work.db, unit), *managers(work.db)], compose)


def _today(work: Work, unit: Unit) -> str:
    return f"raised {timetable.last_round(unit, work.now):%F}"
