"""What people and days are called."""

from collections.abc import Iterable

from bot.i18n import Translator
from solver.data.case import Case
from solver.data.shifts import Shift, ShiftTable

_NAMES_LISTED = 6


def name(case: Case, person_id: str) -> str:
    return next((person.name for person in case.staff if person.id == person_id), "") or person_id


def names(tr: Translator, case: Case, person_ids: Iterable[str]) -> str:
    return tr.listing(name(case, person_id) for person_id in person_ids)


def few_names(tr: Translator, case: Case, person_ids: tuple[str, ...]) -> str:
    """A crowd is counted instead."""
    return names(tr, case, person_ids) if len(person_ids) <= _NAMES_LISTED else people(tr, len(person_ids))


def shift_name(tr: Translator, case: Case, shift: Shift) -> str:
    return tr.shift(shift) if case.has_contracts else case.shifts[shift].name or shift.value


def shift_label(tr: Translator, shifts: ShiftTable, shift: Shift) -> str:
    """Where there is no case. Only the shifts of `study` and `standard` have no name of their own."""
    return tr.shift(shift, shifts)


def people(tr: Translator, count: int) -> str:
    return tr.plural("{count} person", "{count} people", count)


def date(tr: Translator, case: Case, day: int) -> str:
    return tr.date(case.month.date(day))
