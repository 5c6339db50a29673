"""Where backups go, and the daily one."""

import logging
import shutil
import time
from pathlib import Path

from platformdirs import user_data_path
from prometheus_client import Gauge
from sqlalchemy import make_url

from bot.config import Config
from bot.core.context import AppContext
from bot.core.jobs import keeps_failing
from bot.core.metrics import REGISTRY
from storage.backups.saving import UNFINISHED, BackupFailed, save
from storage.people import all_units, managers

_log = logging.getLogger(__name__)

_DAILY = "daily-????-??-??.sqlite"
_DAY_SECONDS = 24 * 3600
_TELL_AFTER_SECONDS = 2 * _DAY_SECONDS  # without a backup

_LAST_BACKUP = Gauge("nobat_last_backup_timestamp_seconds", "When the newest daily backup was made", registry=REGISTRY)


def folder_of(config: Config) -> Path:
    if config.backup_folder:
        return config.backup_folder.expanduser()
    url = make_url(config.database_url)
    if url.get_backend_name() == "sqlite":
        return Path(str(url.database)).parent / "backups"
    return user_data_path("nobat", appauthor=False) / "backups"


def last_daily(config: Config) -> float:
    """When the newest daily backup was written, or 0."""
    return max((path.stat().st_mtime for path in folder_of(config).glob(_DAILY)), default=0)


def back_up_daily(context: AppContext) -> None:
    """Makes today's backup if it is missing, and only then drops the oldest."""
    if not context.config.backup_days:
        return
    try:
        if _has_units(context):  # a lost database starts again empty, and must not rotate the good backups away
            _rotate(context)
        _LAST_BACKUP.set(last_daily(context.config))
    except Exception as error:
        _log.exception("The daily backup failed: %s", error if isinstance(error, BackupFailed) else "see below")
        _tell_if_it_lasts(context)


def _has_units(context: AppContext) -> bool:
    with context.database.read() as db:
        return bool(all_units(db))


def _rotate(context: AppContext) -> None:
    folder = folder_of(context.config)
    for left_behind in folder.glob(f"{UNFINISHED}*"):
        if time.time() - left_behind.stat().st_mtime > _DAY_SECONDS:
            shutil.rmtree(left_behind)
    todays = folder / f"daily-{context.clock():%Y-%m-%d}.sqlite"
    if not todays.exists():
        save(context.database, todays)
    so_far = sorted(path for path in folder.glob(_DAILY) if path <= todays)  # the clock may once have run ahead
    for old in so_far[: -context.config.backup_days]:
        old.unlink()


def _tell_if_it_lasts(context: AppContext) -> None:
    """Under one slot a day, so that the hourly tries ring once."""
    try:
        if time.time() - last_daily(context.config) > _TELL_AFTER_SECONDS:
            with context.transaction() as uow:
                uow.tell(
                    managers(uow.db),
                    lambda tr: keeps_failing(tr, tr.text("The daily backup")),
                    slot=f"backup:{uow.today}",
                )
    except Exception:
        _log.exception("Cannot tell the managers")
