"""Does a leader's duties for as long as this instance holds the lead, and stands by while it does not."""

import asyncio
import logging
import time
from collections.abc import Callable, Coroutine, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from storage.database import Database
from storage.leadership import lead_of

_log = logging.getLogger(__name__)

Duty = Coroutine[Any, Any, None]

_RETRY_SECONDS = 1


class Leader:
    def __init__(
        self, database: Database, duties: Callable[[], Iterable[Duty]], heard: Callable[[set[str]], None]
    ) -> None:
        self.since: float | None = None  # by `time.monotonic`
        self._lead = lead_of(database)
        self._duties, self._heard = duties, heard

    async def run(self) -> None:
        loop = asyncio.get_running_loop()
        with ThreadPoolExecutor(1) as thread:  # so that giving up waits for the call before it
            while True:
                try:
                    if await loop.run_in_executor(thread, self._lead.take):
                        await self._hold(thread)
                finally:
                    self.since = None
                    thread.submit(self._lead.give_up)
                await asyncio.sleep(_RETRY_SECONDS)

    async def _hold(self, thread: ThreadPoolExecutor) -> None:
        self.since = time.monotonic()
        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(duty) for duty in self._duties()]
            while (tables := await asyncio.wrap_future(thread.submit(self._lead.hear_changes))) is not None:
                self._heard(tables)
            _log.warning("Lost the database, and with it the lead")
            for task in tasks:
                task.cancel()
