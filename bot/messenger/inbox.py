"""Updates are stored before the messenger is told that they arrived, so a crash loses none."""

import asyncio
import logging
import time
import zlib
from collections.abc import Sequence

from sqlalchemy import func, select
from telegram import Update
from telegram.error import Conflict, TelegramError

from bot.core import metrics
from bot.core.context import AppContext
from bot.core.messages import Message
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator
from bot.messenger.client import Messenger, retry_after
from bot.messenger.updates import is_private, wanted
from storage.accounts import account_of
from storage.tables.traffic import InboxItem, Slot

_log = logging.getLogger(__name__)

MOST_WAITING = 100  # of one chat; more are dropped

_POLL_SECONDS = 25


def store(context: AppContext, updates: Sequence[Update], sign: int) -> None:
    with context.transaction() as uow:
        for update in updates:
            if uow.db.get(InboxItem, sign * update.update_id):
                continue
            item = InboxItem(id=sign * update.update_id, chat_id=0, handled=True, received_at=uow.now)
            if is_private(update) and (chat := update.effective_chat):
                item.chat_id = sign * chat.id
                if message := update.message or update.edited_message:
                    checksum = zlib.crc32((message.text or message.caption or "").encode(errors="replace"))
                    item.fingerprint = f"{message.message_id}:{checksum & 0xFFFF}"  # too short to give a wage away
                if (not update.edited_message or _changes_text(uow, item)) and _has_room(uow, item.chat_id):
                    item.content, item.handled = update.to_dict(), False
            uow.db.add(item)


def _changes_text(uow: UnitOfWork, edit: InboxItem) -> bool:
    """Telegram reports a reaction as an edit too. An edit of a message that is no longer remembered is ignored."""
    same_message = InboxItem.fingerprint.startswith(f"{str(edit.fingerprint).partition(':')[0]}:")
    earlier = select(InboxItem.fingerprint).filter_by(chat_id=edit.chat_id).where(same_message)
    return uow.db.scalar(earlier.order_by(func.abs(InboxItem.id).desc()).limit(1)) not in (None, edit.fingerprint)


def _has_room(uow: UnitOfWork, chat_id: int) -> bool:
    """If not, the person is told, at most once an hour."""
    waiting = select(func.count()).select_from(InboxItem).filter_by(chat_id=chat_id, handled=False)
    if uow.db.scalars(waiting).one() < MOST_WAITING:
        return True
    slot, account = f"flood:{uow.now:%F %H}", account_of(uow.db, chat_id)
    if account and not uow.db.get(Slot, (slot, account.id)):
        uow.tell(account, _too_many, urgent=True, slot=slot)
    return False


def _too_many(tr: Translator) -> Message:
    return Message(
        tr.html(
            "Too many of your messages were waiting, so I skipped the last ones. Send those again when I have answered."
        )
    )


async def poll(messenger: Messenger, context: AppContext) -> None:
    await messenger.has_connected.wait()
    offset: int | None = None
    failures = 0
    while True:
        pause = messenger.pause_after(failures)
        try:
            if offset is None:
                await messenger.bot.delete_webhook()
                offset = 0
            kinds = wanted(messenger.config)
            if updates := await messenger.bot.get_updates(offset, timeout=_POLL_SECONDS, allowed_updates=kinds):
                await asyncio.to_thread(store, context, updates, messenger.config.sign)
                offset = updates[-1].update_id + 1
            failures, messenger.last_fetch = 0, time.monotonic()
            metrics.LAST_CONTACT.set_to_current_time()
            continue
        except Conflict:
            _log.warning("Another program is fetching this bot's updates from %s; only one may", messenger.name)
            offset = None  # it may be a webhook, which is then removed again
        except TelegramError as error:
            _log.warning("Cannot fetch updates from %s: %s", messenger.name, type(error).__name__)
            pause = retry_after(error) or pause
            if messenger.is_up and not retry_after(error):
                await messenger.answers()  # so that notices take the other messenger without trying this one first
        except Exception:
            _log.exception("Cannot store updates")
        await asyncio.sleep(pause)
        failures += 1
