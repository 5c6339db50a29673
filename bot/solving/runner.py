"""Takes the queued jobs, one at a time."""

import asyncio
import logging
import time
from collections.abc import Callable
from typing import Any, TypeVar

from sqlalchemy import select

from bot.service import Service
from bot.solving.process import SolverFailed, SolverProcess
from bot.workflows.jobs import JobKind, Task
from bot.workflows.office import Office
from storage.tables.traffic import Job

_log = logging.getLogger(__name__)
_Returned = TypeVar("_Returned")

_PROGRESS_SECONDS = 4
_GRACE_SECONDS = 60  # past its own time limit, before a solve counts as hung


class JobRunner(Service):
    def __init__(self, office: Office, solver: SolverProcess) -> None:
        super().__init__()
        self._office = office
        self._solver = solver

    async def step(self) -> float | None:
        job_id = await asyncio.to_thread(self._next_due)
        if job_id is None:
            return None
        try:
            if task := await self._with_job(job_id, _begin):
                outcome = await self._solve(job_id, task)
                await self._with_job(job_id, lambda job: _end(job, task, outcome))
        except Exception as error:
            _log.exception("Job %d failed: %s", job_id, error if isinstance(error, SolverFailed) else "see below")
            await self._with_job(job_id, JobKind.fail)
        return 0

    def _next_due(self) -> int | None:
        due = select(Job.id).where(Job.not_before <= self._office.clock())
        with self._office.database.read() as db:
            return db.scalar(due.order_by(Job.priority, Job.asker_id.is_(None), Job.id).limit(1))

    async def _solve(self, job_id: int, task: Task[Any]) -> Any:
        started = time.monotonic()
        solving = asyncio.ensure_future(asyncio.to_thread(self._solver.run, task.run, task.seconds + _GRACE_SECONDS))
        try:
            while not (await asyncio.wait([solving], timeout=_PROGRESS_SECONDS))[0]:
                await self._with_job(job_id, lambda job: job.show_progress((time.monotonic() - started) / task.seconds))
            return solving.result()
        finally:
            if solving.cancel():
                self._solver.stop()

    async def _with_job(self, job_id: int, action: Callable[[JobKind[Any]], _Returned]) -> _Returned | None:
        def transact() -> _Returned | None:
            with self._office.work() as work:
                job = work.db.get(Job, job_id)
                return action(JobKind.of(work, job)) if job else None

        return await asyncio.to_thread(transact)


def _begin(job: JobKind[Any]) -> Task[Any] | None:
    task = job.prepare()
    if not task:
        job.close()
    return task


def _end(job: JobKind[Any], task: Task[Any], outcome: Any) -> None:
    """A job whose inputs changed while it ran stays in the queue."""
    wanted = _begin(job)
    if wanted and wanted.inputs == task.inputs:
        job.close()
        job.finish(outcome)
