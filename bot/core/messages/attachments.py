"""Files are stored as recipes and made when they are sent, so that no transaction waits for a PDF."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Concatenate, ParamSpec

from sqlalchemy.orm import Session

from bot.i18n import Translator

_Arguments = ParamSpec("_Arguments")
_MAKERS: dict[str, Callable[..., "File"]] = {}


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

    def make(self, db: Session, tr: Translator) -> File:
        return _MAKERS[self.maker](db, tr, *self.args, **self.kwargs)


def attachable(maker: Callable[Concatenate[Session, Translator, _Arguments], File]) -> Callable[_Arguments, Attachment]:
    """Turns `maker(db, tr, ...)` into `maker(...)`, which gives the recipe. Its arguments must be plain JSON."""
    if _MAKERS.setdefault(maker.__name__, maker) is not maker:
        raise ValueError(f"two attachments are named {maker.__name__}")

    @wraps(maker)
    def recipe(*args: Any, **kwargs: Any) -> Attachment:
        return Attachment(maker.__name__, args, kwargs)

    return recipe
