"""Keeps sending within the messenger's limits: 30 a second in all, and about 1 a second to a chat."""

import time

_GAP = 1 / 25
_CHAT_GAP = 1.0
_CHAT_BURST = 3


class Pace:
    def __init__(self, scale: float = 1.0) -> None:
        self._scale = scale  # below 1 only against the local Bot API
        self._free_at = 0.0
        # For each chat, when it would be free if it had no burst to spend.
        self._paid_until: dict[int, float] = {}

    def wait(self) -> float:
        """Seconds until anything may be sent."""
        return max(0.0, self._free_at - time.monotonic())

    def resting_chats(self) -> dict[int, float]:
        """Chats that cannot be sent to yet, with the seconds left."""
        now = time.monotonic()
        self._paid_until = {chat: until for chat, until in self._paid_until.items() if until > now}
        waits = {chat: until - self._credit - now for chat, until in self._paid_until.items()}
        return {chat: wait for chat, wait in waits.items() if wait > 0}

    def spend(self, chat_id: int) -> None:
        now = time.monotonic()
        self._free_at = now + _GAP * self._scale
        self._paid_until[chat_id] = max(now, self._paid_until.get(chat_id, now)) + _CHAT_GAP * self._scale

    def pause(self, seconds: float) -> None:
        self._free_at = time.monotonic() + seconds

    def pause_chat(self, chat_id: int, seconds: float) -> None:
        self._paid_until[chat_id] = time.monotonic() + seconds + self._credit

    @property
    def _credit(self) -> float:
        return (_CHAT_BURST - 1) * _CHAT_GAP * self._scale
