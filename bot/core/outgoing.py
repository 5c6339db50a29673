"""A message as the outbox stores it: fitted to the chat's direction and length, one part for each call."""

import html
import re
import unicodedata
from collections.abc import Iterator

from bot.core.messages import Attachment, Key, Link, Message
from bot.i18n import Translator
from solver.data.base import Data

MOST_TEXT = 4096
MOST_CAPTION = 1024
MOST_TOAST = 200

_TAG = re.compile(r"<[^>]*>")
_MARKS = {True: "\N{RIGHT-TO-LEFT MARK}", False: "\N{LEFT-TO-RIGHT MARK}"}


class Outgoing(Data):
    language: str
    text: str = ""
    # Rows of (label, data), from the left of the screen.
    buttons: tuple[tuple[tuple[str, str], ...], ...] = ()
    keys: tuple[Key, ...] = ()
    links: tuple[Link, ...] = ()
    attachment: Attachment | None = None
    # In place of a message: the chat's list of (command, description).
    commands: tuple[tuple[str, str], ...] = ()


def to_outgoing(tr: Translator, message: Message) -> list[Outgoing]:
    """The file goes with the first, and the buttons with the last."""
    whole = directed(message.text, tr.right_to_left)
    texts = split(whole)
    if message.attachment and not 0 < length(whole) <= MOST_CAPTION:
        texts.insert(0, "")
    step = -1 if tr.right_to_left else 1
    rows = tuple(tuple((button.label, button.data) for button in row[::step]) for row in message.buttons if row)
    packed = [Outgoing(language=tr.language, text=text) for text in texts]
    packed[0] = packed[0].model_copy(update={"attachment": message.attachment})
    below = {"buttons": rows, "keys": tuple(message.keys[::step]), "links": tuple(message.links)}
    packed[-1] = packed[-1].model_copy(update=below)
    return packed


def visible(markup: str) -> str:
    return html.unescape(_TAG.sub("", markup))


def length(markup: str) -> int:
    """In UTF-16 units, as Telegram counts."""
    return len(visible(markup).encode("utf-16-le", "replace")) // 2


def directed(markup: str, right_to_left: bool) -> str:
    """A line takes its direction from its first letter, so a line that starts with a foreign name needs a mark."""
    return "\n".join(_directed_line(line, right_to_left) for line in markup.split("\n"))


def split(markup: str) -> list[str]:
    """Parts that each fit a message, cut between lines and so never inside a tag."""
    parts: list[list[str]] = [[]]
    used = 0
    for line in (piece for whole in markup.split("\n") for piece in _fitted(whole)):
        if used + length(line) > MOST_TEXT:
            parts.append([])
            used = 0
        parts[-1].append(line)
        used += length(line) + 1
    return [text for part in parts if (text := "\n".join(part).strip("\n"))]


def _directed_line(line: str, right_to_left: bool) -> str:
    kinds = (unicodedata.bidirectional(letter) for letter in visible(line))
    starts_right = next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)
    return line if not line or starts_right == right_to_left else _MARKS[right_to_left] + line


def _fitted(line: str) -> Iterator[str]:
    """A line that is too long by itself loses its tags, and is cut between words where it has any."""
    if length(line) <= MOST_TEXT:
        yield line
        return
    most = MOST_TEXT // 2  # a character may be two units
    for piece in re.findall(rf".{{1,{most - 1}}}(?: |$)|.{{{most}}}", visible(line)):
        yield html.escape(piece, quote=False)
