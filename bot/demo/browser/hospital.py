"""One language's hospital, for as long as the page is served."""

import datetime as dt
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from bot.demo import script
from bot.demo.actions import Actions
from bot.demo.botapi import Phone
from bot.demo.browser.screens import Json, screen
from bot.demo.browser.suggestions import Suggestion, menu_label, suggest
from bot.demo.harness import BotHarness
from bot.demo.people import OPENING
from bot.demo.steps import next_step
from bot.i18n import Translator
from bot.runtime.solver_process import SolverProcess


class DemoHospital:
    """It opens with the unit set up and the month's questions just sent. Making one blocks, and so does its clock."""

    def __init__(self, language: str, solver: SolverProcess, seconds: float, changed: Callable[[], object]) -> None:
        self._tr = Translator(language)
        self._key = secrets.token_hex(4)  # tells this hospital's chats from those of the one before it
        self._clock = threading.Lock()
        self._changed = changed
        with ExitStack() as stack:
            self._harness = stack.enter_context(
                BotHarness(OPENING, solver=solver, language=language, solve_seconds=seconds)
            )
            actions = Actions(self._harness, self._tr)
            script.set_up(actions, leaving_out=1)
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
