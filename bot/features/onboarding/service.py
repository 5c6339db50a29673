"""An account takes its place on a staff, or as a manager."""

from functools import partial

from sqlalchemy import delete, select

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.onboarding import views
from bot.phrases import phone_key
from bot.units.access import issue
from storage.people import managers, not_retired, places_of
from storage.staff import career
from storage.tables.people import Account, Employee, Invitation, RoleKind


def admitted_by_phone(uow: UnitOfWork, account: Account, phone: str) -> list[Employee]:
    """The places that a number opens. Numbers are resold and phones are lost, so it takes no place from another
    account, and none at all after a disconnection. The managers hear of such an attempt, once a day.
    """
    key = phone_key(phone) or phone_key(f"+{phone}")  # the messenger may leave the plus out
    found = select(Employee).filter_by(phone=key, applicant=False).where(not_retired(uow.today))
    admitted = []
    for person in uow.db.scalars(found).all() if key else ():
        if person.account is not account and any(row.invitation_only for row in career(uow.db, person)):
            notice = partial(views.kept_out, person=person, account=account.name, has_joined=bool(person.account))
            uow.tell(managers(uow.db), notice, slot=f"kept out:{person.id}:{account.id}:{uow.today}")
        elif person.account in (None, account):
            admitted.append(person)
    return admitted


def join(uow: UnitOfWork, account: Account, person: Employee) -> None:
    """Any account that had the place loses it."""
    places = places_of(uow.db, account, uow.today)
    if person in places:
        return
    if any(place.unit_id == person.unit_id for place in places):
        raise Refusal("That is someone else's invitation, and you have already joined. Please pass it on to them.")
    person.account = account
    account.unit_id = person.unit_id
    uow.db.execute(delete(Invitation).filter_by(person_id=person.id))
    uow.record(LogAction.PERSON_JOINED, person.unit, person)


def manager_code(uow: UnitOfWork) -> str:
    """It ends any earlier code that the server printed."""
    uow.db.execute(delete(Invitation).filter_by(kind=RoleKind.MANAGER, issuer_id=None))
    uow.record(LogAction.RECOVERY_CODE_MADE)
    return issue(uow, RoleKind.MANAGER)
