"""Small phrases that several screens share."""

from collections.abc import Iterable, Sequence

from bot.i18n import Html, Voice, lines
from bot.i18n.markup import join
from storage.tables.people import Person

NAMES_SHOWN = 12


def some_names(voice: Voice, people: Sequence[Person]) -> str:
    names = [person.name for person in people[:NAMES_SHOWN]]
    if rest := len(people) - len(names):
        names.append(voice.plural("{count} other person", "{count} other people", rest))
    return voice.listing(names)


def bullets(items: Iterable[str]) -> Html:
    return lines(*(join(" ", "•", item) for item in items))


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]
