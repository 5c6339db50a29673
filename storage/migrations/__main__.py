"""Writes the next migration from the difference between the tables and the migrations so far."""

import sys
from tempfile import TemporaryDirectory

from alembic import command
from alembic.script import ScriptDirectory

from storage.database import Database
from storage.migrations import alembic_config, migrate

with TemporaryDirectory() as folder:
    database = Database(f"sqlite:///{folder}/empty.sqlite")
    migrate(database)
    with database.write() as session:
        config = alembic_config(session.connection())
        number = int(ScriptDirectory.from_config(config).get_current_head() or 0) + 1
        command.revision(config, " ".join(sys.argv[1:]), autogenerate=True, rev_id=f"{number:04}")
    database.close()
