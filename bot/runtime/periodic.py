"""What the bot does with nobody asking. Each tick, every chore works out from the date what is due."""

import datetime as dt
import logging
import time
from collections.abc import Callable

from sqlalchemy import delete

from bot.core import metrics
from bot.core.context import Office
from bot.core.trouble import keeps_failing
from bot.core.unit_of_work import Work
from bot.i18n import Voice
from storage.months import first_time
from storage.people import all_units, managers
from storage.tables.people import Invitation, Unit
from storage.tables.traffic import Dialog, InboxItem, Proposal, Slot

_log = logging.getLogger(__name__)

Chore = Callable[[Work, Unit], None]
_CHORES: list[Chore] = []

# Writes take turns. After each unit the tick rests this many times as long, so no answer waits for two of them.
_REST = 3
_TELL_AFTER_FAILURES = 3
_KEEP_UPDATE_IDS = dt.timedelta(days=2)  # the messenger itself keeps an update for one
_KEEP_QUESTIONS = dt.timedelta(days=14)
_KEEP_SLOTS = dt.timedelta(days=70)


def chore(function: Chore) -> Chore:
    """Runs it for each unit at every tick. It must be cheap when nothing is due, and safe to repeat."""
    _CHORES.append(function)
    return function


def do_chores(office: Office) -> None:
    with office.work() as work:
        _tidy(work)
        unit_ids = [unit.id for unit in all_units(work.db)]
    busy = 0.0
    for unit_id in unit_ids:
        time.sleep(_REST * busy)
        with office.work() as work:
            started = time.monotonic()
            _do_for(work, work.db.get_one(Unit, unit_id))
        busy = time.monotonic() - started
    metrics.LAST_TICK.set_to_current_time()


def _do_for(work: Work, unit: Unit) -> None:
    for function in _CHORES:
        try:
            with work.db.begin_nested():
                function(work, unit)
        except Exception:  # one unit's trouble must not hold up the others
            _log.exception("%s failed for unit %d", function.__name__, unit.id)
            _tell_if_it_lasts(work, unit, function.__name__)


def _tell_if_it_lasts(work: Work, unit: Unit, name: str) -> None:
    """Once a day, at the third failure of that day."""
    for count in range(1, _TELL_AFTER_FAILURES + 1):
        if first_time(work.db, unit, work.month, f"{name} failed {work.today} {count}", work.now):
            if count == _TELL_AFTER_FAILURES:
                work.tell(managers(work.db), lambda voice: keeps_failing(voice, _routine(voice, unit)))
            return


def _routine(voice: Voice, unit: Unit) -> str:
    return voice.text("A scheduled step for {unit}", unit=unit.name)


def _tidy(work: Work) -> None:
    work.db.execute(delete(InboxItem).where(InboxItem.handled, InboxItem.received_at < work.now - _KEEP_UPDATE_IDS))
    work.db.execute(delete(Proposal).where(Proposal.created_at < work.now - _KEEP_QUESTIONS))
    work.db.execute(delete(Dialog).where(Dialog.asked_at < work.now - _KEEP_QUESTIONS))
    work.db.execute(delete(Slot).where(Slot.sent_at < work.now - _KEEP_SLOTS))
    work.db.execute(delete(Invitation).where(Invitation.expires_at < work.now))
