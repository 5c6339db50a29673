"""Messages that are put together before their reader, and so their language, is known."""

from decimal import Decimal
from typing import TypeAlias

from bot.i18n import Translator
from solver.data.calendar import Month
from solver.data.shifts import Shift

Value: TypeAlias = "str | int | Decimal | Month | Words | list[Value]"

_QUOTED_LENGTH = 40
LISTED = 8


class Words:
    """A `translatable` message with its values. A list is written as `a, b and c`, a `Decimal` with thousands."""

    def __init__(self, message: str, /, **values: Value) -> None:
        self._message = message
        self._values = values

    def say(self, tr: Translator) -> str:
        return tr.text(self._message, **{name: written(value, tr) for name, value in self._values.items()})


def written(value: Value, tr: Translator) -> str:
    match value:
        case Words():
            return value.say(tr)
        case Month():
            return tr.month(value)
        case Shift():
            return tr.shift(value)
        case Decimal():
            return tr.number(value)
        case int():
            return tr.digits(value)
        case list():
            rest = [tr.text("{count} more", count=len(value) - LISTED)] if len(value) > LISTED else []
            return tr.listing([written(item, tr) for item in value[:LISTED]] + rest)
        case _:
            return value


def excerpt(text: str) -> str:
    """As much of a cell as a message has room for."""
    return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "…"
