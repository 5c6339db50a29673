"""The messengers, and all the ways in which they differ."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from bot.i18n import translatable

# Bale reads every text as Markdown and has no escapes, so these become their look-alikes.
_HARMLESS = str.maketrans("*_[]`", "∗＿［］ˋ")
_BALE_PIECES = re.compile(r"(<[^>]*>|https://(?:ble\.ir|t\.me)/\w+\?start=\w+)")


@dataclass(frozen=True)
class Platform:
    name: str
    api_url: str
    invitation_link: str
    parse_mode: str | None
    written: Callable[[str], str]  # from our HTML
    webhook_ports: tuple[int, ...]
    filters_updates: bool = True
    sends_webhook_secret: bool = True  # where it does not, the secret goes in the webhook's path
    shows_alerts: bool = True  # where some phones do not, an alert is sent as a message


def _bale_markdown(markup: str) -> str:
    """Bold is kept, other tags are dropped, and our own links stay whole."""
    pieces = _BALE_PIECES.split(markup)
    pieces[::2] = [html.unescape(text).translate(_HARMLESS) for text in pieces[::2]]
    pieces[1::2] = ["*" if kept in ("<b>", "</b>") else "" if kept[0] == "<" else kept for kept in pieces[1::2]]
    return "".join(pieces)


def corrected(update: dict[str, Any]) -> dict[str, Any]:
    """Bale may leave out fields that python-telegram-bot insists on."""
    if isinstance(query := update.get("callback_query"), dict):
        query.setdefault("chat_instance", "")
        if isinstance(message := query.get("message"), dict):
            message.setdefault("date", 0)
    return update


PLATFORMS = {
    "telegram": Platform(
        translatable("Telegram"),
        "https://api.telegram.org",
        "https://t.me/{bot}?start={code}",
        "HTML",
        str,
        (443, 80, 88, 8443),
    ),
    "bale": Platform(
        translatable("Bale"),
        "https://tapi.bale.ai",
        "https://ble.ir/{bot}?start={code}",
        None,
        _bale_markdown,
        (443, 88),
        filters_updates=False,
        sends_webhook_secret=False,
        shows_alerts=False,
    ),
}
