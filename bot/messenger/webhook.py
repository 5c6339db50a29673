"""Takes the updates that the messenger pushes. HTTPS ends at the hospital's reverse proxy, in front of this."""

import asyncio
import datetime as dt
import hmac
import json
import logging
from collections.abc import Mapping
from http import HTTPStatus

from telegram import Update
from tornado.web import Application, RequestHandler

from bot.core import metrics
from bot.core.context import AppContext
from bot.messenger.client import Messenger, retry_after
from bot.messenger.inbox import store
from bot.messenger.updates import readable, wanted

_log = logging.getLogger(__name__)

_RECENT = dt.timedelta(minutes=5)


class _Receiver(RequestHandler):
    def initialize(self, context: AppContext, by_secret: Mapping[str, Messenger]) -> None:
        self._context, self._by_secret = context, by_secret

    async def post(self) -> None:
        """It answers 200 only once the update is stored; after any other answer the messenger sends it again."""
        messenger = next((each for secret, each in self._by_secret.items() if self._is_from(each, secret)), None)
        if not messenger:
            self.set_status(HTTPStatus.FORBIDDEN)
            return
        try:
            update = Update.de_json(readable(json.loads(self.request.body)), messenger.bot)
        except (ValueError, TypeError, KeyError, AttributeError):
            self.set_status(HTTPStatus.BAD_REQUEST)
            return
        try:
            await asyncio.to_thread(store, self._context, [update], messenger.config.sign)
        except Exception:
            _log.exception("Cannot store an update")
            self.set_status(HTTPStatus.SERVICE_UNAVAILABLE)
        metrics.LAST_CONTACT.set_to_current_time()

    def _is_from(self, messenger: Messenger, secret: str) -> bool:
        if messenger.config.platform.sends_webhook_secret:
            given = self.request.headers.get("X-Telegram-Bot-Api-Secret-Token", "")
        else:
            given = self.request.path.rpartition("/")[2]
        return hmac.compare_digest(given.encode(), secret.encode())


def receiver(context: AppContext, by_secret: Mapping[str, Messenger]) -> Application:
    """Requests are not logged, since a path may hold the secret."""
    return Application([(".*", _Receiver, {"context": context, "by_secret": by_secret})], log_function=lambda _: None)


async def keep_registered(messenger: Messenger, secret: str) -> None:
    """A webhook that fails is silent, so the messenger is asked about it twice a minute."""
    await messenger.has_connected.wait()
    bot, config = messenger.bot, messenger.config
    in_header = config.platform.sends_webhook_secret
    url = str(config.webhook_url) if in_header else f"{str(config.webhook_url).rstrip('/')}/{secret}"
    is_set, rounds = False, 0
    while True:
        pause = messenger.pause_after(rounds := rounds + 1)
        try:
            if not is_set:
                await bot.set_webhook(url, allowed_updates=wanted(config), secret_token=secret if in_header else None)
                is_set = True
            info = await bot.get_webhook_info()
            is_set = info.url == url
            failed, now = info.last_error_date, messenger.now()  # it remembers the last error long after it has ended
            is_failing = info.pending_update_count and failed and now and now - failed < _RECENT
            messenger.webhook_fails = not is_set or bool(is_failing)
        except Exception as error:
            _log.warning("Cannot set or check the webhook on %s: %s", messenger.name, type(error).__name__)
            messenger.webhook_fails = not is_set
            pause = retry_after(error) or pause
        await asyncio.sleep(pause)
