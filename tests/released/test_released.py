"""What each release stored still opens whole. The files here are made up, and are never edited."""

import datetime as dt
import json
import shutil
import sqlite3
from contextlib import closing
from decimal import Decimal

import pytest
from pydantic import TypeAdapter
from sqlalchemy import select

import solver
from solver.data import settings
from solver.data.shifts import DEFAULT_SHIFTS, TEHRAN, Shift, ShiftDefinition
from storage.columns import StoredCase
from storage.database import Database
from storage.migrations import migrate
from storage.tables.base import Table
from storage.tables.traffic import Job
from tests.released.stored import HERE, RELEASES, within
from tests.support.hospital import BAHMAN, at


def facts(release):
    return json.loads((HERE / f"{release}.facts.json").read_text())


@pytest.mark.parametrize("release", RELEASES)
def test_its_database_opens_whole(open_hospital, tmp_path, release):
    file = shutil.copy(HERE / f"{release}.db", tmp_path / "nobat.sqlite")
    with closing(sqlite3.connect(file)) as raw:
        names = {name for (name,) in raw.execute("SELECT name FROM sqlite_master")} & Table.metadata.tables.keys()
        counts = {name: raw.execute(f'SELECT count(*) FROM "{name}"').fetchone()[0] for name in names}
    with closing(Database(f"sqlite:///{file}")) as database:
        migrate(database)
        with database.write() as db:  # reading a row also checks the shape of its JSON
            assert {name: len(db.execute(select(Table.metadata.tables[name])).all()) for name in names} == counts
            db.execute(Table.metadata.tables["inbox"].delete())  # this Bot API numbers its updates anew
    now = dt.datetime.fromisoformat(facts(release).get("now", at(BAHMAN, 2, 10).isoformat())).astimezone(TEHRAN)
    hospital = open_hospital(database_url=f"sqlite:///{file}", now=now, solve_work=0.01)
    with hospital.context.database.read() as db:
        assert not db.scalars(select(Job)).all()
    manager = hospital.api.phone(facts(release)["manager"], "Manager")
    manager.send(f"/report {facts(release)['month']}")
    assert f"Total: {facts(release)['total']:,} rial" in manager.last.text


@pytest.mark.parametrize("release", RELEASES)
def test_its_case_file_opens_whole_and_costs_the_same(release):
    written = (HERE / f"{release}.case.json").read_text()
    case = solver.parse_case(written)
    assert within(json.loads(written), case.model_dump(mode="json"))
    roster = solver.parse_roster((HERE / f"{release}.roster.json").read_text())
    assert solver.audit(case, roster).total == facts(release)["total"]


LATER_TIMES = {"morning": ("06:00", "14:00"), "evening": ("14:00", "22:00"), "night": ("22:00", "06:00")}
LATER_DEFAULTS = {
    "times": (
        DEFAULT_SHIFTS,
        {Shift(shift): ShiftDefinition(start=start, end=end) for shift, (start, end) in LATER_TIMES.items()},
    ),
    "overtime rate": (settings._OVERTIME_RATES, dict.fromkeys(settings._OVERTIME_RATES, Decimal(2))),
    "hours in a row": (settings._MAX_HOURS, dict.fromkeys(settings._MAX_HOURS, 6)),
    "caps": (settings._EXTRA_CAPS, {kind: dict.fromkeys(caps, 0) for kind, caps in settings._EXTRA_CAPS.items()}),
}


@pytest.mark.parametrize("what", LATER_DEFAULTS)
def test_its_stored_rosters_keep_their_price_and_verdict_when_a_default_changes(monkeypatch, what):
    with closing(sqlite3.connect(f"{(HERE / '0.1.in-flight.backup').as_uri()}?immutable=1", uri=True)) as raw:
        rows = raw.execute("""SELECT "case", roster FROM rosters WHERE kind = 'published' AND version = 1""").fetchall()

    def audits(read):
        found = (solver.audit(read(json.loads(case)), solver.parse_roster(roster)) for case, roster in rows)
        return [(each.total, each.violations) for each in found]

    as_stored = TypeAdapter(StoredCase).validate_python
    before = audits(as_stored)
    assert before == audits(solver.Case.model_validate)
    defaults, later = LATER_DEFAULTS[what]
    for key, value in later.items():
        monkeypatch.setitem(defaults, key, value)
    assert audits(as_stored) == before
    assert audits(solver.Case.model_validate) != before  # so the change does reach a case that leaves it open
