"""The updates that wait for the bot."""

import datetime as dt
from collections.abc import Callable

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json


class UpdateQueue:
    def __init__(self, now: Callable[[], dt.datetime]) -> None:
        self.allowed: list[str] = []  # empty allows every kind
        self.last_id = 0
        self._now = now
        self._last: Json | None = None
        self._waiting: list[tuple[Json, dt.datetime]] = []
        self._repeats: list[Json] = []

    def add(self, kind: str, content: Json) -> None:
        if self.allowed and kind not in self.allowed:
            return
        self.last_id += 1
        self._last = {"update_id": self.last_id, kind: content}
        life = limits.TIME_TO_FETCH_PRESS if kind == "callback_query" else limits.TIME_TO_FETCH_MESSAGE
        self._waiting.append((self._last, self._now() + life))

    def repeat_last(self) -> None:
        if self._last is None:
            raise LookupError("there is no update to repeat")
        self._repeats.append(self._last)

    def waiting(self) -> list[Json]:
        now = self._now()
        self._waiting = [(update, expiry) for update, expiry in self._waiting if now <= expiry]
        return [update for update, _ in self._waiting]

    def fetch(self, limit: int) -> list[Json]:
        """An update comes again until it is confirmed; a repeat comes once, whatever was confirmed."""
        repeats, self._repeats = self._repeats[:limit], self._repeats[limit:]
        return [*repeats, *self.waiting()][:limit]

    def confirm(self, offset: int) -> None:
        """Forgets the updates before `offset`. A negative one counts from the end."""
        if offset < 0:
            self._waiting = self._waiting[offset:]
        else:
            self._waiting = [entry for entry in self._waiting if entry[0]["update_id"] >= offset]

    def drop(self) -> None:
        self.confirm(self.last_id + 1)
