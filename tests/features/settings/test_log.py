import re
from decimal import Decimal

import pytest
from sqlalchemy import select

from bot.core.log import LogAction
from bot.i18n import LANGUAGES, Translator
from bot.units.log import line_of
from bot.units.views import log
from storage.tables.people import Employee, LogEntry, Unit
from tests.support.hospital import BAHMAN
from tests.support.manager import on_card, tap

SAMPLES = {"month": BAHMAN, "date": BAHMAN.date(3), "count": 2, "version": 2, "percent": Decimal("12.5"), "other": 2}
SAMPLES |= {"account": None, "to": "Theatre", "label": "shifts", "setting": "quota", "old": 2, "new": 3}


@pytest.mark.parametrize("language", LANGUAGES)
def test_everything_that_is_recorded_can_be_shown(ward, language):
    with ward.hospital.context.transaction() as uow:
        for action in LogAction:
            details = {name: SAMPLES[name] for name in action.needs - {"person"}}
            uow.record(action, uow.db.get(Unit, 1), uow.db.get(Employee, 1), **details)
    with ward.hospital.context.database.read() as db:
        for action, entry in zip(LogAction, db.scalars(select(LogEntry).order_by(LogEntry.id)), strict=True):
            shown = log.what(Translator(language), line_of(db, entry))
            assert "1405-11" not in shown and "2027" not in shown
            assert ("Staff 1" in shown) == ("person" in action.needs)
            assert language == "en" or not re.search("[a-z]", re.sub("Staff|Theatre", "", shown))


def test_an_entry_that_could_not_be_shown_is_not_recorded(services):
    with pytest.raises(ValueError, match="month"), services.acting() as (uow, _):
        uow.record(LogAction.ROSTER_PUBLISHED)


def test_the_log_says_who_changed_what_and_when_a_page_at_a_time(ward):
    manager = ward.manager
    manager.send("/settings")
    tap(manager, "Rates of pay", "Night premium")
    manager.send("40")
    manager.send("yes")
    manager.send("/invite")
    for _ in range(10):
        manager.press("Link for a manager")
    manager.send("/settings")
    tap(manager, "Log of changes")
    assert "Night premium" not in manager.last.text
    tap(manager, "Older")
    assert "“Night premium” was changed from 35% to 40%\nThursday 10 Dey 1405 at 10:00 — Manager" in manager.last.text
    assert manager.last.labels == ["Newer", "Back"]
    on_card(manager, "Staff 1", "History and data", "Log of changes")
    assert "Nothing has been recorded" in manager.last.text


def test_a_raise_is_one_line_of_the_units_log_and_one_on_each_card(ward):
    manager = ward.manager
    manager.send("/staff")
    tap(manager, "Raise everyone's pay", "Bahman")
    manager.send("20")
    tap(manager, "Confirm", "Menu", "Unit settings", "Log of changes")
    assert manager.last.text.count("was raised by 20%") == 1 and "Staff 1" not in manager.last.text
    on_card(manager, "Staff 1", "History and data", "Log of changes")
    assert "The pay of Staff 1 was raised by 20% from Bahman" in manager.last.text
