"""Creating and renaming units."""

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.phrases.normal import name_key
from bot.units.staff import tidy
from storage.people import all_units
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


def _free_name(uow: UnitOfWork, typed: str, own: Unit | None = None) -> str:
    name = tidy(typed, MOST_LETTERS)
    for unit in all_units(uow.db):
        if unit is not own and name_key(unit.name) == name_key(name):
            raise Refusal("There is already a unit named “{name}”. Please choose another name.", name=unit.name)
    return name
