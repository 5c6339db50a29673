"""One person's two chats. An account is known by its first chat, and may have one linked on the other messenger."""

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from storage.tables.base import Table
from storage.tables.people import Account, BoardPass
from storage.tables.traffic import Dialog, OutboxItem, Slot


def account_of(db: Session, chat_id: int) -> Account | None:
    """The account that acts when this chat writes."""
    return db.scalar(select(Account).filter_by(linked_chat_id=chat_id)) or db.get(Account, chat_id)


def unlink(db: Session, account: Account) -> None:
    """Its linked chat becomes a stranger again, and a code that would link one ends. So do its boards."""
    db.execute(delete(BoardPass).filter_by(account_id=account.id))
    if account.linked_chat_id:
        linked_sign = 1 if account.linked_chat_id > 0 else -1
        db.execute(delete(Slot).filter_by(chat_id=account.id).where(Slot.message_id * linked_sign > 0))
    account.linked_chat_id = account.last_chat_id = account.link_digest = None
    db.flush()


def keep_only(db: Session, account: Account, chat_id: int) -> Account:
    """Of the account's two chats, the other becomes a stranger. Returns the account that now has its roles."""
    unlink(db, account)
    kept = db.get_one(Account, chat_id)
    if kept is account:
        return account
    for name in ("language", "unit_id", "reminder_minutes", "last_seen", "blocked_us"):
        setattr(kept, name, getattr(account, name))
    db.execute(delete(Dialog).where(Dialog.account_id.in_([account.id, kept.id])))
    db.execute(update(OutboxItem).filter_by(chat_id=account.id).values(chat_id=kept.id))
    for table in Table.metadata.sorted_tables:
        for column in (key.parent for key in table.foreign_keys if key.column.table is Account.__table__):
            db.execute(update(table).where(column == account.id).values({column: kept.id}))
    db.flush()
    db.expire_all()
    return kept
