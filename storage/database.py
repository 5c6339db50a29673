"""Connections and transactions."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Delete, Engine, Insert, Update, create_engine, event, func, make_url, select
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, OperationalError
from sqlalchemy.orm import Session

from storage.tables.base import Table
from storage.tables.people import Employee, Unit

CHANGED = "nobat_changed"  # the PostgreSQL channel on which a write names its tables

_LINE = {"connect_timeout": "15", "keepalives_idle": "15", "keepalives_interval": "5", "tcp_user_timeout": "30000"}
_POOL: dict[str, Any] = {"pool_size": 10, "max_overflow": 30}  # each file that is being drawn holds a connection
_READ_ONLY = "25006"  # PostgreSQL's code for a write to a read-only database
_WRITE_LOCK = 0x4E6F626174  # "Nobat"


class DatabaseRefused(Exception):
    """The database cannot be used. The text says why, for whoever runs the bot."""


class Database:
    """Writes run one at a time, across processes too, so that no workflow has to think about races."""

    def __init__(self, url: str) -> None:
        self.engine = _engine(url)
        self._writer = threading.Lock()
        self._writing_engine = self.engine.execution_options(writes=True)
        self._touched: set[str] = set()
        self._listeners: list[Callable[[set[str]], None]] = []
        event.listen(self._writing_engine, "after_execute", self._note_table)

    @contextmanager
    def read(self) -> Iterator[Session]:
        with Session(self.engine) as session:
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """Commits if the block ends well."""
        with self._writer, Session(self._writing_engine, expire_on_commit=False) as session:
            touched = self._touched = session.info["touched"] = set()
            event.listen(session, "after_flush", _note_owners)
            session.connection()  # takes the write lock before anything is read
            yield session
            session.flush()
            if touched and self.is_postgresql:
                session.execute(select(func.pg_notify(CHANGED, " ".join(touched))))
            session.commit()
        for listener in self._listeners:
            listener(touched)

    def after_each_write(self, listener: Callable[[set[str]], None]) -> None:
        """Calls the listener after each commit, with the names of the tables that changed."""
        self._listeners.append(listener)

    @property
    def is_postgresql(self) -> bool:
        return self.engine.dialect.name == "postgresql"

    def close(self) -> None:
        self.engine.dispose()

    def _note_table(self, _: Connection, statement: object, *rest: object) -> None:
        if isinstance(statement, Insert | Update | Delete):
            self._touched.add(statement.table.description)


def has_written(db: Session, *tables: type[Table]) -> bool:
    """Whether this write transaction has changed any of these tables so far."""
    db.flush()
    return any(table.__tablename__ in db.info["touched"] for table in tables)


def units_written(db: Session, *tables: type[Table]) -> list[Unit]:
    """The units whose rows of these tables this transaction has changed. A bulk statement goes unnoticed."""
    db.flush()
    owners = {db.get(owner, key) for table, owner, key in db.info.get("owners", ()) if table in tables}
    units = {owner.unit if isinstance(owner, Employee) else owner for owner in owners if owner}
    return sorted(units, key=lambda unit: unit.id)


def _note_owners(db: Session, _: object) -> None:
    for row in (*db.new, *db.dirty, *db.deleted):
        unit_id = row.id if isinstance(row, Unit) else getattr(row, "unit_id", None)
        owner, key = (Unit, unit_id) if unit_id else (Employee, getattr(row, "person_id", None))
        if key:
            db.info.setdefault("owners", set()).add((type(row), owner, key))


def _engine(written: str) -> Engine:
    try:
        url = make_url(written)
    except (ArgumentError, ValueError) as error:
        raise DatabaseRefused(
            "its address is not like sqlite:///nobat.sqlite or postgresql://user@host/nobat"
        ) from error
    if url.get_backend_name() == "sqlite":
        return _sqlite(url)
    if url.get_backend_name() in ("postgresql", "postgres"):
        return _postgresql(url)
    raise DatabaseRefused(f"Nobat works with SQLite and PostgreSQL, not {url.get_backend_name()}")


def _sqlite(url: URL) -> Engine:
    if not url.database or url.database == ":memory:":
        raise DatabaseRefused("SQLite needs a file, as in sqlite:///nobat.sqlite")
    path = Path(url.database)
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.touch(mode=0o600)  # it holds pay; SQLite gives its side files the same mode
    except OSError as error:
        raise DatabaseRefused(f"cannot write {path}: {error.strerror}") from error
    engine = create_engine(url, hide_parameters=True, connect_args={"timeout": 30}, **_POOL)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        connection.isolation_level = None  # the driver's own BEGIN comes too late, and breaks savepoints
        for pragma in ("journal_mode=WAL", "foreign_keys=ON", "secure_delete=ON"):
            connection.execute(f"PRAGMA {pragma}")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN IMMEDIATE" if _writes(connection) else "BEGIN")

    return engine


def _postgresql(url: URL) -> Engine:
    try:
        engine = create_engine(
            url.set(drivername="postgresql+psycopg", query={**_LINE, **url.query}),
            hide_parameters=True,
            pool_pre_ping=True,
            **_POOL,
        )
    except ImportError as error:
        raise DatabaseRefused("PostgreSQL needs Nobat's `postgres` extra: pip install '.[postgres]'") from error

    @event.listens_for(engine, "connect")
    def set_keepalives(connection: Any, _: object) -> None:
        """Without these, the server would keep the locks of a machine that lost power for two hours."""
        for setting in (
            "keepalives_idle = 15",
            "keepalives_interval = 5",
            "keepalives_count = 3",
            "user_timeout = 30000",
        ):
            connection.execute(f"SET tcp_{setting}")
        connection.commit()

    @event.listens_for(engine, "handle_error")
    def wait_out_read_only(context: ExceptionContext) -> Exception | None:
        """Callers wait and try again after an `OperationalError`. Only a new connection may be able to write again."""
        if getattr(context.original_exception, "sqlstate", None) != _READ_ONLY:
            return None
        context.is_disconnect = True
        return OperationalError(None, None, context.original_exception)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        if _writes(connection):
            connection.execute(select(func.pg_advisory_xact_lock(_WRITE_LOCK)))

    return engine


def _writes(connection: Connection) -> bool:
    return bool(connection.get_execution_options().get("writes"))
