"""Opens what a release stored, and compares it with what is read or done now."""

import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

from sqlalchemy import select, text

from bot.chat.chat import Chat
from bot.messenger.signing import Signer
from storage.backups.restoring import restore
from storage.tables.people import Account, Installation
from storage.tables.traffic import OutboxItem

HERE = Path(__file__).parent
RELEASES = sorted(path.stem for path in HERE.glob("*.db"))


def within(stored, read):
    """Whether all that was stored was read; a later release may add fields."""
    if isinstance(stored, dict):
        return all(key in read and within(value, read[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(read) and all(map(within, stored, read))
    return stored == read


def restored(open_hospital, backup, now, folder):
    """A bot that is not running. Buttons outlive a restore onto their own installation, so it is given that secret."""
    hospital = open_hospital(now=now)
    hospital.stop()
    with closing(sqlite3.connect(f"{backup.as_uri()}?immutable=1", uri=True)) as raw:
        (secret,) = raw.execute("SELECT secret FROM installation").fetchone()
    with hospital.context.database.write() as db:
        db.execute(text("UPDATE installation SET secret = :it"), {"it": secret})
    restore(hospital.context.database, backup, folder / "replaced", now)
    return hospital


def watched_tables(recorded):
    return sorted({table for each in recorded["buttons"] for table in each["changes"]})


def contents(db, tables):
    db.flush()
    columns = {name: "id" if name in ("rosters", "log") else "*" for name in tables}  # those rows never change
    return {name: sorted(map(repr, db.execute(text(f'SELECT {some} FROM "{name}"')))) for name, some in columns.items()}


def changed(before, after):
    return {name for name in after if before[name] != after[name]}


class _RollBack(Exception):
    pass


class ButtonTrial:
    """Presses signed buttons on a stopped bot, and rolls each press back."""

    def __init__(self, hospital, tables):
        self._hospital = hospital
        with hospital.context.database.read() as db:
            self._signer, self._before = Signer(db.scalar(select(Installation.secret))), contents(db, tables)
            self._unsent = set(db.scalars(select(OutboxItem.id)))

    def press(self, account_id, signed):
        """The tables that it changes, the kinds of file that it sends, and whether it answers."""
        router = self._hospital.app.router
        with suppress(_RollBack), self._hospital.context.transaction() as uow:
            account = uow.db.get(Account, account_id)
            router.press(Chat(replace(uow, actor=account), account, router), self._signer.verify(account_id, signed))
            new = uow.db.scalars(select(OutboxItem).where(OutboxItem.id.not_in(self._unsent))).all()
            files = {item.content["attachment"]["maker"] for item in new if "attachment" in item.content}
            written = contents(uow.db, uow.db.info["touched"] & self._before.keys())
            effects = changed(self._before, written), files, any(item.chat_id == account_id for item in new)
            raise _RollBack
        return effects
