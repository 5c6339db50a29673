"""Small phrases that several screens share."""

from collections.abc import Sequence

from bot.i18n import Translator
from solver.data.calendar import Month
from solver.data.holidays import official_holidays
from storage.tables.people import Person

NAMES_SHOWN = 5


def some_names(tr: Translator, people: Sequence[Person]) -> str:
    """A count, where the names would make a run-on line."""
    if len(people) > NAMES_SHOWN:
        return tr.plural("{count} person", "{count} people", len(people))
    return tr.listing(person.name for person in people)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def estimated_days(month: Month) -> list[int]:
    return [holiday.day for holiday in official_holidays(month) if holiday.estimated]
