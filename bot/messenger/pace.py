"""Keeps sending within the messenger's limits: 30 a second in all, and about 1 a second to a chat."""

import time
from collections import defaultdict, deque

_GAP = 1 / 28
_CHAT_WINDOW = 5.0
_MOST_IN_WINDOW = 5


class Pace:
    def __init__(self, scale: float = 1.0) -> None:
        self._scale = scale  # below 1 only against the local Bot API
        self._free_at = 0.0
        # For each chat, when each of its recent messages stops counting.
        self._recent: dict[int, deque[float]] = defaultdict(lambda: deque(maxlen=_MOST_IN_WINDOW))

    def wait(self) -> float:
        """Seconds until anything may be sent."""
        return max(0.0, self._free_at - time.monotonic())

    def resting_chats(self) -> dict[int, float]:
        """Chats that cannot be sent to yet, with the seconds left."""
        now = time.monotonic()
        for chat in [chat for chat, ends in self._recent.items() if ends[-1] <= now]:
            del self._recent[chat]
        full = {chat: ends[0] - now for chat, ends in self._recent.items() if len(ends) == _MOST_IN_WINDOW}
        return {chat: wait for chat, wait in full.items() if wait > 0}

    def sent(self, chat_id: int, started: float) -> None:
        """The window counts from the answer, since the messenger may have counted the call at any time until then."""
        self._free_at = started + _GAP * self._scale
        self._recent[chat_id].append(time.monotonic() + _CHAT_WINDOW * self._scale)

    def pause(self, seconds: float) -> None:
        self._free_at = time.monotonic() + seconds

    def pause_chat(self, chat_id: int, seconds: float) -> None:
        self._recent[chat_id].extend([time.monotonic() + seconds] * _MOST_IN_WINDOW)
