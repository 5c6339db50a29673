"""The pay that a month is priced with."""

from collections.abc import Mapping

from sqlalchemy.orm import Session

from solver.data.case import Case
from solver.data.settings import Settings
from storage.people import pay_by_person, people_by_id

FIGURES = ("hourly_wage", "monthly_pay", "monthly_accrual")


def figures_of(source: object) -> dict[str, int]:
    return {name: getattr(source, name) for name in FIGURES}


def with_pay_in_force(db: Session, case: Case) -> Case:
    people = people_by_id(db, (person.id for person in case.staff))
    return _with_pay(case, {str(key): pay for key, pay in pay_by_person(db, people.values(), case.month).items()})


def with_costs(case: Case, settings: Settings) -> Case:
    """With those of the settings that are amounts of money."""
    costs = {"meal_costs": settings.meal_costs, "clothing_cost": settings.clothing_cost}
    return case.model_copy(update={"settings": case.settings.model_copy(update=costs)})


def priced_as(case: Case, other: Case) -> Case:
    return with_costs(_with_pay(case, {person.id: person for person in other.staff}), other.settings)


def _with_pay(case: Case, pay: Mapping[str, object]) -> Case:
    return case.with_staff(one.model_copy(update=figures_of(pay.get(one.id, one))) for one in case.staff)
