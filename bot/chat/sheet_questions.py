"""Reading an uploaded sheet, which may take some questions."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from bot.chat.chat import Chat
from bot.core.messages import Button, Message
from bot.core.refusal import expired
from bot.i18n import lines
from bot.sheets import SheetError, SheetQuestion
from bot.widgets import navigation

_Read = TypeVar("_Read")

Reader = Callable[[bytes, str, Mapping[str, str]], _Read]


def read_or_ask(chat: Chat, route: str, upload: int, choice: int | None, reader: Reader[_Read]) -> _Read | None:
    """Gives what was read, or else shows the next question or the fault and gives `None`.

    `upload` is a proposal with a `file`, its `name` and perhaps `answers`. Each option's button runs
    `route(upload, choice)` with a proposal of its own, so that a late tap cannot answer a later question.
    """
    proposal = chat.proposal(upload, keep=choice is None)
    file, name, answers = proposal.file or b"", proposal.data["name"], dict(proposal.data.get("answers", {}))
    if choice is not None:
        if not 0 <= choice < len(proposal.data.get("values", ())):
            raise expired()
        answers[proposal.data["key"]] = proposal.data["values"][choice]
    tr = chat.tr
    try:
        return reader(file, name, answers)
    except SheetQuestion as question:
        values = [option.value for option in question.options]
        asked = chat.propose(file, name=name, answers=answers, key=question.key, values=values)
        options = enumerate(question.options)
        rows = [[Button(option.label(tr), route, chat.unit, asked, index)] for index, option in options]
        chat.show(Message(lines(question.say(tr)), [*rows, [chat.cancel_button]]))
    except SheetError as error:
        chat.show(Message(lines(error.say(tr)), [[navigation.menu(tr)]]))
    return None
