"""What lasts as long as the process: the database, the clock, the settings and what the features offer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from bot.config import Config
from bot.core.clock import Clock
from bot.core.events import Committing
from bot.core.registry import Registry
from bot.core.unit_of_work import UnitOfWork
from storage.database import Database


@dataclass(frozen=True)
class AppContext:
    database: Database
    clock: Clock
    config: Config
    registry: Registry

    @contextmanager
    def transaction(self) -> Iterator[UnitOfWork]:
        """Blocks while another transaction writes, so the event loop calls it in a thread."""
        with self.database.write() as db:
            uow = UnitOfWork(db, self.clock(), self.config, self.registry)
            yield uow
            uow.emit(Committing())
