"""Adding people, and changing what is known of them."""

import datetime as dt
from collections.abc import Iterable

from bot.i18n import translatable
from bot.reading.normal import name_key
from bot.sheets import StaffRow
from bot.workflows.managing.pay import figures_of
from bot.workflows.work import Work
from storage.preferences import Traits
from storage.tables.people import Pay, Person, Unit


def add(work: Work, unit: Unit, row: StaffRow, first_day: dt.date | None) -> Person:
    """The caller has checked the staff number and the phone."""
    person = Person(
        unit=unit,
        code=row.id,
        name=row.name,
        phone=row.phone,
        applicant=bool(row.applicant),
        first_day=None if row.applicant else first_day,
        traits=Traits(tags=row.tags or (), years_of_service=row.years_of_service or 0),
    )
    work.db.add(person)
    work.db.flush()
    work.db.add(Pay(person_id=person.id, month=work.month, **figures_of(row)))
    work.record(translatable("{person} was added"), unit, person)
    return person


def spelled_as(known: Iterable[str], tags: Iterable[str]) -> tuple[str, ...]:
    """Demand names a tag by its exact spelling, so a unit keeps one of each."""
    spellings = {name_key(tag): tag for tag in known}
    return tuple(dict.fromkeys(spellings.setdefault(name_key(tag), tag) for tag in tags))
