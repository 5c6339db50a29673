"""A message as the outbox stores it: each part is one call to the messenger."""

from bot.core.messages import layout
from bot.core.messages.attachments import Attachment
from bot.core.messages.message import Key, Message
from bot.i18n import Translator
from solver.data.base import Data


class Outgoing(Data):
    language: str
    text: str = ""
    # Rows of (label, data), from the left of the screen.
    buttons: tuple[tuple[tuple[str, str], ...], ...] = ()
    keys: tuple[Key, ...] = ()
    attachment: Attachment | None = None
    # In place of a message: the chat's list of (command, description).
    commands: tuple[tuple[str, str], ...] = ()


def to_outgoing(tr: Translator, message: Message) -> list[Outgoing]:
    """The file goes with the first, and the buttons with the last."""
    whole = layout.directed(message.text, tr.right_to_left)
    texts = layout.split(whole)
    if message.attachment and not 0 < layout.length(whole) <= layout.MOST_CAPTION:
        texts.insert(0, "")
    step = -1 if tr.right_to_left else 1
    rows = tuple(tuple((button.label, button.data) for button in row[::step]) for row in message.buttons if row)
    packed = [Outgoing(language=tr.language, text=text) for text in texts]
    packed[0] = packed[0].model_copy(update={"attachment": message.attachment})
    packed[-1] = packed[-1].model_copy(update={"buttons": rows, "keys": tuple(message.keys[::step])})
    return packed
