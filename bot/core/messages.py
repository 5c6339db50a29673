"""The bot's messages, with their buttons and files, independent of any messenger.

A file is stored as a recipe and made when it is sent, so that no transaction waits for a PDF.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Concatenate, Generic, ParamSpec, Protocol

from sqlalchemy.orm import Session

from bot.i18n import Html, Translator

_Arguments = ParamSpec("_Arguments")

SEPARATOR = "|"
KEEP = "+"
# Telegram allows 64 bytes, and the signature takes the rest.
_MOST_BYTES = 55


@dataclass(frozen=True)
class File:
    name: str
    data: bytes
    is_picture: bool = False


@dataclass(frozen=True)
class Attachment:
    maker: str
    args: tuple[Any, ...]
    kwargs: dict[str, Any]


class Attachable(Generic[_Arguments]):
    """Wraps `make(db, tr, ...)`. Calling it with the remaining arguments, which must be plain JSON, gives the recipe.

    The function's name is stored with unsent messages, so it never changes. List it in its feature's `attachments`.
    """

    def __init__(self, make: Callable[Concatenate[Session, Translator, _Arguments], File]) -> None:
        self.make = make
        self.name = make.__name__

    def __call__(self, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Attachment:
        return Attachment(self.name, args, kwargs)


class UnitRef(Protocol):
    """All that a view needs of a unit."""

    @property
    def id(self) -> int: ...
    @property
    def name(self) -> str: ...


class Button:
    """Pressing it runs the route of that name, in that unit, with those arguments.

    What the route shows replaces the button's message, unless that is one to `keep`.
    """

    def __init__(self, label: str, route: str, unit: UnitRef | None = None, *args: object, keep: bool = False) -> None:
        fields = [KEEP * keep + route, str(unit.id) if unit else "", *("" if arg is None else str(arg) for arg in args)]
        self.label = label
        self.data = SEPARATOR.join(fields)
        if len(self.data.encode()) > _MOST_BYTES or any(SEPARATOR in field for field in fields):
            raise ValueError(f"the arguments of a {route!r} button do not fit; keep them in a proposal")


@dataclass(frozen=True)
class Key:
    """A key under the text box. It sends its label as text, or the person's own contact."""

    label: str
    shares_contact: bool = False


@dataclass(frozen=True)
class Link:
    """A button that opens a page: in the browser, or as a mini app, which needs HTTPS."""

    label: str
    url: str
    is_mini_app: bool = False


@dataclass(frozen=True)
class Message:
    """Rows of buttons are in reading order. Text of any length is fine: delivery splits it."""

    text: Html
    buttons: Sequence[Sequence[Button]] = ()
    attachment: Attachment | None = None
    keys: Sequence[Key] = ()  # a message has these or buttons, not both
    links: Sequence[Link] = ()  # a row each, above the buttons


def in_rows(buttons: Sequence[Button], width: int) -> list[Sequence[Button]]:
    return [buttons[start : start + width] for start in range(0, len(buttons), width)]
