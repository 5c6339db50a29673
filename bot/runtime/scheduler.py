"""Runs the periodic tasks and the daily backup, and holds the tasks while this machine's clock is wrong."""

import asyncio
import datetime as dt
import logging
import time
from collections.abc import Sequence
from dataclasses import replace

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from bot.core.clock import tehran_now
from bot.core.context import AppContext
from bot.core.messages import Message
from bot.i18n import Translator, lines
from bot.messenger.client import Messenger
from bot.runtime.backups import back_up_daily
from bot.runtime.periodic import MOST_CLOCK_ERROR, run_periodic_tasks
from solver.data.shifts import TEHRAN
from storage.people import managers

_log = logging.getLogger(__name__)

_TICK_SECONDS = 30


class Scheduler:
    def __init__(self, context: AppContext, messengers: Sequence[Messenger], *, ticks: bool) -> None:
        self._machine_clock, self._messengers, self._ticks = context.clock, messengers, ticks
        self.context = replace(context, clock=self._now)
        self.clock_is_wrong = False
        self.last_tick = 0.0  # by `time.monotonic`
        self._warned_on: dt.date | None = None

    async def run(self) -> None:
        """The first tick is at once, to catch up after downtime. It waits for one try at the messengers' time."""
        for messenger in self._messengers:
            await messenger.has_been_tried.wait()
        scheduler = AsyncIOScheduler(timezone=TEHRAN, job_defaults={"misfire_grace_time": None, "coalesce": True})
        if self._ticks:
            scheduler.add_job(self.tick, "interval", seconds=_TICK_SECONDS, next_run_time=tehran_now())
        scheduler.add_job(back_up_daily, "interval", [self.context], hours=1, next_run_time=tehran_now())
        scheduler.start()
        try:
            while True:
                await asyncio.sleep(1)
                for job in scheduler.get_jobs():  # it waits by the wall clock, which may have been set back
                    if job.next_run_time - tehran_now() > job.trigger.interval:
                        job.modify(next_run_time=tehran_now())
        finally:
            scheduler.shutdown(wait=False)

    async def tick(self) -> None:
        before = self._machine_clock()
        if seems_wrong := self._disagrees():  # what we know of their time is off if this machine has slept
            await asyncio.gather(*(each.answers() for each in self._messengers))
        if abs(self._machine_clock() - before) > MOST_CLOCK_ERROR:
            return  # it was set while we asked
        self.clock_is_wrong = seems_wrong and self._disagrees()
        if self.clock_is_wrong or self._warned_on:
            await asyncio.to_thread(self._tell_managers)
        if not self.clock_is_wrong:
            await asyncio.to_thread(run_periodic_tasks, self.context)
            self.last_tick = time.monotonic()

    def _now(self) -> dt.datetime:
        """While the machine's clock is wrong, people are answered by the messenger's."""
        return self._messenger_times()[0] if self.clock_is_wrong and self._disagrees() else self._machine_clock()

    def _messenger_times(self) -> list[dt.datetime]:
        return [now for each in self._messengers if (now := each.now())]

    def _disagrees(self) -> bool:
        """With every messenger that has told the time."""
        errors = [abs(self._machine_clock() - theirs) for theirs in self._messenger_times()]
        return bool(errors) and min(errors) > MOST_CLOCK_ERROR

    def _tell_managers(self) -> None:
        """Once a day while it is wrong, and once when it is right again."""
        with self.context.transaction() as uow:
            if self.clock_is_wrong and self._warned_on != uow.today:
                _log.error("This machine's clock is wrong. The scheduled steps are held until it is set")
                uow.tell(
                    managers(uow.db), lambda tr: _clock_is_wrong(tr, self._machine_clock()), slot=f"clock:{uow.today}"
                )
            elif not self.clock_is_wrong:
                uow.revise(f"clock:{self._warned_on}", _clock_is_right)
        self._warned_on = uow.today if self.clock_is_wrong else None


def _clock_is_wrong(tr: Translator, shown: dt.datetime) -> Message:
    what = tr.text("The server's clock is wrong: it says {time}.", time=tr.digits(f"{shown:%Y-%m-%d %H:%M}"))
    so = tr.text("Until your technician sets it, I will not plan, publish or send reminders by myself.")
    return Message(lines(f"⚠️ {what}", so))


def _clock_is_right(tr: Translator) -> Message:
    return Message(tr.html("✅ The server's clock was wrong, and is right again. I have gone back to my schedule."))
