import json

from sqlalchemy import select

from solver.audit import audit
from storage.tables.base import Table
from storage.tables.months import RosterVersion
from tests.support.hospital import BAHMAN, ESFAND, at, texts
from tests.support.manager import alert, on_card, publish_in_turns, tap

NAME = "علی کریمی"


def everything_stored(hospital):
    with hospital.context.database.read() as db:
        return repr([db.execute(select(table)).all() for table in Table.metadata.sorted_tables])


def total(stored):
    return audit(stored.case, stored.roster).total


def test_a_persons_data_is_exported_and_then_erased_with_the_totals_unchanged(ward):
    hospital, manager, leaver = ward.hospital, ward.manager, ward.staff[0]
    for name, label, typed in [("Staff 1", "Full name", NAME), (NAME, "Staff number", "P-90417")]:
        on_card(manager, name, "Name and numbers", label)
        manager.send(typed)
        manager.send("yes")
    leaver.send("off 3 Bahman")
    tap(leaver, "Confirm")
    published = publish_in_turns(ward)
    with hospital.context.transaction() as uow:
        uow.db.get(RosterVersion, published.id).reason = "به جای علي‌كريمي"

    on_card(manager, NAME, "History and data", "Get all their data")
    export = manager.last.file.data.decode()
    (place,) = json.loads(export)["places"]
    assert (place["name"], place["phone"], place["pay"][0]["hourly_wage"]) == (NAME, "09900010001", 1_010_000)
    assert len(place["rosters"][0]["shifts"]) == len(published.roster.of("1").shifts)
    assert "Staff 2" not in export and "1020000" not in export

    on_card(manager, NAME, "History and data", "Erase")
    assert "Only someone who has left" in alert(manager)
    tap(manager, "Back", "Start, move", "Retire", "Bahman", "30", "Confirm")
    manager.send("/invite")
    tap(manager, "Who has which role", "Add a supervisor", NAME, "Confirm")
    manager.send("/staff")
    tap(manager, "Get the list")
    manager.send_document("staff.xlsx", manager.last.file.data)
    hospital.now = at(ESFAND, 1, 10)
    on_card(manager, NAME, "History and data", "Erase")
    assert "Remove that role first" in alert(manager)
    manager.send("/invite")
    tap(manager, "Who has which role", "Remove a supervisor", NAME, "Confirm")

    traces = (NAME, "كريمي", "Staff 1", "P-90417", "09900010001", str(leaver.chat_id))
    before = everything_stored(hospital)
    assert all(trace in before for trace in traces)
    on_card(manager, NAME, "History and data", "Erase", "Confirm")
    after = everything_stored(hospital)
    assert [trace for trace in traces if trace in after] == []
    assert total(ward.roster(BAHMAN)) == total(published)

    since = len(manager.received)
    manager.send("/report Bahman")
    assert f"{total(published):,} rial" in texts(manager, since)
    manager.send("/settings")
    tap(manager, "Log of changes")
    assert "The data of Erased person 1 was erased" in manager.last.text
    assert "someone since erased is no longer a supervisor" in manager.last.text
