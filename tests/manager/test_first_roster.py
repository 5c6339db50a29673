import re

from tests.support.hospital import texts

SHEET = "id,name,phone,hourly_wage,monthly_pay,monthly_accrual\n" + "".join(
    f"{number},Aide {number},0912000000{number},1000000,250000000,45000000\n" for number in range(1, 7)
)


def test_buttons_lead_from_the_claim_code_to_a_draft(hospital):
    manager = hospital.stranger("Boss")
    manager.send(f"/start {hospital.app.claim_code}")
    manager.send("Emergency")
    assert "created Emergency" in manager.last.text
    manager.press("Get the template")
    assert manager.last.file.name == "Staff template.xlsx"
    manager.send_document("staff.csv", SHEET.encode())
    assert "I read 6 people" in manager.last.text and "1,000,000 rial" in manager.last.text
    manager.press("Confirm")
    manager.press("Staffing needs", manager.last)
    manager.send("1 1 1")
    manager.press("Confirm")
    manager.press("Invite the staff", manager.last)
    manager.press("Links for all", manager.last)
    codes = re.findall(r"start=(\w+)", texts(manager))
    assert len(set(codes)) == 6
    manager.press("Make a draft", manager.last)
    assert any("Publish" in label for label in manager.last.labels)

    aide = hospital.stranger()
    aide.send(codes[2])
    assert "Welcome, Aide 3" in texts(aide)
