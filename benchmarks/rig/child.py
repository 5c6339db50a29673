"""What runs in the bot's process: `nobat run`, with the rig's clock."""

import asyncio
import ctypes
import datetime as dt
import logging
import multiprocessing
import os
import threading
import time
from contextlib import suppress
from pathlib import Path

from sqlalchemy.exc import SQLAlchemyError

from bot.app import App, exempt_from_collection
from bot.config import Config
from bot.core.clock import tehran_now
from bot.runtime.logs import start_logging
from bot.runtime.periodic import run_periodic_tasks

_LOOK_SECONDS = 0.02


class Dials(ctypes.Structure):
    """Shared memory, with no lock for a kill to leave held."""

    _fields_ = (
        ("offset", ctypes.c_double),  # of the bot's clock from the real one, in seconds
        ("ticks_asked", ctypes.c_int),
        ("ticks_done", ctypes.c_int),
        ("leader", ctypes.c_bool),
        ("solver_pid", ctypes.c_int),
    )

    def now(self) -> dt.datetime:
        return tehran_now() + dt.timedelta(seconds=self.offset)


def run_bot(config: Config, dials: Dials, pace: float, log: Path) -> None:
    os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), 2)
    start_logging()
    logging.raiseExceptions = False  # the log is on the full disk too
    app = App(config, dials.now, pace=pace)
    exempt_from_collection()
    threading.Thread(target=_serve_dials, args=(app, dials), daemon=True).start()
    asyncio.run(app.run(lambda _: None))


def _serve_dials(app: App, dials: Dials) -> None:
    """The bot's own ticks go on; these spare the rig the wait for the next."""
    rig = multiprocessing.parent_process()
    while rig and rig.is_alive():
        dials.leader = app.leader.since is not None
        dials.solver_pid = next((child.pid for child in multiprocessing.active_children()), 0)
        if dials.leader and (asked := dials.ticks_asked) > dials.ticks_done:
            with suppress(SQLAlchemyError):
                run_periodic_tasks(app.context)
                dials.ticks_done = asked
        time.sleep(_LOOK_SECONDS)
    os._exit(1)
