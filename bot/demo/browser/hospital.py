"""The hospitals behind the browser demo, one for each language, and their state as JSON for the page."""

import asyncio
import datetime as dt
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from typing import Any

from bot.demo import play
from bot.demo.actions import Actions, next_step
from bot.demo.botapi import Phone, PhoneMessage
from bot.demo.botapi.chats import Rows
from bot.demo.browser.suggestions import Suggestion, menu_label, suggest
from bot.demo.harness import BotHarness, board_on_loopback
from bot.demo.people import OPENING
from bot.i18n import Translator
from bot.runtime.solver_process import SolverProcess
from solver.data.shifts import TEHRAN

_LONGEST_POLL_SECONDS = 25
_GATHER_SECONDS = 0.1  # changes come in bursts, and the page redraws once for each answer

Json = dict[str, Any]


class DemoHospital:
    """Starts with the unit set up and the month's questions just sent. Creating it and moving its clock both block."""

    def __init__(self, language: str, solver: SolverProcess, seconds: float, changed: Callable[[], object]) -> None:
        self._tr = Translator(language)
        self._key = secrets.token_hex(4)  # tells this hospital's chats from those of the one before it
        self._clock = threading.Lock()
        self._changed = changed
        with ExitStack() as stack:
            self._harness = stack.enter_context(
                BotHarness(OPENING, solver=solver, language=language, solve_seconds=seconds, **board_on_loopback())
            )
            actions = Actions(self._harness, self._tr)
            play.set_up(actions, leaving_out=1)
            actions.next_step()
            actions.people.manager.press(menu_label(self._tr, "start"))
            self._stack = stack.pop_all()
        self._people = actions.people
        self._harness.api.after_action = lambda: None  # the page shows each answer as it comes
        self._harness.api.on_change(changed)

    def close(self) -> None:
        self._stack.close()

    def phone(self, chat_id: int) -> Phone | None:
        return next((phone for phone in self._people.everyone if phone.chat_id == chat_id), None)

    def go_to_next_step(self) -> None:
        with self._moving_clock():
            with self._harness.context.database.read() as db:
                step = next_step(db, self._harness.now)
            self._harness.jump(step.moment)

    def go_to_next_day(self) -> None:
        with self._moving_clock():
            self._harness.jump(self._harness.now + dt.timedelta(days=1))

    def state(self, staff_id: str) -> Json:
        tr, people, now = self._tr, self._people, self._harness.now
        chosen = next((phone for phone in people.staff if str(phone.chat_id) == staff_id), people.staff[0])
        phones = {"manager": people.manager, "supervisor": people.supervisor, "staff": chosen}
        busy = self._clock.locked()
        with self._harness.context.database.read() as db:
            step = next_step(db, now)
            suggestion = Suggestion(tr.text("The bot is at work…")) if busy else suggest(tr, db, now, chosen)
        return {
            "now": tr.moment(now),
            "time": tr.digits(f"{now:%H:%M}"),
            "next_step": step.title(tr),
            "busy": busy,
            "suggestion": suggestion._asdict(),
            "staff": [{"id": phone.chat_id, "name": phone.user.first_name} for phone in people.staff],
            "phones": {
                role: screen(tr, phone) | {"key": f"{self._key}/{phone.chat_id}"} for role, phone in phones.items()
            },
        }

    @contextmanager
    def _moving_clock(self) -> Iterator[None]:
        try:
            with self._clock:
                self._changed()
                self._harness.settle()  # a press that the bot had not fetched would expire in the jump
                yield
        finally:
            self._changed()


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


def screen(tr: Translator, phone: Phone) -> Json:
    return {
        "id": phone.chat_id,
        "messages": [_message(tr, phone, message) for message in phone.messages],
        "keyboard": _rows(phone.keyboard),
        "commands": phone.commands,
        "toasts": [asdict(toast) for toast in phone.toasts],
    }


def _message(tr: Translator, phone: Phone, message: PhoneMessage) -> Json:
    sent = message.date.astimezone(TEHRAN)
    shown = {
        "id": message.id,
        "revision": message.revision,
        "from_bot": message.from_bot,
        "day": tr.date(sent.date()),
        "time": tr.digits(f"{sent:%H:%M}"),
        "lines": _lines(message),
        "buttons": _rows(message.buttons),
    }
    if file := message.file:
        url = f"phones/{phone.chat_id}/files/{file.id}"
        shown["file"] = {"name": file.name, "dimensions": file.dimensions, "url": url}
    if contact := message.extras.get("contact"):
        shown["contact"] = tr.digits(contact["phone_number"])
    return shown


def _lines(message: PhoneMessage) -> list[list[Json]]:
    """The runs of each line, since each line has a direction of its own."""
    lines: list[list[Json]] = [[]] if message.runs else []
    for run in message.runs:
        for index, text in enumerate(run.text.split("\n")):
            if index:
                lines.append([])
            if text:
                lines[-1].append(asdict(run) | {"text": text})
    return lines


def _rows(rows: Rows) -> list[list[Json]]:
    return [[asdict(button) for button in row] for row in rows]
