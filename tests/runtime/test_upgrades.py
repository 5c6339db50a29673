import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations

from bot.app import App
from bot.config import Config
from storage.database import DatabaseRefused
from storage.migrations import Age, age_of, migrate
from storage.migrations.reshaping import reshaping
from storage.tables.changes import SickDay
from storage.tables.people import Employee
from tests.runtime.stored import NOW, contents, fill, fill_first_format, hire, unit_names


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_only_a_start_that_upgrades_makes_a_backup_and_makes_it_first(new_database, tmp_path, kind):
    folder, older = tmp_path / "kept", fill_first_format(new_database(kind))
    migrate(new_database(kind, "empty"), folder)
    assert not folder.exists()
    App(Config(_env_file=None, token="1:a", database_url=older.url, backup_folder=folder)).context.database.close()
    migrate(older, folder)
    (backup,) = folder.iterdir()
    with closing(sqlite3.connect(backup)) as copy:
        assert copy.execute("SELECT version_num, name FROM alembic_version, units").fetchall() == [("0001", "old")]
    assert (age_of(older), unit_names(older)) == (Age.CURRENT, ["old"])


def test_without_a_backup_there_is_no_upgrade(new_database, tmp_path):
    older = fill_first_format(new_database())
    (tmp_path / "a file").touch()
    with pytest.raises(DatabaseRefused, match="without a backup"):
        migrate(older, tmp_path / "a file")
    assert age_of(older) is Age.OLDER


def test_sqlite_rebuilds_a_table_that_others_refer_to_and_forgets_nothing(new_database):
    database = fill(new_database())
    with database.write() as db:
        db.add(SickDay(person_id=1, date=NOW.date()))  # it would go with a person's row
    before = contents(database)
    with reshaping(database) as connection:
        with Operations(MigrationContext.configure(connection)).batch_alter_table("people") as batch:
            batch.alter_column("name", nullable=True)
        columns = {column["name"]: column for column in sa.inspect(connection).get_columns("people")}
    assert columns["name"]["nullable"]
    assert contents(database) == before
    assert hire(database) == 4
    with pytest.raises(sa.exc.IntegrityError), database.write() as db:
        db.add(Employee(unit_id=99, code="1", name="x"))


def test_a_migration_that_orphans_a_row_is_undone(new_database):
    database = fill(new_database())
    with pytest.raises(DatabaseRefused, match="missing row of units"), reshaping(database) as connection:
        connection.exec_driver_sql("DELETE FROM units")
    assert unit_names(database)
