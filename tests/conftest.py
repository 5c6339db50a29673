import gc
import logging
import sqlite3
from contextlib import ExitStack

import pytest
from hypothesis import settings
from sqlalchemy import Engine, event

pytest_plugins = ["tests.support.fixtures"]

gc.set_threshold(50_000)  # many short-lived bots make the default collect all the time
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@event.listens_for(Engine, "connect")
def skip_flushing_to_disk(connection, _):
    """It takes a quarter of a chat test's time, and only a power cut would show the difference."""
    if isinstance(connection, sqlite3.Connection):
        connection.execute("PRAGMA synchronous=OFF")


@pytest.fixture(scope="session")
def solver_process():
    from tests.support.solving import RememberingSolver

    process = RememberingSolver()
    yield process
    process.stop()


@pytest.fixture
def errors():
    """What the bot logged as an error. A test that expects some must clear them."""
    found = []
    handler = logging.Handler(logging.ERROR)
    handler.emit = found.append
    logging.getLogger("bot").addHandler(handler)
    yield found
    logging.getLogger("bot").removeHandler(handler)
    assert not found, "\n".join(map(logging.Formatter().format, found))


@pytest.fixture
def open_hospital(solver_process, errors):
    """`open_hospital(language="fa", now=...)`, for a test that needs other than `hospital`."""
    from tests.support.hospital import Hospital

    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(Hospital(solver=solver_process, **options))


@pytest.fixture
def hospital(open_hospital):
    """A running bot, in English, on 10 Dey 1405, that nobody has claimed."""
    return open_hospital()


@pytest.fixture
def ward(hospital):
    """A unit with a manager, a supervisor, six staff who have all joined, and demand for Bahman."""
    return hospital.ward()
