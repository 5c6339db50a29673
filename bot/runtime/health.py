"""`/health` and `/metrics`."""

import asyncio
import time
from collections.abc import Callable
from http import HTTPStatus

from prometheus_client import CONTENT_TYPE_LATEST, Gauge, generate_latest
from sqlalchemy import func, select
from sqlalchemy.exc import SQLAlchemyError
from tornado.web import Application, RequestHandler

from bot.core.context import AppContext
from bot.core.metrics import REGISTRY
from storage.tables.traffic import InboxItem, Job, OutboxItem

_SILENT_SECONDS = 300
_OLDEST_MESSAGE_SECONDS = 1800

_OUTBOX_AGE = Gauge("nobat_outbox_age_seconds", "How long the oldest due message has waited", registry=REGISTRY)
_WAITING = Gauge("nobat_waiting", "Updates, messages and solves that are due", ["queue"], registry=REGISTRY)
_LEADER = Gauge("nobat_leader", "1 in the instance that sends and runs the scheduled steps", registry=REGISTRY)

# Gives the time at which this instance took the lead, or `None` while it stands by.
LeadingSince = Callable[[], float | None]


class _Probe(RequestHandler):
    def initialize(self, context: AppContext, leading_since: LeadingSince) -> None:
        self._context, self._leading_since = context, leading_since

    async def get(self, page: str) -> None:
        problems = await asyncio.to_thread(self._measure)
        if page == "metrics":
            self.set_header("Content-Type", CONTENT_TYPE_LATEST)
            self.write(generate_latest(REGISTRY))
        else:
            self.set_status(HTTPStatus.SERVICE_UNAVAILABLE if problems else HTTPStatus.OK)
            self.write({"healthy": not problems, "problems": problems})

    def _measure(self) -> list[str]:
        since = self._leading_since()
        _LEADER.set(since is not None)
        try:
            outbox_age = _measure_queues(self._context)
        except SQLAlchemyError:
            return ["the database does not answer"]
        problems = ["messages are not going out"] if outbox_age > _OLDEST_MESSAGE_SECONDS else []
        if since and _is_overdue("nobat_last_tick_timestamp_seconds", since):
            problems.append("the scheduled steps are not running")
        if (
            since
            and not self._context.config.webhook_url
            and _is_overdue("nobat_last_contact_timestamp_seconds", since)
        ):
            problems.append("updates cannot be fetched")
        return problems


def _is_overdue(metric: str, since: float) -> bool:
    return time.time() - max(since, REGISTRY.get_sample_value(metric) or 0) > _SILENT_SECONDS


def health_pages(context: AppContext, leading_since: LeadingSince) -> Application:
    routes = [("/(health|metrics)", _Probe, {"context": context, "leading_since": leading_since})]
    return Application(routes, log_function=lambda _: None)


def _measure_queues(context: AppContext) -> float:
    now = context.clock()
    due = {"inbox": ~InboxItem.handled, "outbox": OutboxItem.not_before <= now, "solves": Job.not_before <= now}
    with context.database.read() as db:
        for queue, condition in due.items():
            _WAITING.labels(queue).set(db.scalars(select(func.count()).where(condition)).one())
        oldest = db.scalar(select(func.min(OutboxItem.not_before)).where(due["outbox"]))
    age = (now - oldest).total_seconds() if oldest else 0
    _OUTBOX_AGE.set(age)
    return age
