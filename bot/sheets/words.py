"""Messages that are put together before their reader, and so their language, is known."""

from decimal import Decimal
from typing import TypeAlias

from bot.i18n import Voice
from solver.calendar import Month
from solver.shifts import Shift

Value: TypeAlias = "str | int | Decimal | Month | Words | list[Value]"

_QUOTED_LENGTH = 40
LISTED = 8


class Words:
    """A `translatable` message with its values. A list is written as `a, b and c`, a `Decimal` with thousands."""

    def __init__(self, message: str, /, **values: Value) -> None:
        self._message = message
        self._values = values

    def say(self, voice: Voice) -> str:
        return voice.text(self._message, **{name: written(value, voice) for name, value in self._values.items()})


def written(value: Value, voice: Voice) -> str:
    match value:
        case Words():
            return value.say(voice)
        case Month():
            return voice.month(value)
        case Shift():
            return voice.shift(value)
        case Decimal():
            return voice.number(value)
        case int():
            return voice.digits(value)
        case list():
            rest = [voice.text("{count} more", count=len(value) - LISTED)] if len(value) > LISTED else []
            return voice.listing([written(item, voice) for item in value[:LISTED]] + rest)
        case _:
            return value


def excerpt(text: str) -> str:
    """As much of a cell as a message has room for."""
    return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "…"
