"""What people and days are called."""

from collections.abc import Iterable

from bot.i18n import Voice
from solver.case import Case

_NAMES_LISTED = 6


def name(case: Case, person_id: str) -> str:
    return next((person.name for person in case.staff if person.id == person_id), "") or person_id


def names(voice: Voice, case: Case, person_ids: Iterable[str]) -> str:
    return voice.listing(name(case, person_id) for person_id in person_ids)


def few_names(voice: Voice, case: Case, person_ids: tuple[str, ...]) -> str:
    """A crowd is counted instead."""
    return names(voice, case, person_ids) if len(person_ids) <= _NAMES_LISTED else people(voice, len(person_ids))


def people(voice: Voice, count: int) -> str:
    return voice.plural("{count} person", "{count} people", count)


def date(voice: Voice, case: Case, day: int) -> str:
    return voice.date(case.month.date(day))
