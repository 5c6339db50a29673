"""Adding people, and changing what is known of them."""

import datetime as dt
from collections.abc import Iterable
from typing import Any

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.service import checks, employment
from bot.i18n import translatable
from bot.phrases.normal import name_key
from bot.sheets import StaffRow
from bot.units.views.details import LABELS, TERMS, Detail
from solver.availability import with_long
from solver.data.shifts import Shift
from storage.pay import figures_of
from storage.people import tags_in
from storage.preferences import Traits
from storage.staff import career, has_left
from storage.tables.people import Pay, Person, Unit


def add(uow: UnitOfWork, unit: Unit, row: StaffRow, first_day: dt.date | None) -> Person:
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
    uow.db.add(person)
    uow.db.flush()
    uow.db.add(Pay(person_id=person.id, month=uow.month, **figures_of(row)))
    uow.record(translatable("{person} was added"), unit, person)
    return person


def check_detail(uow: UnitOfWork, unit: Unit, person: Person | None, name: str, detail: Detail, value: Any) -> None:
    """`person` is `None` for someone who is being added."""
    if detail is Detail.CODE:
        checks.check_code(uow, unit, value, person)
    elif detail is Detail.PHONE:
        checks.check_own_phone(uow, unit, name, value, person)
    elif detail is Detail.NAME and person:
        checks.check_own_phone(uow, unit, value, person.phone, person)


def set_detail(uow: UnitOfWork, person: Person, detail: Detail, value: Any) -> None:
    check_detail(uow, person.unit, person, person.name, detail, value)
    if detail is Detail.TAGS:
        value = spelled_as(tags_in(uow.db, person.unit, uow.today), value)
    if detail in TERMS:
        _set_traits(uow, person, LABELS[detail], **{detail: value})
        return
    for row in [person] if detail is Detail.CODE else career(uow.db, person):
        setattr(row, detail, value)
    _record(uow, person, LABELS[detail])


def check_shifts(contracts: Iterable[Shift], never: Iterable[Shift]) -> None:
    if not set(contracts) - with_long(never):
        raise Refusal("That would leave no contract that they can work. Please allow at least one.")


def set_shifts(uow: UnitOfWork, person: Person, contracts: tuple[Shift, ...], never: tuple[Shift, ...]) -> None:
    check_shifts(contracts, never)
    if (contracts, never) != (person.traits.contracts, person.traits.never):
        _set_traits(uow, person, translatable("Contracts and shifts"), contracts=contracts, never=never)


def _set_traits(uow: UnitOfWork, person: Person, label: str, **traits: Any) -> None:
    """They hold in the unit that the person is moving to, too."""
    _record(uow, person, label)
    for row in career(uow.db, person):
        if not has_left(row, uow.today):
            row.traits = row.traits.model_copy(update=traits)
            employment.update_rosters(uow, row.unit)


def _record(uow: UnitOfWork, person: Person, label: str) -> None:
    """Not the value, which may be one that identifies the person."""
    uow.record(translatable("“{label}” was changed for {person}"), person.unit, person, label=label)


def spelled_as(known: Iterable[str], tags: Iterable[str]) -> tuple[str, ...]:
    """Demand names a tag by its exact spelling, so a unit keeps one of each."""
    spellings = {name_key(tag): tag for tag in known}
    return tuple(dict.fromkeys(spellings.setdefault(name_key(tag), tag) for tag in tags))
