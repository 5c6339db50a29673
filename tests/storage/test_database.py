import datetime as dt
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic import command
from sqlalchemy import text
from sqlalchemy.exc import IntegrityError, StatementError

from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage.database import Database, DatabaseRefused
from storage.migrations import alembic_config, migrate
from storage.people import pay_of
from storage.preferences import UnitSettings
from storage.tables.people import Employee, Pay, Unit

NOW = dt.datetime(2027, 1, 1, 0, 30, tzinfo=TEHRAN)


@pytest.fixture
def database(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/data/nobat.sqlite")
    migrate(database)
    with database.write() as db:
        db.add(Unit(id=1, name="0", created_at=NOW))
    yield database
    database.close()


def test_the_migrations_give_exactly_the_tables(database):
    with database.write() as db:
        command.check(alembic_config(db.connection()))


def test_sqlite_runs_in_wal_with_foreign_keys_and_for_its_owner_alone(database, tmp_path):
    with database.read() as db:
        assert db.scalar(text("PRAGMA journal_mode")) == "wal"
    with pytest.raises(IntegrityError), database.write() as db:
        db.add(Employee(unit_id=99, code="1", name="x"))
    assert {stat.S_IMODE(path.stat().st_mode) for path in (tmp_path / "data").iterdir()} == {0o600}


def test_a_database_from_a_newer_release_is_refused(database):
    with database.write() as db:
        db.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(DatabaseRefused, match="newer Nobat"):
        migrate(database)


@pytest.mark.parametrize("url", ["nobat.sqlite", "sqlite://", "mysql://host/nobat"])
def test_an_unusable_address_is_refused(url):
    with pytest.raises(DatabaseRefused):
        Database(url)


def test_writers_on_separate_connections_lose_no_update(database):
    other = Database(str(database.engine.url))

    def count_up(which):
        with which.write() as db:
            unit = db.get(Unit, 1)
            unit.name = str(int(unit.name) + 1)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count_up, [database, other] * 20))
    other.close()
    with database.read() as db:
        assert db.get(Unit, 1).name == "40"
        assert db.get(Unit, 1).created_at == NOW


def test_what_could_not_be_read_back_is_not_stored(database):
    settings = UnitSettings()
    wrong = settings.model_copy(update={"solver": settings.solver.model_copy(update={"max_overtime": -1})})
    with pytest.raises(StatementError), database.write() as db:
        db.get(Unit, 1).settings = wrong


def test_a_raise_counts_from_its_month_on(database):
    with database.write() as db:
        db.add(person := Employee(unit_id=1, code="1", name="x"))
        db.flush()
        for month, wage in [(Month(1405, 9), 100), (Month(1406, 1), 130)]:
            db.add(Pay(person_id=person.id, month=month, hourly_wage=wage, monthly_pay=0, monthly_accrual=0))
        months = [Month(1405, 1), Month(1405, 12), Month(1406, 1), Month(1406, 10)]
        assert [pay_of(db, person, month).hourly_wage for month in months] == [100, 100, 130, 130]
