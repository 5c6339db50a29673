"""What runs in the bot's process: `nobat run`, with the rig's clock."""

import asyncio
import ctypes
import datetime as dt
import gc
import logging
import multiprocessing
import os
from contextlib import suppress
from pathlib import Path

from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import configure_mappers

from bot.app import App, tune_interpreter
from bot.config import Config
from bot.core.clock import tehran_now
from bot.messenger.client import http_options
from bot.runtime.logs import start_logging

_LOOK_SECONDS = 0.02


class Dials(ctypes.Structure):
    """Shared memory, with no lock for a kill to leave held."""

    _fields_ = (
        ("offset", ctypes.c_double),  # of the bot's clock from the real one, in seconds
        ("clock_error", ctypes.c_double),  # of the bot's clock alone, which the Bot API does not share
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
    app = App(config, lambda: dials.now() + dt.timedelta(seconds=dials.clock_error), pace=pace)
    gc.freeze()

    async def run() -> None:
        await asyncio.gather(app.run(lambda _: None), _serve_dials(app, dials))

    asyncio.run(run())


async def _serve_dials(app: App, dials: Dials) -> None:
    """The bot's own ticks go on; these spare the rig the wait for the next."""
    rig = multiprocessing.parent_process()
    while rig and rig.is_alive():
        dials.leader = app.leader.since is not None
        dials.solver_pid = next((child.pid for child in multiprocessing.active_children()), 0) or 0
        if dials.leader and (asked := dials.ticks_asked) > dials.ticks_done:
            with suppress(SQLAlchemyError):
                await app.scheduler.tick()
                dials.ticks_done = asked
        await asyncio.sleep(_LOOK_SECONDS)
    os._exit(1)


# Done once, in the process from which each start is forked.
configure_mappers()
http_options(Config.model_construct().messengers[0])  # reads the certificates
tune_interpreter()
