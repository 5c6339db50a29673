"""The open question of each account, which its next text answers. An account has at most one."""

import datetime as dt
from typing import Any

from sqlalchemy import delete

from bot.core.unit_of_work import STILL_AWAKE, UnitOfWork
from solver.data.calendar import Month
from storage.tables.people import Account, Unit
from storage.tables.traffic import Dialog

# The name of a dialog that only gives context for reading the next text, such as the month that bare days are in.
HINT = ""

_REMEMBERED = dt.timedelta(hours=1)


def ask(uow: UnitOfWork, account: Account, name: str, unit: Unit | None, data: dict[str, Any]) -> None:
    unit_id = unit.id if unit else None
    uow.db.merge(Dialog(account_id=account.id, name=name, unit_id=unit_id, data=data, asked_at=uow.now))


def expect(uow: UnitOfWork, account: Account, subject: str, unit: Unit, month: Month) -> None:
    ask(uow, account, HINT, unit, {"subject": subject, "month": str(month)})


def await_yes(uow: UnitOfWork, account: Account, button_data: str) -> None:
    """Lets a typed "yes" press the button. A hint is kept, since the person may send a correction instead."""
    hint = hint_of(uow, account)
    unit = uow.db.get(Unit, hint.unit_id) if hint and hint.unit_id else None
    ask(uow, account, HINT, unit, (hint.data if hint else {}) | {"yes": button_data})


def take_yes(uow: UnitOfWork, account: Account) -> str | None:
    """The button that a typed "yes" would press now. It holds only for the next update, and only for a few minutes."""
    hint = hint_of(uow, account)
    if not hint:
        return None
    button_data = uow.withdraw_yes(account)
    return button_data if uow.now - hint.asked_at < STILL_AWAKE else None


def is_stale(uow: UnitOfWork, dialog: Dialog) -> bool:
    """The person has probably forgotten the question."""
    return uow.now - dialog.asked_at > _REMEMBERED


def hint_of(uow: UnitOfWork, account: Account) -> Dialog | None:
    dialog = uow.db.get(Dialog, account.id)
    return dialog if dialog and dialog.name == HINT else None


def end(uow: UnitOfWork, account: Account) -> None:
    uow.db.execute(delete(Dialog).filter_by(account_id=account.id))
