"""Pay from a month on. No month that is over or published can be reached, so no old report changes."""

from collections.abc import Mapping

from sqlalchemy import delete

from bot.i18n import translatable
from bot.workflows.managing import months
from bot.workflows.refusal import Refusal
from bot.workflows.work import Work
from solver.calendar import Month
from storage.staff import moved_to
from storage.tables.people import Pay, Person, Unit

FIGURES = ("hourly_wage", "monthly_pay", "monthly_accrual")


def figures_of(source: object) -> dict[str, int]:
    return {name: getattr(source, name) for name in FIGURES}


def check_month(work: Work, unit: Unit, month: Month) -> None:
    first = months.first_open(work, unit)
    if month < first:
        raise Refusal("A month that is over or published keeps its pay. New pay can count from {month}.", month=first)


def set_from(work: Work, person: Person, month: Month, figures: Mapping[str, int]) -> None:
    """It replaces whatever was set for that month and later ones, and follows a move that is still to come."""
    check_month(work, person.unit, month)
    work.db.execute(delete(Pay).filter_by(person_id=person.id).where(Pay.month >= month))
    work.db.add(Pay(person_id=person.id, month=month, **figures))
    work.record(translatable("The pay of {person} was set from {month}"), person.unit, person, month=str(month))
    if later := moved_to(work.db, person):
        set_from(work, later, max(month, months.first_open(work, later.unit)), figures)
