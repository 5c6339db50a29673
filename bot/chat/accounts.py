"""Accounts, as they write."""

from bot.chat.access import Access, Roles
from bot.core.unit_of_work import UnitOfWork
from storage.accounts import account_of, unlink
from storage.tables.people import Account


def seen(uow: UnitOfWork, chat_id: int, name: str) -> Account:
    """Whoever writes is awake and reachable, so what was held for the morning goes now."""
    account = account_of(uow.db, chat_id) or Account(id=chat_id, language=uow.config.language)
    if account.linked_chat_id and not Roles(uow.db, account, uow.today).has(Access.MEMBER):
        unlink(uow.db, account)  # or an invitation for one chat would let the other back in
        account = uow.db.get_one(Account, chat_id)
    if account.linked_chat_id and account.last_chat_id != chat_id:
        account.last_chat_id, account.command_list = chat_id, ""
    account.name, account.last_seen, account.blocked_us = name, uow.now, False
    uow.db.add(account)
    uow.db.flush()
    uow.release_held(account)
    return account
