"""Which messenger and which bot the stored ids belong to."""

import secrets

from sqlalchemy import delete, select, update

from bot.config import CannotStart
from bot.core.unit_of_work import UnitOfWork
from storage.tables.people import Account, Installation
from storage.tables.traffic import InboxItem, OutboxItem, Slot


def opened(uow: UnitOfWork) -> Installation:
    """If the first messenger changed, the stored account ids would be other people's."""
    found = uow.db.scalar(select(Installation)) or Installation(secret=secrets.token_hex(32))
    if found.platform and found.platform != uow.config.platform and uow.db.scalar(select(Account.id).limit(1)):
        raise CannotStart(
            f"People have joined through {found.platform}, so NOBAT_PLATFORM cannot change. "
            f"To serve {uow.config.platform} too, put its token in NOBAT_SECOND_TOKEN."
        )
    found.platform = uow.config.platform
    uow.db.add(found)
    return found


def set_bot_name(uow: UnitOfWork, sign: int, bot_name: str) -> None:
    """A new bot on a messenger has the same people, but its own messages, updates and command lists."""
    installation = uow.db.scalars(select(Installation)).one()
    if installation.name_of_bot(sign) not in ("", bot_name):
        uow.db.execute(delete(Slot).where(Slot.message_id * sign > 0))
        uow.db.execute(delete(InboxItem).where(InboxItem.id * sign > 0))
        uow.db.execute(update(OutboxItem).where(OutboxItem.edits * sign > 0).values(edits=None))
        uow.db.execute(update(Account).values(command_list=""))
    setattr(installation, "bot_name" if sign > 0 else "second_bot_name", bot_name)
