"""`nobat recover`."""

from contextlib import closing

import typer

from bot.cli._service import database_errors_explained, read_config

commands = typer.Typer()


@commands.command("recover")
def recover() -> None:
    """Print a one-time code that makes its sender a manager. The bot may go on running."""
    from bot.core.clock import tehran_now
    from bot.core.context import AppContext
    from bot.features.onboarding.service import manager_code
    from bot.units.access import LIFETIME
    from bot.wiring import make_registry
    from storage.database import Database
    from storage.migrations import require_current

    config = read_config()
    with database_errors_explained(), closing(Database(config.database_url)) as database:
        require_current(database)
        with AppContext(database, tehran_now, config, make_registry()).transaction() as uow:
            code = manager_code(uow)
    typer.echo(f"To become a manager, send the bot this message within {LIFETIME.days} days:\n\n/start {code}\n")
    typer.echo("Then take the role from the lost account, under /invite.")
