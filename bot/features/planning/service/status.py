"""Where a month stands, and nudging those who have not answered."""

import datetime as dt

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning.service import drafts, planning
from bot.features.planning.service.outlook import outlook_of
from bot.features.planning.views.status import MonthProgress, MonthStage
from bot.i18n import translatable
from bot.rosters import timetable
from bot.rosters.events import AvailabilityDue
from solver.data.calendar import Month
from storage import rosters
from storage.months import first_time, is_done
from storage.supervising import silent_staff
from storage.tables.months import RosterKind
from storage.tables.people import Person, Unit


def progress_of(uow: UnitOfWork, unit: Unit, month: Month) -> MonthProgress:
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    published = rosters.is_published(uow.db, unit, month)
    return MonthProgress(
        today=uow.today,
        published=published,
        planning=bool(planning.PlanJob.waiting(uow, unit, month)),
        outlook=outlook_of(uow, draft, fresh=drafts.is_fresh(uow, draft)) if draft and not published else None,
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
