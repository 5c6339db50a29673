import sqlite3
import stat
import threading
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from sqlalchemy import func, select, text

from storage.backups.restoring import restore
from storage.backups.saving import save
from storage.database import Database
from storage.migrations import alembic_config
from storage.tables.people import LogEntry, Unit
from storage.tables.traffic import InboxItem
from tests.runtime.stored import NOW, contents, fill, fill_first_format, hire, mark_as_newer, unit_names
from tests.support.hospital import BAHMAN, texts

KINDS = ["sqlite", "postgresql"]


@pytest.fixture
def backup(new_database, tmp_path):
    save(fill(new_database(name="source")), tmp_path / "saved.sqlite")
    return tmp_path / "saved.sqlite"


@pytest.mark.parametrize("origin", KINDS)
@pytest.mark.parametrize("destination", KINDS)
def test_a_hospital_moves_whole_and_no_id_comes_again(nobat, new_database, origin, destination):
    source, target = fill(new_database(origin, "source")), new_database(destination, "target")
    file = Path(nobat("backup", database_url=source.url).stdout.strip())
    assert [stat.S_IMODE(path.stat().st_mode) for path in (file, file.parent)] == [0o600, 0o700]
    assert nobat("restore", file, database_url=target.url).exit_code == 0
    assert contents(target) == contents(source)
    assert hire(target) == 4
    with target.write() as db:
        assert db.scalar(select(InboxItem.id).where(InboxItem.content.is_(None))) == 7
        command.check(alembic_config(db.connection()))
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize("kind", KINDS)
def test_a_backup_made_amid_writes_is_of_one_moment(new_database, tmp_path, kind):
    database, done = fill(new_database(kind), name="0"), threading.Event()

    def keep_writing():
        while not done.wait(0.002):
            with database.write() as db:
                unit = db.get(Unit, 1)
                unit.name = str(int(unit.name) + 1)
                db.add(LogEntry(at=NOW, action="counted", details={}))

    writer = threading.Thread(target=keep_writing)
    writer.start()
    try:
        for _ in range(3):
            save(database, tmp_path / "saved.sqlite")
            with closing(sqlite3.connect(tmp_path / "saved.sqlite")) as copy:
                assert copy.execute("SELECT name - (SELECT count(*) FROM log) FROM units").fetchall() == [(0,)]
    finally:
        done.set()
        writer.join()


def test_a_running_bot_is_backed_up_but_not_restored_and_its_buttons_outlive_a_restore(nobat, ward):
    hospital, person = ward.hospital, ward.staff[0]
    url, published = hospital.config.database_url, ward.publish()
    person.send("/myshifts")
    assert nobat("backup", "saved", database_url=url).exit_code == 0
    with hospital.context.transaction() as uow:
        uow.db.get(Unit, ward.unit_id).name = "Renamed"
    refused = nobat("restore", "saved", database_url=url)
    assert (refused.exit_code, "a bot is running" in refused.stderr) == (2, True)
    assert unit_names(hospital.context.database) == ["Renamed"]

    hospital.stop()
    assert nobat("restore", "saved", database_url=url).exit_code == 0
    hospital.start()
    seen = len(person.received)
    person.press("My hours and pay")
    assert "Ward" in texts(person, seen)
    assert ward.roster(BAHMAN).roster == published.roster


def test_restored_onto_an_empty_database_old_buttons_expire_and_old_lists_are_withdrawn(open_hospital, tmp_path):
    hospital = open_hospital(database_url=f"sqlite:///{tmp_path}/lost.sqlite")
    ward = hospital.ward()
    person = ward.staff[0]
    save(hospital.context.database, tmp_path / "saved.sqlite")
    person.send("leave 3 Bahman")
    old_question = person.last
    ward.publish()
    hospital.stop()
    hospital.config = hospital.config.model_copy(update={"database_url": f"sqlite:///{tmp_path}/new.sqlite"})
    with closing(Database(hospital.config.database_url)) as empty:
        restore(empty, tmp_path / "saved.sqlite", tmp_path / "kept.sqlite", hospital.now)
    hospital.start()
    person.send("leave 20 Bahman")
    person.press("Confirm", old_question)
    assert "expired" in person.toasts[-1].text
    assert "no longer holds" not in texts(person)
    seen = len(person.received)
    ward.publish()
    assert "for Bahman 1405 before then, it no longer holds" in person.received[seen].text
    assert "My shifts" in texts(person, seen + 1)


@pytest.mark.parametrize("kind", KINDS)
def test_what_a_restore_replaced_can_be_brought_back_and_its_ids_stay_taken(nobat, new_database, backup, kind):
    target = fill(new_database(kind), name="later")
    assert hire(target) == 4
    before = contents(target)
    kept = nobat("restore", backup, database_url=target.url).stdout.split()[-1]
    assert (unit_names(target), hire(target)) == (["اورژانس"], 5)
    nobat("restore", kept, database_url=target.url)
    assert contents(target) == before


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda data: data.replace((1_234_567).to_bytes(3), (1_234_568).to_bytes(3)), "damaged"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data[:16] + b"\7\7" + data[18:], "cannot use"),
        (lambda data: data[:50], "cannot use"),
        (lambda data: b"", "not a backup"),
        (lambda data: b"id,name\n", "not a backup"),
    ],
)
def test_a_spoilt_backup_is_refused_before_anything_is_touched(nobat, new_database, backup, spoil, reason):
    target = fill(new_database(), name="untouched")
    backup.write_bytes(spoil(backup.read_bytes()))
    refused = nobat("restore", backup)
    assert (refused.exit_code, unit_names(target)) == (2, ["untouched"])
    assert reason in refused.stderr
    assert not list(backup.parent.glob("backups/*"))


def test_a_newer_backup_a_foreign_file_and_a_missing_one_are_refused(nobat, new_database, tmp_path):
    target = fill(new_database(), name="untouched")
    save(mark_as_newer(fill(new_database(name="source"))), tmp_path / "newer")
    with new_database(name="foreign").write() as db:
        db.execute(text("CREATE TABLE patients (id INTEGER)"))
    for file, reason in {"newer": "newer Nobat", "foreign.sqlite": "not a backup", "none": "No such file"}.items():
        assert reason in nobat("restore", file).stderr
    assert unit_names(target) == ["untouched"]


@pytest.mark.parametrize("kind", KINDS)
def test_an_older_backup_is_upgraded_and_may_replace_a_newer_database(nobat, new_database, tmp_path, kind):
    save(fill_first_format(new_database(kind, "source")), tmp_path / "older")
    target = mark_as_newer(fill(new_database(kind)))
    kept = nobat("restore", "older", database_url=target.url).stdout.split()[-1]
    assert unit_names(target) == ["old"]
    with target.write() as db:
        command.check(alembic_config(db.connection()))
    with closing(sqlite3.connect(kept)) as copy:
        assert copy.execute("SELECT * FROM later").fetchall() == [(1,)]


def test_a_damaged_database_is_set_aside_and_restored(nobat, backup, tmp_path):
    (tmp_path / "nobat.sqlite").write_bytes(rubbish := b"rubbish " * 1000)
    kept = nobat("restore", backup).stdout.split()[-1]
    assert Path(kept).read_bytes() == rubbish
    assert stat.S_IMODE((tmp_path / "nobat.sqlite").stat().st_mode) == 0o600
    with closing(Database(f"sqlite:///{tmp_path}/nobat.sqlite")) as restored:
        assert unit_names(restored) == ["اورژانس"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_restore_that_fails_half_way_changes_nothing(nobat, new_database, tmp_path, kind):
    source, target = fill(new_database(name="source")), fill(new_database(kind), name="untouched")
    source.close()
    with closing(sqlite3.connect(tmp_path / "source.sqlite")) as raw, raw:
        raw.execute("UPDATE pay SET person_id = 99")
    before = contents(target)
    assert nobat("restore", "source.sqlite", database_url=target.url).exit_code == 2
    assert contents(target) == before


def test_another_programs_database_is_left_alone(nobat, new_database, backup):
    foreign = new_database()
    with foreign.write() as db:
        db.execute(text("CREATE TABLE patients AS SELECT 1 AS id"))
    assert "another program's" in nobat("restore", backup).stderr
    assert "no data of Nobat's" in nobat("backup").stderr
    with foreign.read() as db:
        assert db.scalar(select(func.count()).select_from(text("patients"))) == 1


def test_a_backup_replaces_only_a_backup_and_names_a_place_it_cannot_write(nobat, new_database, backup, tmp_path):
    database = fill(new_database(), name="live")
    (tmp_path / "notes").write_text("mine")
    assert nobat("backup", backup).exit_code == 0
    for file, reason in {"notes": "left alone", "nobat.sqlite": "left alone", "notes/x": "cannot write"}.items():
        refused = nobat("backup", file)
        assert (refused.exit_code, reason in refused.stderr) == (2, True)
    assert ((tmp_path / "notes").read_text(), unit_names(database)) == ("mine", ["live"])
    assert len({nobat("backup", ".").stdout for _ in range(3)}) == 3
