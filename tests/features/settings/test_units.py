from tests.support.hospital import texts
from tests.support.manager import row, sheet, tap


def test_a_unit_needs_a_name_of_its_own(ward):
    manager = ward.manager
    manager.send("/newunit بخش كودكان")
    manager.send("/newunit")
    for typed, cause in [("بخش‌کودکان", "already a unit"), ("ب" * 61, "too long"), ("\u200f - ", "no letter")]:
        manager.send(typed)
        assert cause in manager.last.text
    manager.send("Burns\n\u202eunit")
    assert "created Burns unit." in manager.last.text

    manager.send("/units")
    tap(manager, "Rename")
    manager.send("ward")
    assert "already a unit named “Ward”" in manager.last.text
    manager.send("BURNS UNIT")
    assert manager.last.labels[:3] == ["Ward", "بخش كودكان", "✅ BURNS UNIT"]


def test_someone_in_two_units_switches_between_those_alone(hospital):
    first, second, _ = (hospital.ward(name, size=1) for name in ("First", "Second", "Third"))
    hospital.manager.send("/units")
    tap(hospital.manager, "Second", "Invitations", "Who has which role", "Add a supervisor", "Supervisor", "Confirm")
    first.supervisor.send("/units")
    assert first.supervisor.last.labels == ["First", "✅ Second", "🏠 Menu"]
    tap(first.supervisor, "First")
    first.supervisor.send("/status")
    assert "First" in first.supervisor.last.text
    second.supervisor.send("/newunit Mine")
    assert "Only a manager" in second.supervisor.last.text


def test_a_name_of_forty_persian_letters_leaves_the_buttons_working(hospital):
    manager, name = hospital.manager, "بیمارستان" * 4 + "قلبی"
    manager.send(f"/newunit {name}")
    manager.send_document("staff.csv", sheet(row(1, name)))
    tap(manager, "Confirm")
    manager.send("/units")
    tap(manager, name, "People and pay", name, "Invitation link")
    assert f"Invitation for {name} to {name}" in texts(manager)


def test_the_only_unit_can_be_removed_and_made_again(hospital):
    manager = hospital.manager
    manager.send("/newunit Wrad")
    manager.send("/units")
    tap(manager, "Remove this unit")
    question = manager.last
    tap(manager, "Confirm", "Menu")
    manager.send("/newunit Ward")
    manager.press("Confirm", question)
    manager.send("/settings")
    tap(manager, "Log of changes")
    assert "Log of changes: Ward" in manager.last.text and "The unit “Wrad” was removed" in manager.last.text
