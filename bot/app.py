"""Builds the running bot: its database, its messenger, its loops and its features."""

import asyncio
import gc
import logging
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack, suppress
from typing import TYPE_CHECKING

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from telegram.error import InvalidToken, TelegramError
from tornado.web import Application

from bot.config import CannotStart, Config
from bot.core.clock import Clock, tehran_now
from bot.core.context import AppContext
from bot.core.table_loop import TableLoop
from bot.messenger import inbox, installation, webhook
from bot.messenger.client import make_bot
from bot.messenger.dispatcher import Dispatcher
from bot.messenger.pace import Pace
from bot.messenger.sender import Sender
from bot.messenger.signing import Signer
from bot.messenger.transport import Transport
from bot.runtime import backups
from bot.runtime.health import health_pages
from bot.runtime.job_runner import JobRunner, LocalQueue
from bot.runtime.leader import Duty, Leader
from bot.runtime.periodic import run_periodic_tasks
from bot.runtime.solver_process import SolverProcess
from bot.units.access import claim_code
from bot.wiring import make_registry, make_router
from solver.data.shifts import TEHRAN
from storage.database import Database, DatabaseRefused
from storage.migrations import migrate, require_current

if TYPE_CHECKING:
    from bot.runtime.shared_queue import SharedQueue

_log = logging.getLogger(__name__)

_TICK_SECONDS = 30
_LONGEST_PAUSE = 30
_LARGEST_REQUEST = 1024 * 1024


class App:
    """Every instance takes webhook calls and, on PostgreSQL, solves. The one that leads does the rest."""

    def __init__(
        self,
        config: Config,
        clock: Clock = tehran_now,
        *,
        solver: SolverProcess | None = None,
        pace: float = 1.0,
        ticks: bool = True,
    ) -> None:
        """Opens and migrates the database. Without `ticks`, whoever moves the clock runs the periodic tasks."""
        self._ticks = ticks
        self.context = AppContext(Database(config.database_url), clock, config, make_registry())
        migrate(self.context.database, backups.folder_of(config))
        self.router = make_router()
        with self.context.transaction() as uow:
            self._signer = Signer(installation.opened(uow).secret)
            self.claim_code = claim_code(uow)
        self._bot = make_bot(config)
        self.leader = Leader(self.context.database, self._duties, self._wake)
        runner = JobRunner(self.context, solver or SolverProcess())
        self._shared_queue = _shared_queue(runner) if self.context.database.is_postgresql else None
        transport, shared_pace, send_lock = (
            Transport(self._bot, self._signer, config.messenger),
            Pace(pace),
            asyncio.Lock(),
        )
        self.dispatcher = Dispatcher(self._bot, self.context, self.router, self._signer)
        self.services: list[TableLoop] = [
            self.dispatcher,
            Sender(transport, self.context, shared_pace, send_lock, replies=True),
            Sender(transport, self.context, shared_pace, send_lock, replies=False),
            self._shared_queue or LocalQueue(runner),
        ]

    async def run(self, ready: Callable[[str], object]) -> None:
        """Runs until it is cancelled. `ready` gets the bot's username. Raises `InvalidToken` or `CannotStart`."""
        loop, config = asyncio.get_running_loop(), self.context.config
        self.context.database.after_each_write(lambda tables: _from_any_thread(loop, self._wake, tables))
        async with AsyncExitStack() as stack:
            stack.push_async_callback(self._bot.shutdown)
            if config.health_port:
                try:
                    pages = health_pages(self.context, lambda: self.leader.since)
                    _listen(stack, pages, config.health_host, config.health_port)
                except CannotStart as error:  # rosters matter more than their monitoring
                    _log.warning("No health endpoint: %s", error)
            if config.webhook_url:
                pages = webhook.receiver(self._bot, self.context, self._signer.webhook_secret)
                _listen(stack, pages, config.webhook_host, config.webhook_port)
            await _persist(self._bot.initialize)
            await asyncio.to_thread(self._introduce)
            ready(self._bot.username)
            async with asyncio.TaskGroup() as group:
                if self._shared_queue:
                    group.create_task(self._shared_queue.solve_jobs())
                group.create_task(self.leader.run())

    def _duties(self) -> list[Duty]:
        config, secret = self.context.config, self._signer.webhook_secret
        if config.webhook_url:
            receiving = _persist(lambda: webhook.register(self._bot, config, secret))
        else:
            receiving = inbox.poll(self._bot, self.context)
        return [receiving, self._keep_time(), *(service.run() for service in self.services)]

    async def _keep_time(self) -> None:
        """The first tick is at once, to catch up after downtime."""
        scheduler = AsyncIOScheduler(timezone=TEHRAN, job_defaults={"misfire_grace_time": None, "coalesce": True})
        if self._ticks:
            scheduler.add_job(
                run_periodic_tasks, "interval", [self.context], seconds=_TICK_SECONDS, next_run_time=tehran_now()
            )
        scheduler.add_job(backups.back_up_daily, "interval", [self.context], hours=1, next_run_time=tehran_now())
        scheduler.start()
        try:
            await asyncio.Future()
        finally:
            scheduler.shutdown(wait=False)

    def _introduce(self) -> None:
        with self.context.transaction() as uow:
            installation.speak_as(uow, self._bot.username)

    def _wake(self, tables: set[str]) -> None:
        for service in self.services:
            if any(table.__tablename__ in tables for table in service.tables):
                service.wake()


class Worker:
    """Only solves. It needs no token, since what it has to say goes to the outbox."""

    def __init__(self, config: Config) -> None:
        if not config.database_url.startswith("postgres"):
            raise DatabaseRefused("a worker needs PostgreSQL; on SQLite, `nobat run` does its own solving")
        context = AppContext(Database(config.database_url), tehran_now, config, make_registry())
        require_current(context.database)
        self.run = _shared_queue(JobRunner(context, SolverProcess())).solve_jobs


def exempt_from_collection() -> None:
    """For a process that has loaded the bot for good: each full collection would stop it for 0.1 s to walk the code."""
    gc.collect()
    gc.freeze()


def _shared_queue(runner: JobRunner) -> "SharedQueue":
    from bot.runtime.shared_queue import SharedQueue  # its library comes with the `postgres` extra

    return SharedQueue(runner)


def _from_any_thread(loop: asyncio.AbstractEventLoop, call: Callable[[set[str]], None], tables: set[str]) -> None:
    with suppress(RuntimeError):  # the bot has stopped
        loop.call_soon_threadsafe(call, tables)


def _listen(stack: AsyncExitStack, pages: Application, host: str, port: int) -> None:
    try:
        server = pages.listen(port, host, max_body_size=_LARGEST_REQUEST)
    except OSError as error:
        raise CannotStart(f"Cannot listen on {host}:{port}: {error.strerror}") from error
    stack.push_async_callback(server.close_all_connections)
    stack.callback(server.stop)


async def _persist(call: Callable[[], Awaitable[object]]) -> None:
    """The line may be down for hours; only a wrong token is a reason to stop."""
    pause = 0.25
    while True:
        try:
            await call()
            return
        except InvalidToken:
            raise
        except TelegramError as error:
            _log.warning("The messenger cannot be reached, or refuses (%s); trying again", type(error).__name__)
        await asyncio.sleep(pause)
        pause = min(_LONGEST_PAUSE, pause * 2)
