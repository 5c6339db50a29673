"""Writes a backup: the database as it stood at one moment, while the bot goes on writing."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL, Connection, NullPool, create_engine, inspect
from sqlalchemy.exc import DBAPIError

from storage.backups.rows import copy_rows, tables_in
from storage.backups.seal import is_sealed, seal
from storage.database import Database, DatabaseRefused

UNFINISHED = ".unfinished-"  # starts the name of a scratch folder, which a kill leaves behind


class BackupFailed(Exception):
    """Nothing was changed. The text says why, for whoever runs the bot."""


def save(database: Database, path: Path) -> None:
    """The file appears whole or not at all, and replaces nothing but another backup."""
    with database.read() as db:
        if not is_nobats(db.connection()):
            raise DatabaseRefused("it holds no data of Nobat's")
    try:
        if path.exists() and not (path.is_file() and is_sealed(path)):
            raise BackupFailed(f"{path} exists and is not a backup, so it is left alone")
        with scratch_file(path.parent) as unfinished:
            if database.is_postgresql:
                _copy_postgresql(database, unfinished)
            else:
                copy_sqlite(Path(str(database.engine.url.database)), unfinished)
            seal(unfinished)
            unfinished.replace(path)
        _flush_folder(path.parent)
    except (OSError, sqlite3.Error, DBAPIError) as error:
        raise BackupFailed(f"cannot write {path}: {cause_of(error)}") from error


def is_nobats(connection: Connection) -> bool:
    return {"alembic_version", "installation", "units"} <= set(inspect(connection).get_table_names())


def cause_of(error: Exception) -> str:
    """Its first line only: the rest may quote a row."""
    cause = getattr(error, "strerror", None) or getattr(error, "orig", error)
    return str(cause).partition("\n")[0]


@contextmanager
def scratch_file(folder: Path) -> Iterator[Path]:
    """An empty file for its owner alone, on the folder's own disk."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=UNFINISHED, dir=folder) as scratch:
        path = Path(scratch, "nobat.sqlite")
        path.touch(mode=0o600)
        yield path


def copy_sqlite(source: Path, target: Path) -> None:
    """Only live rows are copied, so nothing that was erased comes along."""
    with closing(sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", uri=True)) as connection:
        connection.execute("VACUUM INTO ?", [str(target.resolve())])


def _copy_postgresql(database: Database, path: Path) -> None:
    snapshot = database.engine.execution_options(isolation_level="REPEATABLE READ")
    file = create_engine(URL.create("sqlite", database=str(path)), poolclass=NullPool, hide_parameters=True)
    with snapshot.connect() as source, file.begin() as target:
        tables = tables_in(source)
        target.exec_driver_sql("PRAGMA synchronous=OFF")  # sealing flushes it
        tables.create_all(target)
        copy_rows(tables, source, target)


def _flush_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
