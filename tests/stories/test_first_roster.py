from tests.support.hospital import texts
from tests.support.manager import codes, row, sheet, tap


def test_buttons_lead_from_the_claim_code_to_a_draft(hospital):
    manager = hospital.stranger("Boss")
    manager.send(f"/start {hospital.app.claim_code}")
    manager.send("Emergency")
    assert "created Emergency" in manager.last.text
    tap(manager, "Get the template")
    assert manager.last.file.name == "Staff template.xlsx"
    manager.send_document("staff.csv", sheet(*map(row, range(1, 7))))
    assert "I read 6 people" in manager.last.text and "1,010,000 rial" in manager.last.text
    tap(manager, "Confirm", "Staffing needs")
    manager.send("1 1 1")
    tap(manager, "Confirm", "Invite the staff", "Links for all", "Make a draft")
    assert any("Publish" in label for label in manager.last.labels)

    assert len(set(codes(manager))) == 6
    aide = hospital.stranger()
    aide.send(codes(manager)[2])
    assert "Welcome, Staff 3" in texts(aide)
