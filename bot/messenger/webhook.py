"""Takes the updates that the messenger pushes. HTTPS ends at the hospital's reverse proxy, in front of this."""

import asyncio
import hmac
import json
import logging
from http import HTTPStatus

from telegram import Bot, Update
from tornado.web import Application, RequestHandler

from bot.config import Config
from bot.core import metrics
from bot.core.context import AppContext
from bot.messenger.inbox import store
from bot.messenger.updates import readable, wanted

_log = logging.getLogger(__name__)


class _Receiver(RequestHandler):
    def initialize(self, bot: Bot, context: AppContext, secret: str) -> None:
        self._bot, self._context, self._secret = bot, context, secret

    async def post(self) -> None:
        """It answers 200 only once the update is stored; after any other answer the messenger sends it again."""
        if not self._has_secret():
            self.set_status(HTTPStatus.FORBIDDEN)
            return
        try:
            update = Update.de_json(readable(json.loads(self.request.body)), self._bot)
        except (ValueError, TypeError, KeyError, AttributeError):
            self.set_status(HTTPStatus.BAD_REQUEST)
            return
        try:
            await asyncio.to_thread(store, self._context, [update])
        except Exception:
            _log.exception("Cannot store an update")
            self.set_status(HTTPStatus.SERVICE_UNAVAILABLE)
        metrics.LAST_CONTACT.set_to_current_time()

    def _has_secret(self) -> bool:
        if self._context.config.messenger.sends_webhook_secret:
            given = self.request.headers.get("X-Telegram-Bot-Api-Secret-Token", "")
        else:
            given = self.request.path.rpartition("/")[2]
        return hmac.compare_digest(given.encode(), self._secret.encode())


def receiver(bot: Bot, context: AppContext, secret: str) -> Application:
    """Requests are not logged, since a path may hold the secret."""
    routes = [(".*", _Receiver, {"bot": bot, "context": context, "secret": secret})]
    return Application(routes, log_function=lambda _: None)


async def register(bot: Bot, config: Config, secret: str) -> None:
    url = str(config.webhook_url)
    if config.messenger.sends_webhook_secret:
        await bot.set_webhook(url, allowed_updates=wanted(config), secret_token=secret)
    else:
        await bot.set_webhook(f"{url.rstrip('/')}/{secret}")
