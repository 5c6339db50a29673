"""What follows from the date alone: when each step of a month's cycle is due, and whether a shift is near."""

import datetime as dt
from dataclasses import dataclass

from bot.core.clock import is_night, morning_after
from bot.core.unit_of_work import UnitOfWork
from solver.data.calendar import Month
from solver.data.shifts import DEFAULT_TABLE, TEHRAN, ShiftTable
from storage.changes import DatedShift
from storage.months import is_done
from storage.rosters import is_published, unchanged_since
from storage.tables.months import RosterVersion, StepName
from storage.tables.people import Unit

_DAY = dt.timedelta(days=1)
_TIME_TO_LOOK = dt.timedelta(hours=4)


@dataclass(frozen=True)
class Timetable:
    ask: dt.datetime
    remind: dt.datetime
    plan: dt.datetime
    publish: dt.datetime
    deadline: dt.datetime  # from then on, the draft is published as it stands


def of(unit: Unit, month: Month) -> Timetable:
    """A unit that first gave demand late has missed nothing: its steps move to the next morning and after."""
    settings, before = unit.settings, month.plus(-1)

    def on(day: int) -> dt.datetime:
        return _at_hour(unit, before.date(min(day, before.length)))

    plan, publish, last = on(settings.plan_day), on(settings.publish_day), on(before.length)
    if unit.first_demand_at and unit.first_demand_at > plan:
        delay = last_round(unit, unit.first_demand_at) + _DAY - plan
        plan, publish = plan + delay, publish + delay
    deadline = max(last, plan)
    return Timetable(on(settings.ask_day), on(settings.remind_day), plan, min(publish, deadline), deadline)


def publish_time(uow: UnitOfWork, draft: RosterVersion) -> dt.datetime:
    """A draft whose shifts have just changed waits some daytime hours for the supervisor, but not past the deadline."""
    due, changed = of(draft.unit, draft.month), unchanged_since(uow.db, draft)
    seen = (morning_after(changed) if is_night(changed) else changed) + _TIME_TO_LOOK
    if is_night(seen):
        seen = morning_after(seen) + _TIME_TO_LOOK
    return min(max(due.publish, seen), due.deadline)


def last_round(unit: Unit, moment: dt.datetime) -> dt.datetime:
    """The latest daily hour of the unit, up to that moment."""
    today = _at_hour(unit, moment.astimezone(TEHRAN).date())
    return today if today <= moment else today - _DAY


def is_automatic(uow: UnitOfWork, unit: Unit, month: Month) -> bool:
    """The month in which a unit starts is planned and published only on request."""
    started = unit.first_demand_at or uow.now
    return Month.of(started.astimezone(TEHRAN).date()) < month


def is_collecting(uow: UnitOfWork, unit: Unit, month: Month) -> bool:
    """Whether staff can still change what they gave for the month."""
    if month < uow.month:
        return False
    return not is_done(uow.db, unit, month, StepName.CLOSED) and not is_published(uow.db, unit, month)


def _at_hour(unit: Unit, date: dt.date) -> dt.datetime:
    return dt.datetime.combine(date, dt.time(unit.settings.hour), TEHRAN)


SOON = dt.timedelta(hours=24)  # news of a shift this near does not wait for the morning


def is_soon(uow: UnitOfWork, shift: DatedShift) -> bool:
    return shift.starts - SOON <= uow.now < shift.ends


def is_over(uow: UnitOfWork, month: Month, table: ShiftTable = DEFAULT_TABLE) -> bool:
    return uow.month > month and uow.now >= table.last_end(month.date(month.length))
