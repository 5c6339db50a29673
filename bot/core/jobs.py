"""Work that needs the solver. It is queued in a transaction, solved outside one, and finished in another."""

import datetime as dt
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

from sqlalchemy import select

from bot.core.messages import Message
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator, lines
from solver.data.calendar import Month
from solver.data.case import Case
from storage.people import managers
from storage.tables.people import Account, Unit
from storage.tables.traffic import Job

Outcome = TypeVar("Outcome")

_TELL_AFTER_FAILURES = 3
_LONGEST_PAUSE = dt.timedelta(hours=1)
_BAR_CELLS = 10


@dataclass(frozen=True)
class SolverTask(Generic[Outcome]):
    """`run` is sent to the solver's process: a `functools.partial` of a function in `solver` or a feature's `solving`.

    `inputs` is what the outcome depends on. If that has changed by the end, the outcome is dropped and it runs again.
    """

    run: Callable[[], Outcome]
    seconds: float
    inputs: object


class JobKind(ABC, Generic[Outcome]):
    """A kind of job. Subclass it, and list the subclass in its feature's `jobs`."""

    name: ClassVar[str]  # stored with queued jobs, so it never changes
    priority: ClassVar[int]  # the lowest runs first

    def __init__(self, uow: UnitOfWork, job: Job) -> None:
        self.uow, self.job = uow, job
        self.unit, self.month = job.unit, job.month
        self.asker = uow.db.get(Account, job.asker_id) if job.asker_id else None

    @staticmethod
    def of(uow: UnitOfWork, job: Job) -> "JobKind[Any]":
        return uow.registry.jobs[job.kind](uow, job)

    @classmethod
    def waiting(cls, uow: UnitOfWork, unit: Unit, month: Month) -> list[Job]:
        return list(uow.db.scalars(select(Job).filter_by(kind=cls.name, unit_id=unit.id, month=month)))

    @classmethod
    def queue(cls, uow: UnitOfWork, unit: Unit, month: Month, **data: Any) -> None:
        """Asking again for what is already queued adds nothing. The asker sees the progress in one message."""
        asker_id = uow.actor.id if uow.actor else None
        job = next((job for job in cls.waiting(uow, unit, month) if job.data == data), None)
        if not job:
            job = Job(kind=cls.name, unit=unit, month=month, data=data, priority=cls.priority)
        job.asker_id = job.asker_id or asker_id
        job.not_before = uow.now
        uow.db.add(job)
        uow.db.flush()
        uow.tell(uow.actor, cls(uow, job)._progress(0), slot=_slot(job))

    @abstractmethod
    def title(self, tr: Translator) -> str:
        """What is being worked out, for the progress message."""

    @abstractmethod
    def prepare(self) -> SolverTask[Outcome] | None:
        """From the data as it now stands, or `None` if the job no longer makes sense. Called again at the end."""

    @abstractmethod
    def finish(self, outcome: Outcome) -> None:
        """Stores the outcome and tells those who wait for it."""

    def show_progress(self, share: float) -> None:
        self.uow.revise(_slot(self.job), self._progress(share))

    def close(self) -> None:
        self.uow.revise(_slot(self.job), lambda tr: Message(lines(self.title(tr), tr.text("Finished."))))
        self.uow.db.delete(self.job)
        self.uow.db.flush()

    def fail(self) -> None:
        """Schedules another try, after a pause that grows with each failure. A job is never given up."""
        self.job.failures += 1
        self.job.not_before = self.uow.now + min(
            _LONGEST_PAUSE, dt.timedelta(minutes=min(self.job.failures - 1, 9) ** 2)
        )
        if self.job.failures == _TELL_AFTER_FAILURES:
            self.uow.tell([*managers(self.uow.db), self.asker], lambda tr: keeps_failing(tr, self.title(tr)))

    def _progress(self, share: float) -> Callable[[Translator], Message]:
        filled = min(_BAR_CELLS - 1, int(share * _BAR_CELLS))
        bar = "▰" * filled + "▱" * (_BAR_CELLS - filled)
        return lambda tr: Message(lines(self.title(tr), bar))


@dataclass(frozen=True)
class SolveLimit:
    """Seconds; or units of the solver's work, which take about as long and always give the same roster."""

    size: float
    is_work: bool = False

    @property
    def seconds(self) -> float | None:
        return None if self.is_work else self.size

    @property
    def work(self) -> float | None:
        return self.size if self.is_work else None

    def times(self, factor: float) -> "SolveLimit":
        return SolveLimit(self.size * factor, self.is_work)

    def at_most(self, size: float) -> "SolveLimit":
        return SolveLimit(min(size, self.size), self.is_work)


def solve_limit(uow: UnitOfWork, case: Case) -> SolveLimit:
    """For planning a month of this size."""
    if uow.config.solve_work:
        return SolveLimit(uow.config.solve_work, is_work=True)
    return SolveLimit(uow.config.solve_seconds or min(180, max(25, len(case.staff) * 1.2)))


def _slot(job: Job) -> str:
    return f"job:{job.id}"


def keeps_failing(tr: Translator, what: str) -> Message:
    advice = tr.text("This keeps failing. I will go on trying; please ask your technician to read the bot's log.")
    return Message(lines(f"⚠️ {what}", advice))
