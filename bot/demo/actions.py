"""Acts for the demo's people. It only chats and moves the clock, and never writes to the database."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.core.messages import KEEP, SEPARATOR
from bot.demo.botapi import NoSuchButton, Phone, PhoneButton, PhoneMessage
from bot.demo.harness import BotHarness
from bot.demo.transcript import Transcript
from bot.i18n import Translator, translatable
from bot.rosters import timetable
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage.people import all_units
from storage.rosters import is_published
from storage.tables.people import Unit

ASK = translatable("Questions about {month} go out")
REMIND = translatable("Reminders go out")
PLAN = translatable("The draft for {month} is made")
PUBLISH = translatable("The roster for {month} is published")
DEADLINE = translatable("The last day to publish {month}")
BEGIN = translatable("{month} begins")


class ClockStep(NamedTuple):
    moment: dt.datetime
    kind: str
    month: Month

    def title(self, tr: Translator) -> str:
        return tr.text(self.kind, month=tr.month_name(self.month))


def next_step(db: Session, now: dt.datetime, unit: Unit | None = None) -> ClockStep:
    """The next moment at which the monthly cycle does something in that unit, or else in any."""
    month = Month.of(now.date()).plus(1)
    begin = ClockStep(dt.datetime.combine(month.date(1), dt.time(9), TEHRAN), BEGIN, month)
    steps = [begin, *(step for each in ([unit] if unit else all_units(db)) for step in _cycle(db, each, month))]
    return min((step for step in steps if step.moment > now), key=lambda step: step.moment)


def _cycle(db: Session, unit: Unit, month: Month) -> Iterator[ClockStep]:
    if not is_published(db, unit, month):
        due = timetable.of(unit, month)
        moments = {ASK: due.ask, REMIND: due.remind, PLAN: due.plan, PUBLISH: due.publish, DEADLINE: due.deadline}
        yield from (ClockStep(moment, kind, month) for kind, moment in moments.items())


class Actions:
    def __init__(self, harness: BotHarness, tr: Translator) -> None:
        self.harness = harness
        self.tr = tr
        self._transcript: Transcript | None = None

    def print_to(self, transcript: Transcript) -> None:
        def after_action() -> None:
            self.harness.settle()
            transcript.catch_up()

        self._transcript = transcript
        self.harness.api.after_action = after_action

    @contextmanager
    def all_at_once(self) -> Iterator[None]:
        """Waits for the bot once, at the end, and not after each action."""
        api = self.harness.api
        usual, api.after_action = api.after_action, lambda: None
        try:
            yield
        finally:
            api.after_action = usual
        usual()

    def buttons(
        self, phone: Phone, route: str, *args: object, unit_id: int | None = None
    ) -> list[tuple[PhoneMessage, PhoneButton]]:
        """The phone's buttons for the route that have `args` among their arguments, the newest message's first.

        They are found by route because labels differ between languages.
        """
        newest_first = sorted(phone.received, key=lambda message: -message.revision)
        return [
            (message, button)
            for message in newest_first
            for row in message.buttons
            for button in (row[::-1] if self.tr.right_to_left else row)
            if _leads_to(button, route, args, unit_id)
        ]

    def tap(self, phone: Phone, route: str, *args: object, unit_id: int | None = None) -> None:
        found = self.buttons(phone, route, *args, unit_id=unit_id)
        if not found:
            raise NoSuchButton(f"{phone.user.first_name} has no button for {route} {args}, after {phone.last}")
        self.press(phone, *found[0])

    def press(self, phone: Phone, message: PhoneMessage, button: PhoneButton) -> None:
        if self._transcript:
            self._transcript.press(phone, button.label)
        phone.press_data(button.data or "", message)

    def next_step(self, unit_id: int | None = None) -> None:
        with self.harness.context.database.read() as db:
            step = next_step(db, self.harness.now, db.get(Unit, unit_id) if unit_id else None)
        self.jump(step.moment, step.title(self.tr))

    def jump(self, moment: dt.datetime, title: str = "") -> None:
        if self._transcript:
            self._transcript.heading(" · ".join(filter(None, (self.tr.moment(moment), title))))
        self.harness.jump(moment)
        if self._transcript:
            self._transcript.catch_up()


def _leads_to(button: PhoneButton, route: str, args: tuple[object, ...], unit_id: int | None) -> bool:
    name, *fields = (button.data or "").removeprefix(KEEP).split(SEPARATOR)
    return name == route and (not unit_id or fields[0] == str(unit_id)) and all(str(arg) in fields[1:] for arg in args)
