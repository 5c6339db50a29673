"""`/health` and `/metrics`."""

import asyncio
import time
from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus

from prometheus_client import CONTENT_TYPE_LATEST, Gauge, generate_latest
from sqlalchemy import func, select
from sqlalchemy.exc import SQLAlchemyError
from tornado.web import Application, RequestHandler

from bot.core.context import AppContext
from bot.core.metrics import REGISTRY
from bot.messenger.client import Messenger
from bot.runtime.leader import Leader
from bot.runtime.scheduler import Scheduler
from storage.tables.traffic import InboxItem, Job, OutboxItem

_SILENT_SECONDS = 300
_OLDEST_MESSAGE_SECONDS = 1800

_OUTBOX_AGE = Gauge("nobat_outbox_age_seconds", "How long the oldest due message has waited", registry=REGISTRY)
_WAITING = Gauge("nobat_waiting", "Updates, messages and solves that are due", ["queue"], registry=REGISTRY)
_LEADER = Gauge("nobat_leader", "1 in the instance that sends and runs the scheduled steps", registry=REGISTRY)


@dataclass(frozen=True)
class Health:
    context: AppContext
    leader: Leader
    scheduler: Scheduler
    messengers: Sequence[Messenger]

    def pages(self) -> Application:
        return Application([("/(health|metrics)", _Page, {"health": self})], log_function=lambda _: None)

    def problems(self) -> list[str]:
        """Also brings the gauges up to date."""
        since = self.leader.since
        _LEADER.set(since is not None)
        try:
            outbox_age = _measure_queues(self.context)
        except SQLAlchemyError:
            return ["the database does not answer"]
        problems = ["messages are not going out"] if outbox_age > _OLDEST_MESSAGE_SECONDS else []
        if self.scheduler.clock_is_wrong:
            problems.append("the clock is wrong, so the scheduled steps are held")
        elif since and _is_long_ago(max(since, self.scheduler.last_tick)):
            problems.append("the scheduled steps are not running")
        return problems + [f"{each.name} {found}" for each in self.messengers if (found := _problem_of(each, since))]


class _Page(RequestHandler):
    def initialize(self, health: Health) -> None:
        self._health = health

    async def get(self, page: str) -> None:
        problems = await asyncio.to_thread(self._health.problems)
        if page == "metrics":
            self.set_header("Content-Type", CONTENT_TYPE_LATEST)
            self.write(generate_latest(REGISTRY))
        else:
            self.set_status(HTTPStatus.SERVICE_UNAVAILABLE if problems else HTTPStatus.OK)
            self.write({"healthy": not problems, "problems": problems})


def _problem_of(messenger: Messenger, leading_since: float | None) -> str | None:
    if messenger.refuses_token:
        return "refuses the token"
    if not messenger.has_connected.is_set():
        return "has not been reached since the start"
    if messenger.down_since and _is_long_ago(messenger.down_since):
        return "cannot be reached"
    if leading_since and messenger.webhook_fails:
        return "refuses the webhook, or cannot deliver to it"
    if leading_since and not messenger.config.webhook_url and _is_long_ago(max(leading_since, messenger.last_fetch)):
        return "gives no updates"
    return None


def _is_long_ago(moment: float) -> bool:
    return time.monotonic() - moment > _SILENT_SECONDS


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
