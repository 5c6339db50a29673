"""A reminder before each stretch of work, worked out from the roster as it stands when the reminder is due."""

import datetime as dt

from sqlalchemy import delete, or_, select

from bot.core.clock import evening_before, is_night
from bot.core.unit_of_work import UnitOfWork
from bot.features.reminders import views
from storage.changes import DatedDuty
from storage.duties import duties_in, published_between, stretches
from storage.people import not_retired
from storage.tables.people import Account, Employee, Unit
from storage.tables.personal import NightReminders, ReminderRound

_ROUND_MINUTES = 10  # every reminder falls due on such a mark, so a look in between would find nothing new
_DAY = dt.timedelta(days=1)


def wants_at_night(uow: UnitOfWork, account: Account) -> bool:
    return uow.db.get(NightReminders, account.id) is not None


def set_at_night(uow: UnitOfWork, account: Account, wanted: bool) -> None:
    if wanted:
        uow.db.merge(NightReminders(account_id=account.id))
    else:
        uow.db.execute(delete(NightReminders).filter_by(account_id=account.id))


def due_time(starts: dt.datetime, minutes: int, *, at_night: bool) -> dt.datetime:
    """One that would come in the night comes an hour before the night begins."""
    due = starts - dt.timedelta(minutes=minutes)
    return evening_before(due) if is_night(due) and not at_night else due


def remind_of_shifts(uow: UnitOfWork, unit: Unit) -> None:
    mark = uow.now.replace(minute=uow.now.minute - uow.now.minute % _ROUND_MINUTES, second=0, microsecond=0)
    last = uow.db.get(ReminderRound, unit.id)
    if last and last.at == mark:
        return
    reminded = [(key, starts) for key, starts in last.reminded if starts > uow.now] if last else []
    for person, stretch in _due(uow, unit):
        if (person.id, stretch[0].starts) not in reminded:
            reminded.append((person.id, stretch[0].starts))
            _remind(uow, person, stretch)
    uow.db.merge(ReminderRound(unit_id=unit.id, at=mark, reminded=tuple(reminded)))


def _due(uow: UnitOfWork, unit: Unit) -> list[tuple[Employee, list[DatedDuty]]]:
    # Yesterday's night may run on into today's morning, and tomorrow's into the morning after.
    first, last = uow.today - _DAY, uow.today + 2 * _DAY
    published = published_between(uow.db, unit, first, last)
    if not published:
        return []
    is_on_loan = Employee.lent_from_id.is_not(None)
    listening = (
        select(Employee, Account.reminder_minutes, NightReminders.account_id.is_not(None))
        .join(Employee.account)
        .outerjoin(NightReminders)
        .where(
            Employee.unit_id == unit.id,
            or_(not_retired(uow.today), is_on_loan),
            Account.reminder_minutes > 0,
            ~Account.blocked_us,
        )
    )
    return [
        (person, stretch)
        for person, minutes, at_night in uow.db.execute(listening)
        if at_night or not is_night(uow.now)
        for stretch in stretches(duty for duty in duties_in(published, person) if first <= duty.date <= last)
        if due_time(stretch[0].starts, minutes, at_night=at_night) <= uow.now < stretch[0].starts
    ]


def _remind(uow: UnitOfWork, person: Employee, stretch: list[DatedDuty]) -> None:
    """It is never held for later, when the roster might have changed."""
    starts = stretch[0].starts
    uow.tell(person.account, lambda tr: views.reminder(tr, stretch, uow.today), urgent=True, not_after=starts)
