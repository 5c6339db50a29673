"""What will become of a draft if nobody acts."""

from bot.core.unit_of_work import UnitOfWork
from bot.features.planning.views.outlook import Fate, Outlook
from bot.rosters import timetable
from storage.months import setup_of
from storage.tables.months import RosterVersion


def outlook_of(uow: UnitOfWork, draft: RosterVersion, *, fresh: bool) -> Outlook:
    due = timetable.of(draft.unit, draft.month)
    if not timetable.is_automatic(uow, draft.unit, draft.month):
        fate, moment = Fate.ON_REQUEST, None
    elif uow.now >= due.deadline:
        fate, moment = Fate.LAST_CHANCE, None
    elif setup_of(uow.db, draft.unit, draft.month).held:
        fate, moment = Fate.HELD, due.deadline
    elif fresh and draft.result and draft.result.shortages:
        fate, moment = Fate.SHORT, due.deadline
    elif uow.now >= due.publish:
        fate, moment = Fate.DUE, None
    else:
        fate, moment = Fate.SCHEDULED, due.publish
    collecting = fate is not Fate.ON_REQUEST and uow.now < due.plan
    return Outlook(uow.today, fresh, fate, moment, answers_until=due.plan if collecting else None)
