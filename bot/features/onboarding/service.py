"""An account takes its place on a staff, or as a manager."""

from sqlalchemy import delete, select

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.phrases import phone_key
from bot.units.access import issue
from storage.people import not_retired, places_of
from storage.tables.people import Account, Invitation, Person, RoleKind


def people_with_phone(uow: UnitOfWork, account: Account, phone: str) -> list[Person]:
    """A number never takes a place from another account: numbers are resold, and a manager must rebind it."""
    key = phone_key(phone) or phone_key(f"+{phone}")  # the messenger may leave the plus out
    found = select(Person).filter_by(phone=key, applicant=False).where(not_retired(uow.today))
    return [person for person in uow.db.scalars(found) if person.account_id in (None, account.id)] if key else []


def join(uow: UnitOfWork, account: Account, person: Person) -> None:
    """Any account that had the place loses it."""
    places = places_of(uow.db, account, uow.today)
    if person in places:
        return
    if any(place.unit_id == person.unit_id for place in places):
        raise Refusal("That is someone else's invitation, and you have already joined. Please pass it on to them.")
    person.account = account
    account.unit_id = person.unit_id
    uow.db.execute(delete(Invitation).filter_by(person_id=person.id))
    uow.record(translatable("{person} joined"), person.unit, person)


def manager_code(uow: UnitOfWork) -> str:
    """It ends any earlier code that the server printed."""
    uow.db.execute(delete(Invitation).filter_by(kind=RoleKind.MANAGER, issuer_id=None))
    uow.record(translatable("A code for a new manager was made on the server"))
    return issue(uow, RoleKind.MANAGER)
