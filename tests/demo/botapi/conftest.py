import asyncio
import datetime as dt
from types import SimpleNamespace

import httpx
import pytest
import telegram
from telegram.request import HTTPXRequest

from bot.demo.botapi import LocalBotApi


class Client:
    """python-telegram-bot's `Bot`, made synchronous."""

    def __init__(self, api, runner):
        self.run = runner.run
        # Loading the certificates takes longer than a test does, and loopback needs none.
        request = HTTPXRequest(read_timeout=60, write_timeout=60, httpx_kwargs={"verify": False, "trust_env": False})
        urls = {"base_url": f"{api.url}/bot", "base_file_url": f"{api.url}/file/bot"}
        self.real = telegram.Bot(api.token, request=request, get_updates_request=request, **urls)
        self.run(self.real.initialize())

    def __getattr__(self, method):
        return lambda *args, **kwargs: self.run(getattr(self.real, method)(*args, **kwargs))


@pytest.fixture
def options():
    return {"pace": 0}


@pytest.fixture
def clock():
    return SimpleNamespace(now=dt.datetime(2027, 1, 5, tzinfo=dt.UTC))


@pytest.fixture
def api(options, clock):
    with LocalBotApi(now=lambda: clock.now, **options) as api:
        yield api


@pytest.fixture
def bot(api):
    with asyncio.Runner() as runner:
        client = Client(api, runner)
        yield client
        client.shutdown()


@pytest.fixture
def http(api):
    with httpx.Client(base_url=f"{api.url}/bot{api.token}/", verify=False, trust_env=False, timeout=60) as client:
        yield client


@pytest.fixture
def phone(api):
    phone = api.phone(2**40, "Tester", "+989000000001")
    phone.send("/start")
    return phone
