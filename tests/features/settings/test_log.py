import ast
from pathlib import Path
from string import Formatter

import pytest

import bot
from bot.i18n import LANGUAGES, Translator
from bot.i18n.catalog import translations
from bot.units.views import log
from storage.tables.people import LogEntry
from tests.support.manager import on_card, tap

SAMPLES = {"month": "1405-11", "date": "2027-01-21", "shift": "night", "contract": "long", "days": [3, 4]}
SAMPLES |= {"label": "Full name", "setting": "quota"}
MODULES = {
    path: ast.parse(path.read_text())
    for path in Path(bot.__file__).parent.rglob("*.py")
    if "record(" in path.read_text()
}


def calls(tree, name):
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and name in (getattr(node.func, "attr", None), getattr(node.func, "id", None)):
            yield node


def messages_in(expression, tree, follow=True):
    """The literals that an argument can hold, through assignments and through a wrapper's own callers."""
    if literals := [call.args[0].value for call in calls(expression, "translatable")]:
        return literals
    found = []
    for name in (node.id for node in ast.walk(expression) if isinstance(node, ast.Name)):
        for node in ast.walk(tree):
            if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name:
                found += [call.args[0].value for call in calls(node.value, "translatable")]
            elif (
                follow
                and isinstance(node, ast.FunctionDef)
                and name in (parameters := [each.arg for each in node.args.args])
            ):
                found += passed_to(node.name, parameters.index(name)) if "uow.record" in ast.unparse(node) else []
    return found


def passed_to(wrapper, place):
    callers = ((call, tree) for tree in MODULES.values() for call in calls(tree, wrapper) if call.args[1:])
    return [message for call, tree in callers for message in messages_in(call.args[place], tree, follow=False)]


def is_record(call):
    return ast.unparse(call.func).endswith("uow.record")


RECORDS = [(path, tree, call) for path, tree in MODULES.items() for call in calls(tree, "record") if is_record(call)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_everything_that_is_recorded_can_be_shown(ward, language):
    assert len(RECORDS) > 30
    with ward.hospital.context.database.read() as db:
        for path, tree, call in RECORDS:
            details = {
                each.arg: SAMPLES.get(each.arg, 2) for each in call.keywords if each.arg not in ("unit", "person")
            }
            has_person = len(call.args) > 2 or any(each.arg == "person" for each in call.keywords)
            actions = messages_in(call.args[0], tree)
            assert actions, f"{path}:{call.lineno} records no translatable message"
            for action in actions:
                entry = LogEntry(action=action, details=details, unit_id=1, person_id=1 if has_person else None)
                shown = log.what(Translator(language), db, entry)
                assert "1405-11" not in shown and "2027" not in shown
                assert ("Staff 1" in shown) == any(name == "person" for _, name, _, _ in Formatter().parse(action))
                assert language == "en" or action in translations(language)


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
