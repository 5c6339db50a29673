"""Writes this version's samples, once, as it is released: `python -m tests.released.record`.

A made-up hospital of two units lives a month and a half, and its people press every button that they are shown.
Add `VERSION.program.py` first, with what is new in the Python API.
"""

import inspect
import io
import json
import runpy
import sys
from collections import Counter
from contextlib import redirect_stdout, suppress
from importlib.metadata import version
from random import Random

from sqlalchemy import select

from bot.chat.routes import Trigger
from bot.core.refusal import Refusal
from bot.features.planning.jobs import MendJob
from bot.messenger.signing import Signer
from solver import audit
from storage import rosters
from storage.backups.saving import save
from storage.tables.base import Table
from storage.tables.months import RosterKind
from storage.tables.people import Account, Installation, Unit
from tests.released.stored import HERE, ButtonTrial
from tests.released.surface import public_names, shape_of
from tests.support.direct import Exchange, route_of
from tests.support.hospital import BAHMAN, ESFAND, Hospital, at
from tests.support.templates import OwnUnit

RELEASE = version("nobat").rpartition(".")[0]
_PRESSES = 500
_TYPED = ("/borrow", "sick tomorrow", "leave 10 to 12 Esfand", "I prefer mornings", "/swap", "/roster Esfand", "menu")
# These would take away what the samples are to hold.
_NOT_PRESSED = ("language.", "invite.", "staff.erase", "draft.publish", "publish.sure", "draft.approve", "rules.start")
_TRAFFIC = {"inbox", "outbox", "slots", "dialogs", "proposals", "accounts"}  # nearly every press writes to one


def live(hospital):
    """Gives the nursing ward, and each button that was shown, as `(account, data)`."""
    nursing, service = hospital.ward("Nursing ward", size=10), hospital.ward("Service unit", size=8)
    posts = {"ICU": {"workday": {"M": 1, "E": 1, "N": 1}}, "CCU": {"workday": {"M": 1}}}
    OwnUnit(hospital.context, sparse=False, posts=tuple(posts), demand={"posts": posts}).traits(1, tags=["senior"])
    for ward in (service, nursing):
        ward.publish()
    hospital.jump(at(BAHMAN, 16))
    nursing.plan(ESFAND)
    nursing.manager.send("/units")
    nursing.manager.press("Nursing ward")

    phones = [nursing.manager, *(each for ward in (nursing, service) for each in (ward.supervisor, *ward.staff))]
    exchange, random, pressed = Exchange(hospital, phones), Random(1), Counter()
    walkers = [exchange.lines[each.chat_id] for each in (*nursing.staff[:2], nursing.supervisor, nursing.manager)]
    for line in walkers:
        for words in _TYPED:
            line.send(words)
    for _ in range(_PRESSES):
        offered = [
            (line, screen, data)
            for line in exchange.lines.values()
            for screen in line.seen[-400:]
            for _, data in screen.buttons
            if "|" in data and not route_of(data).startswith(_NOT_PRESSED)
        ]
        random.shuffle(offered)
        line, screen, data = min(offered, key=lambda each: pressed[route_of(each[2])])
        pressed[route_of(data)] += 1
        line.press(screen, data)
        while exchange.turn_solver():
            pass
    leave_things_open(exchange, nursing)
    shown = ((line.chat_id, screen) for line in exchange.lines.values() for screen in reversed(line.seen))
    return nursing, [(account, data) for account, screen in shown for _, data in screen.buttons if "|" in data]


def leave_things_open(exchange, ward):
    """A swap, a loan, leave and an invitation that wait for their answers, and an illness in each month."""
    supervisor, manager, *staff = (
        exchange.lines[each.chat_id] for each in (ward.supervisor, ward.manager, *ward.staff)
    )
    swap = ("swap.shift", "swap.day", "swap.pick", "swap.ask")
    assert any(follow(line, line.send("/swap"), *swap) for line in staff[2:])
    assert follow(staff[3], staff[3].send("leave 20 to 21 Esfand"), "availability.save")
    assert follow(staff[4], staff[4].send("sick from 24 to 27 Bahman"), "sick.confirm")
    assert follow(staff[5], staff[5].send("sick on 2 Esfand"), "sick.confirm")
    loan = ("loan.days", "loan.day", "loan.units", "loan.people", "loan.ask")
    assert follow(supervisor, supervisor.send("/borrow"), *loan)
    assert follow(manager, manager.send("/invite"), "invite.role")
    while exchange.turn_solver():
        pass


def follow(line, screen, route, *rest):
    """Presses its way along the routes, trying each button in turn. Says whether it got to the end."""
    for _, data in screen.leading_to(route) if screen else ():
        following = line.press(screen, data)
        if not rest or follow(line, following, *rest):
            return True
    return False


def what_buttons_do(hospital, shown):
    """For each route, the newest of its buttons that still works."""
    with hospital.context.database.read() as db:
        signer = Signer(db.scalar(select(Installation.secret)))
    trial, done, tries = ButtonTrial(hospital, Table.metadata.tables.keys() - _TRAFFIC), {}, Counter()
    for account, data in dict.fromkeys(shown):
        tries[route := route_of(data)] += 1
        if route not in done and tries[route] <= 10:
            with suppress(Refusal):
                tables, files, replies = trial.press(account, signed := signer.sign(account, data))
                effects = {"changes": sorted(tables), "files": sorted(files), "replies": replies}
                done[route] = {"account": account, "data": signed, **effects}
    return [done[route] for route in sorted(done)]


def routes_of(router):
    def shapes(trigger, describe):
        routes = sorted((name, route) for (kind, name), route in router.routes.items() if kind is trigger)
        return {name: describe(list(route.parameters.values())) for name, route in routes}

    def needed(parameters):
        return [each.name for each in parameters[1:] if each.default is inspect.Parameter.empty]

    return {
        "buttons": shapes(Trigger.BUTTON, lambda parameters: list(map(shape_of, parameters))),
        "commands": shapes(Trigger.COMMAND, lambda parameters: list(map(shape_of, parameters))),
        "answers": shapes(Trigger.ANSWER, needed),
    }


def write(kind, text):
    (HERE / f"{RELEASE}.{kind}").write_text(text + "\n" * (not text.endswith("\n")))


def as_json(value, depth):
    """With a line for each item, down to that depth."""
    if not depth or not isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, list):
        return "[\n" + ",\n".join(as_json(each, depth - 1) for each in value) + "\n]"
    return "{\n" + ",\n".join(f"{json.dumps(key)}: {as_json(each, depth - 1)}" for key, each in value.items()) + "\n}"


def main():
    if (HERE / f"{RELEASE}.db").exists():
        sys.exit(f"The samples of {RELEASE} exist, and are never rewritten. Raise the version in pyproject.toml.")
    with redirect_stdout(io.StringIO()) as printed:
        runpy.run_path(str(HERE / f"{RELEASE}.program.py"))
    write("program.txt", printed.getvalue())
    write("names.json", as_json(public_names(), 1))
    with Hospital() as hospital:
        ward, shown = live(hospital)
        with hospital.context.transaction() as uow:
            unit, manager = uow.db.get(Unit, ward.unit_id), uow.db.get(Account, ward.manager.chat_id)
            manager.unit_id = unit.id
            MendJob.request(uow, rosters.current(uow.db, unit, ESFAND, RosterKind.DRAFT))  # left in the queue
        save(hospital.context.database, HERE / f"{RELEASE}.db")
        stored, now = ward.roster(), hospital.now.isoformat()
        write("case.json", stored.case.model_dump_json())
        write("roster.json", stored.roster.model_dump_json())
        facts = {"note": "All made up.", "now": now, "manager": ward.manager.chat_id, "month": str(BAHMAN)}
        write("facts.json", json.dumps(facts | {"total": audit(stored.case, stored.roster).total}))
        write("routes.json", as_json(routes_of(hospital.app.router), 2))
        about = {"about": f"Made up. What release {RELEASE} did with each button.", "backup": f"{RELEASE}.db"}
        write("in-flight.json", as_json(about | {"now": now, "buttons": what_buttons_do(hospital, shown)}, 2))


if __name__ == "__main__":
    main()
