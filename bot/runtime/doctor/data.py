"""The database, its tables and its backups."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError, DBAPIError

from bot.config import Config
from bot.runtime.backups import folder_of, last_daily
from bot.runtime.doctor.finding import Finding, note, ok, skipped, trouble
from storage.backups.restoring import is_damaged
from storage.backups.saving import cause_of
from storage.database import Database, DatabaseRefused
from storage.migrations import Age, age_of

_OTHERS_BITS = 0o077
_LEAST_FREE_BYTES = 200_000_000
_DAY_SECONDS = 24 * 3600

_AGES = {
    Age.CURRENT: ok("migrations", "the tables are this release's"),
    Age.EMPTY: note("migrations", "there are no tables yet", "`nobat run` makes them."),
    Age.OLDER: note("migrations", "the tables are an older release's", "`nobat run` backs them up and upgrades them."),
    Age.NEWER: trouble(
        "migrations",
        "the tables are a newer release's",
        "Upgrade Nobat, or restore the backup from before the upgrade.",
    ),
}


def check_data(config: Config) -> Iterator[Finding]:
    try:
        yield from _database(config)
    except (DatabaseRefused, DBAPIError) as error:
        remedy = "Check NOBAT_DATABASE_URL, that its server runs, and that you are the user whom the bot runs as."
        yield trouble("database", cause_of(error), remedy)
        yield skipped("migrations", "the database")
    else:
        yield _backups(config)


def _database(config: Config) -> list[Finding]:
    file = _sqlite_file(config)
    if file and not os.path.exists(file):  # noqa: PTH110 - Path.exists raises in a folder that cannot be read
        return [_room("database", file.parent) or ok("database", f"{file} will be made"), _AGES[Age.EMPTY]]
    with closing(Database(config.database_url)) as database:
        if is_damaged(database):
            remedy = "Stop the bot, and give `nobat restore` the newest backup."
            return [trouble("database", f"{file} is damaged", remedy), skipped("migrations", "the database")]
        age = _AGES[age_of(database)]
    if not file:
        return [ok("database", "PostgreSQL answers"), age]
    if os.name == "posix" and file.stat().st_mode & _OTHERS_BITS:
        return [trouble("database", f"{file} holds pay, and other users can open it", f"chmod 600 {file}*"), age]
    return [_room("database", file.parent) or ok("database", f"{file} is sound"), age]


def _sqlite_file(config: Config) -> Path | None:
    try:
        url = make_url(config.database_url)
    except (ArgumentError, ValueError):
        return None
    is_file = url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:")
    return Path(str(url.database)) if is_file else None


def _backups(config: Config) -> Finding:
    folder = folder_of(config)
    if no_room := _room("backups", folder):
        return no_room
    if not config.backup_days:
        return note(
            "backups", "the daily backup is off", "Make your own with `nobat backup`, or set NOBAT_BACKUP_DAYS."
        )
    if not (made := last_daily(config)):
        return note("backups", f"{folder} has no daily backup yet", "The bot makes them once there is a unit.")
    if (days := (time.time() - made) // _DAY_SECONDS) > 1:
        return trouble("backups", f"the newest in {folder} is {days:.0f} days old", "If the bot runs, read its log.")
    return ok("backups", f"{folder} has a recent one")


def _room(subject: str, folder: Path) -> Finding | None:
    """What stands in the way of writing there, if anything does."""
    nearest = next(each for each in (folder, *folder.absolute().parents) if os.path.exists(each))  # noqa: PTH110
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        return trouble(subject, f"cannot write in {nearest}", "It must be a folder of the user whom the bot runs as.")
    if (free := shutil.disk_usage(nearest).free) < _LEAST_FREE_BYTES:
        return trouble(subject, f"the disk of {nearest} has {free // 1_000_000} MB free", "Make room on it.")
    return None
