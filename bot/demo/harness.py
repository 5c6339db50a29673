"""The real bot, against the local Bot API, on a clock that can be moved. Used by the demo and the tests."""

import asyncio
import datetime as dt
import socket
import threading
import time
from contextlib import ExitStack, suppress
from tempfile import TemporaryDirectory
from typing import Any, Self

from sqlalchemy import bindparam, select

from bot.app import App
from bot.config import Config
from bot.core.context import AppContext
from bot.demo.botapi import LocalBotApi, LocalProxy
from bot.runtime.periodic import run_periodic_tasks
from bot.runtime.solver_process import SolverProcess
from storage.tables.traffic import InboxItem, Job, OutboxItem

_PATIENCE_SECONDS = 240
_WORK_LEFT = select(
    select(InboxItem.id).filter_by(handled=False).exists(),
    select(Job.id).where(Job.not_before <= bindparam("now")).exists(),
    select(OutboxItem.id).where(OutboxItem.not_before <= bindparam("now")).exists(),
)


def board_on_loopback() -> dict[str, Any]:
    """The settings that serve the board on a port that is free now."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    return {"public_url": f"http://127.0.0.1:{port}", "board_port": port}


class BotHarness:
    """A context manager, usable from any thread. Each action on one of `api`'s phones waits until the bot is idle.

    `settings` are those of `Config`. Harnesses can share one `solver`, which is slow to start. With `both`,
    the bot also serves the other messenger, as `second_api`. `through="socks5"` or `"http"` adds a `proxy`.
    """

    ticks_by_itself = True

    def __init__(
        self,
        now: dt.datetime,
        *,
        pace: float = 0,
        solver: SolverProcess | None = None,
        both: bool = False,
        **settings: Any,
    ) -> None:
        self.now = now
        self.api = LocalBotApi(pace, settings.get("platform", "telegram"), now=lambda: self.now)
        other: Any = "telegram" if settings.get("platform") == "bale" else "bale"
        self.second_api = LocalBotApi(pace, other, now=lambda: self.now)
        self._apis = [self.api, self.second_api] if both else [self.api]
        self._pace, self._settings = pace, settings
        self._stack = ExitStack()
        self._solver = solver or SolverProcess()
        if not solver:
            self._stack.callback(self._solver.stop)
        self._thread: threading.Thread | None = None

    def __enter__(self) -> Self:
        folder = self._stack.enter_context(TemporaryDirectory(prefix="nobat-"))
        for api in self._apis:
            self._stack.enter_context(api).after_action = self.settle
        ours = {"token": self.api.token, "api_url": self.api.url, "database_url": f"sqlite:///{folder}/nobat.sqlite"}
        if kind := self._settings.pop("through", None):
            self.proxy = self._stack.enter_context(LocalProxy(self.api.url, kind))
            ours["proxy"] = self.proxy.url
        if self.second_api in self._apis:
            ours |= {"second_token": self.second_api.token, "second_api_url": self.second_api.url}
        # The defaults are spelt out, so that the machine's own settings cannot reach this bot.
        defaults = {name: field.default for name, field in Config.model_fields.items()}
        settings: dict[str, Any] = {**defaults, **ours, "health_port": 0, "backup_days": 0, **self._settings}
        self.config = Config(_env_file=None, **settings)
        self._stack.callback(self.stop)
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stack.close()

    @property
    def context(self) -> AppContext:
        return self.app.context

    def start(self) -> None:
        self.app = App(self.config, lambda: self.now, solver=self._solver, pace=self._pace, ticks=self.ticks_by_itself)
        self._loop = asyncio.new_event_loop()
        ready = threading.Event()
        self._running = self._loop.create_task(self.app.run(lambda _: ready.set()))
        self._thread = threading.Thread(target=self._run, name="nobat", daemon=True)
        self._thread.start()
        while not self.api.offline and not ready.wait(0.05) and not self._running.done():
            pass
        self.tick()

    def stop(self) -> None:
        """Phones and the clock go on working, as they do while a bot is down."""
        if self._thread:
            self._loop.call_soon_threadsafe(self._running.cancel)
            self._thread.join()
            self._thread = None
            self.context.database.close()

    def jump(self, moment: dt.datetime) -> None:
        """Sets the clock and ticks once, as if the bot had been down in between."""
        self.now = moment
        self.tick()

    def tick(self) -> None:
        """Runs the periodic tasks, and runs them again after any solve that they started."""
        while self._thread:
            run_periodic_tasks(self.context)
            for service in self.app.services:  # the clock may have made something due
                self._loop.call_soon_threadsafe(service.wake)
            with self.context.database.read() as db:
                was_solving = db.scalar(select(Job.id).where(Job.not_before <= self.now))
            self.settle()
            if not was_solving:
                return

    def settle(self, *, solves: bool = True) -> None:
        """Waits until every update is handled, and every message that is due is sent. With `solves`, for those too."""
        is_done = self._is_idle if solves else self.has_answered
        started = time.monotonic()
        while self._thread and not any(api.offline for api in self._apis) and not is_done():
            waited = time.monotonic() - started
            if self._running.done():
                self._running.result()
            if waited > _PATIENCE_SECONDS:
                raise TimeoutError("the bot is still busy")
            time.sleep(min(0.1, 0.004 + waited / 10))

    def has_answered(self) -> bool:
        """Whether the phones show all that the bot has to say for now. It may still be solving."""
        if any(api.pending_updates for api in self._apis):
            return False
        with self.context.database.read() as db:
            unhandled, _, unsent = db.execute(_WORK_LEFT, {"now": self.now}).one()
        return not unhandled and not unsent

    def _is_idle(self) -> bool:
        if any(api.pending_updates for api in self._apis):
            return False
        if self.app.leader.since and not all(each.is_idle for each in self.app.services):
            return False
        with self.context.database.read() as db:
            counts = db.execute(_WORK_LEFT, {"now": self.now}).one()
        return not any(counts) and (not self.app.leader.since or all(each.is_idle for each in self.app.dispatchers))

    def _run(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner, suppress(asyncio.CancelledError):
            runner.get_loop().run_until_complete(self._running)
