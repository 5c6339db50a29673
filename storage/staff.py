"""Queries for those who keep the staff list."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from storage.people import not_retired
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Account, Employee, Invitation, Pay, Role, Unit


def current_people(db: Session, unit: Unit, today: dt.date) -> list[Employee]:
    """Those who have not left: applicants, and people who have yet to start, too."""
    return list(db.scalars(select(Employee).filter_by(unit_id=unit.id).where(not_retired(today)).order_by(Employee.id)))


def employees(db: Session, unit: Unit, today: dt.date) -> list[Employee]:
    return [person for person in current_people(db, unit, today) if not person.applicant]


def not_joined(db: Session, unit: Unit, today: dt.date) -> list[Employee]:
    return [person for person in employees(db, unit, today) if not person.account_id]


def has_left(person: Employee, today: dt.date) -> bool:
    return person.last_day is not None and person.last_day < today


def never_started(person: Employee) -> bool:
    return bool(person.first_day and person.last_day and person.last_day < person.first_day)


def erased_code(person: Employee) -> str:
    """Replaces an erased person's staff number, and so marks the row as erased."""
    return f"×{person.id}"


def is_erased(person: Employee) -> bool:
    return person.code == erased_code(person)


def moved_to(db: Session, person: Employee) -> Employee | None:
    later = db.scalars(select(Employee).filter_by(moved_from_id=person.id))
    return next((row for row in later if not never_started(row)), None)


def career(db: Session, person: Employee) -> list[Employee]:
    """A person's rows in every unit that they have moved through, the earliest first."""
    while person.moved_from_id:
        person = db.get_one(Employee, person.moved_from_id)
    rows = [person]
    for row in rows:
        rows.extend(db.scalars(select(Employee).filter_by(moved_from_id=row.id).order_by(Employee.id)))
    return rows


def with_phones(db: Session, today: dt.date) -> list[Employee]:
    """In the whole hospital."""
    return list(db.scalars(select(Employee).where(Employee.phone.is_not(None), not_retired(today))))


def pay_history(db: Session, person: Employee) -> list[Pay]:
    return list(db.scalars(select(Pay).filter_by(person_id=person.id).order_by(Pay.month)))


def with_pay_set_from(db: Session, people: Sequence[Employee], month: Month) -> list[Employee]:
    """Those who have pay on record for that month or a later one."""
    later = select(Pay.person_id).where(Pay.month >= month, Pay.person_id.in_(person.id for person in people))
    found = set(db.scalars(later))
    return [person for person in people if person.id in found]


def published_months(db: Session, unit: Unit) -> list[Month]:
    months = select(RosterVersion.month).filter_by(unit_id=unit.id, kind=RosterKind.PUBLISHED).distinct()
    return list(db.scalars(months.order_by(RosterVersion.month)))


def open_months(db: Session, unit: Unit, first: Month) -> list[Month]:
    """From that month on, those that have a draft or a published roster."""
    planned = select(RosterVersion.month).filter_by(unit_id=unit.id).where(RosterVersion.kind != RosterKind.HANDMADE)
    return list(db.scalars(planned.where(RosterVersion.month >= first).distinct().order_by(RosterVersion.month)))


def open_invitations(db: Session, unit: Unit, now: dt.datetime) -> list[Invitation]:
    """The unit's own, and those for managers."""
    here = or_(Invitation.unit_id == unit.id, Invitation.unit_id.is_(None))
    return list(db.scalars(select(Invitation).where(here, Invitation.expires_at > now).order_by(Invitation.id)))


def roles_of(db: Session, account: Account) -> list[Role]:
    return list(db.scalars(select(Role).filter_by(account_id=account.id).order_by(Role.id)))


def role_holders(db: Session) -> list[Account]:
    return list(dict.fromkeys(db.scalars(select(Account).join(Role).order_by(Role.id))))


def known_name(db: Session, account: Account) -> str:
    """The account's name on a staff list, or else the name that it has in the messenger."""
    listed = (
        select(Employee.name).filter_by(account_id=account.id, lent_from_id=None).order_by(Employee.id.desc()).limit(1)
    )
    return db.scalar(listed) or account.name
