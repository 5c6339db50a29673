"""The connection to one messenger: its calls' time limits, whether it can be reached, and what time it says it is."""

import asyncio
import datetime as dt
import logging
import re
import ssl
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from email.utils import parsedate_to_datetime
from functools import cache, partial
from http import HTTPStatus
from itertools import count
from typing import Any
from urllib.parse import urlsplit

import httpx
from telegram import Bot
from telegram.error import BadRequest, Forbidden, InvalidToken, NetworkError, RetryAfter, TimedOut
from telegram.request import HTTPXRequest, RequestData
from telegram.warnings import PTBDeprecationWarning

from bot.config import CannotStart, MessengerConfig
from bot.messenger.rate_limits import RateLimits
from bot.messenger.updates import readable
from solver.data.shifts import TEHRAN

_log = logging.getLogger(__name__)

CALL_SECONDS = 20.0  # for a whole call, besides a long poll's wait and a file's transfer
CONNECT_SECONDS = 15.0
_SLOWEST_UPLOAD = 5000  # bytes a second
_LONGEST_UPLOAD_SECONDS = 300
_LONGEST_PAUSE = 30
_UNSTATED_WAIT = 2  # after a 429 that names none
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_BAD_ENVIRONMENT = (
    "One of HTTPS_PROXY, ALL_PROXY, NO_PROXY and SSL_CERT_FILE in the environment cannot be used. "
    "Correct it, or set NOBAT_PROXY to an http:// or socks5:// address."
)


class Messenger:
    """`pace` scales the rate limits and the pauses between tries. It is below 1 only against the local Bot API."""

    def __init__(self, config: MessengerConfig, pace: float = 1.0) -> None:
        self.config, self.name, self._pace = config, config.platform.name, pace
        self.rate_limits = RateLimits(pace)
        self.has_been_tried = asyncio.Event()
        self.has_connected = asyncio.Event()
        self.down_since: float | None = time.monotonic()
        self.refuses_token = False
        self.webhook_fails = False
        self.last_fetch = 0.0  # by `time.monotonic`
        self._went_down = asyncio.Event()
        self._asked_to_wait = 0.0
        self._date_at_zero: float | None = None  # the messenger's time when `time.monotonic` was 0
        self._relay_error = 0.0
        options = http_options(config)
        options["event_hooks"]["response"] = [self._note_date]
        try:
            calls, polls = (_Request(256, None, None, CONNECT_SECONDS, None, httpx_kwargs=options) for _ in range(2))
        except (ValueError, OSError, httpx.InvalidURL) as error:
            raise CannotStart(_BAD_ENVIRONMENT) from error
        self.bot = Bot(config.token, f"{config.api_root}/bot", f"{config.api_root}/file/bot", calls, polls)

    @property
    def is_up(self) -> bool:
        return self.down_since is None

    async def stay_connected(self, on_return: Callable[[], None]) -> None:
        """From its first answer on. After each outage it is tried until it answers, and `on_return` is called."""
        while True:
            self.down_since = None
            self.has_connected.set()
            self._went_down.clear()
            on_return()
            await self._went_down.wait()
            for failures in count():
                await self.wait_to_try_again(failures)
                if await self.answers():
                    break

    async def answers(self) -> bool:
        """Asked after a call has failed, this tells a fault of the line or the token from a fault of that call."""
        try:
            await (self.bot.get_me() if self.has_connected.is_set() else self.bot.initialize())
        except Exception as error:  # also an answer that cannot be read
            self.refuses_token = isinstance(error, InvalidToken | Forbidden)  # Bale says 403
            self.down_since, self._asked_to_wait = self.down_since or time.monotonic(), retry_after(error)
            self._went_down.set()
            return False
        finally:
            self.has_been_tried.set()
        self.refuses_token = False
        return True

    async def wait_to_try_again(self, failures: int) -> None:
        _log.warning("%s %s; trying again", self.name, "refuses the token" if self.refuses_token else "does not answer")
        await asyncio.sleep(self._asked_to_wait or self.pause_after(failures))

    def pause_after(self, failures: int) -> float:
        """Seconds to wait before the next try."""
        return max(0.05, self._pace * min(_LONGEST_PAUSE, 0.5 * 2.0 ** min(failures, 10)))

    def now(self) -> dt.datetime | None:
        """The time by the messenger's last answer, carried forward by a clock that cannot be set."""
        if self._date_at_zero is None:
            return None
        return dt.datetime.fromtimestamp(self._date_at_zero + self._relay_error + time.monotonic(), TEHRAN)

    def note_sent_at(self, date: dt.datetime) -> None:
        """A relay writes its own time in the Date header, but a message's date is always the messenger's."""
        if now := self.now():
            self._relay_error += (date - now).total_seconds()

    async def _note_date(self, response: httpx.Response) -> None:
        if response.is_success and "json" in response.headers.get("Content-Type", "") and (date := date_of(response)):
            self._date_at_zero = date.timestamp() - time.monotonic()


class _Request(HTTPXRequest):
    async def do_request(
        self, url: str, method: str, request_data: RequestData | None = None, *args: Any, **timeouts: Any
    ) -> tuple[int, bytes]:
        """The library's limits are each for one read or write, so a trickling answer would never end without ours."""
        wait = timeouts.get("read_timeout")
        files = request_data.multipart_data.values() if request_data else ()
        size = sum(len(data) for _, data, _ in files if isinstance(data, bytes))
        extra = wait if isinstance(wait, int | float) else min(size / _SLOWEST_UPLOAD, _LONGEST_UPLOAD_SECONDS)
        try:
            async with asyncio.timeout(CALL_SECONDS + extra):
                status, body = await super().do_request(url, method, request_data, None, None)
        except TimeoutError:
            raise TimedOut from None
        if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
            raise BadRequest("too large")
        if status == HTTPStatus.TOO_MANY_REQUESTS and b'"retry_after"' not in body:
            raise RetryAfter(dt.timedelta(seconds=_UNSTATED_WAIT))
        is_download = method == "GET" and status == HTTPStatus.OK
        if not is_download and not re.match(rb'\s*\{.*"ok"', body, re.DOTALL):
            # A relay's or a filter's own page says nothing about the chat or the token, whatever its status.
            raise NetworkError(f"the answer (HTTP {status}) is not the Bot API's")
        return status, body

    @staticmethod
    def parse_json_payload(payload: bytes) -> dict[str, Any]:
        answer = HTTPXRequest.parse_json_payload(payload)
        result = answer.get("result")
        if isinstance(result, list):
            answer["result"] = [
                readable(each) if isinstance(each, dict) and "update_id" in each else each for each in result
            ]
        elif isinstance(result, dict) and "url" in result:  # of a webhook, Bale may give the address alone
            answer["result"] = {"has_custom_certificate": False, "pending_update_count": 0} | result
        return answer


def http_options(config: MessengerConfig) -> dict[str, Any]:
    """The route to the messenger, as keywords of an `httpx.AsyncClient`."""
    return {
        "proxy": config.proxy,
        "verify": _certificates(),
        # A proxy set for the whole machine cannot reach this machine's own loopback.
        "trust_env": not config.proxy and urlsplit(config.api_root).hostname not in _LOOPBACK,
        "event_hooks": {"request": [_limit_socks_handshake]},
    }


def date_of(response: httpx.Response) -> dt.datetime | None:
    with suppress(KeyError, ValueError):
        return parsedate_to_datetime(response.headers["Date"]).replace(tzinfo=dt.UTC)
    return None


def retry_after(error: Exception) -> float:
    """The seconds that the messenger asked us to wait, or 0."""
    if not isinstance(error, RetryAfter):
        return 0
    with warnings.catch_warnings(action="ignore", category=PTBDeprecationWarning):
        wait = error.retry_after  # a number today, a timedelta in the library's next major version
    return wait.total_seconds() if isinstance(wait, dt.timedelta) else wait


async def _limit_socks_handshake(request: httpx.Request) -> None:
    """httpcore 1.0 gives the handshake no time limit, and if we cancel it, it stays in the pool for good."""

    async def trace(event: str, details: dict[str, Any]) -> None:
        if event == "socks.setup_socks5_connection.started":
            details["stream"].read = partial(_read_or_close, details["stream"], details["stream"].read)

    request.extensions["trace"] = trace


async def _read_or_close(stream: Any, read: Any, max_bytes: int, timeout: float | None = 0) -> Any:
    """Only the handshake gives no `timeout`."""
    try:
        return await read(max_bytes, CONNECT_SECONDS if timeout == 0 else timeout)
    except Exception:
        await stream.aclose()
        raise


@cache
def _certificates() -> ssl.SSLContext:
    return httpx.create_ssl_context()
