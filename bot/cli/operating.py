"""The commands that act on an installation: `run`, `worker`, `doctor`, `backup`, `restore` and `recover`."""

import asyncio
import os
import signal
from collections.abc import Coroutine, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bot.cli._refusing import refuse
from bot.core.clock import tehran_now

if TYPE_CHECKING:
    from bot.config import Config

commands = typer.Typer()

_NO_TOKEN = """Nobat needs a bot token.
  1. In Telegram, send /newbot to @BotFather and answer its two questions.
  2. Put the token that it gives you in a file named .env, as NOBAT_TOKEN=123456:ABC..., or in the environment.
For Bale, ask its own @botfather, and add NOBAT_PLATFORM=bale.
To look around with no token: nobat demo"""


@commands.command("run")
def run() -> None:
    """Start the bot. Its settings come from the environment or .env."""
    config = _read_config()
    if not config.messengers[0].token:
        refuse(_NO_TOKEN)

    from bot.app import App, tune_interpreter
    from bot.config import CannotStart
    from bot.runtime.logs import start_logging

    start_logging()
    try:
        with _database_errors_explained():
            app = App(config)
        tune_interpreter()
        if app.claim_code:
            typer.echo(f"To become the first manager, send the bot this message:\n\n/start {app.claim_code}\n")
        _run_until_stopped(app.run(lambda name: typer.echo(f"Nobat is running as @{name}. Ctrl-C stops it.")))
    except CannotStart as error:
        refuse(str(error))


@commands.command("worker")
def worker() -> None:
    """Take solves for a bot that runs elsewhere, through their shared PostgreSQL database."""
    from bot.app import Worker
    from bot.runtime.logs import start_logging

    config = _read_config()
    start_logging()
    with _database_errors_explained():
        taking = Worker(config)
    typer.echo("The worker is taking solves. Ctrl-C stops it.")
    _run_until_stopped(taking.run())


@commands.command("doctor")
def doctor() -> None:
    """Check the token, the route, the clock, the database, the backups and the fonts. Exits 1 on trouble."""
    from bot.runtime.doctor import examine
    from bot.runtime.doctor.finding import Verdict

    verdicts = set()
    for finding in examine(_read_config()):
        verdicts.add(finding.verdict)
        typer.echo(f"{finding.verdict:8} {finding.subject:11} {finding.found}")
        if finding.remedy:
            typer.echo(f"{'':21}{finding.remedy}")
    raise typer.Exit(1 if Verdict.TROUBLE in verdicts else 0)


@commands.command("backup")
def backup(
    file: Annotated[Path | None, typer.Argument(help="A file or a folder. By default, the backup folder.")] = None,
) -> None:
    """Save the whole database in one file. It is safe while the bot runs."""
    from bot.runtime.backups import folder_of
    from storage.backups.saving import BackupFailed, save
    from storage.database import Database

    config = _read_config()
    with _database_errors_explained(), closing(Database(config.database_url)) as database:
        if not file or os.path.isdir(file):  # noqa: PTH112 - Path.is_dir raises in a folder that cannot be read
            file = _dated(file or folder_of(config), "nobat")
        try:
            save(database, file)
        except BackupFailed as error:
            refuse(f"No backup was made: {error}.")
    typer.echo(file)


@commands.command("restore")
def restore(file: Annotated[Path, typer.Argument(help="A backup, from SQLite or from PostgreSQL.")]) -> None:
    """Replace the database with a backup, keeping a backup of what was there. Stop the bot first."""
    from bot.runtime.backups import folder_of
    from storage.backups import restoring
    from storage.backups.saving import BackupFailed
    from storage.database import Database

    config = _read_config()
    with _database_errors_explained(), closing(Database(config.database_url)) as database:
        try:
            kept = restoring.restore(database, file, _dated(folder_of(config), "before-restore"), tehran_now())
        except BackupFailed as error:
            refuse(f"Nothing was restored: {error}.")
    typer.echo(f"Restored {file}.")
    if kept:
        typer.echo(f"What it replaced is kept in {kept}")


def _dated(folder: Path, label: str) -> Path:
    """A name that is not taken."""
    stem = f"{label}-{tehran_now():%Y-%m-%d-%H%M%S}"
    taken = len(list(folder.glob(f"{stem}*")))
    return folder / (f"{stem}-{taken + 1}.sqlite" if taken else f"{stem}.sqlite")


@commands.command("recover")
def recover() -> None:
    """Print a one-time code that makes its sender a manager. The bot may go on running."""
    from bot.core.context import AppContext
    from bot.features.onboarding.service import manager_code
    from bot.units.access import LIFETIME
    from bot.wiring import make_registry
    from storage.database import Database
    from storage.migrations import require_current

    config = _read_config()
    with _database_errors_explained(), closing(Database(config.database_url)) as database:
        require_current(database)
        with AppContext(database, tehran_now, config, make_registry()).transaction() as uow:
            code = manager_code(uow)
    typer.echo(f"To become a manager, send the bot this message within {LIFETIME.days} days:\n\n/start {code}\n")
    typer.echo("Then take the role from the lost account, under /invite.")


def _read_config() -> "Config":
    from pydantic import ValidationError

    from bot.config import Config

    try:
        return Config()
    except ValidationError as error:
        refuse("\n".join(f"NOBAT_{str(each['loc'][0]).upper()}: {each['msg']}" for each in error.errors()))
    except (OSError, UnicodeError) as error:
        refuse(f"Cannot read .env, which must be a text file in UTF-8: {type(error).__name__}")


@contextmanager
def _database_errors_explained() -> Iterator[None]:
    from sqlalchemy.exc import DBAPIError

    from storage.database import DatabaseRefused

    try:
        yield
    except (DatabaseRefused, DBAPIError) as error:
        refuse(f"Cannot use the database (NOBAT_DATABASE_URL): {getattr(error, 'orig', error)}")


def _run_until_stopped(service: Coroutine[Any, Any, None]) -> None:
    async def serve() -> None:
        running = asyncio.create_task(service)
        with suppress(NotImplementedError):  # Windows has no such signal
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, running.cancel)
        with suppress(asyncio.CancelledError):
            await running

    # On Windows, psycopg refuses the default kind of loop.
    with suppress(KeyboardInterrupt), asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(serve())
