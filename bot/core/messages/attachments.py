"""Files are stored as recipes and made when they are sent, so that no transaction waits for a PDF."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Concatenate, Generic, ParamSpec

from sqlalchemy.orm import Session

from bot.i18n import Translator

_Arguments = ParamSpec("_Arguments")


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
