"""Creating, renaming and removing units."""

from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.phrases.normal import name_key
from bot.units.staff import tidy
from bot.units.views import notices
from storage.erasure import erase_unit
from storage.people import all_units, everyone_in, supervisors
from storage.staff import employees, has_left, moved_to, never_started, published_months
from storage.tables.people import Unit

MOST_LETTERS = 60
MOST_UNITS = 1000


def create(uow: UnitOfWork, typed: str) -> Unit:
    if len(all_units(uow.db)) >= MOST_UNITS:
        raise Refusal("I can keep {most} units at most. Please rename one that is no longer used.", most=MOST_UNITS)
    unit = Unit(name=_free_name(uow, typed), created_at=uow.now)
    uow.db.add(unit)
    uow.db.flush()
    uow.record(LogAction.UNIT_CREATED, unit)
    return unit


def rename(uow: UnitOfWork, unit: Unit, typed: str) -> None:
    name = _free_name(uow, typed, own=unit)
    if name != unit.name:
        uow.record(LogAction.UNIT_RENAMED, unit, old=unit.name, new=name)
        unit.name = name


def check_removable(uow: UnitOfWork, unit: Unit) -> None:
    """Removal is for a unit that was made by mistake: it must not take anyone's worked months with it."""
    if published_months(uow.db, unit):
        raise Refusal(
            "{unit} has had a published roster, which pay rests on, so it cannot be removed. You can rename it.",
            unit=unit.name,
        )
    for person in everyone_in(uow.db, unit):
        came = person.moved_from_id and not never_started(person)
        if (came or moved_to(uow.db, person)) and not has_left(person, uow.today):
            raise Refusal(
                "{name} has a move to or from this unit. Cancel it, or let them move on, first.", name=person.name
            )


def remove(uow: UnitOfWork, unit: Unit) -> None:
    check_removable(uow, unit)
    members = [*supervisors(uow.db, unit), *(person.account for person in employees(uow.db, unit, uow.today))]
    uow.tell((account for account in members if account is not uow.actor), partial(notices.disconnected, unit=unit))
    uow.record(LogAction.UNIT_REMOVED, old=unit.name)
    erase_unit(uow.db, unit)


def _free_name(uow: UnitOfWork, typed: str, own: Unit | None = None) -> str:
    name = tidy(typed, MOST_LETTERS)
    for unit in all_units(uow.db):
        if unit is not own and name_key(unit.name) == name_key(name):
            raise Refusal("There is already a unit named “{name}”. Please choose another name.", name=unit.name)
    return name
