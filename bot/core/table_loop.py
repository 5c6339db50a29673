"""The base of the background loops that use a table as their queue: the inbox, the outbox and the jobs."""

import asyncio
import logging
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import ClassVar

from storage.tables.base import Table

_log = logging.getLogger(__name__)

# Nothing wakes the loop when the clock or another process makes work due, so it also checks this often.
_IDLE_SECONDS = 1.0
_PAUSE_AFTER_ERROR = 2.0


class TableLoop(ABC):
    tables: ClassVar[tuple[type[Table], ...]]  # a write to one of these may give it work

    def __init__(self) -> None:
        self._woken = asyncio.Event()
        self._found_nothing = False

    @property
    def is_idle(self) -> bool:
        return self._found_nothing and not self._woken.is_set()

    @abstractmethod
    async def step(self) -> float | None:
        """Does one piece of work. Returns how long to rest, or `None` if there was nothing to do."""

    def wake(self) -> None:
        self._woken.set()

    async def run(self) -> None:
        while True:
            self._found_nothing = False
            self._woken.clear()
            try:
                rest = await self.step()
            except Exception:  # the work is still in its table, and is taken up again
                _log.exception("%s failed", type(self).__name__)
                await asyncio.sleep(_PAUSE_AFTER_ERROR)
                continue
            self._found_nothing = rest is None
            if rest != 0:
                with suppress(TimeoutError):
                    async with asyncio.timeout(rest or _IDLE_SECONDS):
                        await self._woken.wait()
