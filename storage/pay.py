"""The pay that a month is priced with."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.person import NO_PAY
from storage.people import pay_by_person, people_by_id
from storage.tables.people import CostRaise, Employee, Pay, Unit

FIGURES = ("hourly_wage", "monthly_pay", "monthly_accrual")


def figures_of(source: object) -> dict[str, int]:
    return {name: getattr(source, name) for name in FIGURES}


def is_given(pay: object) -> bool:
    """Someone who was added by name alone has the solver's stand-in figures."""
    return figures_of(pay) != NO_PAY


def figures_for(db: Session, people: Collection[Employee], month: Month) -> dict[int, dict[str, Any]]:
    """Until everyone's pay is known, nobody's counts: those without it would seem free, and get all the overtime."""
    in_force = pay_by_person(db, people, month)
    is_known = all(is_given(in_force[one.id]) for one in people if one.id in in_force and not one.lent_from_id)
    return {key: figures_of(pay) if is_known else NO_PAY for key, pay in in_force.items()}


def with_pay_in_force(db: Session, case: Case) -> Case:
    """A month that has its costs does not lose them to a newcomer whose pay is still to come."""
    people = people_by_id(db, (person.id for person in case.staff)).values()
    figures = figures_for(db, people, case.month)
    if case.has_pay:
        figures = {key: figures_of(pay) for key, pay in pay_by_person(db, people, case.month).items()}
    return case.with_staff(one.model_copy(update=figures.get(int(one.id))) for one in case.staff)


def pay_after(db: Session, people: Iterable[Employee], month: Month) -> list[Pay]:
    return list(db.scalars(select(Pay).where(Pay.month > month, Pay.person_id.in_(person.id for person in people))))


def cost_raises_from(db: Session, unit: Unit, month: Month) -> list[CostRaise]:
    found = select(CostRaise).filter_by(unit_id=unit.id).where(CostRaise.month >= month)
    return list(db.scalars(found.order_by(CostRaise.month)))


def priced_as(case: Case, other: Case) -> Case:
    """With all that decides what a shift costs taken from the other case: pay, rules, rates and holidays."""
    terms = {"rules": other.rules, "settings": other.settings, "holidays": other.holidays}
    return _with_pay(case, {person.id: person for person in other.staff}).model_copy(update=terms)


def _with_pay(case: Case, pay: Mapping[str, object]) -> Case:
    return case.with_staff(one.model_copy(update=figures_of(pay.get(one.id, one))) for one in case.staff)
