"""Who is at the door, by a one-time code or a mini app's signed data, and what they can open."""

import datetime as dt
import hmac
import json
from collections.abc import Sequence
from urllib.parse import parse_qsl

from pydantic import Field

from bot.core.unit_of_work import UnitOfWork
from bot.features.board import service as passes
from bot.rosters.months import actors_tr
from bot.web.shown import Json, board
from bot.web.words import page_words
from bot.web.work import WorkInHand
from solver.data.base import Data
from storage.accounts import account_of
from storage.rosters import editable_months
from storage.tables.people import Account, Unit

# The messenger signs when the page is opened, and its signature never expires. This allows for a wrong clock.
_OLDEST_INIT_DATA = dt.timedelta(hours=1)


class Opening(Data):
    wanted: str = Field(default="", max_length=100)  # the unit's id and the month, as in `3/1405-11`


class Credentials(Opening):
    code: str = Field(default="", max_length=100)
    init_data: str = Field(default="", max_length=8192)


def account_for(uow: UnitOfWork, given: Credentials) -> Account | None:
    if given.code:
        return passes.spend_code(uow, given.code)
    for messenger in uow.config.messengers:
        if user_id := _signed_user(given.init_data, messenger.token, uow.now):
            return account_of(uow.db, user_id * messenger.sign)
    return None


def home(uow: UnitOfWork, units: Sequence[Unit], wanted: str) -> Json:
    """With the wanted month's board, or else the usual one's, which saves a slow line a round trip."""
    assert uow.actor
    tr, current = actors_tr(uow), uow.actor.unit_id
    months = {unit: found for unit in units if (found := editable_months(uow.db, unit))}
    first = min(months, key=lambda unit: unit.id != current, default=None)
    usual = first and (first, passes.month_to_open(uow, first, None))
    choices = {f"{unit.id}/{month}": (unit, month) for unit, own in months.items() for month in own}
    listed = [{"value": key, "name": f"{unit.name} · {tr.month(month)}"} for key, (unit, month) in choices.items()]
    key = wanted if wanted in choices else next((key for key, each in choices.items() if each == usual), None)
    opened = key and {"value": key, "view": board(WorkInHand(uow, *choices[key], ()))}
    return {"account": uow.actor.id, "months": listed, "opened": opened, **page_words(tr)}


def _signed_user(init_data: str, token: str, now: dt.datetime) -> int | None:
    fields = dict(parse_qsl(init_data, keep_blank_values=True))
    given = fields.pop("hash", "")
    signed = "\n".join(f"{key}={value}" for key, value in sorted(fields.items()))
    secret = hmac.digest(b"WebAppData", token.encode(), "sha256")
    if not token or not hmac.compare_digest(
        given.encode(), hmac.digest(secret, signed.encode(), "sha256").hex().encode()
    ):
        return None
    try:
        age, user_id = now.timestamp() - int(fields["auth_date"]), int(json.loads(fields["user"])["id"])
    except (KeyError, TypeError, ValueError):
        return None
    return user_id if abs(age) <= _OLDEST_INIT_DATA.total_seconds() and 0 < user_id < 2**63 else None
