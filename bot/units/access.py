"""Who is let in: invitations, roles, and the account behind a person."""

from sqlalchemy import delete

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.units import invitations
from bot.units.views import notices
from storage.people import is_manager, managers, supervisors
from storage.staff import career, employees, has_left, not_joined, open_invitations, role_holders
from storage.tables.people import Account, Invitation, Person, Role, RoleKind, Unit


def invite(uow: UnitOfWork, person: Person) -> str:
    if person.applicant or has_left(person, uow.today):
        raise Refusal("{name} is not on the staff now, and cannot be invited.", name=person.name)
    if person.account_id:
        raise Refusal("{name} has already joined.", name=person.name)
    uow.record(translatable("{person} was invited"), person.unit, person)
    return invitations.issue(uow, RoleKind.STAFF, person.unit, person)


def uninvited(uow: UnitOfWork, unit: Unit) -> list[Person]:
    """Those who have neither joined nor a link that still works."""
    invited = {invitation.person_id for invitation in open_invitations(uow.db, unit, uow.now)}
    return [person for person in not_joined(uow.db, unit, uow.today) if person.id not in invited]


def invite_to_role(uow: UnitOfWork, unit: Unit | None) -> str:
    """As a supervisor of the unit; with no unit, as a manager."""
    if unit:
        uow.record(translatable("A link for a supervisor was made"), unit)
    else:
        uow.record(translatable("A link for a manager was made"))
    return invitations.issue(uow, RoleKind.SUPERVISOR if unit else RoleKind.MANAGER, unit)


def revoke(uow: UnitOfWork, unit: Unit, invitation_id: int) -> None:
    found = next((each for each in open_invitations(uow.db, unit, uow.now) if each.id == invitation_id), None)
    if not found:
        raise Refusal("That invitation has already been used or revoked, or is out of date.")
    uow.db.delete(found)
    if found.person_id:
        uow.record(translatable("The link of {person} was revoked"), unit, uow.db.get(Person, found.person_id))
    elif found.unit_id:
        uow.record(translatable("A link for a supervisor was revoked"), unit)
    else:
        uow.record(translatable("A link for a manager was revoked"))


def disconnect(uow: UnitOfWork, person: Person) -> None:
    """The account loses the person's place at once, and the one that they are moving to. Their links end too."""
    account = person.account
    for row in career(uow.db, person):
        row.account = None
        uow.db.execute(delete(Invitation).filter_by(person_id=row.id))
    if account:
        uow.record(translatable("The account of {person} was disconnected"), person.unit, person)
        uow.tell(account, lambda tr: notices.disconnected(tr, person.unit))


def holders(uow: UnitOfWork, unit: Unit | None) -> list[Account]:
    return supervisors(uow.db, unit) if unit else managers(uow.db)


def candidates(uow: UnitOfWork, among: Unit, role_in: Unit | None) -> list[Account]:
    """Who can be given the role without a link: the unit's staff who have joined, and whoever has another role."""
    joined = [person.account for person in employees(uow.db, among, uow.today) if person.account]
    taken = holders(uow, role_in)
    return [account for account in dict.fromkeys([*joined, *role_holders(uow.db)]) if account not in taken]


def give_role(uow: UnitOfWork, account: Account, unit: Unit | None) -> None:
    invitations.grant(uow, account, unit)
    if account is not uow.actor:
        uow.tell(account, lambda tr: notices.role_given(tr, unit))


def check_can_lose_role(uow: UnitOfWork, account: Account, unit: Unit | None) -> None:
    if account not in holders(uow, unit):
        raise expired()
    if not unit and len(managers(uow.db)) == 1:
        raise Refusal("The last manager cannot be removed. Make someone else a manager first.")


def take_role(uow: UnitOfWork, account: Account, unit: Unit | None) -> None:
    check_can_lose_role(uow, account, unit)
    uow.db.execute(delete(Role).filter_by(account_id=account.id, unit_id=unit.id if unit else None))
    if not is_manager(uow.db, account):  # or they could let themselves back in with a link that they kept
        uow.db.execute(delete(Invitation).filter_by(issuer_id=account.id))
    if unit:
        uow.record(translatable("{name} is no longer a supervisor"), unit, account=account.id)
    else:
        uow.record(translatable("{name} is no longer a manager"), account=account.id)
    if account is not uow.actor:
        uow.tell(account, lambda tr: notices.role_taken(tr, unit))
