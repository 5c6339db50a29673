"""People whom a message did not reach."""

from bot.core.messages import Message
from bot.core.unit_of_work import Work
from bot.i18n import Voice, lines
from storage.people import in_charge, places_of, staff_of
from storage.tables.people import Account, Unit


def could_not_reach(work: Work, account_id: int, unit_id: int | None, *, blocked: bool) -> None:
    """One message a day names them all, so that a broadcast does not become a flood."""
    account = work.db.get_one(Account, account_id)
    account.blocked_us = account.blocked_us or blocked
    if not unit_id:
        return
    unit = work.db.get_one(Unit, unit_id)
    staff = [*staff_of(work.db, unit, work.month.plus(1)), *places_of(work.db, account, work.today)]
    unreached = [
        person for person in staff if person.account and (person.account.blocked_us or person.account is account)
    ]
    names = list(dict.fromkeys(person.name for person in unreached if person.unit is unit)) or [account.name]

    def notice(voice: Voice) -> Message:
        what = voice.html("⚠️ {unit}: my message did not reach {names}.", unit=unit.name, names=voice.listing(names))
        return Message(lines(what, voice.text("They may have blocked the bot. Please tell them yourself.")))

    others = [lead for lead in in_charge(work.db, unit) if lead is not account]
    work.tell(others, notice, slot=f"unreached:{unit.id}:{work.today}")
