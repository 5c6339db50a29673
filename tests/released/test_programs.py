"""What was written against a release still works: programs, commands, settings, and buttons already sent."""

import datetime as dt
import inspect
import json
import runpy
from contextlib import closing

import pytest

from bot.chat.routes import Trigger
from bot.core.refusal import Refusal
from bot.wiring import make_router
from solver.data.shifts import TEHRAN
from tests.released.stored import HERE, RELEASES, ButtonTrial, restored, watched_tables
from tests.released.surface import public_names, shape_of

pytestmark = pytest.mark.parametrize("release", RELEASES)


def recorded(release, what):
    return json.loads((HERE / f"{release}.{what}.json").read_text())


def test_its_program_prints_what_it_printed(release, capsys):
    runpy.run_path(str(HERE / f"{release}.program.py"))
    assert capsys.readouterr().out == (HERE / f"{release}.program.txt").read_text()


def test_its_commands_flags_settings_and_python_names_are_all_there(release):
    today, then = public_names(), recorded(release, "names")
    assert then.keys() <= today.keys()
    assert [(owner, name) for owner, names in then.items() for name in names if name not in today[owner]] == []


def fits(released, today):
    was, now = released.rstrip("?="), today.rstrip("?=")
    return (now == "str" or set(was.split("/")) <= set(now.split("/"))) and set(released[len(was) :]) <= set(today)


def test_its_routes_take_the_arguments_that_they_took(release):
    routes, then = make_router().routes, recorded(release, "routes")
    for name, shapes in (then["buttons"] | then["commands"]).items():
        route = routes.get((Trigger.COMMAND, name)) or (name in then["buttons"] and routes.get((Trigger.BUTTON, name)))
        assert route, name
        today = [shape_of(each) for each in route.parameters.values()]
        assert len(today) >= len(shapes) and all(map(fits, shapes, today)), name
        assert all("=" in added for added in today[len(shapes) :]), name
    for name, keys in then["answers"].items():
        inspect.signature(routes[Trigger.ANSWER, name].handler).bind("chat", "text", **dict.fromkeys(keys))


def test_buttons_already_sent_do_what_they_did(release, open_hospital, tmp_path):
    sent, wrong = recorded(release, "in-flight"), {}
    now = dt.datetime.fromisoformat(sent["now"]).astimezone(TEHRAN)
    hospital = restored(open_hospital, HERE / sent.get("backup", f"{release}.in-flight.backup"), now, tmp_path)
    with closing(hospital.context.database):
        trial = ButtonTrial(hospital, watched_tables(sent))
        for button in sent["buttons"]:
            try:
                tables, files, replies = trial.press(button["account"], button["data"])
            except Refusal as refusal:
                wrong[button["data"]] = str(refusal)
                continue
            # A later release may do more, but a button that only showed a screen must still change nothing.
            needed = set(button["changes"])
            if "rosters" in needed:
                needed.discard("vacancies")  # since 0.2, cover is worked out from the roster
            same = tables >= needed if needed else not tables
            if not (same and files >= set(button["files"]) and replies >= button["replies"]):
                wrong[button["data"]] = (tables, files, replies)
    assert wrong == {}
