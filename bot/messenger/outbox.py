"""The outbox table, as the sender uses it: what is due, and what became of each message."""

import datetime as dt
from dataclasses import dataclass
from functools import cache
from typing import Any

from sqlalchemy import ColumnElement, Select, and_, bindparam, delete, func, or_, select
from sqlalchemy.orm import Session

from bot.core.clock import is_night
from bot.core.messages import Message
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator, lines
from storage.people import in_charge, places_of, staff_of
from storage.tables.people import Account, Unit
from storage.tables.traffic import OutboxItem, Slot

_POSTPONED_BY = dt.timedelta(minutes=5)
_POSTPONED_FOR = dt.timedelta(days=1)
_STRANDED_AFTER = dt.timedelta(minutes=10)
_UNREACHED_SLOT = "unreached:"


@dataclass(frozen=True)
class Due:
    item: OutboxItem
    chats: list[int]  # the account's, best first


def due(db: Session, now: dt.datetime, sign: int, *, replies: bool, alone: bool, **limits: Any) -> list[Due]:
    """Each account's oldest reply or notice for the messenger of that sign: `room` at most, and none of the `busy`.

    A messenger that is up `alone` also takes those who would rather have the other.
    """
    found = db.execute(_oldest_of_each(sign, replies, alone), {"now": now, **limits})
    return [
        Due(item, sorted(account.chats, key=lambda chat: chat * (item.edits or slotted or 0) <= 0))
        for item, account, slotted in found
    ]


@cache
def _oldest_of_each(sign: int, replies: bool, alone: bool) -> Select[OutboxItem, Account, int]:
    oldest = (
        select(func.min(OutboxItem.id))
        .filter_by(is_reply=replies)
        .where(OutboxItem.not_before <= bindparam("now"), OutboxItem.chat_id.not_in(bindparam("busy", expanding=True)))
        .group_by(OutboxItem.chat_id)
    )
    if not replies:
        oldest = oldest.where(
            OutboxItem.chat_id.not_in(select(OutboxItem.chat_id).filter_by(is_reply=True).correlate())
        )
    return (
        select(OutboxItem, Account, Slot.message_id)
        .join(Account, Account.id == OutboxItem.chat_id)
        .outerjoin(Slot, and_(Slot.name == OutboxItem.slot, Slot.chat_id == OutboxItem.chat_id))
        .where(OutboxItem.id.in_(oldest.correlate()), _has_chat_on(sign) if alone else _last_wrote_on(sign))
        .order_by(OutboxItem.id)
        .limit(bindparam("room"))
    )


def _has_chat_on(sign: int) -> ColumnElement[bool]:
    return or_(Account.id * sign > 0, Account.linked_chat_id.is_not(None))


def _last_wrote_on(sign: int) -> ColumnElement[bool]:
    return func.coalesce(Account.last_chat_id, Account.id) * sign > 0


def look_again(db: Session, now: dt.datetime, item: OutboxItem, chat_id: int) -> tuple[bool, int | None]:
    """Whether it is still wanted after its wait, and the message of that chat that it replaces."""
    slot = db.get(Slot, (item.slot, item.chat_id)) if item.slot else None
    target = item.edits or (slot.message_id if slot else 0)
    is_here = target * chat_id > 0
    is_stale = item.not_after is not None and item.not_after < now
    is_queued = db.scalar(select(OutboxItem.id).filter_by(id=item.id)) is not None
    return is_queued and not is_stale and (is_here or not item.only_edit), target if is_here else None


def remove(uow: UnitOfWork, item: OutboxItem, message_id: int | None = None) -> None:
    """`message_id` is what it was sent as, for later edits."""
    uow.db.execute(delete(OutboxItem).filter_by(id=item.id))
    if item.slot and message_id:
        uow.db.merge(Slot(name=item.slot, chat_id=item.chat_id, message_id=message_id, sent_at=uow.now))


def drop_command_list(uow: UnitOfWork, item: OutboxItem) -> None:
    """It is tried again when the person next writes."""
    remove(uow, item)
    if account := uow.db.get(Account, item.chat_id):
        account.command_list = ""


def postpone(uow: UnitOfWork, item: OutboxItem) -> None:
    """Lets later messages pass it. It is kept for a day, since the fault may be the messenger's, and may end."""
    if stored := uow.db.get(OutboxItem, item.id):
        stored.not_before, stored.not_after = uow.now + _POSTPONED_BY, stored.not_after or uow.now + _POSTPONED_FOR
        stored.is_reply, stored.edits = False, None


def stranded(db: Session, now: dt.datetime, sign: int) -> list[OutboxItem]:
    """Messages that must reach someone who has no chat on the messenger of that sign, and that have waited long."""
    waiting = select(OutboxItem).join(Account, Account.id == OutboxItem.chat_id).where(~_has_chat_on(sign))
    waiting = waiting.where(OutboxItem.unit_id.is_not(None), OutboxItem.not_before <= now - _STRANDED_AFTER)
    return list(db.scalars(waiting))


def report_unreached(uow: UnitOfWork, item: OutboxItem, *, blocked: bool = False) -> None:
    """Tells the person's supervisors. One message an hour names them all, so that a broadcast brings no flood."""
    account = uow.db.get(Account, item.chat_id)
    if not account:
        return
    account.blocked_us = account.blocked_us or blocked
    places = places_of(uow.db, account, uow.today)
    if item.unit_id:
        units = [uow.db.get_one(Unit, item.unit_id)]
    elif blocked or item.is_reply or item.only_edit or (item.slot or "").startswith(_UNREACHED_SLOT):
        return
    else:
        units = [person.unit for person in places]
    account.unreached_on = uow.today
    for unit in units:
        staff = [each for each in (*staff_of(uow.db, unit, uow.month.plus(1)), *places) if each.unit is unit]
        names = [each.name for each in staff if each.account and _is_unreached(each.account, uow.today)]
        for lead in in_charge(uow.db, unit):
            if lead is not account:
                notice = _not_reached(Translator(lead.language), unit.name, [*dict.fromkeys(names or [account.name])])
                # What was being sent at night could not wait, so neither can this.
                urgent = is_night(item.not_before) and not item.is_reply
                uow.tell(lead, notice, urgent=urgent, slot=f"{_UNREACHED_SLOT}{unit.id}:{uow.now:%F %H}")


def _is_unreached(account: Account, today: dt.date) -> bool:
    return account.blocked_us or account.unreached_on == today


def _not_reached(tr: Translator, unit: str, names: list[str]) -> Message:
    what = tr.html("⚠️ {unit}: my message did not reach {names}.", unit=unit, names=tr.listing(names))
    why = tr.text("They may have blocked the bot, or their messenger may be out of reach. Please tell them yourself.")
    return Message(lines(what, why))
