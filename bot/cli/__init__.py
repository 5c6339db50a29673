"""The `nobat` command. Each module listed here has a `commands` Typer, and imports its heavy parts late."""

from importlib.metadata import version
from typing import Annotated

import typer

from bot.cli import audit, demo, operating, read_staff, solve

app = typer.Typer(
    help="Plans a hospital's rosters, lawfully and at the lowest payroll.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,  # they would print local values, such as the token and pay
)
for _module in (operating, demo, solve, audit, read_staff):
    app.add_typer(_module.commands)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"Nobat {version('nobat')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    pass


def main() -> None:
    app()
