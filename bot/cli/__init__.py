"""The `nobat` command. Each module here adds a `commands` Typer, and imports its heavy parts late."""

import pkgutil
from importlib import import_module

import typer

app = typer.Typer(
    help="Plans a hospital unit's month at the lowest payroll.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,  # they would print local values, such as the token and pay
)


def main() -> None:
    app()


for _module in pkgutil.iter_modules(__path__):
    if not _module.name.startswith("_"):
        app.add_typer(import_module(f"{__name__}.{_module.name}").commands)
