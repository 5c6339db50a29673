"""`nobat run`."""

import asyncio
import signal
from contextlib import suppress
from typing import TYPE_CHECKING, NoReturn

import typer

if TYPE_CHECKING:
    from bot.app import App

commands = typer.Typer()

_NO_TOKEN = """Nobat needs a bot token.
  1. In Telegram, send /newbot to @BotFather and answer its two questions.
  2. Put the token that it gives you in a file named .env, as NOBAT_TOKEN=123456:ABC..., or in the environment.
To look around with no token: nobat demo"""


@commands.command("run")
def run() -> None:
    """Start the bot. Its settings come from the environment or .env."""
    from pydantic import ValidationError
    from sqlalchemy.exc import DBAPIError
    from telegram.error import InvalidToken

    from bot.app import App
    from bot.config import Config
    from bot.logs import start_logging
    from storage.database import DatabaseRefused

    try:
        config = Config()
    except ValidationError as error:
        _stop("\n".join(f"NOBAT_{str(each['loc'][0]).upper()}: {each['msg']}" for each in error.errors()))
    if not config.token.get_secret_value():
        _stop(_NO_TOKEN)
    start_logging()
    try:
        app = App(config)
    except (DatabaseRefused, DBAPIError) as error:
        _stop(f"Cannot use the database (NOBAT_DATABASE_URL): {getattr(error, 'orig', error)}")
    if app.claim_code:
        typer.echo(f"To become the first manager, send the bot this message:\n\n/start {app.claim_code}\n")
    try:
        asyncio.run(_serve(app))
    except InvalidToken:
        _stop("The messenger refused the token. Check NOBAT_TOKEN, and NOBAT_API_URL if you have set it.")


async def _serve(app: "App") -> None:
    running = asyncio.create_task(app.run(lambda name: typer.echo(f"Nobat is running as @{name}. Ctrl-C stops it.")))
    with suppress(NotImplementedError):  # Windows has no such signal
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, running.cancel)
    with suppress(asyncio.CancelledError):
        await running


def _stop(reason: str) -> NoReturn:
    typer.echo(reason, err=True)
    raise typer.Exit(2)
