import datetime as dt
import re

from sqlalchemy import select

from solver.data.shifts import TEHRAN
from storage.people import managers
from storage.tables.people import LogEntry


def test_the_newest_code_makes_one_manager_of_a_running_bot_and_is_logged(nobat, open_hospital):
    hospital = open_hospital(now=dt.datetime.now(TEHRAN))
    lost, new, other = hospital.manager, hospital.stranger(), hospital.stranger()
    printed = [nobat("recover", database_url=hospital.config.database_url).stdout for _ in range(2)]
    earlier, newest = (re.search(r"/start \w+", text)[0] for text in printed)
    other.send(earlier)
    new.send(newest)
    other.send(newest)
    with hospital.context.database.read() as db:
        assert [account.id for account in managers(db)] == [lost.chat_id, new.chat_id]
        assert sum(action == "recovery_code_made" for action in db.scalars(select(LogEntry.action))) == 2


def test_no_code_is_made_for_a_database_that_no_bot_has_used(nobat):
    refused = nobat("recover")
    assert (refused.exit_code, refused.stdout) == (2, "")
