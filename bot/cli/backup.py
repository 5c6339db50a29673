"""`nobat backup` and `nobat restore`."""

import os
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._refusing import refuse
from bot.cli._service import database_errors_explained, read_config
from bot.core.clock import tehran_now

commands = typer.Typer()


@commands.command("backup")
def backup(
    file: Annotated[Path | None, typer.Argument(help="A file or a folder. By default, the backup folder.")] = None,
) -> None:
    """Save the whole database in one file. It is safe while the bot runs."""
    from bot.runtime.backups import folder_of
    from storage.backups.saving import BackupFailed, save
    from storage.database import Database

    config = read_config()
    with database_errors_explained(), closing(Database(config.database_url)) as database:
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

    config = read_config()
    with database_errors_explained(), closing(Database(config.database_url)) as database:
        try:
            kept = restoring.restore(database, file, _dated(folder_of(config), "before-restore"))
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
