"""Queries on units, people and roles."""

import datetime as dt
from collections.abc import Iterable

from sqlalchemy import ColumnElement, and_, or_, select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from storage.tables.people import Account, Employee, Installation, Pay, Role, RoleKind, Unit


def last_restore(db: Session) -> dt.datetime | None:
    return db.scalar(select(Installation.restored_at))


def all_units(db: Session) -> list[Unit]:
    return list(db.scalars(select(Unit).order_by(Unit.id)))


def has_several_units(db: Session) -> bool:
    return db.scalar(select(Unit.id).offset(1).limit(1)) is not None


def not_retired(day: dt.date) -> ColumnElement[bool]:
    """Of a unit's own people: a place on loan is on no staff."""
    return and_(Employee.lent_from_id.is_(None), or_(Employee.last_day.is_(None), Employee.last_day >= day))


def staff_of(db: Session, unit: Unit, month: Month, *, applicants: bool = False) -> list[Employee]:
    """Everyone who is employed on some day of the month; or else the unit's applicants."""
    started = or_(Employee.first_day.is_(None), Employee.first_day <= month.date(month.length))
    found = select(Employee).filter_by(unit_id=unit.id, applicant=applicants).where(started, not_retired(month.date(1)))
    return list(db.scalars(found.order_by(Employee.id)))


def everyone_in(db: Session, unit: Unit) -> list[Employee]:
    """Applicants and the retired too."""
    return list(db.scalars(select(Employee).filter_by(unit_id=unit.id, lent_from_id=None).order_by(Employee.id)))


def people_by_id(db: Session, ids: Iterable[str]) -> dict[str, Employee]:
    """The rows behind the ids of a stored case."""
    return {str(person.id): person for person in db.scalars(select(Employee).where(Employee.id.in_(map(int, ids))))}


def places_of(db: Session, account: Account, today: dt.date) -> list[Employee]:
    """The account's places on a staff, now or to come."""
    found = select(Employee).filter_by(account_id=account.id, applicant=False).where(not_retired(today))
    return list(db.scalars(found.order_by(Employee.id)))


def names_in(db: Session, unit: Unit, today: dt.date, *, but: Account) -> list[str]:
    """Of the staff, now or to come."""
    others = or_(Employee.account_id.is_(None), Employee.account_id != but.id)
    found = select(Employee.name).filter_by(unit_id=unit.id, applicant=False).where(not_retired(today), others)
    return list(db.scalars(found.order_by(Employee.id)))


def tags_in(db: Session, unit: Unit, today: dt.date) -> list[str]:
    everyone = db.scalars(select(Employee.traits).filter_by(unit_id=unit.id).where(not_retired(today)))
    return sorted({tag for traits in everyone for tag in traits.tags})


def pay_of(db: Session, person: Employee, month: Month) -> Pay:
    return pay_by_person(db, [person], month)[person.id]


def pay_by_person(db: Session, people: Iterable[Employee], month: Month) -> dict[int, Pay]:
    """The pay in force. Months before a person's first on record get that first pay."""
    in_force: dict[int, Pay] = {}
    paid_as = {one.id: one.lent_from_id or one.id for one in people}
    for pay in db.scalars(select(Pay).where(Pay.person_id.in_(paid_as.values())).order_by(Pay.month)):
        if pay.month <= month or pay.person_id not in in_force:
            in_force[pay.person_id] = pay
    return {key: in_force[own] for key, own in paid_as.items() if own in in_force}


def is_manager(db: Session, account: Account) -> bool:
    return db.scalar(select(Role.id).filter_by(account_id=account.id, kind=RoleKind.MANAGER)) is not None


def units_led_by(db: Session, account: Account) -> list[Unit]:
    """Where the account may do a supervisor's work: a manager may everywhere."""
    if is_manager(db, account):
        return all_units(db)
    return list(db.scalars(select(Unit).join(Role).where(Role.account_id == account.id).order_by(Unit.id)))


def managers(db: Session) -> list[Account]:
    return _holders(db, Role.kind == RoleKind.MANAGER)


def supervisors(db: Session, unit: Unit) -> list[Account]:
    return _holders(db, Role.unit_id == unit.id)


def in_charge(db: Session, unit: Unit) -> list[Account]:
    """Who gets the supervisor's messages: the managers, where no supervisor can be reached."""
    return [account for account in supervisors(db, unit) if not account.blocked_us] or managers(db)


def _holders(db: Session, role: ColumnElement[bool]) -> list[Account]:
    return list(db.scalars(select(Account).join(Role).where(role).order_by(Role.id)))


def names_of(db: Session, ids: Iterable[str]) -> dict[str, str]:
    return {key: person.name for key, person in people_by_id(db, ids).items()}


def name_of(db: Session, person: str) -> str:
    return names_of(db, [person])[person]
