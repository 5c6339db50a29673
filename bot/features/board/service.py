"""Who is signed in to the board. A pass says only who its holder is: their roles are read with each request."""

import datetime as dt
import secrets
from hashlib import sha256

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.rosters.months import actors_tr
from bot.widgets import month_buttons
from solver.data.calendar import Month
from storage import rosters
from storage.tables.people import Account, BoardPass, Unit

CODE_MINUTES = 10
_SESSION = dt.timedelta(hours=12)
_LETTERS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"  # none looks like another; twelve of them are 60 bits


def month_to_open(uow: UnitOfWork, unit: Unit, named: Month | None) -> Month:
    """Unless one is named: the first coming draft, or else the published month that is running or nearest."""
    months = rosters.editable_months(uow.db, unit)
    if named in months:
        return named
    if named or not months:
        month = named or uow.month.plus(1)
        nothing = Refusal("{month} has no draft or roster yet, so the board has nothing to show.", month=month)
        raise nothing.offering(month_buttons.status(actors_tr(uow), unit))
    coming = [month for month in months if month >= uow.month]
    drafts = [month for month in coming if not rosters.is_published(uow.db, unit, month)]
    return (drafts or coming or months[::-1])[0]


def issue_code(uow: UnitOfWork, account: Account) -> str:
    """Short enough to type on the ward's computer. It ends the account's earlier code."""
    uow.db.execute(delete(BoardPass).filter_by(account_id=account.id, is_session=False))
    code = "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(3))
    _store(uow, account, _as_issued(code), dt.timedelta(minutes=CODE_MINUTES), is_session=False)
    return code


def spend_code(uow: UnitOfWork, code: str) -> Account | None:
    found = _valid(uow, _as_issued(code), is_session=False)
    if not found:
        return None
    uow.db.delete(found)
    return uow.db.get(Account, found.account_id)


def start_session(uow: UnitOfWork, account: Account) -> str:
    token = secrets.token_urlsafe(32)
    _store(uow, account, token, _SESSION, is_session=True)
    return token


def holder_of(uow: UnitOfWork, token: str) -> Account | None:
    found = _valid(uow, token, is_session=True)
    return uow.db.get(Account, found.account_id) if found else None


def end_session(uow: UnitOfWork, token: str) -> None:
    uow.db.execute(delete(BoardPass).filter_by(digest=_digest(token)))


def _store(uow: UnitOfWork, account: Account, secret: str, lasts: dt.timedelta, *, is_session: bool) -> None:
    uow.db.execute(delete(BoardPass).where(BoardPass.expires_at <= uow.now))
    ends = uow.now + lasts
    uow.db.add(BoardPass(digest=_digest(secret), account_id=account.id, is_session=is_session, expires_at=ends))


def _valid(uow: UnitOfWork, secret: str, *, is_session: bool) -> BoardPass | None:
    found = uow.db.get(BoardPass, _digest(secret))
    return found if found and found.is_session == is_session and uow.now < found.expires_at else None


def _as_issued(code: str) -> str:
    """However it was typed: in small letters, with spaces, or with Persian digits."""
    return "".join(str(int(each)) if each.isdecimal() else each for each in code.upper() if each.isalnum())


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()
