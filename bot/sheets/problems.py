"""The two ways in which reading a file stops: a fault to mend, or a question to answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bot.i18n import Translator, translatable
from bot.sheets.words import Value, Words, written

Answers = Mapping[str, str]

_FAULTS_SHOWN = 10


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
    """Why one cell cannot be read. Whoever knows the cell's place reports it."""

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
    """The chosen option's value. An answer that is not among the options counts as none."""
    if answers.get(key) not in {option.value for option in options}:
        raise SheetQuestion(key, question, options)
    return answers[key]


def confirm(answers: Answers, key: str, doubt: Words, proposal: Words) -> None:
    """Goes on only if the sender accepts the proposal; otherwise the doubt is a fault."""
    options = [AnswerOption("yes", proposal), AnswerOption("no", Words(translatable("I will correct the file")))]
    if ask(answers, key, Words(translatable("{doubt} What should I do?"), doubt=doubt), options) == "no":
        raise SheetError(doubt)
