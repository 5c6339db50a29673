"""How long the board takes to audit an edit: `python -m benchmarks.board`.

A made-up nursing ward is planned, and its draft and then its published month are sent edits over loopback HTTP. Each
request holds one more edit than the last. The time is this process's CPU, the server's and the client's together.
"""

import asyncio
import datetime as dt
import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import typer

from bot.app import tune_interpreter
from bot.config import Config
from bot.core.context import AppContext
from bot.demo.harness import board_on_loopback
from bot.features.board.service import start_session
from bot.features.planning import editing, service
from bot.i18n import Translator
from bot.rosters.cases import case_of
from bot.units.templates import TEMPLATES
from bot.web.server import board_pages
from bot.wiring import make_registry
from solver import solve
from solver.data.calendar import Month
from solver.data.demand import Demand
from solver.data.person import Pin, Wish
from solver.data.shifts import TEHRAN, Shift
from storage import rosters
from storage.database import Database
from storage.migrations import migrate
from storage.preferences import UnitSettings
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, MonthSetup, RosterKind
from storage.tables.people import Account, Employee, Pay, Role, RoleKind, Unit

MONTH, MANAGER = Month(1405, 11), 1
_NOW = dt.datetime.combine(MONTH.date(-5), dt.time(10), TEHRAN)
_EDITS = 40


@contextmanager
def serving(context: AppContext) -> Iterator[None]:
    """The board's server alone, in a thread."""
    loop = asyncio.new_event_loop()
    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()

    async def listen() -> Any:
        return board_pages(context).listen(context.config.board_port, "127.0.0.1")

    async def close() -> None:
        server.stop()
        await server.close_all_connections()

    server = asyncio.run_coroutine_threadsafe(listen(), loop).result()
    try:
        yield
    finally:
        asyncio.run_coroutine_threadsafe(close(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


def planned_ward(folder: Path, people: int, language: str = "fa") -> AppContext:
    """With leave, wishes and pins, a draft of `MONTH`, and a manager."""
    settings: dict[str, Any] = {"database_url": f"sqlite:///{folder}/nobat.sqlite", **board_on_loopback()}
    config = Config(_env_file=None, **settings)
    context, tr = AppContext(Database(config.database_url), lambda: _NOW, config, make_registry()), Translator(language)
    migrate(context.database, folder)
    random, before, template = Random(0), MONTH.plus(-1), TEMPLATES["ward"]
    own = UnitSettings(own_rules={before: template.own_rules(tr)})
    needs = {"workday": {"M": people * 2 // 7, "E": people // 6, "N": people // 7}, "holiday": {"M": people // 6}}
    with context.transaction() as uow:
        unit = Unit(name=tr.text(template.label), settings=own, created_at=_NOW, first_demand_at=_NOW)
        uow.db.add_all([unit, Account(id=MANAGER, name=tr.text("Manager"), language=language, last_seen=_NOW)])
        uow.db.flush()
        uow.db.add(Role(account_id=MANAGER, kind=RoleKind.MANAGER))
        uow.db.add(MonthSetup(unit_id=unit.id, month=MONTH, demand=Demand.model_validate(needs)))
        for number in range(1, people + 1):
            uow.db.add(row := Employee(unit=unit, code=str(number), name=tr.text("Colleague {number}", number=number)))
            uow.db.flush()
            wage, day = random.randint(920_000, 1_250_000), random.randint(1, 26)
            uow.db.add(Pay(person_id=row.id, month=before, hourly_wage=wage, monthly_pay=250 * wage, monthly_accrual=0))
            kinds = (
                LeaveRequest(days=(day, day + 1, day + 2), status=LeaveStatus.APPROVED),
                Availability(wishes=(Wish(want=False, day=day),)),
                Availability(unavailable={day: (Shift.of("N"),)}),
                Availability(pins=(Pin(day=day, shift=Shift.of("M")),)),
            )
            given = kinds[number % len(kinds)]
            given.person_id, given.month = row.id, MONTH
            uow.db.add(given)
        uow.db.flush()
        editing.replace(uow, unit, MONTH, solve(case_of(uow.db, unit, MONTH), work=3).roster)
    return context


def _milliseconds(http: httpx.Client) -> list[float]:
    random, edits, times = Random(0), {}, []
    month = http.post("check", json={}).raise_for_status().json()
    for _ in range(_EDITS):
        person, day = random.choice(month["people"]), random.choice(MONTH.days)
        was, now = person["cells"][day - 1].get("duties", []), [{"shift": random.choice(month["shifts"])["id"]}]
        edits[person["id"], day] = {"person": person["id"], "day": day, "was": was, "now": now}
        started = time.process_time()
        http.post("check", json={"edits": list(edits.values())}).raise_for_status()
        times.append(1000 * (time.process_time() - started))
    return times


def _bytes_to_open(http: httpx.Client, home: str) -> dict[str, int]:
    """The compressed bodies, in the order in which a browser asks for them."""
    page = http.get(home)
    files = [http.get(home + name) for name in set(re.findall(r'(?:href|src)="([^"]+)"', page.text))]
    fonts = [name for file in files for name in re.findall(r'url\("\.\./([^"]+)"', file.text)]
    steps = {
        "page": [page],
        "its files": files,
        "signing in, with the month": [http.post(f"{home}api/home", json={})],
        "fonts": [http.get(home + name) for name in fonts],
    }
    return {what: sum(each.raise_for_status().num_bytes_downloaded for each in got) for what, got in steps.items()}


def main(people: int = 30) -> None:
    with TemporaryDirectory() as folder, serving(context := planned_ward(Path(folder), people)):
        with context.transaction() as uow:
            headers = {"Authorization": f"Bearer {start_session(uow, uow.db.get_one(Account, MANAGER))}"}
        tune_interpreter()  # as `nobat run` does
        address = f"{context.config.board_url}api/units/1/{MONTH}/"
        with httpx.Client(base_url=address, headers=headers, trust_env=False) as http:
            found = {"draft": _milliseconds(http)}
            with context.transaction() as uow:
                draft = rosters.current(uow.db, uow.db.get_one(Unit, 1), MONTH, RosterKind.DRAFT)
                assert draft
                service.publish(uow, draft)
            found["published"] = _milliseconds(http)
            sizes = _bytes_to_open(http, str(context.config.board_url))
    for kind, times in found.items():
        print(f"{kind}: median {median(times):.0f} ms, slowest {max(times):.0f} ms, of {len(times)} edits")
    print("to open:", ", ".join(f"{what} {size / 1000:.1f} kB" for what, size in sizes.items()))


if __name__ == "__main__":
    typer.run(main)
