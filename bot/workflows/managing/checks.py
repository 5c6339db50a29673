"""What keeps the staff list free of doubles, and within the solver's reach."""

from collections.abc import Iterable

from bot.reading.normal import name_key
from bot.sheets.differences import id_key
from bot.workflows.refusal import Refusal
from bot.workflows.work import Work
from solver.data import MAX_STAFF
from storage.staff import current_people
from storage.tables.people import Person, Unit


def check_size(count: int) -> None:
    if count > MAX_STAFF:
        raise Refusal(
            "That would make {count} people in one unit, and I can plan for {most} at most. Please split the unit.",
            count=count,
            most=MAX_STAFF,
        )


def check_code(work: Work, unit: Unit, code: str, own: Person | None = None) -> None:
    for other in current_people(work.db, unit, work.today):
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
