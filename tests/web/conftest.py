"""The board's real server, over the `services` unit."""

from dataclasses import replace

import pytest

from benchmarks.board import serving
from bot.config import Config
from bot.demo.harness import board_on_loopback
from tests.web.client import TOKENS, Client


@pytest.fixture
def served(services):
    settings = {"database_url": services.context.config.database_url, "language": "en", "solve_work": 0.3}
    config = Config(_env_file=None, token=TOKENS[0], second_token=TOKENS[1], **settings, **board_on_loopback())
    services.context = replace(services.context, config=config)
    with serving(services.context):
        yield services


@pytest.fixture
def client(served):
    """`client(account)` is signed in as that account, and `client()` is not."""
    made = []
    yield lambda account=None: made.append(Client(served, account)) or made[-1]
    for each in made:
        each.http.close()
