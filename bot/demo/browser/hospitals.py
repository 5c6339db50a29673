"""Keeps a hospital for each language, and tells the page's long polls when to look again."""

import asyncio
import secrets
from contextlib import suppress

from bot.demo.browser.hospital import DemoHospital
from bot.runtime.solver_process import SolverProcess

_LONGEST_POLL_SECONDS = 25
_GATHER_SECONDS = 0.1  # changes come in bursts, and the page redraws once for each answer


class DemoHospitals:
    """A chat cannot be translated after the fact, so each language has a hospital of its own."""

    def __init__(self, solve_seconds: float) -> None:
        self.version = ""
        self._solve_seconds = solve_seconds
        self._solver = SolverProcess()
        self._by_language: dict[str, DemoHospital] = {}
        self._opening = asyncio.Lock()
        self._loop = asyncio.get_running_loop()
        self._news = asyncio.Event()
        self._announce()

    async def hospital(self, language: str) -> DemoHospital:
        async with self._opening:
            if language not in self._by_language:
                await asyncio.to_thread(self._open, language)
            return self._by_language[language]

    async def restart(self, language: str) -> None:
        async with self._opening:
            if hospital := self._by_language.pop(language, None):
                await asyncio.to_thread(hospital.close)
        self._announce()

    async def wait_for_news(self, seen: str) -> None:
        if seen == self.version:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), _LONGEST_POLL_SECONDS)
        if seen:
            await asyncio.sleep(_GATHER_SECONDS)

    async def close(self) -> None:
        await self._opening.acquire()  # and kept, so that nothing opens again
        self._solver.stop()
        for hospital in self._by_language.values():
            await asyncio.to_thread(hospital.close)
        self._solver.stop()

    def _open(self, language: str) -> None:
        self._by_language[language] = DemoHospital(language, self._solver, self._solve_seconds, self._changed)

    def _changed(self) -> None:
        self._loop.call_soon_threadsafe(self._announce)

    def _announce(self) -> None:
        self.version = secrets.token_hex(4)
        self._news.set()
        self._news = asyncio.Event()
