"""The messengers, and all the ways in which they differ."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# Bale reads every text as Markdown and has no escapes, so these become their look-alikes.
_HARMLESS = str.maketrans("*_[]`", "∗＿［］ˋ")
_BALE_PIECES = re.compile(r"(<[^>]*>|https://ble\.ir/\w+\?start=\w+)")


@dataclass(frozen=True)
class Platform:
    api_url: str
    invitation_link: str
    parse_mode: str | None
    written: Callable[[str], str]  # from our HTML
    filters_updates: bool
    sends_webhook_secret: bool  # where it does not, the secret goes in the webhook's path


def _bale_markdown(markup: str) -> str:
    """Bold is kept, other tags are dropped, and our own links stay whole."""
    pieces = _BALE_PIECES.split(markup)
    pieces[::2] = [html.unescape(text).translate(_HARMLESS) for text in pieces[::2]]
    pieces[1::2] = ["*" if kept in ("<b>", "</b>") else "" if kept[0] == "<" else kept for kept in pieces[1::2]]
    return "".join(pieces)


def corrected(update: dict[str, Any]) -> dict[str, Any]:
    """Bale may leave out a field that python-telegram-bot insists on."""
    if isinstance(query := update.get("callback_query"), dict):
        query.setdefault("chat_instance", "")
    return update


PLATFORMS = {
    "telegram": Platform("https://api.telegram.org", "https://t.me/{bot}?start={code}", "HTML", str, True, True),
    "bale": Platform("https://tapi.bale.ai", "https://ble.ir/{bot}?start={code}", None, _bale_markdown, False, False),
}
