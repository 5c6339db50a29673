"""What an account's next text is taken to answer. There is one such question at a time."""

import datetime as dt
from typing import Any

from sqlalchemy import delete

from bot.core.unit_of_work import STILL_AWAKE, Work
from solver.calendar import Month
from storage.tables.people import Account, Unit
from storage.tables.traffic import Dialog

# A dialog that only helps to read the next text, and does not claim it.
HINT = ""

_REMEMBERED = dt.timedelta(hours=1)


def ask(work: Work, account: Account, name: str, unit: Unit | None, data: dict[str, Any]) -> None:
    unit_id = unit.id if unit else None
    work.db.merge(Dialog(account_id=account.id, name=name, unit_id=unit_id, data=data, asked_at=work.now))


def expect(work: Work, account: Account, subject: str, unit: Unit, month: Month) -> None:
    ask(work, account, HINT, unit, {"subject": subject, "month": str(month)})


def await_yes(work: Work, account: Account, button_data: str) -> None:
    """A hint stays, since the person may answer with a correction."""
    hint = hint_of(work, account)
    unit = work.db.get(Unit, hint.unit_id) if hint and hint.unit_id else None
    ask(work, account, HINT, unit, (hint.data if hint else {}) | {"yes": button_data})


def take_yes(work: Work, account: Account) -> str | None:
    """Only the very next thing that the person does can be a yes, and only soon."""
    hint = hint_of(work, account)
    if not hint:
        return None
    button_data = work.withdraw_yes(account)
    return button_data if work.now - hint.asked_at < STILL_AWAKE else None


def is_stale(work: Work, dialog: Dialog) -> bool:
    """The person has probably forgotten the question."""
    return work.now - dialog.asked_at > _REMEMBERED


def hint_of(work: Work, account: Account) -> Dialog | None:
    dialog = work.db.get(Dialog, account.id)
    return dialog if dialog and dialog.name == HINT else None


def end(work: Work, account: Account) -> None:
    work.db.execute(delete(Dialog).filter_by(account_id=account.id))
