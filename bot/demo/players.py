"""Does what the demo's people do: by chat and by the clock, and in no other way."""

import datetime as dt

from bot.botapi import Button, NoSuchButton, Phone
from bot.demo.cast import Cast
from bot.demo.stage import Stage
from bot.demo.steps import next_step
from bot.demo.transcript import Transcript
from bot.i18n import Voice
from bot.messages.message import KEEP, SEPARATOR


class Players:
    def __init__(self, stage: Stage, voice: Voice) -> None:
        self.stage = stage
        self.voice = voice
        self.cast = Cast.of(stage.api, voice)
        self._transcript: Transcript | None = None

    def print_to(self, transcript: Transcript) -> None:
        def after_action() -> None:
            self.stage.settle()
            transcript.catch_up()

        self._transcript = transcript
        self.stage.api.after_action = after_action

    def tap(self, phone: Phone, route: str, *args: object) -> None:
        """Presses the newest button that leads to the route, and whose arguments include `args`.

        A route is the same in every language, and outlasts a label.
        """
        for message in sorted(phone.received, key=lambda message: -message.revision):
            for button in (button for row in message.buttons for button in self._in_reading_order(row)):
                name, _, *given = (button.data or SEPARATOR).removeprefix(KEEP).split(SEPARATOR)
                if button.data and name == route and all(str(arg) in given for arg in args):
                    if self._transcript:
                        self._transcript.press(phone, button.label)
                    phone.press_data(button.data, message)
                    return
        raise NoSuchButton(f"{phone.user.first_name} has no button for {route} {args}, after {phone.last}")

    def next_step(self) -> None:
        with self.stage.office.database.read() as db:
            step = next_step(db, self.stage.now)
        self.jump(step.moment, step.title(self.voice))

    def jump(self, moment: dt.datetime, title: str) -> None:
        if self._transcript:
            self._transcript.heading(f"{self.voice.moment(moment)} · {title}")
        self.stage.jump(moment)
        if self._transcript:
            self._transcript.catch_up()

    def _in_reading_order(self, row: tuple[Button, ...]) -> tuple[Button, ...]:
        return row[::-1] if self.voice.right_to_left else row
