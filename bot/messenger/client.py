"""The connection to the messenger."""

import re
import ssl
from functools import cache
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

import httpx
from telegram import Bot
from telegram.error import NetworkError
from telegram.request import HTTPXRequest

from bot.config import CannotStart, Config
from bot.messenger.updates import readable

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_BAD_ENVIRONMENT = (
    "One of HTTPS_PROXY, ALL_PROXY, NO_PROXY and SSL_CERT_FILE in the environment cannot be used. "
    "Correct it, or set NOBAT_PROXY to an http:// or socks5:// address."
)


class _Request(HTTPXRequest):
    async def do_request(self, url: str, method: str, *args: Any, **kwargs: Any) -> tuple[int, bytes]:
        """A relay's or a filter's own page says nothing about the message or the chat, whatever its status."""
        status, body = await super().do_request(url, method, *args, **kwargs)
        is_download = method == "GET" and status == HTTPStatus.OK
        if not is_download and not re.match(rb'\s*\{.*"ok"', body, re.DOTALL):
            raise NetworkError(f"the answer (HTTP {status}) is not the Bot API's")
        return status, body

    @staticmethod
    def parse_json_payload(payload: bytes) -> dict[str, Any]:
        answer = HTTPXRequest.parse_json_payload(payload)
        if isinstance(result := answer.get("result"), list):
            answer["result"] = [
                readable(each) if isinstance(each, dict) and "update_id" in each else each for each in result
            ]
        return answer


def make_bot(config: Config) -> Bot:
    def request(**timeouts: Any) -> _Request:
        try:
            return _Request(connect_timeout=15, httpx_kwargs=http_options(config), **timeouts)
        except (ValueError, OSError, httpx.InvalidURL) as error:
            raise CannotStart(_BAD_ENVIRONMENT) from error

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
        "trust_env": not config.proxy and urlsplit(config.api_root).hostname not in _LOOPBACK,
    }


@cache
def _certificates() -> ssl.SSLContext:
    return httpx.create_ssl_context()
