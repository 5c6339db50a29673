"""Puts a backup in a database's place, in one transaction."""

import datetime as dt
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, inspect, select, update
from sqlalchemy.exc import DBAPIError

from storage.backups.rows import copy_rows, tables_in
from storage.backups.saving import BackupFailed, cause_of, copy_sqlite, is_nobats, save, scratch_file
from storage.backups.seal import is_broken, is_sqlite
from storage.counters import counters, raise_counters
from storage.database import Database, DatabaseRefused
from storage.leadership import lead_of
from storage.migrations import create_tables, migrate
from storage.migrations.reshaping import reshaping
from storage.tables.people import Installation

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def restore(database: Database, backup: Path, keep_at: Path, now: dt.datetime) -> Path | None:
    """Returns where what it replaced was kept, if there was anything."""
    with _opened(backup, keep_at.parent) as source, _leading(database):
        kept = _keep(database, keep_at)
        try:
            with reshaping(database) as target:
                _replace(source, target, now)
        except DBAPIError as error:
            raise BackupFailed(f"the database did not take it: {cause_of(error)}") from error
    return kept


def is_damaged(database: Database) -> bool:
    """Runs SQLite's integrity check. PostgreSQL has none, and counts as sound."""
    if database.is_postgresql:
        return False
    try:
        with closing(sqlite3.connect(str(database.engine.url.database))) as connection:
            return bool(connection.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",))
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF in _DAMAGE:
            return True
        raise DatabaseRefused(str(error)) from error


@contextmanager
def _opened(backup: Path, folder: Path) -> Iterator[Connection]:
    """Opens a copy of the backup, after checking it and migrating it to this release."""
    with ExitStack() as stack:
        try:
            if not is_sqlite(backup):
                raise BackupFailed(f"{backup} is not a backup of Nobat's")
            if is_broken(backup):
                raise BackupFailed(f"{backup} is damaged: its checksum is wrong. Try an earlier backup")
            path = stack.enter_context(scratch_file(folder))
            copy_sqlite(backup, path)
            copy = stack.enter_context(closing(Database(URL.create("sqlite", database=str(path)).render_as_string())))
            with copy.read() as db:
                if not is_nobats(db.connection()):
                    raise BackupFailed(f"{backup} is not a backup of Nobat's")
            migrate(copy)
        except OSError as error:
            raise BackupFailed(f"cannot use {error.filename}: {error.strerror}") from error
        except (sqlite3.Error, DBAPIError, DatabaseRefused) as error:
            raise BackupFailed(f"cannot use {backup}: {cause_of(error)}") from error
        yield stack.enter_context(copy.engine.connect())


@contextmanager
def _leading(database: Database) -> Iterator[None]:
    """Holding the lead also keeps a bot that starts meanwhile from acting."""
    if database.is_postgresql:
        database.engine.connect().close()  # a server that is away must not pass for a bot that leads
    lead = lead_of(database)
    if not lead.take():
        raise BackupFailed("a bot is running on this database. Stop it, and any other instance or worker, first")
    try:
        yield
    finally:
        lead.give_up()


def _keep(database: Database, path: Path) -> Path | None:
    if is_damaged(database):
        return _set_aside(database, path.stem)
    with database.read() as db:
        if not inspect(db.connection()).get_table_names():
            return None
        if not is_nobats(db.connection()):
            raise BackupFailed("the database holds another program's tables. Give Nobat one of its own")
    save(database, path)
    return path


def _set_aside(database: Database, label: str) -> Path:
    """A damaged file cannot be backed up, so it is renamed, for whoever would salvage it."""
    database.close()
    damaged = Path(str(database.engine.url.database))
    aside = damaged.with_name(f"{damaged.name}.damaged-{label}")
    for side in ("-wal", "-shm", ""):
        if (file := Path(f"{damaged}{side}")).exists():
            file.rename(f"{aside}{side}")
    damaged.touch(mode=0o600)
    return aside


def _replace(source: Connection, target: Connection, now: dt.datetime) -> None:
    given_out = counters(target)  # also since the backup was made
    own_secret = target.scalar(select(Installation.secret)) if is_nobats(target) else None
    tables_in(target).drop_all(target)
    create_tables(target)
    tables = tables_in(target)
    tables.remove(tables.tables["alembic_version"])
    copy_rows(tables, source, target)
    raise_counters(target, given_out)
    target.execute(update(Installation).values(restored_at=now))
    if target.scalar(select(Installation.secret)) != own_secret:
        # Nobody knows which ids were given out after the backup, so an old button could name a new row. End them all.
        target.execute(update(Installation).values(secret=secrets.token_hex(32)))
