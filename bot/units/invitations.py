"""One-time codes: how everyone but a person who shares their contact gets in."""

import datetime as dt
import secrets
from hashlib import sha256

from sqlalchemy import delete, select

from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.phrases import normalise
from storage.people import managers, supervisors
from storage.tables.people import Account, Installation, Invitation, Person, Role, RoleKind, Unit

LIFETIME = dt.timedelta(days=14)

_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is easily taken for another
_LENGTH = 12
_MOST_WRONG = 5
_WRONG_WINDOW = dt.timedelta(hours=1)


def issue(uow: UnitOfWork, kind: RoleKind, unit: Unit | None = None, person: Person | None = None) -> str:
    """The code, which is not kept and cannot be shown again. A person's new code ends their old one."""
    if person:
        uow.db.execute(delete(Invitation).filter_by(person_id=person.id))
    code = "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH))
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


def link(uow: UnitOfWork, code: str) -> str:
    bot_name = uow.db.scalars(select(Installation.bot_name)).one()
    return uow.config.messenger.invitation_link.format(bot=bot_name, code=code)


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
        uow.record(translatable("{name} became a supervisor"), unit, account=account.id)
        account.unit_id = unit.id
    else:
        uow.db.add(Role(account_id=account.id, kind=RoleKind.MANAGER))
        uow.record(translatable("{name} became a manager"), account=account.id)


def _canonical(code: str) -> str:
    return normalise(code).upper().strip()


def _digest(code: str) -> str:
    return sha256(_canonical(code).encode(errors="replace")).hexdigest()
