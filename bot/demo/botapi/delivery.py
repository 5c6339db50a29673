"""Takes updates to the bot, by long poll or by webhook, and serves the methods that set a webhook."""

import asyncio
import json
import re
import time
from contextlib import closing, suppress
from urllib.parse import urlsplit

from tornado.httpclient import AsyncHTTPClient, HTTPClientError

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json
from bot.demo.botapi.faults import ApiError, bad_request
from bot.demo.botapi.params import Params
from bot.demo.botapi.state import ApiState, Webhook

_SECONDS_BETWEEN_TRIES = 0.2


class UpdateDelivery:
    def __init__(self, state: ApiState) -> None:
        self.closed = False
        self._state = state
        self._news = asyncio.Event()
        self._newest_poll: object = None

    def wake(self) -> None:
        self._news.set()
        self._news = asyncio.Event()

    def close(self) -> None:
        self.closed = True
        self.wake()

    async def wait(self, seconds: float | None = None) -> None:
        """Returns when something may have changed."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._news.wait()

    async def poll(self, params: Params, gone: asyncio.Event) -> list[Json]:
        state = self._state
        limit = min(max(params.integer("limit", limits.UPDATES_IN_BATCH), 1), limits.UPDATES_IN_BATCH)
        deadline = time.monotonic() + params.integer("timeout", 0)
        with state.lock:
            self._refuse_beside_webhook()
            choose_updates(state, params)
            state.updates.confirm(params.integer("offset", 0))
        self._newest_poll = this_poll = object()
        self.wake()
        while not (self.closed or state.offline or gone.is_set()):
            if self._newest_poll is not this_poll:
                cause = "terminated by other getUpdates request; make sure that only one bot instance is running"
                raise ApiError(409, f"Conflict: {cause}")
            with state.lock:
                self._refuse_beside_webhook()
                updates = state.updates.fetch(limit)
            if updates or time.monotonic() >= deadline:
                return updates
            await self.wait(deadline - time.monotonic())
        return []

    async def serve_webhook(self) -> None:
        """One update at a time, each tried until the bot takes it."""
        state = self._state
        with closing(AsyncHTTPClient(force_instance=True)) as client:
            while True:
                with state.lock:
                    webhook = state.webhook
                    updates = state.updates.fetch(1) if webhook and not state.offline else []
                if webhook and updates:
                    await self._deliver(client, webhook, updates[0])
                else:
                    await self.wait()

    async def _deliver(self, client: AsyncHTTPClient, webhook: Webhook, update: Json) -> None:
        headers = {"Content-Type": "application/json"}
        if webhook.secret:
            headers["X-Telegram-Bot-Api-Secret-Token"] = webhook.secret
        body = json.dumps(update)
        try:
            await client.fetch(webhook.url, method="POST", headers=headers, body=body, follow_redirects=False)
        except (HTTPClientError, OSError, ValueError) as error:
            webhook.last_error = {
                "last_error_date": int(self._state.now().timestamp()),
                "last_error_message": f"Wrong response from the webhook: {error}",
            }
            await asyncio.sleep(_SECONDS_BETWEEN_TRIES)
        else:
            with self._state.lock:
                self._state.updates.confirm(update["update_id"] + 1)

    def _refuse_beside_webhook(self) -> None:
        if self._state.webhook:
            cause = "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first"
            raise ApiError(409, f"Conflict: {cause}")


_SECRET = re.compile(rf"[A-Za-z0-9_-]{{0,{limits.SECRET_TOKEN}}}")


def set_webhook(state: ApiState, params: Params) -> bool:
    """Telegram wants HTTPS on one of four ports. This server never leaves the machine, so it wants loopback."""
    url = params.string("url")
    if not url:
        return delete_webhook(state, params)
    if not _is_loopback(url):
        raise bad_request("bad webhook: the local Bot API delivers to loopback addresses only")
    secret = "" if state.is_bale else params.string("secret_token")
    if not _SECRET.fullmatch(secret):
        raise bad_request("secret token contains unallowed characters")
    choose_updates(state, params)
    delete_webhook(state, params)
    state.webhook = Webhook(url, secret)
    return True


def delete_webhook(state: ApiState, params: Params) -> bool:
    state.webhook = None
    if params.flag("drop_pending_updates"):
        state.updates.drop()
    return True


def get_webhook_info(state: ApiState, params: Params) -> Json:
    info = {"url": "", "has_custom_certificate": False, "pending_update_count": len(state.updates.waiting())}
    if state.webhook:
        info |= {"url": state.webhook.url, **state.webhook.last_error}
    return info


def choose_updates(state: ApiState, params: Params) -> None:
    """The choice stands until another is made. Bale has none."""
    allowed = params.array("allowed_updates")
    if allowed is not None and not state.is_bale:
        state.updates.allowed = allowed


def _is_loopback(url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    return parts.scheme in ("http", "https") and parts.hostname in ("127.0.0.1", "localhost", "::1")
