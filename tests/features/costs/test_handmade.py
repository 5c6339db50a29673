import re

from solver import audit
from solver.data.shifts import Shift
from storage.tables.months import RosterKind
from tests.support.hospital import DEY


def grid(night_code="N"):
    """Six people on a six-day rota, made up. Staff 1 also works the morning after their first night."""
    rota = ["M", "M", "E", "E", night_code, "off"]
    rows = [[rota[(day + shift) % 6] for day in range(30)] for shift in range(6)]
    rows[0][5] = "M"
    header = ",".join(["Name", *map(str, DEY.days)])
    return "\n".join(["Roster of Dey 1405", header, *(f"Staff {n},{','.join(row)}" for n, row in enumerate(rows, 1))])


def test_a_hand_made_roster_is_checked_priced_beside_nobats_and_becomes_history(ward):
    manager = ward.manager
    manager.send_document("roster.csv", grid("ZZ").encode())
    assert "ZZ" in manager.last.text
    manager.press("night")
    assert "I read 151 shifts of 6 people" in manager.last.text and "breaks a rule" in manager.last.text
    assert not ward.roster(DEY, RosterKind.HANDMADE)
    manager.press("Confirm")

    stored = ward.roster(DEY, RosterKind.HANDMADE)
    by_hand, ours, gap = (int(each.replace(",", "")) for each in re.findall(r"([\d,]+) rial", manager.last.text))
    assert by_hand == audit(stored.case, stored.roster).total and abs(by_hand - ours) == gap
    comparison = manager.last
    manager.press("All broken rules", comparison)
    assert re.search(r"Staff 1 .*6 Dey", manager.last.text)
    manager.press("The full report", comparison)
    assert [message.file.name[-4:] for message in manager.received[-2:]] == [".pdf", "xlsx"]
    assert not any(phone.received for phone in [ward.supervisor, *ward.staff])

    (last_night,) = [each.id for each in stored.roster.staff if Shift.NIGHT in each.on(30)]
    assert ward.publish().roster.of(last_night).on(1) == ()
    assert any("than in Dey" in message.text for message in manager.received)
