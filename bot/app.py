"""Builds the running bot: its database, its messengers, its loops and its features."""

import asyncio
import gc
import logging
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, suppress
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from sqlalchemy.exc import OperationalError
from tornado.web import Application

from bot.config import CannotStart, Config
from bot.core.clock import Clock, tehran_now
from bot.core.context import AppContext
from bot.core.table_loop import TableLoop
from bot.messenger import inbox, installation, webhook
from bot.messenger.client import Messenger
from bot.messenger.dispatcher import Dispatcher
from bot.messenger.sender import Sender
from bot.messenger.signing import Signer
from bot.runtime import backups
from bot.runtime.health import Health
from bot.runtime.job_runner import JobRunner, LocalQueue
from bot.runtime.leader import Duty, Leader
from bot.runtime.scheduler import Scheduler
from bot.runtime.solver_process import SolverProcess
from bot.units.access import claim_code
from bot.web.server import board_pages
from bot.wiring import make_registry, make_router
from storage.database import Database, DatabaseRefused
from storage.migrations import migrate, require_current
from storage.tables.traffic import OutboxItem

if TYPE_CHECKING:
    from bot.runtime.shared_queue import SharedQueue

_log = logging.getLogger(__name__)

_THREADS = 128  # most wait for their turn to write, and must leave some for a reply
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
        self.messengers = [Messenger(each, pace) for each in config.messengers]
        context = AppContext(Database(config.database_url), clock, config, make_registry())
        migrate(context.database, backups.folder_of(config))
        self.scheduler = Scheduler(context, self.messengers, ticks=ticks)
        self.context = self.scheduler.context
        self.router = make_router()
        with self.context.transaction() as uow:
            self._signer = Signer(installation.opened(uow).secret)
            self.claim_code = claim_code(uow)
        self.leader = Leader(self.context.database, self._duties, self._wake)
        self.health = Health(self.context, self.leader, self.scheduler, self.messengers)
        runner = JobRunner(self.context, solver or SolverProcess())
        self._shared_queue = _shared_queue(runner) if self.context.database.is_postgresql else None
        self.dispatchers = [Dispatcher(each, self.context, self.router, self._signer) for each in self.messengers]
        self.services: list[TableLoop] = [
            *self.dispatchers,
            Sender(self.context, self.messengers, self._signer, pace),
            self._shared_queue or LocalQueue(runner),
        ]

    async def run(self, ready: Callable[[str], object]) -> None:
        """Runs until it is cancelled. `ready` gets the bot's username on each messenger. Raises `CannotStart`."""
        loop, config = asyncio.get_running_loop(), self.context.config
        loop.set_default_executor(ThreadPoolExecutor(_THREADS))
        self.context.database.after_each_write(lambda tables: _from_any_thread(loop, self._wake, tables))
        async with AsyncExitStack() as stack:
            for messenger in self.messengers:
                stack.push_async_callback(messenger.bot.shutdown)
            if config.health_port:
                try:
                    _listen(stack, self.health.pages(), config.health_host, config.health_port)
                except CannotStart as error:  # rosters matter more than their monitoring
                    _log.warning("No health endpoint: %s", error)
            if config.public_url:
                _listen(stack, board_pages(self.context), config.board_host, config.board_port)
            if by_secret := {self._webhook_secret(each): each for each in self.messengers if each.config.webhook_url}:
                _listen(stack, webhook.receiver(self.context, by_secret), config.webhook_host, config.webhook_port)
            refusals: Sequence[Exception] = ()
            try:
                async with asyncio.TaskGroup() as group:
                    for messenger in self.messengers:
                        group.create_task(self._stay_connected(messenger, ready))
                    if self._shared_queue:
                        group.create_task(self._shared_queue.solve_jobs())
                    group.create_task(self.leader.run())
            except* CannotStart as errors:
                refusals = errors.exceptions
            if refusals:  # raised in the `except*`, Python before 3.11.4 would wrap it in a group again
                raise refusals[0]

    async def _stay_connected(self, messenger: Messenger, ready: Callable[[str], object]) -> None:
        """The line may be down for hours. The only reason to stop is that no token was ever accepted."""

        def store_name() -> None:
            with self.context.transaction() as uow:
                installation.set_bot_name(uow, messenger.config.sign, messenger.bot.username)

        for failures in count():
            with suppress(OperationalError):
                if await messenger.answers():
                    await asyncio.to_thread(store_name)
                    break
            if all(each.refuses_token and not each.has_connected.is_set() for each in self.messengers):
                prefix = messenger.config.prefix
                raise CannotStart(
                    f"{messenger.name} refused the token. Check {prefix}TOKEN, and {prefix}API_URL if you have set it."
                )
            await messenger.wait_to_try_again(failures)
        ready(messenger.bot.username)
        await messenger.stay_connected(partial(self._wake, {OutboxItem.__tablename__}))

    def _duties(self) -> list[Duty]:
        receiving = [
            webhook.keep_registered(each, self._webhook_secret(each))
            if each.config.webhook_url
            else inbox.poll(each, self.context)
            for each in self.messengers
        ]
        return [*receiving, self.scheduler.run(), *(service.run() for service in self.services)]

    def _webhook_secret(self, messenger: Messenger) -> str:
        return self._signer.webhook_secret(messenger.config.sign)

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


def tune_interpreter() -> None:
    """For a process that has loaded the bot for good, so that its answers stay quick under load."""
    gc.collect()
    gc.freeze()  # or each full collection would stop it for 0.1 s, to walk the code
    sys.setswitchinterval(0.0005)  # after each query a handler waits this long for any thread that is making a file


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
