"""Sends the outbox: many people side by side, and each person's messages one at a time.

A row is removed only after its message has gone, so a crash loses nothing, and repeats at most one message a chat.
"""

import asyncio
import html
import logging
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial

from pydantic import ValidationError
from sqlalchemy import exc
from telegram.error import BadRequest, Forbidden, TelegramError

from bot.core.context import AppContext
from bot.core.messages import File
from bot.core.outgoing import Outgoing, visible
from bot.core.table_loop import TableLoop
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator
from bot.messenger import outbox
from bot.messenger.client import Messenger, retry_after
from bot.messenger.signing import Signer
from bot.messenger.transport import Transport
from storage.tables.traffic import OutboxItem

_log = logging.getLogger(__name__)

_MOST_AT_ONCE = 32  # of replies, and of notices, on each messenger
_FILES_AT_ONCE = 2  # of each kind, so that large grids never keep a list's picture waiting
_LONG_WAIT_SECONDS = 30  # asked to wait longer, we try the person's other messenger
_OUTAGE_SECONDS = 600  # after which supervisors hear who is cut off
_DATABASE_PAUSE = 2
_UNKNOWN_CHAT = ("chat not found", "no such group or user")


class _Form(Enum):
    """What is sent of a message. When one form keeps failing, the next is tried."""

    WHOLE = auto()
    WITHOUT_FILE = auto()  # and from here on as a new message, where it was to replace one
    PLAIN_TEXT = auto()


_TRIES = {_Form.WHOLE: 5, _Form.WITHOUT_FILE: 2, _Form.PLAIN_TEXT: 2}


@dataclass
class _Failures:
    """Of one message. Those while its messenger was away are not counted, so an outage gives nothing up."""

    tries: dict[tuple[int, _Form], int] = field(default_factory=lambda: defaultdict(int))
    gone: set[int] = field(default_factory=set)  # chats that blocked the bot, or do not exist
    may_pass: bool = False  # the last was not a clear refusal


class Sender(TableLoop):
    """Replies and notices are taken separately, so that an answer never queues behind a broadcast."""

    tables = (OutboxItem,)

    def __init__(self, context: AppContext, messengers: Sequence[Messenger], signer: Signer, pace: float) -> None:
        super().__init__()
        self._context, self._messengers, self._signer, self._pace = context, messengers, signer, pace
        # These two are keyed by (account, whether it is a reply).
        self._sending: dict[tuple[int, bool], tuple[Messenger, asyncio.Task[None]]] = {}
        self._resting_until: dict[tuple[int, bool], float] = {}
        self._one_at_a_time: dict[int, asyncio.Lock] = defaultdict(asyncio.Lock)
        # Each thread that has drawn a grid keeps its memory, so the same few threads draw them all.
        self._drawing: dict[tuple[str, bool], ThreadPoolExecutor] = defaultdict(
            partial(ThreadPoolExecutor, _FILES_AT_ONCE)
        )
        # A handler that waits to write then has one of each ahead of it, and not a whole broadcast.
        self._recording = {True: asyncio.Lock(), False: asyncio.Lock()}
        self._failures: dict[int, _Failures] = {}
        self._reported: set[int] = set()

    async def run(self) -> None:
        try:
            await super().run()
        finally:
            for _, task in self._sending.values():
                task.cancel()
            self._sending.clear()
            while self._drawing:
                self._drawing.popitem()[1].shutdown(cancel_futures=True)

    async def step(self) -> float | None:
        now = time.monotonic()
        self._resting_until = {key: until for key, until in self._resting_until.items() if until > now}
        up = [each for each in self._messengers if each.is_up]
        taken = {key: messenger for key, (messenger, _) in self._sending.items()}
        for messenger, due in await asyncio.to_thread(self._due, up, taken, list(self._resting_until)):
            if (key := (due.item.chat_id, due.item.is_reply)) not in self._sending:
                self._sending[key] = messenger, asyncio.create_task(self._serve(key, due))
        if len(up) == 1 and any(
            now - (each.down_since or now) > _OUTAGE_SECONDS * self._pace for each in self._messengers
        ):
            await self._report_stranded(up[0])
        if self._resting_until:
            return min(1.0, max(0.01, min(self._resting_until.values()) - time.monotonic()))
        return 1.0 if self._sending else None

    def _due(
        self, up: list[Messenger], taken: dict[tuple[int, bool], Messenger], resting: list[tuple[int, bool]]
    ) -> list[tuple[Messenger, outbox.Due]]:
        found = []
        with self._context.database.read() as db:
            for messenger, replies in ((each, replies) for each in up for replies in (True, False)):
                busy = [account for account, is_reply in (*taken, *resting) if is_reply == replies]
                room = _MOST_AT_ONCE - sum(key[1] == replies and by is messenger for key, by in taken.items())
                now, sign, alone = self._context.clock(), messenger.config.sign, len(up) == 1
                if room:
                    oldest = outbox.due(db, now, sign, replies=replies, alone=alone, busy=busy, room=room)
                    found += [(messenger, each) for each in oldest]
        return found

    async def _serve(self, key: tuple[int, bool], due: outbox.Due) -> None:
        try:
            rest = await self._try(due)
        except Exception:  # the database is away; the message is still in the outbox
            _log.exception("Cannot send message %d", due.item.id)
            rest = _DATABASE_PAUSE
        if rest:
            self._resting_until[key] = time.monotonic() + rest
        del self._sending[key]
        self.wake()

    async def _try(self, due: outbox.Due) -> float:
        """Makes one attempt, by the best way that is left. Returns the seconds to wait before the next."""
        item, failures = due.item, self._failures.get(due.item.id) or _Failures()
        try:
            outgoing = Outgoing.model_validate(item.content)
        except ValidationError:
            _log.exception("Message %d cannot be read", item.id)
            return await self._give_up(due, _Failures())
        has_more_than_text = outgoing.attachment or item.edits or item.slot
        forms = [form for form in _Form if has_more_than_text or form is not _Form.WITHOUT_FILE]
        left = [
            (chat, form)
            for form in forms
            for chat in due.chats
            if chat not in failures.gone and failures.tries[chat, form] < _TRIES[form]
        ]
        if not left:
            return await self._give_up(due, failures)
        for chat, form in left:
            messenger = next((each for each in self._messengers if each.is_up and each.config.sign * chat > 0), None)
            if messenger and (wait := messenger.rate_limits.pause_left(chat)) <= _LONG_WAIT_SECONDS:
                return wait or await self._attempt(item, outgoing, messenger, chat, form)
        return max(0.05, self._pace * _LONG_WAIT_SECONDS / 3)

    async def _attempt(
        self, item: OutboxItem, outgoing: Outgoing, messenger: Messenger, chat: int, form: _Form
    ) -> float:
        file = await self._file(item, outgoing) if outgoing.attachment and form is _Form.WHOLE else None
        outgoing = outgoing if file else _reduced(outgoing, form)
        try:
            async with AsyncExitStack() as until_recorded:
                async with messenger.rate_limits.turn(chat, is_reply=item.is_reply):
                    await until_recorded.enter_async_context(self._one_at_a_time[item.chat_id])
                    wanted, target = await asyncio.to_thread(self._look_again, item, chat)
                    if wait := messenger.rate_limits.pause_left(chat):
                        return wait
                    target = target if form is _Form.WHOLE or item.only_edit else None
                    transport = Transport(messenger, self._signer, chat)
                    sent_as = await transport.put(outgoing, file, target, only_edit=item.only_edit) if wanted else None
                await self._record(partial(outbox.remove, message_id=sent_as), item)
        except TelegramError as error:
            if outgoing.commands:  # a convenience with a far stricter rate limit, for which no roster should wait
                await self._record(outbox.drop_command_list, item)
                return 0
            return await self._failed(item, messenger, chat, form, error)
        except exc.SQLAlchemyError:
            raise
        except Exception:  # the answer cannot be read, so the message has probably arrived
            _log.exception("Message %d may not have been sent", item.id)
            return await self._give_up(outbox.Due(item, [chat]), _Failures())
        self._failures.pop(item.id, None)
        return 0

    async def _failed(self, item: OutboxItem, messenger: Messenger, chat: int, form: _Form, error: Exception) -> float:
        if wait := retry_after(error):
            messenger.rate_limits.pause(chat, wait)
            return 0
        _log.warning("%s did not take message %d: %s", messenger.name, item.id, type(error).__name__)
        if not messenger.is_up or not await messenger.answers():
            return 0
        failures = self._failures.setdefault(item.id, _Failures())
        failures.may_pass = not isinstance(error, Forbidden | BadRequest)
        failures.tries[chat, form] += 1 if failures.may_pass else _TRIES[form]
        if isinstance(error, Forbidden) or any(words in str(error).lower() for words in _UNKNOWN_CHAT):
            failures.gone.add(chat)
        return messenger.pause_after(tries) if (tries := failures.tries[chat, form]) < _TRIES[form] else 0

    async def _give_up(self, due: outbox.Due, failures: _Failures) -> float:
        item, is_news = due.item, due.item.id not in self._reported

        def record(uow: UnitOfWork, item: OutboxItem) -> None:
            if failures.may_pass:
                outbox.postpone(uow, item)
            else:
                outbox.remove(uow, item)
            if is_news:
                outbox.report_unreached(uow, item, blocked=failures.gone >= set(due.chats))

        await self._record(record, item)
        self._failures.pop(item.id, None)
        if failures.may_pass:
            self._reported.add(item.id)
        return 0

    async def _report_stranded(self, up: Messenger) -> None:
        def find() -> list[OutboxItem]:
            with self._context.database.read() as db:
                return outbox.stranded(db, self._context.clock(), up.config.sign)

        if items := [item for item in await asyncio.to_thread(find) if item.id not in self._reported]:
            self._reported.add(items[0].id)  # one at each step, so that sending goes on meanwhile
            await self._record(outbox.report_unreached, items[0])
            self.wake()

    async def _file(self, item: OutboxItem, outgoing: Outgoing) -> File | None:
        recipe = outgoing.attachment
        assert recipe

        def make() -> File:
            maker = self._context.registry.attachments[recipe.maker]
            with self._context.database.read() as db:
                return maker.make(db, Translator(outgoing.language), *recipe.args, **recipe.kwargs)

        try:
            return await asyncio.wrap_future(self._drawing[recipe.maker, item.is_reply].submit(make))
        except (exc.OperationalError, exc.TimeoutError):
            raise
        except Exception:  # it would fail again, and hold up everything behind it
            _log.exception("Cannot make the file of message %d", item.id)
            return None

    def _look_again(self, item: OutboxItem, chat: int) -> tuple[bool, int | None]:
        with self._context.database.read() as db:
            return outbox.look_again(db, self._context.clock(), item, chat)

    async def _record(self, change: Callable[[UnitOfWork, OutboxItem], None], item: OutboxItem) -> None:
        """Waits until the database takes it. Otherwise a full disk would have one message repeated without end."""

        def write() -> None:
            with self._context.transaction() as uow:
                change(uow, item)

        while True:
            try:
                async with self._recording[item.is_reply]:
                    return await asyncio.to_thread(write)
            except exc.SQLAlchemyError:
                _log.exception("Cannot record what became of a message")
                await asyncio.sleep(_DATABASE_PAUSE)


def _reduced(outgoing: Outgoing, form: _Form) -> Outgoing:
    """Without its file, and as plain text also without its formatting and buttons."""
    changes: dict[str, object] = {"attachment": None}
    text = outgoing.text
    if form is _Form.PLAIN_TEXT:
        text = html.escape(visible(text), quote=False)
        changes |= {"buttons": (), "keys": ()}
    if outgoing.attachment:
        sorry = Translator(outgoing.language).html("I could not send the file. Please tell your technician.")
        text = f"{text}\n\n{sorry}"
    return outgoing.model_copy(update=changes | {"text": text.strip()})
