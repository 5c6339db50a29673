"""The connection to the messenger."""

import ssl
from functools import cache
from typing import Any
from urllib.parse import urlsplit

import httpx
from telegram import Bot
from telegram.request import HTTPXRequest

from bot.config import Config
from bot.platforms import mended

_LOOPBACK = ("127.0.0.1", "localhost", "::1")


class _Request(HTTPXRequest):
    @staticmethod
    def parse_json_payload(payload: bytes) -> dict[str, Any]:
        answer = HTTPXRequest.parse_json_payload(payload)
        if isinstance(answer.get("result"), list):
            answer["result"] = [mended(each) if isinstance(each, dict) else each for each in answer["result"]]
        return answer


def make_bot(config: Config) -> Bot:
    def request(**timeouts: Any) -> _Request:
        return _Request(connect_timeout=15, httpx_kwargs=http_options(config), **timeouts)

    return Bot(
        config.token.get_secret_value(),
        base_url=f"{config.api_root}/bot",
        base_file_url=f"{config.api_root}/file/bot",
        request=request(read_timeout=20, write_timeout=20),
        get_updates_request=request(),
    )


def http_options(config: Config) -> dict[str, Any]:
    """The route to the messenger, as keywords of an httpx client."""
    return {
        "proxy": str(config.proxy) if config.proxy else None,
        "verify": _certificates(),
        # A proxy set for the whole machine cannot reach this machine's own loopback.
        "trust_env": urlsplit(config.api_root).hostname not in _LOOPBACK,
    }


@cache
def _certificates() -> ssl.SSLContext:
    return httpx.create_ssl_context()
