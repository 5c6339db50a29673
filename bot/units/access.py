"""Who is let in: invitations, roles, and the account behind a person."""

from sqlalchemy import delete

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Work
from bot.i18n import translatable
from bot.units import invitations
from bot.units.views import notices
from storage.people import is_manager, managers, supervisors
from storage.staff import career, employees, has_left, not_joined, open_invitations, role_holders
from storage.tables.people import Account, Invitation, Person, Role, RoleKind, Unit


def invite(work: Work, person: Person) -> str:
    if person.applicant or has_left(person, work.today):
        raise Refusal("{name} is not on the staff now, and cannot be invited.", name=person.name)
    if person.account_id:
        raise Refusal("{name} has already joined.", name=person.name)
    work.record(translatable("{person} was invited"), person.unit, person)
    return invitations.issue(work, RoleKind.STAFF, person.unit, person)


def uninvited(work: Work, unit: Unit) -> list[Person]:
    """Those who have neither joined nor a link that still works."""
    invited = {invitation.person_id for invitation in open_invitations(work.db, unit, work.now)}
    return [person for person in not_joined(work.db, unit, work.today) if person.id not in invited]


def invite_to_role(work: Work, unit: Unit | None) -> str:
    """As a supervisor of the unit; with no unit, as a manager."""
    if unit:
        work.record(translatable("A link for a supervisor was made"), unit)
    else:
        work.record(translatable("A link for a manager was made"))
    return invitations.issue(work, RoleKind.SUPERVISOR if unit else RoleKind.MANAGER, unit)


def revoke(work: Work, unit: Unit, invitation_id: int) -> None:
    found = next((each for each in open_invitations(work.db, unit, work.now) if each.id == invitation_id), None)
    if not found:
        raise Refusal("That invitation has already been used or revoked, or is out of date.")
    work.db.delete(found)
    if found.person_id:
        work.record(translatable("The link of {person} was revoked"), unit, work.db.get(Person, found.person_id))
    elif found.unit_id:
        work.record(translatable("A link for a supervisor was revoked"), unit)
    else:
        work.record(translatable("A link for a manager was revoked"))


def disconnect(work: Work, person: Person) -> None:
    """The account loses the person's place at once, and the one that they are moving to. Their links end too."""
    account = person.account
    for row in career(work.db, person):
        row.account = None
        work.db.execute(delete(Invitation).filter_by(person_id=row.id))
    if account:
        work.record(translatable("The account of {person} was disconnected"), person.unit, person)
        work.tell(account, lambda voice: notices.disconnected(voice, person.unit))


def holders(work: Work, unit: Unit | None) -> list[Account]:
    return supervisors(work.db, unit) if unit else managers(work.db)


def candidates(work: Work, among: Unit, role_in: Unit | None) -> list[Account]:
    """Who can be given the role without a link: the unit's staff who have joined, and whoever has another role."""
    joined = [person.account for person in employees(work.db, among, work.today) if person.account]
    taken = holders(work, role_in)
    return [account for account in dict.fromkeys([*joined, *role_holders(work.db)]) if account not in taken]


def give_role(work: Work, account: Account, unit: Unit | None) -> None:
    invitations.grant(work, account, unit)
    if account is not work.actor:
        work.tell(account, lambda voice: notices.role_given(voice, unit))


def check_can_lose_role(work: Work, account: Account, unit: Unit | None) -> None:
    if account not in holders(work, unit):
        raise expired()
    if not unit and len(managers(work.db)) == 1:
        raise Refusal("The last manager cannot be removed. Make someone else a manager first.")


def take_role(work: Work, account: Account, unit: Unit | None) -> None:
    check_can_lose_role(work, account, unit)
    work.db.execute(delete(Role).filter_by(account_id=account.id, unit_id=unit.id if unit else None))
    if not is_manager(work.db, account):  # or they could let themselves back in with a link that they kept
        work.db.execute(delete(Invitation).filter_by(issuer_id=account.id))
    if unit:
        work.record(translatable("{name} is no longer a supervisor"), unit, account=account.id)
    else:
        work.record(translatable("{name} is no longer a manager"), account=account.id)
    if account is not work.actor:
        work.tell(account, lambda voice: notices.role_taken(voice, unit))
