"""Elects one leader among the instances on a database, with a lock that is freed as soon as its process dies."""

import logging
import time
from typing import Any, Protocol

from filelock import FileLock, Timeout
from sqlalchemy import Connection, func, select
from sqlalchemy.exc import SQLAlchemyError

from storage.database import CHANGED, Database

_log = logging.getLogger(__name__)

_LEAD_LOCK = 0x4E6F6261744C
_LISTEN_SECONDS = 0.1


class Lead(Protocol):
    """The leader's lock. Its calls block, and may come from any thread, one at a time."""

    def take(self) -> bool: ...

    def hear_changes(self) -> set[str] | None:
        """The tables that other processes have written to, after a short wait; `None` once the lead is lost."""

    def give_up(self) -> None: ...


def lead_of(database: Database) -> Lead:
    return _AdvisoryLead(database) if database.is_postgresql else _FileLead(database)


class _FileLead:
    def __init__(self, database: Database) -> None:
        self._lock = FileLock(f"{database.engine.url.database}.lock", mode=0o600, thread_local=False)

    def take(self) -> bool:
        try:
            self._lock.acquire(blocking=False)
        except Timeout:
            return False
        return True

    def hear_changes(self) -> set[str]:
        time.sleep(_LISTEN_SECONDS)  # SQLite tells nobody of a change
        return set()

    def give_up(self) -> None:
        self._lock.release()


class _AdvisoryLead:
    def __init__(self, database: Database) -> None:
        self._engine = database.engine.execution_options(isolation_level="AUTOCOMMIT")
        self._connection: Connection | None = None

    def take(self) -> bool:
        try:
            self._connection = self._engine.connect()
            if self._connection.scalar(select(func.pg_try_advisory_lock(_LEAD_LOCK))):
                self._connection.exec_driver_sql(f"LISTEN {CHANGED}")
                return True
        except SQLAlchemyError:
            _log.warning("Cannot reach the database")
        self.give_up()
        return False

    def hear_changes(self) -> set[str] | None:
        from psycopg import Error  # an optional dependency

        assert self._connection
        try:
            driver: Any = self._connection.connection.driver_connection
            driver.execute("SELECT 1")
            notices = list(driver.notifies(timeout=_LISTEN_SECONDS, stop_after=1))
        except (Error, SQLAlchemyError):
            return None
        return {table for notice in notices for table in notice.payload.split()}

    def give_up(self) -> None:
        """The connection is ended and not pooled, for the lock lasts as long as it does."""
        if self._connection:
            self._connection.invalidate()
            self._connection.close()
            self._connection = None
