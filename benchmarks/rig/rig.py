"""The side that starts, kills and watches the bot."""

import datetime as dt
import multiprocessing
import os
import re
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from itertools import compress
from multiprocessing.process import BaseProcess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from sqlalchemy import Select, select

from benchmarks.rig.child import Dials, run_bot
from bot.config import Config
from bot.demo.botapi import LocalBotApi
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage.database import Database
from storage.tables.traffic import InboxItem, Job, OutboxItem

THIS_MONTH, PLANNED_MONTH = Month(1405, 10), Month(1405, 11)

_PATIENCE_SECONDS = 240


class Stuck(Exception):
    """What was waited for did not come."""


def on(day: int, hour: int = 9, minute: int = 0) -> dt.datetime:
    return dt.datetime.combine(THIS_MONTH.date(day), dt.time(hour, minute), TEHRAN)


def wait_for(what: str, has_come: Callable[[], object], seconds: float = _PATIENCE_SECONDS) -> None:
    started = time.monotonic()
    while not has_come():
        if (waited := time.monotonic() - started) > seconds:
            raise Stuck(f"waited {seconds:.0f} s for {what}")
        time.sleep(min(0.25, 0.005 + waited / 10))


class Rig:
    """A context manager. `settings` are those of `Config`, and `pace` is 1 for Telegram's limits or 0 for none.

    With `forked`, each start is a fork of one that has done the imports: quick, but no use for measuring memory.
    `second_api` is a Bale, which the bot uses only if it is configured to.
    """

    def __init__(self, now: dt.datetime, *, pace: float = 0, forked: bool = True, **settings: Any) -> None:
        self._processes: Any = multiprocessing.get_context("forkserver" if forked else "spawn")
        self._processes.set_forkserver_preload([run_bot.__module__])
        self.dials: Dials = self._processes.RawValue(Dials)
        self.move_clock(now)
        self.api = LocalBotApi(pace, settings.get("platform", "telegram"), now=self.dials.now)
        self.second_api = LocalBotApi(pace, "bale", now=self.dials.now)
        self._pace, self._settings = pace, settings
        self._bot: BaseProcess | None = None
        self._stack = ExitStack()

    def __enter__(self) -> Self:
        folder = Path(self._stack.enter_context(TemporaryDirectory(prefix="nobat-")))
        self._stack.enter_context(self.api)
        self._stack.enter_context(self.second_api)
        self.log = folder / "log"
        self.log.touch()
        # The defaults are spelt out, so that the machine's own settings cannot reach the bot.
        settings: dict[str, Any] = {name: field.default for name, field in Config.model_fields.items()}
        settings |= {"token": self.api.token, "api_url": self.api.url, "language": "en", "health_port": 0}
        settings |= {"database_url": f"sqlite:///{folder}/nobat.sqlite", "backup_folder": folder / "backups"}
        self.config = Config(_env_file=None, **settings | self._settings)
        self.database = self._stack.enter_context(closing(Database(self.config.database_url)))
        self._stack.callback(self.kill)
        return self

    def __exit__(self, *exception: object) -> None:
        self._stack.close()

    @property
    def pid(self) -> int:
        assert self._bot and self._bot.pid
        return self._bot.pid

    def configure(self, **settings: Any) -> None:
        """For the next start."""
        self.config = Config(_env_file=None, **dict(self.config) | settings)

    def launch(self) -> None:
        self.dials.leader, self.dials.solver_pid = False, 0
        self._bot = self._processes.Process(target=run_bot, args=(self.config, self.dials, self._pace, self.log))
        self._bot.start()

    def start(self) -> None:
        self.launch()
        wait_for("the bot to start", lambda: self._is_alive() and self.dials.leader)

    def kill(self) -> None:
        """With SIGKILL. No connection of ours stays open, so the next start recovers the database by itself."""
        self.database.close()
        if self._bot:
            self._bot.kill()
            self._bot.join()
            self._bot = None

    def move_clock(self, moment: dt.datetime) -> None:
        """It runs on from there, and a tick comes at once."""
        self.dials.offset = moment.timestamp() - time.time()
        self.dials.ticks_asked += 1

    def settle(self, seconds: float = _PATIENCE_SECONDS, *, replies: bool = True) -> None:
        """Without `replies`, it waits only for what the bot does by itself."""
        is_busy = self.is_busy if replies else self._has_own_work
        wait_for("the bot to finish its work", lambda: self._is_alive() and not is_busy(), seconds)

    def is_busy(self) -> bool:
        """It looks in the order in which work moves on, so that none slips past."""
        unanswered = select(InboxItem.id).filter_by(handled=False), select(OutboxItem.id).filter_by(is_reply=True)
        return bool(self.api.pending_updates) or any(self._have_rows(*unanswered)) or self._has_own_work()

    def work_in_hand(self) -> list[str]:
        """The kinds of unfinished work that the database shows."""
        kinds = {
            "update": select(InboxItem.id).filter_by(handled=False),
            "message": select(OutboxItem.id).where(OutboxItem.not_before <= self.dials.now()),
            "solve": select(Job.id),
        }
        return list(compress(kinds, self._have_rows(*kinds.values())))

    def _has_own_work(self) -> bool:
        notices = select(OutboxItem.id).filter_by(is_reply=False).where(OutboxItem.not_before <= self.dials.now())
        return self.dials.ticks_done < self.dials.ticks_asked or any(self._have_rows(select(Job.id), notices))

    def _have_rows(self, *queries: Select[Any]) -> list[bool]:
        with self.database.read() as db:
            return list(db.execute(select(*(rows.exists() for rows in queries))).one())

    def _is_alive(self) -> bool:
        if not self._bot or not self._bot.is_alive():
            raise Stuck(f"the bot has ended:\n{self.log.read_text()[-2000:]}")
        return True


def peak_megabytes(pid: int) -> float:
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def cpu_seconds(pid: int) -> float:
    """Of the process alone, without its children."""
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")
