"""`nobat run` and `nobat worker`."""

import typer

from bot.cli._refusing import refuse
from bot.cli._service import database_errors_explained, read_config, run_until_stopped

commands = typer.Typer()

_NO_TOKEN = """Nobat needs a bot token.
  1. In Telegram, send /newbot to @BotFather and answer its two questions.
  2. Put the token that it gives you in a file named .env, as NOBAT_TOKEN=123456:ABC..., or in the environment.
To look around with no token: nobat demo"""


@commands.command("run")
def run() -> None:
    """Start the bot. Its settings come from the environment or .env."""
    config = read_config()
    if not config.token.get_secret_value():
        refuse(_NO_TOKEN)

    from telegram.error import InvalidToken

    from bot.app import App, exempt_from_collection
    from bot.config import CannotStart
    from bot.runtime.logs import start_logging

    start_logging()
    try:
        with database_errors_explained():
            app = App(config)
        exempt_from_collection()
        if app.claim_code:
            typer.echo(f"To become the first manager, send the bot this message:\n\n/start {app.claim_code}\n")
        run_until_stopped(app.run(lambda name: typer.echo(f"Nobat is running as @{name}. Ctrl-C stops it.")))
    except InvalidToken:
        refuse("The messenger refused the token. Check NOBAT_TOKEN, and NOBAT_API_URL if you have set it.")
    except CannotStart as error:
        refuse(str(error))


@commands.command("worker")
def worker() -> None:
    """Take solves for a bot that runs elsewhere, through their shared PostgreSQL database."""
    from bot.app import Worker
    from bot.runtime.logs import start_logging

    config = read_config()
    start_logging()
    with database_errors_explained():
        taking = Worker(config)
    typer.echo("The worker is taking solves. Ctrl-C stops it.")
    run_until_stopped(taking.run())
