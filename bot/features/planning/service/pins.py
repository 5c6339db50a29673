"""The supervisor's orders to the solver: who must work what, and who must not."""

from collections.abc import Iterable

from bot.core.refusal import expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.cases import case_of
from solver.data.calendar import Month
from solver.data.findings import Clash, PersonPin
from solver.data.person import Pin
from solver.pins import clashing_pins
from storage.months import availability_of
from storage.tables.people import Person


def add(uow: UnitOfWork, person: Person, month: Month, pin: Pin) -> list[Clash]:
    """A pin that cannot hold is not kept: the answer is then what it clashes with."""
    months.check_still_open(uow, person.unit, month)
    pins = availability_of(uow.db, person, month).pins
    if pin in pins:
        return []
    clashes = _clashes(uow, person, month, pin)
    if not clashes:
        _store(uow, person, month, (*pins, pin))
        uow.record(translatable("A pin was set on {person} for {month}"), person.unit, person, month=str(month))
    return clashes


def add_instead(uow: UnitOfWork, person: Person, month: Month, pin: Pin) -> list[Clash]:
    """Removes the pins that stand in its way. Any others that then do are named, and are not removed unseen."""
    months.check_still_open(uow, person.unit, month)
    new = PersonPin(person=str(person.id), pin=pin)
    for clash in _clashes(uow, person, month, pin):
        for old in set(clash.pins) - {new}:
            remove(uow, uow.db.get_one(Person, int(old.person)), month, old.pin)
    return add(uow, person, month, pin)


def remove(uow: UnitOfWork, person: Person, month: Month, pin: Pin) -> None:
    months.check_still_open(uow, person.unit, month)
    pins = availability_of(uow.db, person, month).pins
    if pin in pins:
        _store(uow, person, month, (other for other in pins if other != pin))
        uow.record(translatable("A pin on {person} for {month} was removed"), person.unit, person, month=str(month))


def _clashes(uow: UnitOfWork, person: Person, month: Month, pin: Pin) -> list[Clash]:
    case, key = case_of(uow.db, person.unit, month), str(person.id)
    if key not in (each.id for each in case.staff):
        raise expired()
    pinned = case.person(key).model_copy(update={"pins": (*case.person(key).pins, pin)})
    partners = {other for pair in case.apart if key in pair for other in pair} - {key}
    concerned = case.with_staff([pinned, *map(case.person, sorted(partners))])
    return [clash for clash in clashing_pins(concerned) if PersonPin(person=key, pin=pin) in clash.pins]


def _store(uow: UnitOfWork, person: Person, month: Month, pins: Iterable[Pin]) -> None:
    given = availability_of(uow.db, person, month)
    given.pins = tuple(pins)
    uow.db.add(given)
    uow.db.flush()
