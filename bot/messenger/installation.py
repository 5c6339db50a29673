"""Which messenger and which bot the stored ids belong to."""

import secrets

from sqlalchemy import delete, select, update

from bot.config import CannotStart
from bot.core.unit_of_work import Work
from storage.tables.people import Account, Installation
from storage.tables.traffic import InboxItem, OutboxItem, Slot


def opened(work: Work) -> Installation:
    """On another messenger, the stored account ids would be other people's."""
    found = work.db.scalar(select(Installation)) or Installation(secret=secrets.token_hex(32))
    if found.platform and found.platform != work.config.platform and work.db.scalar(select(Account.id).limit(1)):
        raise CannotStart(f"People have joined through {found.platform}, so NOBAT_PLATFORM cannot change.")
    found.platform = work.config.platform
    work.db.add(found)
    return found


def speak_as(work: Work, bot_name: str) -> None:
    """A new bot has the same people, but its own messages, updates and command lists."""
    installation = work.db.scalars(select(Installation)).one()
    if installation.bot_name not in ("", bot_name):
        work.db.execute(delete(Slot))
        work.db.execute(delete(InboxItem))
        work.db.execute(update(OutboxItem).values(edits=None))
        work.db.execute(update(Account).values(command_list=""))
    installation.bot_name = bot_name
