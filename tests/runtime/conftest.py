import os
from contextlib import ExitStack, closing

import pytest
from typer.testing import CliRunner

from bot.cli import app
from storage.database import Database
from tests.support import postgres


@pytest.fixture
def nobat(tmp_path, monkeypatch):
    """`nobat("backup", database_url=...)` runs the command with those settings, and none of the machine's."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("NOBAT_")]:
        monkeypatch.delenv(name)

    def run(*arguments, **settings):
        ours = {"database_url": f"sqlite:///{tmp_path}/nobat.sqlite", "backup_folder": tmp_path / "backups"}
        environment = {f"NOBAT_{name.upper()}": str(value) for name, value in (ours | settings).items()}
        return CliRunner().invoke(app, list(map(str, arguments)), env=environment, catch_exceptions=False)

    return run


@pytest.fixture
def new_database(tmp_path):
    """Gives an empty database of a kind, which has its address as `url`."""
    with ExitStack() as stack:

        def make(kind="sqlite", name="nobat"):
            if kind == "sqlite":
                url = f"sqlite:///{tmp_path}/{name}.sqlite"
            elif postgres.SERVER:
                url = postgres.create_database()
                stack.callback(postgres.drop_database, url)
            else:
                pytest.skip("NOBAT_TEST_POSTGRES is not set")
            database = stack.enter_context(closing(Database(url)))
            database.url = url
            return database

        yield make
