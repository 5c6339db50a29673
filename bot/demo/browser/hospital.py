"""The hospitals behind the browser demo, one for each language, and their state as JSON for the page."""

import asyncio
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from hashlib import sha256
from typing import Any

from bot.demo import moves
from bot.demo.actions import Actions, next_step
from bot.demo.botapi import Phone, PhoneMessage
from bot.demo.botapi.chats import Rows
from bot.demo.harness import BotHarness, board_on_loopback
from bot.demo.moves import BoardEdit, ClockMove, Look, Move, Press, Write
from bot.demo.opening import join, open_hospital, turn_to, warm_up
from bot.demo.people import OPENING, DemoUnit
from bot.demo.tour import Chapter, Tour, TourStep
from bot.i18n import Translator
from bot.runtime.solver_process import SolverProcess
from solver.data.shifts import TEHRAN
from storage.tables.people import Unit

_LONGEST_POLL_SECONDS = 25
_BUSY_POLL_SECONDS = 0.15
_GATHER_SECONDS = 0.1  # changes come in bursts, and the page redraws once for each answer

Json = dict[str, Any]


class DemoHospital:
    """Shows one unit at a time, each with its own tour. Creating it, and all that changes it, blocks."""

    def __init__(self, language: str, solver: SolverProcess, seconds: float, changed: Callable[[], None]) -> None:
        self._tr = Translator(language)
        self._key = secrets.token_hex(4)  # tells this hospital's chats from those of the one before it
        self._clock, self._acting = threading.Lock(), threading.Lock()
        self._changed = changed
        with ExitStack() as stack:
            self._harness = stack.enter_context(
                BotHarness(OPENING, solver=solver, language=language, solve_seconds=seconds, **board_on_loopback())
            )
            self._actions = Actions(self._harness, self._tr)
            self._people = open_hospital(self._actions)
            self._stack = stack.pop_all()
        self._tours = {unit.id: Tour(self._actions, self._people.manager, unit) for unit in self._people.units}
        self._tour = self._tours[self._people.ward.id]
        self._step = self._tour.step()
        self._person = self.unit.staff[0]
        self._harness.api.after_action = lambda: None  # the page shows each answer as it comes
        self._harness.api.on_change(changed)
        self._harness.context.database.after_each_write(lambda _: changed())  # a save on the board may send nothing

    @property
    def unit(self) -> DemoUnit:
        return self._tour.unit

    def close(self) -> None:
        self._stack.close()

    def phone(self, chat_id: int) -> Phone | None:
        return next((phone for phone in self._people.everyone if phone.chat_id == chat_id), None)

    def show_unit(self, unit_id: int) -> None:
        """Its staff join when it is first shown, which shortens the opening. The last is left for the visitor."""
        if unit_id not in self._tours:
            raise ValueError("The hospital has no such unit.")
        with self._holding(self._acting):
            tour = self._tours[unit_id]
            if tour is not self._tour:
                join(self._actions, [phone for phone in tour.unit.staff[:-1] if not phone.messages])
                turn_to(self._actions, self._people.manager, tour.unit)
                self._tour, self._step, self._person = tour, tour.step(), tour.unit.staff[0]

    def move_clock(self, move: ClockMove) -> None:
        with self._holding(self._clock):
            self._harness.settle()  # a press that the bot had not fetched would expire in the jump
            moves.make(self._actions, self.unit, move)

    def take_step(self, key: str, *, skip: bool = False) -> None:
        """Does nothing unless the page was showing this step, so that a double click makes one move."""
        with self._holding(self._acting):
            self._harness.settle(solves=False)
            step = self._tour.step()
            if key != self._key_of(step):
                return
            if skip or isinstance(step.move, Look):
                self._tour.finish_chapter()
                return
            if step.move and not isinstance(step.move, ClockMove):
                moves.make(self._actions, self.unit, step.move)
        if isinstance(step.move, ClockMove) and not self._clock.locked():
            self.move_clock(step.move)

    def state(self, staff_id: str) -> Json:
        """The staff's phone is that of `staff_id`, or else of whom the tour was last about."""
        tr, unit, now = self._tr, self.unit, self._harness.now
        answering = self._acting.locked() or not self._harness.has_answered()
        if not answering:  # or the step would be worked out from half of an answer
            self._step = self._tour.step()
            self._person = next(
                (each for each in (self._step.person, self._step.phone) if each in unit.staff), self._person
            )
        chosen = next((phone for phone in unit.staff if str(phone.chat_id) == staff_id), self._person)
        phones = {"manager": self._people.manager, "supervisor": unit.supervisor, "staff": chosen}
        with self._harness.context.database.read() as db:
            clock_step = next_step(db, now, db.get(Unit, unit.id))
        return {
            "now": tr.moment(now),
            "time": tr.digits(f"{now:%H:%M}"),
            "next_step": clock_step.title(tr),
            "busy": self._clock.locked(),
            "answering": answering,
            "units": [
                {"id": each.id, "name": each.name, "about": each.about, "shown": each is unit}
                for each in self._people.units
            ],
            "suggestion": self._suggestion(self._step, phones),
            "staff": [{"id": phone.chat_id, "name": phone.user.first_name} for phone in unit.staff],
            "phones": {
                role: screen(tr, phone) | {"key": f"{self._key}/{phone.chat_id}"} for role, phone in phones.items()
            },
        }

    def _suggestion(self, step: TourStep, phones: dict[str, Phone]) -> Json:
        tr, tour = self._tr, self._tour
        return {
            "key": self._key_of(step),
            "text": step.text,
            "chapters": [
                {"title": tr.text(each), "finished": each in tour.finished, "current": each is tour.chapter}
                for each in Chapter
            ],
            "place": next((role for role, phone in phones.items() if phone is step.phone), None),
            "message": step.message and step.message.id,
            **_move(step.move, step.message),
        }

    def _key_of(self, step: TourStep) -> str:
        """The same for as long as the step is."""
        move = step.move.text if isinstance(step.move, Write) else type(step.move).__name__
        moment = self._harness.now if isinstance(step.move, ClockMove) else None
        parts = self._key, self.unit.id, self._tour.chapter, step.text, step.message and step.message.id, move, moment
        return sha256(repr(parts).encode()).hexdigest()[:12]

    @contextmanager
    def _holding(self, lock: threading.Lock) -> Iterator[None]:
        try:
            with lock:
                self._changed()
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
        self.solver_is_ready = warm_up(self._solver, self._changed)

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

    async def wait_for_news(self, seen: str, *, briefly: bool) -> None:
        """Nothing announces that the bot has finished answering, so a page that saw it at work waits `briefly`."""
        if seen == self.version:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), _BUSY_POLL_SECONDS if briefly else _LONGEST_POLL_SECONDS)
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
        with suppress(RuntimeError):  # the demo has ended
            self._loop.call_soon_threadsafe(self._announce)

    def _announce(self) -> None:
        self.version = secrets.token_hex(4)
        self._news.set()
        self._news = asyncio.Event()


def _move(move: Move | None, message: PhoneMessage | None) -> Json:
    match move:
        case Write():
            return {"move": "write", "write": move.text}
        case Press():
            return {"move": "press", "press": move.button.data}
        case BoardEdit():
            return {"move": "board", "link": message and moves.board_link(message)}
        case ClockMove():
            return {"move": "clock", "control": move.value}
    return {"move": move and "look"}


def screen(tr: Translator, phone: Phone) -> Json:
    return {
        "id": phone.chat_id,
        "name": phone.user.first_name,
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
