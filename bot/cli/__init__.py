"""The `nobat` command. Each module listed here has a `commands` Typer, and imports its heavy parts late."""

import typer

from bot.cli import audit, demo, operating, read_staff, solve

app = typer.Typer(
    help="Plans a hospital unit's month at the lowest payroll.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,  # they would print local values, such as the token and pay
)
for _module in (operating, demo, solve, audit, read_staff):
    app.add_typer(_module.commands)


def main() -> None:
    app()
