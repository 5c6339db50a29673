"""On PostgreSQL, Procrastinate shares the jobs out among the bot's instances and `nobat worker`s.

Its entries only point at rows of our `jobs` table, which stays the truth. So each of its releases gets a fresh schema,
and it never needs migrating.
"""

import asyncio
import logging
from contextlib import suppress

import procrastinate
from procrastinate.exceptions import AlreadyEnqueued, ConnectorException
from procrastinate.jobs import Status
from psycopg import OperationalError
from sqlalchemy import inspect

from bot.core.table_loop import TableLoop
from bot.runtime.job_runner import JobRunner, due_jobs
from storage.tables.traffic import Job

_log = logging.getLogger(__name__)

_SCHEMA = "nobat_queue_" + procrastinate.__version__.replace(".", "_")
_HEARTBEAT_SECONDS = 3
_SILENT_SECONDS = 15  # and a worker counts as dead
_PAUSE_AFTER_ERROR = 2


class SharedQueue(TableLoop):
    """As a service, in the leader, it hands out due jobs. `solve_jobs` takes them, in any process."""

    tables = (Job,)

    def __init__(self, runner: JobRunner) -> None:
        super().__init__()
        self._runner = runner
        url = runner.context.database.engine.url.set(drivername="postgresql")
        connector = procrastinate.PsycopgConnector(
            conninfo=url.render_as_string(hide_password=False),
            kwargs={"options": f"-c search_path={_SCHEMA}"},
            min_size=1,
            max_size=4,
        )
        self._queue = procrastinate.App(connector=connector)
        self._task = self._queue.task(name="solve")(runner.run)
        self._open = asyncio.Event()
        self._create_schema()

    async def step(self) -> None:
        due = await asyncio.to_thread(due_jobs, self._runner.context)
        if not due:
            return
        await self._open.wait()
        manager = self._queue.job_manager
        for stalled in await manager.get_stalled_jobs(seconds_since_heartbeat=_SILENT_SECONDS):
            await manager.finish_job(stalled, Status.FAILED, delete_job=True)
        handed_out = {entry.lock for entry in await manager.list_jobs_async()}
        for job_id, rank in due.items():
            if (key := str(job_id)) not in handed_out:
                with suppress(AlreadyEnqueued):
                    await self._task.configure(lock=key, queueing_lock=key, priority=-rank).defer_async(job_id=job_id)

    async def solve_jobs(self) -> None:
        while True:
            try:
                async with self._queue.open_async():
                    self._open.set()
                    await self._queue.run_worker_async(
                        delete_jobs="always",
                        install_signal_handlers=False,
                        shutdown_graceful_timeout=0.1,
                        update_heartbeat_interval=_HEARTBEAT_SECONDS,
                    )
            except (ConnectorException, OperationalError):
                _log.warning("The worker lost the database; trying again")
            self._open.clear()
            await asyncio.sleep(_PAUSE_AFTER_ERROR)

    def _create_schema(self) -> None:
        with self._runner.context.database.write() as db:
            connection = db.connection()
            if not inspect(connection).has_schema(_SCHEMA):
                connection.exec_driver_sql(f"CREATE SCHEMA {_SCHEMA}; SET LOCAL search_path = {_SCHEMA}")
                connection.exec_driver_sql(self._queue.schema_manager.get_schema().replace("%", "%%"))
