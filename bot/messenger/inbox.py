"""Updates are stored before the messenger is told that they arrived, so a crash loses none."""

import asyncio
import logging
from collections.abc import Sequence

from sqlalchemy import func, select
from telegram import Bot, Update
from telegram.error import Conflict, TelegramError

from bot.core import metrics
from bot.core.context import AppContext
from bot.core.unit_of_work import UnitOfWork
from bot.messenger.updates import is_private, wanted
from storage.tables.traffic import InboxItem

_log = logging.getLogger(__name__)

MOST_WAITING = 100  # of one chat; more are dropped

_POLL_SECONDS = 25
_LONGEST_PAUSE = 30


def store(context: AppContext, updates: Sequence[Update]) -> None:
    with context.transaction() as uow:
        for update in updates:
            if uow.db.get(InboxItem, update.update_id):
                continue
            item = InboxItem(id=update.update_id, chat_id=0, handled=True, received_at=uow.now)
            if is_private(update) and (chat := update.effective_chat) and not _is_flooding(uow, chat.id):
                item.chat_id, item.content, item.handled = chat.id, update.to_dict(), False
            uow.db.add(item)


def _is_flooding(uow: UnitOfWork, chat_id: int) -> bool:
    waiting = uow.db.scalar(select(func.count()).select_from(InboxItem).filter_by(chat_id=chat_id, handled=False))
    return (waiting or 0) >= MOST_WAITING


async def poll(bot: Bot, context: AppContext) -> None:
    offset: int | None = None
    failures = 0
    while True:
        try:
            if offset is None:
                await bot.delete_webhook()
                offset = 0
            updates = await bot.get_updates(offset, timeout=_POLL_SECONDS, allowed_updates=wanted(context.config))
            if updates:
                await asyncio.to_thread(store, context, updates)
                offset = updates[-1].update_id + 1
            failures = 0
            metrics.LAST_CONTACT.set_to_current_time()
            continue
        except Conflict:
            _log.warning("Another program is fetching this bot's updates; only one may")
            offset = None  # it may be a webhook, which is then removed again
        except TelegramError as error:
            _log.warning("Cannot fetch updates: %s", type(error).__name__)
        except Exception:
            _log.exception("Cannot store updates")
        await asyncio.sleep(min(_LONGEST_PAUSE, 0.25 * 2 ** min(failures, 10)))
        failures += 1
