"""The gettext catalogues, one `.po` file a language. They are read as they are, so no compiled copy can go stale."""

from collections.abc import Callable, Sequence
from functools import cache
from gettext import c2py
from importlib.resources import files
from typing import Literal

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po

# Each language under its own name. English is the source, so it has no catalogue.
Language = Literal["fa", "en"]
LANGUAGES = {"fa": "فارسی", "en": "English"}

_CONTEXT_END = "\x04"  # as gettext joins a context to its message


def translatable(message: str) -> str:
    """Marks a message that is translated later, once its reader is known."""
    return message


def in_context(context: str, message: str) -> str:
    """Like `translatable`, for English words that are translated differently in different places."""
    return f"{context}{_CONTEXT_END}{message}"


def translate(language: str, message: str) -> str:
    return translations(language).get(message) or message.rpartition(_CONTEXT_END)[2]


def translate_plural(language: str, one: str, many: str, count: int) -> str:
    if forms := _plurals(language).get(one):
        return forms[_plural_rule(language)(count)]
    return one if count == 1 else many


@cache
def translations(language: str) -> dict[str, str]:
    """The messages that have no plural."""
    return {
        in_context(entry.context, entry.id) if entry.context else entry.id: entry.string
        for entry in catalog(language)
        if entry.id and isinstance(entry.id, str) and entry.string and isinstance(entry.string, str)
    }


@cache
def catalog(language: str) -> Catalog:
    path = files("bot.i18n") / f"{language}.po"
    if not path.is_file():
        return Catalog(language)
    with path.open("rb") as source:
        return read_po(source, language)


@cache
def _plurals(language: str) -> dict[str, Sequence[str]]:
    entries = (entry for entry in catalog(language) if entry.pluralizable)
    return {entry.id[0]: entry.string for entry in entries if entry.string and all(entry.string)}


@cache
def _plural_rule(language: str) -> Callable[[int], int]:
    return c2py(catalog(language).plural_expr)
