"""Brings a database to this release's tables."""

from enum import Enum, auto
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from storage.backups.saving import BackupFailed, save
from storage.database import Database, DatabaseRefused
from storage.migrations.reshaping import reshaping


class Age(Enum):
    """How a database's tables compare with this release's."""

    EMPTY = auto()
    OLDER = auto()
    CURRENT = auto()
    NEWER = auto()


def migrate(database: Database, backups: Path | None = None) -> None:
    """All or nothing. An older database is first saved in the folder `backups`."""
    if age_of(database) is Age.CURRENT:
        return
    with reshaping(database) as connection:
        age, found = _age(connection), _revision(connection)  # another instance may have been quicker
        if age is Age.NEWER:
            raise DatabaseRefused(f"it was written by a newer Nobat (format {found}); upgrade Nobat to open it")
        if age is Age.OLDER and backups:
            try:
                # Named by the format, so that an upgrade that fails at each restart does not fill the disk.
                save(database, backups / f"before-upgrade-from-{found}.sqlite")
            except BackupFailed as error:
                raise DatabaseRefused(f"it is not upgraded without a backup: {error}") from error
        create_tables(connection)


def create_tables(connection: Connection) -> None:
    command.upgrade(alembic_config(connection), "head")


def require_current(database: Database) -> None:
    """For a process that must not change the tables under a running bot."""
    if age_of(database) is not Age.CURRENT:
        raise DatabaseRefused("it is not of this release; start `nobat run` of the same release first")


def age_of(database: Database) -> Age:
    with database.read() as session:
        return _age(session.connection())


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    config.set_main_option("file_template", "%%(rev)s_%%(slug)s")
    return config


def _age(connection: Connection) -> Age:
    found = _revision(connection)
    if not found:
        return Age.EMPTY
    head, *earlier = (
        each.revision for each in ScriptDirectory.from_config(alembic_config(connection)).walk_revisions()
    )
    return Age.CURRENT if found == head else Age.OLDER if found in earlier else Age.NEWER


def _revision(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()
