"""What keeps the staff list free of doubles, and within the solver's reach."""

from collections.abc import Iterable

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.phrases.normal import name_key
from bot.sheets.staff_row import id_key
from solver.data.base import MAX_STAFF
from storage.people import everyone_in
from storage.staff import career, current_people, with_phones
from storage.tables.people import Person, Unit


def check_size(count: int) -> None:
    if count > MAX_STAFF:
        raise Refusal(
            "That would make {count} people in one unit, and I can plan for {most} at most. Please split the unit.",
            count=count,
            most=MAX_STAFF,
        )


def check_code(uow: UnitOfWork, unit: Unit, code: str, own: Person | None = None) -> None:
    for other in current_people(uow.db, unit, uow.today):
        if other is not own and id_key(other.code) == id_key(code):
            raise Refusal(
                "In {unit}, {name} already has that staff number. Each person needs their own.",
                unit=unit.name,
                name=other.name,
            )


def check_phone(unit: Unit, name: str, holders: Iterable[Person]) -> None:
    """`holders` are the others with the number. It lets its owner in, so only they may have it, in another unit."""
    for other in holders:
        if other.unit_id == unit.id or name_key(other.name) != name_key(name):
            raise Refusal(
                "The mobile number of {name} is already that of {other} in {unit}. Please correct one of the two.",
                name=name,
                other=other.name,
                unit=other.unit.name,
            )


def check_own_phone(uow: UnitOfWork, unit: Unit, name: str, phone: str | None, own: Person | None = None) -> None:
    same = career(uow.db, own) if own else []
    holders = (each for each in with_phones(uow.db, uow.today) if each.phone == phone and each not in same)
    check_phone(unit, name, holders)


def check_room(uow: UnitOfWork, unit: Unit) -> None:
    check_size(len(current_people(uow.db, unit, uow.today)) + 1)


def free_code(uow: UnitOfWork, unit: Unit, wanted: str | None = None) -> str:
    """The wanted staff number if it is free, and else the one after the unit's highest."""
    taken = {id_key(person.code) for person in current_people(uow.db, unit, uow.today)}
    if wanted and id_key(wanted) not in taken:
        return wanted.strip()
    used = (id_key(person.code) for person in everyone_in(uow.db, unit))
    return str(max((int(code) for code in used if code.isdecimal()), default=0) + 1)
