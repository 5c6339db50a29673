"""What the bot does with nobody asking. Each tick, every periodic task works out from the date what is due."""

import datetime as dt
import logging
import time

from sqlalchemy import delete, update

from bot.core import metrics
from bot.core.context import AppContext
from bot.core.jobs import keeps_failing
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator
from storage.months import count_failure
from storage.people import all_units, managers
from storage.tables.people import Invitation, Unit
from storage.tables.traffic import Dialog, InboxItem, Job, OutboxItem, Proposal, Slot

_log = logging.getLogger(__name__)

MOST_CLOCK_ERROR = dt.timedelta(hours=1)

# Writes take turns. After each unit the tick rests this many times as long, so no answer waits for two of them.
_REST = 3
_TELL_AFTER_FAILURES = 3
_KEEP_UPDATE_IDS = dt.timedelta(days=2)  # the messenger itself keeps an update for one
_KEEP_QUESTIONS = dt.timedelta(days=14)
_KEEP_SLOTS = dt.timedelta(days=70)


def run_periodic_tasks(context: AppContext) -> None:
    with context.transaction() as uow:
        _tidy(uow)
        began, unit_ids = uow.now, [unit.id for unit in all_units(uow.db)]
    busy = 0.0
    for unit_id in unit_ids:
        time.sleep(_REST * busy)
        with context.transaction() as uow:
            if abs(uow.now - began) > MOST_CLOCK_ERROR:
                return  # the clock was set meanwhile, and must be checked first
            started = time.monotonic()
            _do_for(uow, uow.db.get_one(Unit, unit_id))
        busy = time.monotonic() - started
    metrics.LAST_TICK.set_to_current_time()


def _do_for(uow: UnitOfWork, unit: Unit) -> None:
    for task in uow.registry.periodic_tasks:
        try:
            with uow.db.begin_nested():
                task(uow, unit)
        except Exception:  # one unit's trouble must not hold up the others
            _log.exception("%s failed for unit %d", task.__name__, unit.id)
            _tell_if_it_lasts(uow, unit, task.__name__)


def _tell_if_it_lasts(uow: UnitOfWork, unit: Unit, name: str) -> None:
    """Once a day, at the third failure of that day."""
    if count_failure(uow.db, unit, name, uow.today) == _TELL_AFTER_FAILURES:
        uow.tell(managers(uow.db), lambda tr: keeps_failing(tr, _routine(tr, unit)))


def _routine(tr: Translator, unit: Unit) -> str:
    return tr.text("A scheduled step for {unit}", unit=unit.name)


def _tidy(uow: UnitOfWork) -> None:
    for table in (OutboxItem, Job):  # nothing is put off for a whole day, unless the clock was ahead at the time
        uow.db.execute(
            update(table).where(table.not_before > uow.now + dt.timedelta(days=1)).values(not_before=uow.now)
        )
    uow.db.execute(delete(InboxItem).where(InboxItem.handled, InboxItem.received_at < uow.now - _KEEP_UPDATE_IDS))
    uow.db.execute(delete(Proposal).where(Proposal.created_at < uow.now - _KEEP_QUESTIONS))
    uow.db.execute(delete(Dialog).where(Dialog.asked_at < uow.now - _KEEP_QUESTIONS))
    uow.db.execute(delete(Slot).where(Slot.sent_at < uow.now - _KEEP_SLOTS))
    uow.db.execute(delete(Invitation).where(Invitation.expires_at < uow.now))
