"""Accounts, as they write."""

from bot.core.unit_of_work import Work
from storage.tables.people import Account


def seen(work: Work, account_id: int, name: str) -> Account:
    """Whoever writes is awake and reachable, so what was held for the morning goes now."""
    account = work.db.get(Account, account_id) or Account(id=account_id, language=work.config.language)
    account.name, account.last_seen, account.blocked_us = name, work.now, False
    work.db.add(account)
    work.db.flush()
    work.release_held(account)
    return account
