"""The route to the messenger, the token, the clock and the webhook."""

import asyncio
import datetime as dt
import re
from collections.abc import Iterator
from dataclasses import replace
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

import httpx

from bot.config import Config, MessengerConfig
from bot.messenger import client
from bot.runtime.doctor.finding import Finding, note, ok, skipped, trouble

_TOKEN = re.compile(r"\d+:[\w-]+", re.ASCII)
_NO_TOKEN = "0:none"  # the answer to it still shows that the route works
_MOST_DRIFT_SECONDS = 60

_NEW_TOKEN = "Ask @BotFather for the token, and put it in NOBAT_TOKEN, like 123456:ABC..."
_SET_CLOCK = "Set the clock, and keep it set: timedatectl set-ntp true. The time zone does not matter."


class _NoRoute(Exception):
    pass


def check_messengers(config: Config) -> Iterator[Finding]:
    for messenger in config.messengers:
        for finding in _check(messenger, f"{config.webhook_host}:{config.webhook_port}"):
            if messenger.sign < 0:  # the remedies name the first messenger's settings
                remedy = re.sub("NOBAT_(?=TOKEN|PROXY|API_URL)", messenger.prefix, finding.remedy)
                yield replace(finding, subject=f"2nd-{finding.subject}", remedy=remedy)
            else:
                yield finding


def _check(config: MessengerConfig, listening_at: str) -> Iterator[Finding]:
    way = f"{config.api_root} through {config.proxy}" if config.proxy else config.api_root
    try:
        response, answer = _call(config, "getMe")
    except _NoRoute as error:
        yield trouble("route", f"{way}: {error}", _route_remedy(config, str(error)))
        yield _token_form(config) or skipped("token", "the route")
        yield skipped("clock", "the route")
        return
    yield ok("route", f"{way} answers")
    yield _token_form(config) or _token(config, answer)
    yield _clock(response)
    if config.webhook_url and answer["ok"]:
        yield _webhook(config, listening_at)


def _call(config: MessengerConfig, method: str) -> tuple[httpx.Response, dict[str, Any]]:
    async def post() -> httpx.Response:
        token = _NO_TOKEN if _token_form(config) else config.token
        async with asyncio.timeout(client.CALL_SECONDS), httpx.AsyncClient(**client.http_options(config)) as http:
            return await http.post(f"{config.api_root}/bot{token}/{method}", timeout=None)

    try:
        response = asyncio.run(post())
    except Exception as error:  # the SOCKS library's own errors come through too
        raise _NoRoute(f"no answer ({str(error) or type(error).__name__})") from error
    try:
        answer = response.json()
    except ValueError:
        answer = None
    if not isinstance(answer, dict) or "ok" not in answer:
        raise _NoRoute(f"what answers is not a Bot API (HTTP {response.status_code})")
    if response.is_server_error or response.status_code == HTTPStatus.TOO_MANY_REQUESTS:
        raise _NoRoute(f"it is out of order for now (HTTP {response.status_code})")
    return response, answer


def _route_remedy(config: MessengerConfig, cause: str) -> str:
    if "CERTIFICATE" in cause:
        return "Either this machine's clock is wrong, or something on the way poses as the messenger. Check both."
    if config.proxy:
        return "Check that the proxy runs, and NOBAT_PROXY: its kind, address, port and password."
    if config.api_url:
        return "Check the network, and NOBAT_API_URL: it is the Bot API's root, without /bot."
    return "Check the network. Where Telegram is filtered, set NOBAT_PROXY, or serve Bale too with NOBAT_SECOND_TOKEN."


def _token_form(config: MessengerConfig) -> Finding | None:
    token = config.token
    if _TOKEN.fullmatch(token):
        return None
    return trouble("token", "it is not in the form of a token" if token else "there is none", _NEW_TOKEN)


def _token(config: MessengerConfig, answer: dict[str, Any]) -> Finding:
    if answer["ok"]:
        return ok("token", f"it is @{answer['result'].get('username')}'s")
    if answer.get("error_code") == HTTPStatus.NOT_FOUND and config.api_url:
        return trouble("token", "the address was not found", "NOBAT_API_URL is the Bot API's root, without /bot.")
    return trouble("token", f"{config.platform.name} refuses it", f"{_NEW_TOKEN} Check NOBAT_PLATFORM too.")


def _clock(response: httpx.Response) -> Finding:
    if not (theirs := client.date_of(response)):
        return skipped("clock", "a date in the messenger's answer")
    drift = (dt.datetime.now(dt.UTC) - theirs).total_seconds()
    if abs(drift) <= _MOST_DRIFT_SECONDS:
        return ok("clock", "it agrees with the messenger's")
    side = "ahead of" if drift > 0 else "behind"
    return trouble("clock", f"it is {abs(drift) / 60:,.0f} min {side} the messenger's", _SET_CLOCK)


def _webhook(config: MessengerConfig, listening_at: str) -> Finding:
    try:
        state = _call(config, "getWebhookInfo")[1].get("result", {})
    except _NoRoute:
        return skipped("webhook", "the route")
    if not state.get("url", "").startswith(str(config.webhook_url).rstrip("/")):
        remedy = "`nobat run` registers it. If it runs, read its log."
        if (urlsplit(config.webhook_url or "").port or 443) not in (ports := config.platform.webhook_ports):
            remedy = f"{config.platform.name} calls only these ports: {', '.join(map(str, ports))}."
        return note("webhook", "this address is not registered", remedy)
    if state.get("pending_update_count") and state.get("last_error_message"):
        remedy = f"Check that the bot runs, and that the address leads to {listening_at}."
        return trouble("webhook", f"updates do not arrive: {state['last_error_message']}", remedy)
    return ok("webhook", "it is registered")
