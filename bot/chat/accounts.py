"""Accounts, as they write."""

from bot.core.unit_of_work import UnitOfWork
from storage.tables.people import Account


def seen(uow: UnitOfWork, account_id: int, name: str) -> Account:
    """Whoever writes is awake and reachable, so what was held for the morning goes now."""
    account = uow.db.get(Account, account_id) or Account(id=account_id, language=uow.config.language)
    account.name, account.last_seen, account.blocked_us = name, uow.now, False
    uow.db.add(account)
    uow.db.flush()
    uow.release_held(account)
    return account
