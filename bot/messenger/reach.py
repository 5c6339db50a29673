"""People whom a message did not reach."""

from bot.core.messages import Message
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator, lines
from storage.people import in_charge, places_of, staff_of
from storage.tables.people import Account, Unit


def could_not_reach(uow: UnitOfWork, account_id: int, unit_id: int | None, *, blocked: bool) -> None:
    """One message a day names them all, so that a broadcast does not become a flood."""
    account = uow.db.get_one(Account, account_id)
    account.blocked_us = account.blocked_us or blocked
    if not unit_id:
        return
    unit = uow.db.get_one(Unit, unit_id)
    staff = [*staff_of(uow.db, unit, uow.month.plus(1)), *places_of(uow.db, account, uow.today)]
    unreached = [
        person for person in staff if person.account and (person.account.blocked_us or person.account is account)
    ]
    names = list(dict.fromkeys(person.name for person in unreached if person.unit is unit)) or [account.name]

    def notice(tr: Translator) -> Message:
        what = tr.html("⚠️ {unit}: my message did not reach {names}.", unit=unit.name, names=tr.listing(names))
        return Message(lines(what, tr.text("They may have blocked the bot. Please tell them yourself.")))

    others = [lead for lead in in_charge(uow.db, unit) if lead is not account]
    uow.tell(others, notice, slot=f"unreached:{unit.id}:{uow.today}")
