"""Who is let in: invitations, roles, and the account behind a person."""

import datetime as dt
import secrets
from hashlib import sha256

from sqlalchemy import delete, select

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.phrases import normalise
from bot.units.views import notices
from storage.accounts import unlink
from storage.people import is_manager, managers, supervisors
from storage.staff import career, employees, has_left, not_joined, open_invitations, role_holders
from storage.tables.people import Account, Employee, Installation, Invitation, Role, RoleKind, Unit


def invite(uow: UnitOfWork, person: Employee) -> str:
    if person.applicant or has_left(person, uow.today):
        raise Refusal("{name} is not on the staff now, and cannot be invited.", name=person.name)
    if person.account_id:
        raise Refusal("{name} has already joined.", name=person.name)
    uow.record(LogAction.PERSON_INVITED, person.unit, person)
    return issue(uow, RoleKind.STAFF, person.unit, person)


def uninvited(uow: UnitOfWork, unit: Unit) -> list[Employee]:
    """Those who have neither joined nor a link that still works."""
    invited = {invitation.person_id for invitation in open_invitations(uow.db, unit, uow.now)}
    return [person for person in not_joined(uow.db, unit, uow.today) if person.id not in invited]


def invite_to_role(uow: UnitOfWork, unit: Unit | None) -> str:
    """As a supervisor of the unit; with no unit, as a manager."""
    if unit:
        uow.record(LogAction.SUPERVISOR_INVITED, unit)
    else:
        uow.record(LogAction.MANAGER_INVITED)
    return issue(uow, RoleKind.SUPERVISOR if unit else RoleKind.MANAGER, unit)


def revoke(uow: UnitOfWork, unit: Unit, invitation_id: int) -> None:
    found = next((each for each in open_invitations(uow.db, unit, uow.now) if each.id == invitation_id), None)
    if not found:
        raise Refusal("That invitation has already been used or revoked, or is out of date.")
    uow.db.delete(found)
    if found.person_id:
        uow.record(LogAction.PERSON_LINK_REVOKED, unit, uow.db.get(Employee, found.person_id))
    elif found.unit_id:
        uow.record(LogAction.SUPERVISOR_LINK_REVOKED, unit)
    else:
        uow.record(LogAction.MANAGER_LINK_REVOKED)


def disconnect(uow: UnitOfWork, person: Employee) -> None:
    """The account loses the person's place at once, and the one that they are moving to. Only a new link admits."""
    account = person.account
    for row in career(uow.db, person):
        row.account, row.invitation_only = None, row.invitation_only or account is not None
        uow.db.execute(delete(Invitation).filter_by(person_id=row.id))
    if account:
        unlink(uow.db, account)  # or an invitation for one of its chats would let both back in
        uow.record(LogAction.ACCOUNT_DISCONNECTED, person.unit, person)
        uow.tell(account, lambda tr: notices.disconnected(tr, person.unit))


def holders(uow: UnitOfWork, unit: Unit | None) -> list[Account]:
    return supervisors(uow.db, unit) if unit else managers(uow.db)


def candidates(uow: UnitOfWork, among: Unit, role_in: Unit | None) -> list[Account]:
    """Who can be given the role without a link: the unit's staff who have joined, and whoever has another role."""
    joined = [person.account for person in employees(uow.db, among, uow.today) if person.account]
    taken = holders(uow, role_in)
    return [account for account in dict.fromkeys([*joined, *role_holders(uow.db)]) if account not in taken]


def give_role(uow: UnitOfWork, account: Account, unit: Unit | None) -> None:
    grant(uow, account, unit)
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
        uow.record(LogAction.SUPERVISOR_REMOVED, unit, account=account.id)
    else:
        uow.record(LogAction.MANAGER_REMOVED, account=account.id)
    if account is not uow.actor:
        uow.tell(account, lambda tr: notices.role_taken(tr, unit))


LIFETIME = dt.timedelta(days=14)

_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is easily taken for another
_LENGTH = 12
_LINK_LIFETIME = dt.timedelta(hours=1)
_MOST_WRONG = 5
_WRONG_WINDOW = dt.timedelta(hours=1)


def issue(uow: UnitOfWork, kind: RoleKind, unit: Unit | None = None, person: Employee | None = None) -> str:
    """The code, which is not kept and cannot be shown again. A person's new code ends their old one."""
    if person:
        uow.db.execute(delete(Invitation).filter_by(person_id=person.id))
    code = _new_code()
    uow.db.add(
        Invitation(
            digest=_digest(code),
            kind=kind,
            unit_id=unit.id if unit else None,
            person_id=person.id if person else None,
            issuer_id=uow.actor.id if uow.actor else None,
            expires_at=uow.now + LIFETIME,
        )
    )
    return code


def claim_code(uow: UnitOfWork) -> str | None:
    """A code for the first manager, while there is none."""
    return None if managers(uow.db) else issue(uow, RoleKind.MANAGER)


def links(uow: UnitOfWork, code: str) -> dict[int, str]:
    """On each messenger that has told us the bot's name, by its sign."""
    installation = uow.db.scalars(select(Installation)).one()
    named = [(each, name) for each in uow.config.messengers if (name := installation.name_of_bot(each.sign))]
    return {each.sign: each.platform.invitation_link.format(bot=name, code=code) for each, name in named}


def link_code(uow: UnitOfWork, account: Account) -> str:
    """For its owner to send from their other messenger. It ends their earlier one."""
    code = _new_code()
    account.link_digest, account.link_expires_at = _digest(code), uow.now + _LINK_LIFETIME
    return code


def owner_of_link_code(uow: UnitOfWork, code: str) -> Account | None:
    return uow.db.scalar(select(Account).filter_by(link_digest=_digest(code)).where(Account.link_expires_at > uow.now))


def looks_like_code(text: str) -> bool:
    written = _canonical(text)
    return len(written) == _LENGTH and set(written) <= set(_ALPHABET)


def is_locked_out(uow: UnitOfWork, account: Account) -> bool:
    if account.last_wrong_code and uow.now - account.last_wrong_code > _WRONG_WINDOW:
        account.wrong_codes = 0
    return account.wrong_codes >= _MOST_WRONG


def redeem(uow: UnitOfWork, account: Account, code: str) -> Invitation | None:
    """Uses the code up. A wrong one counts against the account."""
    found = uow.db.scalar(select(Invitation).filter_by(digest=_digest(code)).where(Invitation.expires_at > uow.now))
    if not found:
        account.wrong_codes, account.last_wrong_code = account.wrong_codes + 1, uow.now
        return None
    uow.db.delete(found)
    if found.kind is RoleKind.MANAGER and not found.issuer_id:  # each start printed one
        uow.db.execute(delete(Invitation).filter_by(kind=RoleKind.MANAGER, issuer_id=None))
    return found


def grant(uow: UnitOfWork, account: Account, unit: Unit | None) -> None:
    """Makes the account a supervisor of the unit; with no unit, a manager."""
    if account in (supervisors(uow.db, unit) if unit else managers(uow.db)):
        return
    if unit:
        uow.db.add(Role(account_id=account.id, kind=RoleKind.SUPERVISOR, unit_id=unit.id))
        uow.record(LogAction.SUPERVISOR_ADDED, unit, account=account.id)
        account.unit_id = unit.id
    else:
        uow.db.add(Role(account_id=account.id, kind=RoleKind.MANAGER))
        uow.record(LogAction.MANAGER_ADDED, account=account.id)


def _new_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH))


def _canonical(code: str) -> str:
    return normalise(code).upper().strip()


def _digest(code: str) -> str:
    return sha256(_canonical(code).encode(errors="replace")).hexdigest()
