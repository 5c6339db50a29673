import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import select

from storage.database import Database
from storage.migrations import migrate
from storage.tables.people import Employee


def test_someone_who_was_disconnected_under_the_first_release_needs_an_invitation(tmp_path):
    file = shutil.copy(Path(__file__).parents[1] / "released" / "0.1.db", tmp_path / "nobat.sqlite")
    with closing(sqlite3.connect(file)) as raw, raw:
        raw.execute(
            "INSERT INTO log (at, person_id, action, details) SELECT created_at, 2, ?, '{}' FROM units LIMIT 1",
            ["The account of {person} was disconnected"],
        )
    database = Database(f"sqlite:///{file}")
    migrate(database, tmp_path / "kept")
    with database.read() as db:
        assert db.scalars(select(Employee.id).where(Employee.invitation_only)).all() == [2]
    database.close()
