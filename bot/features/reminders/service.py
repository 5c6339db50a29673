"""A reminder before each stretch of work, worked out from the roster as it stands when the reminder is due."""

import datetime as dt

from sqlalchemy import delete, select

from bot.core.quiet_hours import evening_before, is_night
from bot.core.unit_of_work import Work
from bot.features.reminders import views
from bot.runtime.periodic import chore
from storage.duties import DatedDuty, duties_in, published_between, stretches
from storage.people import not_retired
from storage.tables.people import Account, Person, Unit
from storage.tables.personal import NightReminders, ReminderRound

_ROUND_MINUTES = 10  # every reminder falls due on such a mark, so a look in between would find nothing new
_DAY = dt.timedelta(days=1)


def wants_at_night(work: Work, account: Account) -> bool:
    return work.db.get(NightReminders, account.id) is not None


def set_at_night(work: Work, account: Account, wanted: bool) -> None:
    if wanted:
        work.db.merge(NightReminders(account_id=account.id))
    else:
        work.db.execute(delete(NightReminders).filter_by(account_id=account.id))


def due_time(starts: dt.datetime, minutes: int, *, at_night: bool) -> dt.datetime:
    """One that would come in the night comes an hour before the night begins."""
    due = starts - dt.timedelta(minutes=minutes)
    return evening_before(due) if is_night(due) and not at_night else due


@chore
def remind_of_shifts(work: Work, unit: Unit) -> None:
    mark = work.now.replace(minute=work.now.minute - work.now.minute % _ROUND_MINUTES, second=0, microsecond=0)
    last = work.db.get(ReminderRound, unit.id)
    if last and last.at == mark:
        return
    reminded = [(key, starts) for key, starts in last.reminded if starts > work.now] if last else []
    for person, stretch in _due(work, unit):
        if (person.id, stretch[0].starts) not in reminded:
            reminded.append((person.id, stretch[0].starts))
            _remind(work, person, stretch)
    work.db.merge(ReminderRound(unit_id=unit.id, at=mark, reminded=tuple(reminded)))


def _due(work: Work, unit: Unit) -> list[tuple[Person, list[DatedDuty]]]:
    # Yesterday's night may run on into today's morning, and tomorrow's into the morning after.
    first, last = work.today - _DAY, work.today + 2 * _DAY
    published = published_between(work.db, unit, first, last)
    if not published:
        return []
    listening = (
        select(Person, Account.reminder_minutes, NightReminders.account_id.is_not(None))
        .join(Person.account)
        .outerjoin(NightReminders)
        .where(Person.unit_id == unit.id, not_retired(work.today), Account.reminder_minutes > 0, ~Account.blocked_us)
    )
    return [
        (person, stretch)
        for person, minutes, at_night in work.db.execute(listening)
        if at_night or not is_night(work.now)
        for stretch in stretches(duty for duty in duties_in(published, person) if first <= duty.date <= last)
        if due_time(stretch[0].starts, minutes, at_night=at_night) <= work.now < stretch[0].starts
    ]


def _remind(work: Work, person: Person, stretch: list[DatedDuty]) -> None:
    """It is never held for later, when the roster might have changed."""
    starts = stretch[0].starts
    work.tell(person.account, lambda voice: views.reminder(voice, stretch, work.today), urgent=True, not_after=starts)
