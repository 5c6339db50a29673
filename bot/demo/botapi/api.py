"""The control side: starts the server in its own thread, hands out phones and orders faults."""

import asyncio
import datetime as dt
import secrets
import threading
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from typing import Literal, Self

from tornado.netutil import bind_sockets

from bot.demo.botapi.chats import PhoneChat, User
from bot.demo.botapi.delivery import UpdateDelivery
from bot.demo.botapi.faults import ApiError, Fault, too_many_requests
from bot.demo.botapi.phone import Phone
from bot.demo.botapi.serialising import BOT
from bot.demo.botapi.server import serve
from bot.demo.botapi.state import ApiState, Call


class LocalBotApi:
    """Use it as a context manager, from any thread.

    `pace` scales the windows of the rate limits: 1 is Telegram's, and 0 lifts them. `now` dates answers and messages,
    and ages unanswered presses and unfetched updates. `after_action` is called at the end of each action on a phone.
    """

    def __init__(
        self,
        pace: float = 1.0,
        platform: Literal["telegram", "bale"] = "telegram",
        now: Callable[[], dt.datetime] = lambda: dt.datetime.now(dt.UTC),
    ) -> None:
        if platform not in ("telegram", "bale"):
            raise ValueError(f"the platform is telegram or bale, not {platform!r}")
        self.username = str(BOT["username"])
        self.now = now
        self.after_action: Callable[[], object] = lambda: None
        self._state = ApiState(pace, platform == "bale", lambda: self.now())
        self.token = f"{BOT['id']}:{secrets.token_urlsafe(26)}"
        self._delivery = UpdateDelivery(self._state)

    def __enter__(self) -> Self:
        sockets = bind_sockets(0, "127.0.0.1")
        self.url = f"http://127.0.0.1:{sockets[0].getsockname()[1]}"
        self._loop = asyncio.new_event_loop()

        def run() -> None:
            with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
                runner.run(serve(self._state, self._delivery, sockets))

        self._thread = threading.Thread(target=run, name="local-bot-api", daemon=True)
        self._thread.start()
        self.on_change(self._wake)
        return self

    def __exit__(self, *exception: object) -> None:
        self._loop.call_soon_threadsafe(self._delivery.close)
        self._thread.join()

    @property
    def last_update_id(self) -> int:
        """Of the newest update made, or 0."""
        return self._state.updates.last_id

    @property
    def pending_updates(self) -> int:
        """How many updates the bot has yet to confirm."""
        with self._state.lock:
            return len(self._state.updates.waiting())

    @property
    def calls(self) -> list[Call]:
        return list(self._state.calls)

    def on_change(self, callback: Callable[[], object]) -> None:
        """It is called on the thread that made the change, and must not wait for the bot."""
        self._state.listeners.append(callback)

    def phone(self, user_id: int, first_name: str, number: str | None = None, language_code: str = "fa") -> Phone:
        """A user's private chat with the bot. The bot cannot write to it until the user has."""
        with self._state.lock:
            chat = self._state.chats.setdefault(user_id, PhoneChat(user_id, first_name))
        return Phone(self._state, chat, User(user_id, first_name, number, language_code), self._acted)

    def group(self, member: Phone, chat_id: int = -1_001_000_000_001, title: str = "Group") -> Phone:
        """The same user, in a group that the bot is in and whose every message it sees."""
        if chat_id >= 0:
            raise ValueError("a group's id is negative")
        with self._state.lock:
            chat = self._state.chats.setdefault(chat_id, PhoneChat(chat_id, title, started=True))
        return Phone(self._state, chat, member.user, self._acted)

    def fail_next(
        self,
        method: str,
        status: int = 429,
        retry_after: int = 1,
        after: int = 0,
        times: float = 1,
        containing: str = "",
    ) -> None:
        """Lets `after` calls through, then refuses `times` of them, which may be `math.inf`.

        It counts calls whose method begins with `method`, and that have `containing` in a parameter. A file's method
        is `download`.
        """
        error = too_many_requests(retry_after) if status == 429 else ApiError(status, HTTPStatus(status).phrase)
        self._order(Fault(method, after, times, error, containing=containing))

    def time_out_next(
        self, method: str, after: int = 0, times: float = 1, takes_effect: bool = False, containing: str = ""
    ) -> None:
        """Never answers. With `takes_effect` the call is carried out, and only its answer is lost."""
        self._order(Fault(method, after, times, hangs=True, takes_effect=takes_effect, containing=containing))

    def cut_next(self, method: str, after: int = 0, times: float = 1, takes_effect: bool = False) -> None:
        """As `time_out_next`, but the connection is closed at once."""
        self._order(Fault(method, after, times, takes_effect=takes_effect))

    def delay(self, least: float, most: float | None = None) -> None:
        """Each call takes this many seconds more, half on the way there and half on the way back."""
        self._state.delay = least, most or least

    @property
    def token(self) -> str:
        """Set another to revoke it."""
        return self._state.token

    @token.setter
    def token(self, token: str) -> None:
        self._state.token = token

    def clear_faults(self) -> None:
        with self._state.lock:
            self._state.faults.clear()

    @property
    def offline(self) -> bool:
        """While it is set, the bot's connections are cut. Phones still work, and their updates wait."""
        return self._state.offline

    @offline.setter
    def offline(self, offline: bool) -> None:
        with self._state.changing():
            self._state.offline = offline

    def repeat_update(self) -> None:
        """Delivers the newest update once more, under the same id."""
        with self._state.changing():
            self._state.updates.repeat_last()

    def _order(self, fault: Fault) -> None:
        with self._state.lock:
            self._state.faults.add(fault)

    def _acted(self) -> None:
        self.after_action()

    def _wake(self) -> None:
        with suppress(RuntimeError):  # the server has stopped
            self._loop.call_soon_threadsafe(self._delivery.wake)
