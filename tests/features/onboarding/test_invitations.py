from tests.support.hospital import texts
from tests.support.manager import alert, codes, on_card, people, tap


def link_for(manager, *labels):
    manager.send("/invite")
    tap(manager, *labels)
    return codes(manager)[-1]


def redeemed(hospital, code):
    newcomer = hospital.stranger("Newcomer")
    newcomer.send(f"/start {code}")
    return "Welcome" in texts(newcomer)


def test_links_work_once_and_are_replaced_or_revoked_only_on_purpose(hospital):
    manager = hospital.ward(size=3, joined=False).manager
    own = link_for(manager, "one person", "Staff 1")
    assert f"\n{own}\n" in texts(manager)
    link_for(manager, "Links for all")
    _, second, third = codes(manager)
    manager.send("/invite")
    assert "share their number" in manager.last.text
    tap(manager, "Open invitations", "Staff 2")
    assert [redeemed(hospital, code) for code in (own, own, second)] == [True, False, False]

    link_for(manager, "Links for all")
    renewed = link_for(manager, "Links for all", "Confirm")
    assert [redeemed(hospital, code) for code in (third, renewed)] == [False, True]


def test_a_changed_account_takes_over_the_place(ward):
    old = ward.staff[0]
    on_card(ward.manager, "Staff 1", "Changed account")
    question = ward.manager.last
    tap(ward.manager, "Confirm")
    assert "no longer connected" in old.last.text
    old.send("/mypay")
    assert "To join" in old.last.text
    assert redeemed(ward.hospital, codes(ward.manager)[-1])
    ward.manager.press("Confirm", question)
    assert "expired" in alert(ward.manager) and people(ward.hospital)[0].account_id not in (None, old.chat_id)


def test_a_supervisor_is_made_by_link_or_by_name_and_can_be_removed(ward):
    manager, aide = ward.manager, ward.staff[0]
    assert redeemed(ward.hospital, link_for(manager, "Link for a supervisor"))
    manager.send("/invite")
    tap(manager, "Who has which role", "Add a supervisor", "Staff 1", "Confirm")
    assert "Supervisors: Supervisor, Newcomer and Staff 1" in manager.last.text
    assert "made a supervisor of Ward" in aide.last.text
    given = aide.last
    tap(manager, "Remove a supervisor", "Staff 1", "Confirm")
    assert "no longer a supervisor" in aide.last.text
    aide.press("Where things stand", given)
    assert "Only the unit's supervisor" in alert(aide)


def test_the_last_manager_stays_and_a_removed_one_has_no_way_back(ward):
    manager, deputy = ward.manager, ward.supervisor
    manager.send("/invite")
    tap(manager, "Who has which role", "Remove a manager", "Manager")
    assert "last manager" in alert(manager)
    tap(manager, "Back", "Add a manager", "Supervisor", "Confirm", "Remove a manager", "Manager")
    stepping_down = manager.last
    kept = link_for(deputy, "Link for a manager")

    manager.send("/invite")
    tap(manager, "Who has which role", "Remove a manager", "Supervisor", "Confirm")
    assert "no longer a manager" in deputy.last.text and not redeemed(ward.hospital, kept)
    manager.press("Confirm", stepping_down)
    assert "last manager" in alert(manager)


def test_after_a_disconnection_only_a_new_link_admits_and_the_manager_hears_of_an_attempt(open_hospital):
    hospital = open_hospital(language="fa")
    ward = hospital.ward("بخش داخلی", joined=False)
    manager, lost = ward.manager, ward.staff[0]
    lost.share_contact()
    manager.send("/invite")
    tap(manager, "لینک برای یک نفر", "همکار ۱", "تأیید")
    code, heard = codes(manager)[-1], len(manager.messages)
    for _ in range(2):
        lost.share_contact()
    assert people(hospital)[0].account_id is None and "لینک دعوت" in lost.last.text
    assert len(manager.messages) == heard + 1 and "🔒" in manager.last.text

    owner = hospital.stranger()
    owner.send(f"/start {code}")
    lost.share_contact()
    assert people(hospital)[0].account_id == owner.chat_id
