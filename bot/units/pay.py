"""Pay from a month on. Published months from then are priced again; earlier ones never change."""

from collections.abc import Collection, Mapping

from sqlalchemy import delete

from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters.repricing import reprice
from solver.data.calendar import Month
from storage.staff import has_left, moved_to
from storage.tables.people import Pay, Person, Unit

Figures = Mapping[str, int]


def set_from(
    uow: UnitOfWork, month: Month, new_pay: Mapping[Person, Figures], costs_too: Collection[Unit] = ()
) -> None:
    """It replaces whatever was set for that month and later ones, and follows a move that is still to come."""
    followed = dict(new_pay)
    for person, figures in new_pay.items():
        while not has_left(person, uow.today) and (later := moved_to(uow.db, person)):
            person = later
            followed.setdefault(person, figures)
    for person, figures in followed.items():
        uow.db.execute(delete(Pay).filter_by(person_id=person.id).where(Pay.month >= month))
        uow.db.add(Pay(person_id=person.id, month=month, **figures))
        uow.record(translatable("The pay of {person} was set from {month}"), person.unit, person, month=str(month))
    reprice(uow, dict.fromkeys(person.unit for person in followed), month, costs_too)
