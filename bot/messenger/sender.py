"""Drains the outbox. A row goes only after its message has, so a crash can repeat one message but lose none."""

import asyncio
import datetime as dt
import logging
import time
import warnings
from collections import Counter
from collections.abc import Callable

from pydantic import ValidationError
from sqlalchemy import bindparam, delete, select
from sqlalchemy.exc import OperationalError
from telegram.error import BadRequest, Forbidden, RetryAfter, TelegramError
from telegram.warnings import PTBDeprecationWarning

from bot.core.context import AppContext
from bot.core.messages import File
from bot.core.messages.outgoing import Outgoing
from bot.core.table_loop import TableLoop
from bot.i18n import Translator
from bot.messenger.pace import Pace
from bot.messenger.reach import could_not_reach
from bot.messenger.transport import Transport
from storage.tables.people import Account
from storage.tables.traffic import OutboxItem, Slot

_log = logging.getLogger(__name__)

_LONGEST_PAUSE = 60
_DATABASE_PAUSE = 2

_DUE = (
    select(OutboxItem)
    .where(OutboxItem.not_before <= bindparam("now"), OutboxItem.chat_id.not_in(bindparam("resting", expanding=True)))
    .order_by(OutboxItem.id)
    .limit(1)
)
_AWAITING_REPLY = select(OutboxItem.chat_id).filter_by(is_reply=True).correlate()
_NEXT_REPLY = _DUE.filter_by(is_reply=True)
_NEXT_NOTICE = _DUE.filter_by(is_reply=False).where(OutboxItem.chat_id.not_in(_AWAITING_REPLY))


class Sender(TableLoop):
    """One runs for replies and one for notices, so that an answer never queues behind a broadcast.

    They take turns on the wire: with one message in flight, a crash repeats one at most.
    """

    tables = (OutboxItem,)

    def __init__(
        self, transport: Transport, context: AppContext, pace: Pace, send_lock: asyncio.Lock, *, replies: bool
    ) -> None:
        super().__init__()
        self._transport, self._context, self._pace, self._send_lock = transport, context, pace, send_lock
        self._replies = replies
        self._failures: Counter[int] = Counter()

    async def step(self) -> float | None:
        resting = self._pace.resting_chats()
        item = await asyncio.to_thread(self._next_due, list(resting))
        if not item:
            return min(1.0, *resting.values()) if resting else None
        try:
            outgoing = Outgoing.model_validate(item.content)
        except ValidationError:
            _log.exception("Message %d cannot be read", item.id)
            await _record(lambda: self._give_up(item, gone=False))
            return 0
        try:
            file = await asyncio.to_thread(self._make_file, outgoing) if outgoing.attachment else None
        except OperationalError:
            raise
        except Exception:  # it would fail again, and hold up everything behind it
            _log.exception("Cannot make the file of message %d", item.id)
            file, outgoing = None, _without_file(outgoing)
        async with self._send_lock:
            await asyncio.sleep(self._pace.wait())
            if item.chat_id not in self._pace.resting_chats():
                await self._attempt(item, outgoing, file)
        return 0

    def _next_due(self, resting: list[int]) -> OutboxItem | None:
        query = _NEXT_REPLY if self._replies else _NEXT_NOTICE
        with self._context.database.read() as db:
            return db.scalar(query, {"now": self._context.clock(), "resting": resting})

    def _make_file(self, outgoing: Outgoing) -> File:
        recipe = outgoing.attachment
        assert recipe
        make = self._context.registry.attachments[recipe.maker].make
        with self._context.database.read() as db:
            return make(db, Translator(outgoing.language), *recipe.args, **recipe.kwargs)

    async def _attempt(self, item: OutboxItem, outgoing: Outgoing, file: File | None) -> None:
        try:
            message_id = await self._transmit(item, outgoing, file)
        except OperationalError:
            raise
        except Exception as error:
            await self._failed(item, outgoing, error)
        else:
            self._failures.pop(item.chat_id, None)
            await _record(lambda: self._done(item, message_id))

    async def _failed(self, item: OutboxItem, outgoing: Outgoing, error: Exception) -> None:
        if outgoing.commands:  # a convenience with a far stricter rate limit, for which no roster should wait
            await _record(lambda: self._drop_command_list(item))
        elif isinstance(error, RetryAfter):
            self._pace.pause(_seconds(error))
        elif isinstance(error, TelegramError) and not isinstance(error, Forbidden | BadRequest):
            _log.warning("Message %d will be sent again: %s", item.id, type(error).__name__)
            self._pace.pause_chat(item.chat_id, min(_LONGEST_PAUSE, 0.25 * 2 ** min(self._failures[item.chat_id], 10)))
            self._failures[item.chat_id] += 1
        else:
            gone = isinstance(error, Forbidden) or "chat not found" in str(error).lower()
            _log.log(logging.INFO if gone else logging.ERROR, "Message %d was refused", item.id, exc_info=not gone)
            await _record(lambda: self._give_up(item, gone))

    async def _transmit(self, item: OutboxItem, outgoing: Outgoing, file: File | None) -> int | None:
        wanted, target = await asyncio.to_thread(self._look_again, item)
        if not wanted or (item.only_edit and not target):
            return None
        started = time.monotonic()
        if target and not file and not outgoing.keys and await self._transport.edit(item.chat_id, target, outgoing):
            message_id: int | None = target
        else:
            message_id = None if item.only_edit else await self._transport.send(item.chat_id, outgoing, file)
        if message_id:
            self._pace.sent(item.chat_id, started)
        return message_id

    def _look_again(self, item: OutboxItem) -> tuple[bool, int | None]:
        """Whether it is still wanted after the wait, and the message that it edits."""
        with self._context.database.read() as db:
            stale = item.not_after is not None and item.not_after < self._context.clock()
            slot = db.get(Slot, (item.slot, item.chat_id)) if item.slot else None
            return bool(db.get(OutboxItem, item.id)) and not stale, item.edits or (slot.message_id if slot else None)

    def _done(self, item: OutboxItem, message_id: int | None) -> None:
        with self._context.transaction() as uow:
            uow.db.execute(delete(OutboxItem).filter_by(id=item.id))
            if item.slot and message_id:
                uow.db.merge(Slot(name=item.slot, chat_id=item.chat_id, message_id=message_id, sent_at=uow.now))

    def _drop_command_list(self, item: OutboxItem) -> None:
        """It is tried again when the person next writes."""
        with self._context.transaction() as uow:
            uow.db.execute(delete(OutboxItem).filter_by(id=item.id))
            uow.db.get_one(Account, item.chat_id).command_list = ""

    def _give_up(self, item: OutboxItem, gone: bool) -> None:
        with self._context.transaction() as uow:
            uow.db.execute(delete(OutboxItem).filter_by(id=item.id))
            could_not_reach(uow, item.chat_id, item.unit_id, blocked=gone)


async def _record(write: Callable[[], None]) -> None:
    """Holds the wire until the database takes it; otherwise a full disk would repeat one message without end."""
    while True:
        try:
            return await asyncio.to_thread(write)
        except OperationalError:
            _log.exception("Cannot record a sent message")
            await asyncio.sleep(_DATABASE_PAUSE)


def _without_file(outgoing: Outgoing) -> Outgoing:
    sorry = Translator(outgoing.language).html("I could not make the file. Please tell your technician.")
    return outgoing.model_copy(update={"attachment": None, "text": f"{outgoing.text}\n\n{sorry}".strip()})


def _seconds(error: RetryAfter) -> float:
    with warnings.catch_warnings(action="ignore", category=PTBDeprecationWarning):
        wait = error.retry_after  # a number today, a timedelta in the library's next major version
    return wait.total_seconds() if isinstance(wait, dt.timedelta) else wait
