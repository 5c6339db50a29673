"""Where a month stands, and nudging those who have not answered."""

import datetime as dt

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Work
from bot.features.planning.service import collection, drafts, planning
from bot.features.planning.service.outlook import outlook_of
from bot.features.planning.views.status import Progress, Stage
from bot.i18n import translatable
from bot.rosters import timetable
from solver.calendar import Month
from storage import rosters
from storage.months import first_time, is_done
from storage.supervising import silent_staff
from storage.tables.months import RosterKind
from storage.tables.people import Person, Unit


def progress_of(work: Work, unit: Unit, month: Month) -> Progress:
    draft = rosters.current(work.db, unit, month, RosterKind.DRAFT)
    published = rosters.is_published(work.db, unit, month)
    return Progress(
        today=work.today,
        published=published,
        planning=bool(planning.Plan.waiting(work, unit, month)),
        outlook=outlook_of(work, draft, fresh=drafts.is_fresh(work, draft)) if draft and not published else None,
        ahead=_ahead(work, unit, month) if timetable.is_automatic(work, unit, month) and not published else {},
        can_nudge=bool(_to_nudge(work, unit, month)) and not is_done(work.db, unit, month, _todays_nudge(work)),
    )


def nudge(work: Work, unit: Unit, month: Month) -> int:
    """Gives the number of people reminded."""
    people = _to_nudge(work, unit, month)
    if not people:
        raise expired()
    if not first_time(work.db, unit, month, _todays_nudge(work), work.now):
        raise Refusal("They have already been nudged today. You can do it again tomorrow.")
    for person in people:
        collection.ask_person(work, person, month, again=True)
    work.record(translatable("Those who had not answered for {month} were nudged"), unit, month=str(month))
    return len(people)


def _ahead(work: Work, unit: Unit, month: Month) -> dict[Stage, dt.datetime]:
    due = timetable.of(unit, month)
    steps = {Stage.ASK: due.ask, Stage.REMIND: due.remind, Stage.PLAN: due.plan, Stage.PUBLISH: due.publish}
    return {stage: moment for stage, moment in steps.items() if moment > work.now}


def _to_nudge(work: Work, unit: Unit, month: Month) -> list[Person]:
    if not timetable.is_collecting(work, unit, month) or work.now >= timetable.of(unit, month).plan:
        return []
    return [person for person in silent_staff(work.db, unit, month) if person.account]


def _todays_nudge(work: Work) -> str:
    return f"nudged {work.today}"
