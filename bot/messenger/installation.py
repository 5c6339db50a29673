"""Which messenger and which bot the stored ids belong to."""

import secrets

from sqlalchemy import delete, select, update

from bot.config import CannotStart
from bot.core.unit_of_work import UnitOfWork
from storage.tables.people import Account, Installation
from storage.tables.traffic import InboxItem, OutboxItem, Slot


def opened(uow: UnitOfWork) -> Installation:
    """On another messenger, the stored account ids would be other people's."""
    found = uow.db.scalar(select(Installation)) or Installation(secret=secrets.token_hex(32))
    if found.platform and found.platform != uow.config.platform and uow.db.scalar(select(Account.id).limit(1)):
        raise CannotStart(f"People have joined through {found.platform}, so NOBAT_PLATFORM cannot change.")
    found.platform = uow.config.platform
    uow.db.add(found)
    return found


def speak_as(uow: UnitOfWork, bot_name: str) -> None:
    """A new bot has the same people, but its own messages, updates and command lists."""
    installation = uow.db.scalars(select(Installation)).one()
    if installation.bot_name not in ("", bot_name):
        uow.db.execute(delete(Slot))
        uow.db.execute(delete(InboxItem))
        uow.db.execute(update(OutboxItem).values(edits=None))
        uow.db.execute(update(Account).values(command_list=""))
    installation.bot_name = bot_name
