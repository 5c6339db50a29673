"""Brings a database to this release's tables."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from storage.database import Database, DatabaseRefused


def migrate(database: Database) -> None:
    with database.write() as session:
        config = alembic_config(session.connection())
        known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
        found = MigrationContext.configure(session.connection()).get_current_revision()
        if found and found not in known:
            raise DatabaseRefused(f"it was written by a newer Nobat (format {found}); upgrade Nobat to open it")
        command.upgrade(config, "head")


def require_current(database: Database) -> None:
    """For a process that must not change the tables under a running bot."""
    with database.read() as session:
        head = ScriptDirectory.from_config(alembic_config(session.connection())).get_current_head()
        if MigrationContext.configure(session.connection()).get_current_revision() != head:
            raise DatabaseRefused("it is not of this release; start `nobat run` of the same release first")


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    config.set_main_option("file_template", "%%(rev)s_%%(slug)s")
    return config
