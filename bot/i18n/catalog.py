"""The gettext catalogs: a folder for each language, with a `.po` file for each area of the product."""

from functools import cache
from importlib.resources import files
from typing import Literal

from babel.messages.pofile import read_po

# Each language under its own name. English is the source, so it has no folder.
Language = Literal["fa", "en"]
LANGUAGES = {"fa": "فارسی", "en": "English"}


def translatable(message: str) -> str:
    """Marks a message that is translated later, once its reader is known."""
    return message


@cache
def translations(language: str) -> dict[str, str]:
    """Reads the `.po` files as they are, so that there is no compiled copy to go stale."""
    folder = files("bot.i18n") / language
    found: dict[str, str] = {}
    for path in folder.iterdir() if folder.is_dir() else ():
        with path.open("rb") as source:
            found |= {str(entry.id): str(entry.string) for entry in read_po(source) if entry.id and entry.string}
    return found
