"""Updates are stored before the messenger is told that they arrived, so a crash loses none."""

import asyncio
import logging
from collections.abc import Sequence

from telegram import Bot, Update
from telegram.error import Conflict, TelegramError

from bot.delivery.updates import WANTED, is_private
from bot.workflows.office import Office
from storage.tables.traffic import InboxItem

_log = logging.getLogger(__name__)

_POLL_SECONDS = 25
_LONGEST_PAUSE = 30


def store(office: Office, updates: Sequence[Update]) -> None:
    with office.work() as work:
        for update in updates:
            if work.db.get(InboxItem, update.update_id):
                continue
            item = InboxItem(id=update.update_id, chat_id=0, handled=True, received_at=work.now)
            if is_private(update) and update.effective_chat:
                item.chat_id, item.content, item.handled = update.effective_chat.id, update.to_dict(), False
            work.db.add(item)


async def poll(bot: Bot, office: Office) -> None:
    offset: int | None = None
    failures = 0
    while True:
        try:
            updates = await bot.get_updates(offset, timeout=_POLL_SECONDS, allowed_updates=WANTED)
            if updates:
                await asyncio.to_thread(store, office, updates)
                offset = updates[-1].update_id + 1
            failures = 0
            continue
        except Conflict:
            _log.warning("Another program is fetching this bot's updates; only one may")
        except TelegramError as error:
            _log.warning("Cannot fetch updates: %s", type(error).__name__)
        except Exception:
            _log.exception("Cannot store updates")
        await asyncio.sleep(min(_LONGEST_PAUSE, 0.25 * 2 ** min(failures, 10)))
        failures += 1
