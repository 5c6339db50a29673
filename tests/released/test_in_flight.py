"""An upgrade in the middle of a month loses nothing that was under way.

Release 0.1 itself wrote `0.1.in-flight.backup`, of three made-up units: with open offers and swaps, questions waiting
for an answer, one queued job of each kind, and one unsent file of each kind. `0.1.in-flight.json` has buttons that it
signed, and the tables that it changed when each was pressed. Wording is not compared, since it may change.
"""

import datetime as dt
import json
import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from sqlalchemy import create_engine, select, text

from bot.core.clock import tehran_now
from bot.core.log import LogAction
from bot.i18n import Translator
from bot.rosters import reviews
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from bot.units.log import line_of
from bot.units.views import log
from solver import Case
from solver.data.shifts import TEHRAN, Shift
from storage import rosters
from storage.backups.restoring import restore
from storage.backups.rows import copy_rows, tables_in
from storage.backups.saving import save
from storage.changes import Change, ChangeCause
from storage.database import Database
from storage.migrations import alembic_config, migrate
from storage.months import count_failure, is_done
from storage.tables.advice import StoredAdvice
from storage.tables.base import Table
from storage.tables.changes import StoredPlea
from storage.tables.months import LeaveRequest, RosterKind, RosterVersion, StepName
from storage.tables.people import LogEntry, Unit
from storage.tables.traffic import Job
from tests.released.stored import changed, contents, restored, watched_tables, within
from tests.support import postgres
from tests.support.direct import route_of
from tests.support.hospital import BAHMAN, DEY, ESFAND

HERE = Path(__file__).parent
BACKUP = HERE / "0.1.in-flight.backup"
RECORDED = json.loads((HERE / "0.1.in-flight.json").read_text())
NOW = dt.datetime.fromisoformat(RECORDED["now"]).astimezone(TEHRAN)
WATCHED = watched_tables(RECORDED)


def released(query):
    with closing(sqlite3.connect(f"{BACKUP.as_uri()}?immutable=1", uri=True)) as raw:
        return raw.execute(query).fetchall()


@pytest.fixture
def old_database(tmp_path):
    """As the release left it: on PostgreSQL where there is a server, and otherwise on SQLite."""
    if not postgres.SERVER:
        with closing(Database(f"sqlite:///{shutil.copy(BACKUP, tmp_path / 'old.sqlite')}")) as database:
            yield database
        return
    url = postgres.create_database()
    with closing(Database(url)) as database:
        with (
            database.write() as db,
            create_engine(f"sqlite:///{BACKUP.as_uri()}?immutable=1&uri=true").connect() as file,
        ):
            command.upgrade(alembic_config(db.connection()), "0004")
            db.execute(text("DELETE FROM alembic_version"))
            copy_rows(tables_in(db.connection()), file, db.connection())
        yield database
    postgres.drop_database(url)


@pytest.fixture(params=["upgraded", "restored"])
def db(request, old_database, tmp_path):
    with old_database.write() as session:  # both pleas in the file were refused, and one should be left open
        session.execute(text("DELETE FROM steps WHERE name LIKE 'plea 5.% refused'"))
    if request.param == "upgraded":
        migrate(old_database)
    else:
        save(old_database, tmp_path / "backup")
        restore(old_database, tmp_path / "backup", tmp_path / "replaced", tehran_now())
    with old_database.write() as session:
        yield session


@pytest.fixture
def stopped(open_hospital, tmp_path):
    """A bot that is not running, with the backup restored and a phone for each account."""
    hospital = restored(open_hospital, BACKUP, NOW, tmp_path)
    hospital.phones = {key: hospital.api.phone(key, name) for key, name in released("SELECT id, name FROM accounts")}
    for phone in hospital.phones.values():
        phone._chat.started = True
    with closing(hospital.context.database):
        yield hospital


def test_notes_steps_and_log_are_migrated_whole(db):
    command.check(alembic_config(db.connection()))
    for name in {name for (name,) in released("SELECT name FROM sqlite_master")} & Table.metadata.tables.keys():
        rows = db.execute(select(Table.metadata.tables[name])).all()  # reading a row checks the shape of its JSON
        assert name == "steps" or [(len(rows),)] == released(f'SELECT count(*) FROM "{name}"')

    kinds_of_note = set()
    for roster_id, written in released("SELECT id, notes FROM rosters"):
        stored, notes = db.get(RosterVersion, roster_id), json.loads(written)
        kinds_of_note |= notes.keys()
        if notes.pop("facts", False):
            notes["cause"] = "facts"
        if "case" in notes:  # which is read with the defaults of its release written out
            notes["case"] = Case.model_validate(notes["case"]).completed().model_dump(mode="json")
        found = {
            "cause": stored.cause,
            "reason": stored.reason,
            "undoes": stored.undoes_id,
            "together": {str(month): number for month, number in stored.together.items()},
            "set_aside": [clash.model_dump(mode="json") for clash in stored.set_aside],
            "explanation": stored.explanation and stored.explanation.model_dump(mode="json"),
            **(stored.comparison.model_dump(mode="json") if stored.comparison else {}),
        }
        assert within(notes, found) and {name for name, value in found.items() if value} == notes.keys()
    assert len(kinds_of_note) == 9

    ward, small = db.get(Unit, 1), db.get(Unit, 2)
    assert is_done(db, small, BAHMAN, StepName.CLOSED)
    assert [is_done(db, ward, ESFAND, StepName.NUDGED, BAHMAN.date(day)) for day in (20, 21)] == [True, False]
    assert [is_done(db, small, BAHMAN, StepName.RAISED, DEY.date(day)) for day in (27, 28)] == [True, False]
    assert count_failure(db, small, "expire_swaps", NOW.date()) == 3
    assert [leave.days for leave in db.scalars(select(LeaveRequest).filter_by(raised_as_near=True))] == [(21,)]
    pleas = {(plea.person_id, plea.date, plea.shift, plea.refused) for plea in db.scalars(select(StoredPlea))}
    assert pleas == {(5, BAHMAN.date(27), Shift.NIGHT, False), (6, BAHMAN.date(28), Shift.NIGHT, True)}

    for entry in db.scalars(select(LogEntry)):
        assert LogAction[entry.action.upper()].needs - {"person"} <= entry.details.keys()


def test_old_log_entries_are_still_shown_in_persian(stopped):
    with stopped.context.database.read() as db:
        shown = [log.what(Translator("fa"), line_of(db, entry)) for entry in db.scalars(select(LogEntry))]
    names = "|".join(
        name for (name,) in released("SELECT name FROM people UNION SELECT name FROM units ORDER BY 1 DESC")
    )
    assert {
        line for line in shown if re.search("[a-z]", re.sub(f"Ward A|{names}|Theatre|Manager|Supervisor", "", line))
    } == set()


def test_jobs_are_finished_messages_are_sent_and_questions_can_be_answered(stopped):
    phones, database = stopped.phones, stopped.context.database
    stopped.start()

    unsent = [(chat, json.loads(content)) for chat, content in released("SELECT chat_id, content FROM outbox")]
    for chat, phone in phones.items():
        files = [content for to, content in unsent if to == chat and "attachment" in content]
        assert sum(bool(message.file) for message in phone.received) >= len(files)
    for chat, content in unsent:
        shown = {button.data[:-9] for message in phones[chat].received for row in message.buttons for button in row}
        assert shown >= {data for row in content.get("buttons", ()) for _, data in row}
    ((waiting,),) = released("SELECT chat_id FROM inbox WHERE NOT handled")  # it had typed /language
    assert "language.set" in routes_on(phones[waiting].last)

    ((newest,),) = released("SELECT max(id) FROM rosters")
    with database.read() as db:
        ward = db.get(Unit, 1)
        assert not db.scalars(select(Job)).all()
        assert rosters.current(db, ward, ESFAND, RosterKind.DRAFT).id > newest
        assert rosters.current(db, ward, DEY, RosterKind.HANDMADE).comparison
        assert db.scalars(select(StoredAdvice)).all()
    ((repairer,),) = released("SELECT asker_id FROM jobs WHERE kind = 'repair'")
    assert any("change.apply" in routes_on(message) for message in phones[repairer].received)

    for answer in RECORDED["answers"]:
        phone = phones[answer["account"]]
        count = len(phone.received)
        with database.read() as db:
            before = contents(db, WATCHED)
        phone.send(answer["text"])
        with database.read() as db:
            assert changed(before, contents(db, WATCHED)) >= set(answer["changes"]), answer
        offered = {route for message in phone.received[count:] for route in routes_on(message)}
        assert offered and (answer["changes"] or offered >= set(answer["leads_to"])), answer

    taking = next(button for button in RECORDED["buttons"] if route_of(button["data"]) == "sick.take")
    with database.read() as db:
        before = contents(db, WATCHED)
    phones[taking["account"]].send("/start")
    phones[taking["account"]].press_data(taking["data"])
    with database.read() as db:
        assert "rosters" in changed(before, contents(db, WATCHED))


# What release 0.1 computed from the backup, by unit and month.
REPAIR_FINGERPRINTS = {
    (1, BAHMAN): "7a1c6596ee56001fb1521bc80b90b3d478f6e6fef8b9c499246439497ad017a6",
    (2, BAHMAN): "22a09eb276330cd35e4860b99a94292c9b5206f743efc03b6d3f2cc718cf9155",
    (3, BAHMAN): "72e3fe2faa04881b3755841fc1869dfcf7fe0f2082ec059dc22b253e3c0ef9d3",
    (3, ESFAND): "8c2fa45a08e4f4ee833db5af031eb02c25e2656648ac91c7fbdcbd9d68e125f2",
}


def test_a_proposed_repair_can_be_confirmed_once(stopped):
    for (unit_id, month), made_from in REPAIR_FINGERPRINTS.items():
        with stopped.context.transaction() as uow, closing(uow.db.begin_nested()):
            unit = uow.db.get(Unit, unit_id)
            published = PublishedRosters(uow, unit)
            shifts = (each for person in published.people for each in published.assignments(person, month))
            dropped = max(shifts, key=lambda each: each.starts)
            pending = reviews.Pending(change=Change(removed=(dropped,)), cause=ChangeCause.REPAIR, made_from=made_from)
            with pytest.raises(Outdated):
                reviews.review(published, pending.model_copy(update={"made_from": made_from[::-1]}))
            reviews.carry_out(reviews.review(published, pending))
            assert dropped not in PublishedRosters(uow, unit).assignments(dropped.person, month)
            with pytest.raises(Outdated):
                reviews.review(PublishedRosters(uow, unit), pending)


def routes_on(message):
    return {route_of(button.data) for row in message.buttons for button in row if button.data}
