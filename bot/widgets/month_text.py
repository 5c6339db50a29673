"""Small phrases that several screens share."""

from collections.abc import Sequence

from bot.i18n import Voice
from storage.tables.people import Person

NAMES_SHOWN = 5


def some_names(voice: Voice, people: Sequence[Person]) -> str:
    """A count, where the names would make a run-on line."""
    if len(people) > NAMES_SHOWN:
        return voice.plural("{count} person", "{count} people", len(people))
    return voice.listing(person.name for person in people)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]
