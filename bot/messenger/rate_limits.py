"""Keeps sending within a messenger's limits: 30 messages a second in all, and about 1 a second to a chat."""

import asyncio
import math
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass

_MOST_IN_A_SECOND = 30
_KEPT_FOR_REPLIES = 3
_MOST_TO_A_CHAT, _CHAT_SECONDS = 5, 5.0
_SURELY_COUNTED_SECONDS = 2.0  # a call that hangs gives up its place after this long
_REFUSED_CHATS = 3  # when so many are told to wait at once, the limit is the whole bot's
_LOOK_SECONDS = 0.02


@dataclass
class _Call:
    chat_id: int
    # The latest moment at which the messenger can have counted it. Infinite while it waits for its turn.
    counted_by: float = math.inf


class RateLimits:
    """A call counts from its start until a whole window after its answer, so no delay on the way can bunch calls up."""

    def __init__(self, scale: float) -> None:
        self._scale = scale
        self._calls: list[_Call] = []
        self._paused_until: dict[int | None, float] = {}  # by chat, and under `None` for all
        self._queues = {True: asyncio.Lock(), False: asyncio.Lock()}  # of replies, and of notices

    @asynccontextmanager
    async def turn(self, chat_id: int, *, is_reply: bool) -> AsyncIterator[None]:
        """Waits until one message may be sent."""
        while sum(call.chat_id == chat_id for call in self._recent(_CHAT_SECONDS)) >= _MOST_TO_A_CHAT:
            await asyncio.sleep(_LOOK_SECONDS)
        self._calls = [*self._recent(_CHAT_SECONDS), call := _Call(chat_id)]
        try:
            async with self._queues[is_reply]:
                most = _MOST_IN_A_SECOND - (0 if is_reply else _KEPT_FOR_REPLIES)
                while sum(each.counted_by < math.inf for each in self._recent(1)) >= most:
                    await asyncio.sleep(_LOOK_SECONDS)
            call.counted_by = time.monotonic() + _SURELY_COUNTED_SECONDS
            yield
        finally:
            call.counted_by = time.monotonic()

    def pause(self, chat_id: int, seconds: float) -> None:
        """After a 429, which does not say whether the chat's limit or the bot's was passed."""
        now = time.monotonic()
        paused = {chat: until for chat, until in self._paused_until.items() if until > now} | {chat_id: now + seconds}
        if len(paused) >= _REFUSED_CHATS:
            paused[None] = min(until for chat, until in paused.items() if chat)
        self._paused_until = paused

    def pause_left(self, chat_id: int) -> float:
        return max(0, *(self._paused_until.get(key, 0) - time.monotonic() for key in (chat_id, None)))

    def _recent(self, seconds: float) -> list[_Call]:
        since = time.monotonic() - seconds * self._scale
        return [call for call in self._calls if call.counted_by > since]
