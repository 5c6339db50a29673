"""Runs a job from start to finish; and, on SQLite, takes the queued ones in turn."""

import asyncio
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from sqlalchemy import select

from bot.core import metrics
from bot.core.context import AppContext
from bot.core.jobs import JobKind, SolverTask
from bot.core.table_loop import TableLoop
from bot.runtime.solver_process import SolverFailed, SolverProcess
from storage.tables.traffic import Job

_log = logging.getLogger(__name__)
_Returned = TypeVar("_Returned")

_PROGRESS_SECONDS = 4
# Past its own time limit, before a solve counts as hung. The first one after an installation compiles the solver.
_GRACE_SECONDS = 180


@dataclass(frozen=True)
class JobRunner:
    context: AppContext
    solver: SolverProcess

    async def run(self, job_id: int) -> None:
        """Running a job twice, even at once, stores one outcome: the first to finish removes it."""
        try:
            if task := await self._with_job(job_id, _begin):
                outcome = await self._solve(job_id, task)
                await self._with_job(job_id, lambda job: _end(job, task, outcome))
        except Exception as error:
            _log.exception("Job %d failed: %s", job_id, error if isinstance(error, SolverFailed) else "see below")
            metrics.SOLVE_FAILURES.inc()
            await self._with_job(job_id, JobKind.fail)

    async def _solve(self, job_id: int, task: SolverTask[Any]) -> Any:
        started = time.monotonic()
        solving = asyncio.ensure_future(asyncio.to_thread(self.solver.run, task.run, task.seconds + _GRACE_SECONDS))
        try:
            while not (await asyncio.wait([solving], timeout=_PROGRESS_SECONDS))[0]:
                await self._with_job(job_id, lambda job: job.show_progress((time.monotonic() - started) / task.seconds))
            metrics.SOLVE_SECONDS.observe(time.monotonic() - started)
            return solving.result()
        finally:
            if solving.cancel():
                self.solver.stop()

    async def _with_job(self, job_id: int, action: Callable[[JobKind[Any]], _Returned]) -> _Returned | None:
        def transact() -> _Returned | None:
            with self.context.transaction() as uow:
                job = uow.db.get(Job, job_id)
                return action(JobKind.of(uow, job)) if job else None

        return await asyncio.to_thread(transact)


class LocalQueue(TableLoop):
    tables = (Job,)

    def __init__(self, runner: JobRunner) -> None:
        super().__init__()
        self._runner = runner

    async def step(self) -> float | None:
        due = await asyncio.to_thread(due_jobs, self._runner.context)
        if not due:
            return None
        await self._runner.run(min(due, key=due.__getitem__))
        return 0


def due_jobs(context: AppContext) -> dict[int, int]:
    """Their ids, oldest first, each with its rank. Someone waiting in the chat comes before the cycle's batch."""
    due = select(Job.id, Job.priority, Job.asker_id).where(Job.not_before <= context.clock()).order_by(Job.id)
    with context.database.read() as db:
        return {job.id: job.priority * 2 + (job.asker_id is None) for job in db.execute(due)}


def _begin(job: JobKind[Any]) -> SolverTask[Any] | None:
    task = job.prepare()
    if not task:
        job.close()
    return task


def _end(job: JobKind[Any], task: SolverTask[Any], outcome: Any) -> None:
    """A job whose inputs changed while it ran stays in the queue."""
    wanted = _begin(job)
    if wanted and wanted.inputs == task.inputs:
        job.close()
        job.finish(outcome)
