"""One language's hospital, for as long as the page is served."""

import datetime as dt
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from bot.chat.menu import label_of
from bot.demo import script
from bot.demo.actions import Players
from bot.demo.botapi import Phone
from bot.demo.browser.screens import Json, screen
from bot.demo.browser.suggestions import Suggestion, suggest
from bot.demo.harness import Stage
from bot.demo.people import OPENING
from bot.demo.steps import next_step
from bot.i18n import Voice
from bot.runtime.solver_process import SolverProcess


class Show:
    """It opens with the unit set up and the month's questions just sent. Making one blocks, and so does its clock."""

    def __init__(self, language: str, solver: SolverProcess, seconds: float, changed: Callable[[], object]) -> None:
        self._voice = Voice(language)
        self._key = secrets.token_hex(4)  # tells this show's chats from those of the one before it
        self._clock = threading.Lock()
        self._changed = changed
        with ExitStack() as stack:
            self._stage = stack.enter_context(Stage(OPENING, solver=solver, language=language, solve_seconds=seconds))
            players = Players(self._stage, self._voice)
            script.set_up(players, leaving_out=1)
            players.next_step()
            players.cast.manager.press(label_of(self._voice, "start"))
            self._stack = stack.pop_all()
        self._cast = players.cast
        self._stage.api.after_action = lambda: None  # the page shows each answer as it comes
        self._stage.api.on_change(changed)

    def close(self) -> None:
        self._stack.close()

    def phone(self, chat_id: int) -> Phone | None:
        return next((phone for phone in self._cast.everyone if phone.chat_id == chat_id), None)

    def go_to_next_step(self) -> None:
        with self._moving_clock():
            with self._stage.office.database.read() as db:
                step = next_step(db, self._stage.now)
            self._stage.jump(step.moment)

    def go_to_next_day(self) -> None:
        with self._moving_clock():
            self._stage.jump(self._stage.now + dt.timedelta(days=1))

    def state(self, staff_id: str) -> Json:
        voice, cast, now = self._voice, self._cast, self._stage.now
        chosen = next((phone for phone in cast.staff if str(phone.chat_id) == staff_id), cast.staff[0])
        phones = {"manager": cast.manager, "supervisor": cast.supervisor, "staff": chosen}
        busy = self._clock.locked()
        with self._stage.office.database.read() as db:
            step = next_step(db, now)
            suggestion = Suggestion(voice.text("The bot is at work…")) if busy else suggest(voice, db, now, chosen)
        return {
            "now": voice.moment(now),
            "time": voice.digits(f"{now:%H:%M}"),
            "next_step": step.title(voice),
            "busy": busy,
            "suggestion": suggestion._asdict(),
            "staff": [{"id": phone.chat_id, "name": phone.user.first_name} for phone in cast.staff],
            "phones": {
                role: screen(voice, phone) | {"key": f"{self._key}/{phone.chat_id}"} for role, phone in phones.items()
            },
        }

    @contextmanager
    def _moving_clock(self) -> Iterator[None]:
        try:
            with self._clock:
                self._changed()
                self._stage.settle()  # a press that the bot had not fetched would expire in the jump
                yield
        finally:
            self._changed()
