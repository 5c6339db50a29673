"""The one place that wires the bot together."""

import asyncio
import logging
import secrets
from collections.abc import Callable

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from sqlalchemy import select
from telegram import Bot
from telegram.error import InvalidToken, TelegramError
from telegram.request import HTTPXRequest

from bot.chat.router import Router
from bot.clock import Clock, tehran_now
from bot.config import Config
from bot.delivery import inbox
from bot.delivery.courier import Courier
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.pace import Pace
from bot.delivery.sender import Sender
from bot.delivery.signing import Signer
from bot.service import Service
from bot.solving.process import SolverProcess
from bot.solving.runner import JobRunner
from bot.workflows import cycle  # noqa: F401 - no handler needs it, and importing it is what adds its chore
from bot.workflows.chores import do_chores
from bot.workflows.invitations import claim_code
from bot.workflows.office import Office
from solver.shifts import TEHRAN
from storage.database import Database
from storage.migrations import migrate
from storage.tables.people import Installation

_log = logging.getLogger(__name__)

_TICK_SECONDS = 30
_LONGEST_PAUSE = 30


class App:
    def __init__(
        self, config: Config, clock: Clock = tehran_now, *, solver: SolverProcess | None = None, pace: float = 1.0
    ) -> None:
        """Opens the database and brings it up to date."""
        self.office = Office(Database(config.database_url), clock, config)
        migrate(self.office.database)
        self.router = Router()
        with self.office.work() as work:
            installation = work.db.scalar(select(Installation)) or Installation(secret=secrets.token_hex(32))
            work.db.add(installation)
            self.claim_code = claim_code(work)
        signer = Signer(installation.secret)
        self._bot = _bot(config)
        self.dispatcher = Dispatcher(self._bot, self.office, self.router, signer)
        courier, shared_pace, wire = Courier(self._bot, signer), Pace(pace), asyncio.Lock()
        self._services: list[Service] = [
            self.dispatcher,
            Sender(courier, self.office, shared_pace, wire, replies=True),
            Sender(courier, self.office, shared_pace, wire, replies=False),
            JobRunner(self.office, solver or SolverProcess()),
        ]

    async def run(self, ready: Callable[[str], object]) -> None:
        """Runs until it is cancelled. `ready` gets the bot's username. Raises `InvalidToken`."""
        loop = asyncio.get_running_loop()
        self.office.database.after_each_write(lambda: _wake(loop, self._services))
        scheduler = AsyncIOScheduler(timezone=TEHRAN, job_defaults={"misfire_grace_time": None, "coalesce": True})
        scheduler.add_job(do_chores, "interval", [self.office], seconds=_TICK_SECONDS)
        try:
            await self._connect()
            await asyncio.to_thread(self._remember_name)
            ready(self._bot.username)
            async with asyncio.TaskGroup() as group:
                group.create_task(inbox.poll(self._bot, self.office))
                for service in self._services:
                    group.create_task(service.run())
                await asyncio.to_thread(do_chores, self.office)
                scheduler.start()
        finally:
            if scheduler.running:
                scheduler.shutdown(wait=False)
            await self._bot.shutdown()

    async def _connect(self) -> None:
        """The line may be down at start-up; only a wrong token is a reason to stop."""
        pause = 0.25
        while True:
            try:
                await self._bot.initialize()
                await self._bot.delete_webhook()
                return
            except InvalidToken:
                raise
            except TelegramError as error:
                _log.warning("Cannot reach the messenger (%s); trying again", type(error).__name__)
            await asyncio.sleep(pause)
            pause = min(_LONGEST_PAUSE, pause * 2)

    def _remember_name(self) -> None:
        with self.office.work() as work:
            work.db.scalars(select(Installation)).one().bot_name = self._bot.username


def _bot(config: Config) -> Bot:
    root = str(config.api_url).rstrip("/")
    return Bot(
        config.token.get_secret_value(),
        base_url=f"{root}/bot",
        base_file_url=f"{root}/file/bot",
        request=HTTPXRequest(connect_timeout=15, read_timeout=20, write_timeout=20),
        get_updates_request=HTTPXRequest(connect_timeout=15),
    )


def _wake(loop: asyncio.AbstractEventLoop, services: list[Service]) -> None:
    if not loop.is_closed():
        for service in services:
            loop.call_soon_threadsafe(service.wake)
