"""The methods that set a webhook."""

import re
from urllib.parse import urlsplit

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json
from bot.demo.botapi.errors import bad_request
from bot.demo.botapi.params import Params
from bot.demo.botapi.state import State, Webhook

_SECRET = re.compile(rf"[A-Za-z0-9_-]{{0,{limits.SECRET_TOKEN}}}")


def set_webhook(state: State, params: Params) -> bool:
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


def delete_webhook(state: State, params: Params) -> bool:
    state.webhook = None
    if params.flag("drop_pending_updates"):
        state.updates.drop()
    return True


def get_webhook_info(state: State, params: Params) -> Json:
    info = {"url": "", "has_custom_certificate": False, "pending_update_count": len(state.updates.waiting())}
    if state.webhook:
        info |= {"url": state.webhook.url, **state.webhook.last_error}
    return info


def choose_updates(state: State, params: Params) -> None:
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
