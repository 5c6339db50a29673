"""Small databases, and a way to compare them."""

from alembic import command
from sqlalchemy import select, text

from storage.migrations import alembic_config, migrate
from storage.tables.base import Table
from storage.tables.people import Account, Employee, Pay, Unit
from storage.tables.traffic import InboxItem, Proposal
from tests.support.hospital import DEY, at

NOW = at(DEY, 10)


def fill(database, name="اورژانس"):
    """With a value of each type, and a deleted row whose id, 3, must not come again."""
    migrate(database)
    with database.write() as db:
        db.add(Account(id=5_000_000_001, name="'; -- 🌙", language="fa", last_seen=NOW, blocked_us=True))
        unit = Unit(name=name, created_at=NOW)
        db.add(Employee(unit=unit, code="1", name="first", last_day=NOW.date()))
        db.flush()
        db.add(Employee(unit=unit, code="2", name="second", moved_from_id=1))
        db.add(gone := Employee(unit=unit, code="3", name="gone"))
        db.add(Pay(person_id=1, month=DEY, hourly_wage=1_234_567, monthly_pay=9_000_000_000, monthly_accrual=0))
        db.add(InboxItem(id=7, chat_id=1, content=None, handled=True, received_at=NOW))
        db.add(Proposal(account_id=5_000_000_001, data={"a": [None, 1.5, "ی"]}, file=b"\0\xff", created_at=NOW))
        db.flush()
        db.delete(gone)
    return database


def fill_first_format(database):
    with database.write() as db:
        command.upgrade(alembic_config(db.connection()), "0001")
        db.execute(text("INSERT INTO units (name, settings, created_at) VALUES ('old', '{}', '2026-12-01 00:00:00')"))
    return database


def mark_as_newer(database):
    with database.write() as db:
        db.execute(text("UPDATE alembic_version SET version_num = '9999'"))
        db.execute(text("CREATE TABLE later (unit_id INTEGER REFERENCES units (id))"))
        db.execute(text("INSERT INTO later VALUES (1)"))
    return database


def contents(database):
    with database.read() as db:
        tables = Table.metadata.tables.values()
        return {table.name: db.execute(select(table).order_by(*table.primary_key)).all() for table in tables}


def unit_names(database):
    with database.read() as db:
        return db.scalars(select(Unit.name)).all()


def hire(database):
    """Gives the new row's id."""
    with database.write() as db:
        person = Employee(unit_id=1, code=str(len(db.scalars(select(Employee.id)).all()) + 10), name="new")
        db.add(person)
    return person.id
