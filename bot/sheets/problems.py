"""Why reading a file stopped: a fault to correct, or a question to answer. Both are worded later, for their reader."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from bot.i18n import Translator, translatable
from solver.data.calendar import Month
from solver.data.shifts import Shift

Value: TypeAlias = "str | int | Decimal | Month | Words | list[Value]"

_QUOTED_LENGTH = 40
LISTED = 8

Answers = Mapping[str, str]

_FAULTS_SHOWN = 10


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
    """Shortens a cell's text, to quote it in a message."""
    return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "…"


class SheetError(Exception):
    """The file cannot be used as it is. Nothing of it was read."""

    def __init__(self, *faults: Words) -> None:
        super().__init__(*faults)
        self.faults = faults

    def say(self, tr: Translator) -> str:
        """Plain text: a line for each fault, then what to do."""
        lines = [fault.say(tr) for fault in self.faults[:_FAULTS_SHOWN]]
        if len(self.faults) > _FAULTS_SHOWN:
            lines.append(tr.text("Faults not shown here: {count}.", count=len(self.faults) - _FAULTS_SHOWN))
        return "\n".join([*lines, tr.text("Nothing was imported. Correct the file and try again.")])

    def __str__(self) -> str:
        return self.say(Translator("en"))


class CellError(Exception):
    """Why one cell cannot be read. The caller catches it, and adds the row and column."""

    def __init__(self, cause: Words) -> None:
        super().__init__(cause)
        self.cause = cause


@dataclass(frozen=True)
class AnswerOption:
    value: str
    words: Value

    def label(self, tr: Translator) -> str:
        return written(self.words, tr)


class SheetQuestion(Exception):
    """The file can be read in more than one way. Read it again with `answers[key]` set to an option's value."""

    def __init__(self, key: str, words: Words, options: Sequence[AnswerOption]) -> None:
        super().__init__(key, words, options)
        self.key = key
        self.options = tuple(options)
        self._words = words

    def say(self, tr: Translator) -> str:
        """Plain text."""
        return self._words.say(tr)

    def __str__(self) -> str:
        return self.say(Translator("en"))


def ask(answers: Answers, key: str, question: Words, options: Sequence[AnswerOption]) -> str:
    """Returns the value that the sender chose, or raises `SheetQuestion` if they have not chosen a valid one yet."""
    if answers.get(key) not in {option.value for option in options}:
        raise SheetQuestion(key, question, options)
    return answers[key]


def confirm(answers: Answers, key: str, doubt: Words, proposal: Words) -> None:
    """Asks whether to do as proposed. If the sender would rather correct the file, raises `SheetError`."""
    options = [AnswerOption("yes", proposal), AnswerOption("no", Words(translatable("I will correct the file")))]
    if ask(answers, key, Words(translatable("{doubt} What should I do?"), doubt=doubt), options) == "no":
        raise SheetError(doubt)
