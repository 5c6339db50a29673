import os
import time

from bot.config import Config
from bot.core.context import AppContext
from bot.runtime.backups import back_up_daily
from bot.wiring import make_registry
from storage.migrations import migrate
from tests.runtime.stored import fill
from tests.support.hospital import DEY, at


def context_on(day, database, days=3):
    config = Config(_env_file=None, database_url=database.url, backup_days=days, backup_folder=None)
    return AppContext(database, lambda: at(DEY, day, 0, 30), config, make_registry())


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_one_is_made_each_day_and_only_the_oldest_daily_ones_go(new_database, tmp_path, errors):
    database, folder = fill(new_database()), tmp_path / "backups"
    (folder / ".unfinished-killed").mkdir(parents=True)
    os.utime(folder / ".unfinished-killed", (0, 0))
    others = ["daily-2031-01-01.sqlite", "nobat-2020-01-01-000000.sqlite"]
    for name in others:
        (folder / name).touch()
    for day in (1, 2, 3, 3, 5):
        back_up_daily(context_on(day, database))
    assert names(folder) == [*(f"daily-2026-12-{day}.sqlite" for day in (23, 24, 26)), *others]


def test_none_is_made_of_an_empty_database_or_when_they_are_off(new_database, tmp_path, errors):
    migrate(empty := new_database(name="empty"))
    back_up_daily(context_on(1, empty))
    back_up_daily(context_on(1, fill(new_database()), days=0))
    assert not (tmp_path / "backups").exists()


def test_the_manager_hears_once_a_day_of_a_backup_that_keeps_failing(open_hospital, tmp_path, errors):
    (tmp_path / "a file").touch()
    hospital = open_hospital(backup_days=3, backup_folder=tmp_path / "a file")
    manager = hospital.ward().manager
    for _ in range(3):
        back_up_daily(hospital.context)
        hospital.settle()
    assert ["The daily backup" in message.text for message in manager.received] == [True]
    assert "cannot write" in errors[0].getMessage()
    errors.clear()


def test_a_bot_that_starts_makes_the_days_backup(open_hospital, tmp_path):
    hospital = open_hospital(backup_days=3, backup_folder=tmp_path / "kept")
    hospital.ward()
    hospital.stop()
    hospital.start()
    deadline = time.monotonic() + 120
    while not list(tmp_path.glob("kept/daily-*")):
        assert time.monotonic() < deadline
        time.sleep(0.05)
