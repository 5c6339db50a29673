"""All that the server knows. The server's thread and the phones share it, under its lock."""

import datetime as dt
import secrets
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json, PhoneChat, PhoneFile, PhoneMessage, PhoneToast, User
from bot.demo.botapi.faults import Faults
from bot.demo.botapi.limits import ApiRateLimits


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


@dataclass(frozen=True)
class Call:
    """One request of the bot's. The status is 0 if it got no answer."""

    method: str
    params: Json
    status: int
    description: str = ""
    at: float = field(default_factory=time.monotonic)


@dataclass(frozen=True)
class Query:
    """A button press that the bot has not answered yet."""

    chat_id: int
    user_id: int
    asked: dt.datetime


@dataclass
class Webhook:
    url: str
    secret: str
    last_error: Json = field(default_factory=dict)


class ApiState:
    def __init__(self, pace: float, is_bale: bool, now: Callable[[], dt.datetime]) -> None:
        self.is_bale = is_bale
        self.now = now
        self.lock = threading.RLock()
        self.listeners: list[Callable[[], object]] = []
        self.rate_limits = ApiRateLimits(pace)
        self.updates = UpdateQueue(now)
        self.faults = Faults()
        self.offline = False
        self.token = ""
        self.delay = 0.0, 0.0  # the least and the most seconds that a call takes
        self.webhook: Webhook | None = None
        self.calls: list[Call] = []
        self.chats: dict[int, PhoneChat] = {}
        self.files: dict[str, PhoneFile] = {}
        self.queries: dict[str, Query] = {}
        self.toasts: defaultdict[tuple[int, int], list[PhoneToast]] = defaultdict(list)  # by chat and user
        self.commands: dict[tuple[str, int, int, str], dict[str, str]] = {}  # by scope, chat, user and language
        self.descriptions: dict[tuple[str, str], str] = {}  # by kind and language
        self._message_ids = count(1)
        self.revisions = count(1)

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Listeners are told once the lock is free, so they may read what changed."""
        with self.lock:
            yield
        for listener in list(self.listeners):
            listener()

    def post(self, chat: PhoneChat, sender: User | None, **content: Any) -> PhoneMessage:
        message = PhoneMessage(next(self._message_ids), sender, self.now(), next(self.revisions), **content)
        chat.messages[message.id] = message
        return message

    def store(self, name: str, data: bytes, dimensions: tuple[int, int] | None = None) -> PhoneFile:
        file = PhoneFile(secrets.token_hex(16), name, data, dimensions)
        self.files[file.id] = file
        return file
