"""Hands one messenger's updates to the router: each chat in order, different chats side by side."""

import asyncio
import logging
from dataclasses import replace
from typing import Any

from sqlalchemy import Integer, bindparam, exc, func, select
from telegram import Update
from telegram.error import TelegramError

from bot.chat.chat import Toast
from bot.chat.incoming import MOST_FILE_BYTES, Document, Incoming
from bot.chat.router import Router
from bot.core.context import AppContext
from bot.core.messages import Message
from bot.core.outgoing import MOST_TOAST
from bot.core.table_loop import TableLoop
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import lines
from bot.messenger import updates
from bot.messenger.client import Messenger
from bot.messenger.signing import Signer
from bot.sheets.formats import open_file
from storage.accounts import account_of
from storage.tables.people import Account
from storage.tables.traffic import InboxItem, OutboxItem

_log = logging.getLogger(__name__)

_MOST_AT_ONCE = 16
_MOST_UNSENT_REPLIES = 10
_PAUSE_AFTER_ERROR = 2.0
_DOWNLOAD_SECONDS = 120

_FAR_BEHIND = (
    select(func.coalesce(func.max(Account.last_chat_id), OutboxItem.chat_id))
    .join(Account, Account.id == OutboxItem.chat_id)
    .where(OutboxItem.is_reply)
    .group_by(OutboxItem.chat_id)
    .having(func.count() >= _MOST_UNSENT_REPLIES)
)
_SIGN = bindparam("sign", type_=Integer)
_FIRST_OF_EACH_FREE_CHAT = (
    select(func.min(InboxItem.id * _SIGN) * _SIGN)
    .where(~InboxItem.handled, InboxItem.chat_id * _SIGN > 0)
    .where(InboxItem.chat_id.not_in(bindparam("busy", expanding=True)), InboxItem.chat_id.not_in(_FAR_BEHIND))
    .group_by(InboxItem.chat_id)
)
_WAITING = (
    select(InboxItem)
    .where(InboxItem.id.in_(_FIRST_OF_EACH_FREE_CHAT.correlate()))
    .order_by(InboxItem.id * _SIGN)
    .limit(bindparam("room"))
)


class Dispatcher(TableLoop):
    tables = (InboxItem,)

    def __init__(self, messenger: Messenger, context: AppContext, router: Router, signer: Signer) -> None:
        super().__init__()
        self._messenger, self._context, self._router, self._signer = messenger, context, router, signer
        self._sign = messenger.config.sign
        self._busy: dict[int, asyncio.Task[None]] = {}

    @property
    def is_idle(self) -> bool:
        return super().is_idle and not self._busy

    async def run(self) -> None:
        try:
            await super().run()
        finally:
            for task in self._busy.values():
                task.cancel()

    async def step(self) -> None:
        await self._messenger.has_connected.wait()
        for chat_id, content in await asyncio.to_thread(self._waiting, list(self._busy)):
            self._busy[chat_id] = asyncio.create_task(self._serve(chat_id, content))

    def _waiting(self, busy: list[int]) -> list[tuple[int, Any]]:
        """The oldest update of each chat that is free. One who writes faster than they can be answered waits."""
        with self._context.database.read() as db:
            found = db.scalars(_WAITING, {"sign": self._sign, "busy": busy, "room": _MOST_AT_ONCE - len(busy)})
            return [(item.chat_id, item.content) for item in found]

    async def _serve(self, chat_id: int, content: Any) -> None:
        try:
            await self._answer_or_skip(content)
        except Exception:  # the database is away; the update is still in the inbox
            _log.exception("Cannot handle an update")
            await asyncio.sleep(_PAUSE_AFTER_ERROR)
        finally:
            del self._busy[chat_id]
            self.wake()

    async def _answer_or_skip(self, content: Any) -> None:
        try:
            update = Update.de_json(content, self._messenger.bot)
            incoming = await self._with_file(update, updates.incoming(update, self._signer, self._sign))
            toast = await asyncio.to_thread(self._handle, self._sign * update.update_id, incoming)
        except (exc.OperationalError, exc.TimeoutError):
            raise
        except Exception:  # it would fail again, and that chat would never be answered
            _log.exception("Skipped an update")
            await asyncio.to_thread(self._skip, self._sign * content["update_id"])
            return
        try:
            if update.callback_query:
                await update.callback_query.answer(toast.text[:MOST_TOAST], show_alert=toast.alert)
        except TelegramError:
            if toast.alert:  # or they would think that the press had worked
                await asyncio.to_thread(self._reply, incoming.sender_id, toast.text)

    def _skip(self, update_id: int) -> None:
        with self._context.transaction() as uow:
            item = uow.db.get_one(InboxItem, update_id)
            item.handled, item.content = True, None

    def _reply(self, chat_id: int, text: str) -> None:
        with self._context.transaction() as uow:
            _as_message(uow, chat_id, text)

    async def _with_file(self, update: Update, incoming: Incoming) -> Incoming:
        document = incoming.content
        if not isinstance(document, Document) or document.size > MOST_FILE_BYTES:
            return incoming
        if not await asyncio.to_thread(self._takes_files_from, incoming.sender_id):
            return incoming
        assert update.message and update.message.document
        try:
            data = await (await update.message.document.get_file()).download_as_bytearray(
                read_timeout=_DOWNLOAD_SECONDS
            )
        except TelegramError:
            return incoming
        await asyncio.to_thread(open_file, bytes(data), document.name)  # here, it holds up nobody's transaction
        return replace(incoming, content=replace(document, data=bytes(data)))

    def _takes_files_from(self, account_id: int) -> bool:
        with self._context.database.read() as db:
            return self._router.takes_files_from(db, account_id, self._context.clock().date())

    def _handle(self, update_id: int, incoming: Incoming) -> Toast:
        with self._context.transaction() as uow:
            item = uow.db.get_one(InboxItem, update_id)
            if item.handled:
                return Toast()
            item.handled, item.content = True, None
            toast = self._router.handle(uow, incoming)
            if toast.alert and not self._messenger.config.platform.shows_alerts:
                _as_message(uow, incoming.sender_id, toast.text)
                return Toast()
            return toast


def _as_message(uow: UnitOfWork, chat_id: int, alert: str) -> None:
    if account := account_of(uow.db, chat_id):
        uow.post(account, Message(lines(alert)), is_reply=True)
