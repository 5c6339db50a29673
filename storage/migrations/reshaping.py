"""A transaction in which tables may be dropped and built again.

SQLite alters a table by copying it and dropping the old one. With foreign keys on, that drop would fail or cascade;
and the copy would forget both that it never reuses an id, and the last one that it gave out.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, event
from sqlalchemy.schema import CreateTable

from storage.counters import counters, raise_counters
from storage.database import Database, DatabaseRefused

_COPY_PREFIX = "_alembic_tmp_"


@contextmanager
def reshaping(database: Database) -> Iterator[Connection]:
    """It holds the write lock, and commits if the block ends well."""
    with database.engine.connect().execution_options(writes=True) as connection:
        if database.is_postgresql:
            with connection.begin():
                yield connection
            return
        connection.connection.cursor().execute("PRAGMA foreign_keys=OFF")  # it has no effect within a transaction
        connection.detach()  # so it never goes back to the pool
        with connection.begin():
            given_out = counters(connection)
            _keep_numbering(connection)
            yield connection
            raise_counters(connection, given_out)
            if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise DatabaseRefused(f"a row of {orphan.table} refers to a missing row of {orphan.parent}")


def _keep_numbering(connection: Connection) -> None:
    @event.listens_for(connection, "before_execute")
    def number_the_copy(_: Connection, statement: object, *rest: object) -> None:
        if isinstance(statement, CreateTable) and (table := statement.element).name.startswith(_COPY_PREFIX):
            table.dialect_kwargs["sqlite_autoincrement"] = table.name.removeprefix(_COPY_PREFIX) in counters(connection)
