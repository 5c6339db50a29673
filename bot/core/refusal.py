"""The exception with which a handler or a service turns a request down."""

import datetime as dt

from bot.core.messages import Button
from bot.i18n import Translator
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import DatedShift

_Value = str | int | Month | dt.date | Shift | DatedShift


class Refusal(Exception):
    """Undoes the handler's work and tells the person why. The message is translated, and says what to do next."""

    def __init__(self, message: str, /, **values: _Value) -> None:
        super().__init__(message)
        self._message = message
        self._values = values
        self.next_step: Button | None = None

    def offering(self, button: Button) -> "Refusal":
        self.next_step = button
        return self

    def say(self, tr: Translator) -> str:
        return tr.text(self._message, **{name: _worded(tr, value) for name, value in self._values.items()})


def expired() -> Refusal:
    return Refusal("This button has expired or was already used. Nothing was changed.")


def _worded(tr: Translator, value: _Value) -> str | int:
    match value:
        case Month():
            return tr.month(value)
        case dt.date():
            return tr.date(value)
        case DatedShift():
            return tr.shift(value.shift, value.table)
        case Shift():
            return tr.shift(value)
        case _:
            return value
