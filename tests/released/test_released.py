"""What each release stored still opens whole. The files here are made up, and are never edited."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

import solver
from storage.tables.base import Table
from tests.released.stored import within
from tests.support.hospital import BAHMAN, at

HERE = Path(__file__).parent
RELEASES = [path.stem for path in HERE.glob("*.db")]


def facts(release):
    return json.loads((HERE / f"{release}.facts.json").read_text())


@pytest.mark.parametrize("release", RELEASES)
def test_its_database_opens_whole(open_hospital, tmp_path, release):
    file = shutil.copy(HERE / f"{release}.db", tmp_path / "nobat.sqlite")
    with closing(sqlite3.connect(file)) as raw:
        names = {name for (name,) in raw.execute("SELECT name FROM sqlite_master")} & Table.metadata.tables.keys()
        counts = {name: raw.execute(f'SELECT count(*) FROM "{name}"').fetchone()[0] for name in names}
    hospital = open_hospital(database_url=f"sqlite:///{file}", now=at(BAHMAN, 2, 10))
    with hospital.context.database.read() as db:  # reading a row also checks the shape of its JSON
        assert {name: len(db.execute(select(Table.metadata.tables[name])).all()) for name in names} == counts
    with hospital.context.transaction() as uow:
        uow.db.execute(Table.metadata.tables["inbox"].delete())  # this Bot API numbers its updates anew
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
