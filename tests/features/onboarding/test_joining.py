import datetime as dt

from sqlalchemy import select

from bot.units import access
from storage.tables.people import Employee, Invitation, RoleKind
from tests.support.hospital import DEY, at, texts


def invite(ward, index=0):
    with ward.hospital.context.transaction() as uow:
        person = uow.db.get(Employee, int(list(ward.phones)[index]))
        return access.issue(uow, RoleKind.STAFF, person.unit, person)


def test_the_claim_code_makes_one_manager_and_earlier_starts_codes_end_with_it(hospital):
    earlier = hospital.app.claim_code
    hospital.stop()
    hospital.start()
    first, second = hospital.stranger(), hospital.stranger()
    first.send(f"/start {hospital.app.claim_code}")
    assert "now a manager" in texts(first) and "report" in first.commands
    for code in (hospital.app.claim_code, earlier):
        second.send(f"/start {code}")
        assert "wrong, used or out of date" in second.last.text
    hospital.stop()
    hospital.start()
    assert hospital.app.claim_code is None


def test_a_code_is_stored_hashed_and_works_once_however_it_is_typed(hospital):
    ward = hospital.ward(joined=False)
    code = invite(ward)
    with hospital.context.database.read() as db:
        assert not any(code in digest.upper() for digest in db.scalars(select(Invitation.digest)))
    ward.staff[0].send(f" {code.lower().translate(str.maketrans('23456789', '۲۳۴۵۶۷۸۹'))} ")
    assert "Welcome, Staff 1!" in texts(ward.staff[0])
    ward.staff[1].send(code)
    assert "wrong, used or out of date" in texts(ward.staff[1])


def test_a_code_expires(hospital):
    ward = hospital.ward(joined=False, need=None)
    code = invite(ward)
    hospital.now += access.LIFETIME + dt.timedelta(minutes=1)
    ward.staff[0].send(f"/start {code}")
    assert "wrong, used or out of date" in texts(ward.staff[0])


def test_guessing_is_stopped_for_an_hour(hospital):
    ward = hospital.ward(joined=False)
    code, guesser = invite(ward), ward.staff[0]
    for _ in range(5):
        guesser.send("/start AAAAAAAAAAAA")
    guesser.send(f"/start {code}")
    assert "too many wrong codes" in guesser.last.text
    hospital.now += dt.timedelta(minutes=61)
    guesser.send(f"/start {code}")
    assert "Welcome" in texts(guesser)


def test_a_colleagues_link_is_not_used_up_by_someone_who_has_joined(hospital):
    ward = hospital.ward(joined=False)
    ward.staff[0].share_contact()
    code = invite(ward, 1)
    ward.staff[0].send(f"/start {code}")
    assert "someone else's invitation" in ward.staff[0].last.text
    ward.staff[1].send(f"/start {code}")
    assert "Welcome, Staff 2!" in texts(ward.staff[1])


def test_only_ones_own_contact_on_the_sheet_lets_one_in(hospital):
    ward = hospital.ward(joined=False)
    own, stranger = ward.staff[0], hospital.stranger(number="989120000000")
    stranger.share_contact()
    stranger.share_contact(own.user.number, own=False)
    stranger.share_contact(own.user.number, forwarded=True)
    assert len(stranger.received) == 3 and "Welcome" not in texts(stranger) and "Ward" not in texts(stranger)
    own.send("/start")
    own.press("Share my number")
    assert "Welcome, Staff 1! You have joined Ward." in texts(own)
    stranger.share_contact(own.user.number)  # the number has passed to another account
    assert "Welcome" not in texts(stranger)


def test_whoever_joins_later_gets_the_question_or_the_list_then(hospital):
    ward = hospital.ward(joined=False)
    hospital.jump(at(DEY, 16))
    ward.staff[0].share_contact()
    assert "Bahman" in ward.staff[0].last.text and ward.staff[0].last.labels
    ward.publish()
    ward.staff[1].share_contact()
    assert "My shifts" in texts(ward.staff[1]) and "Bahman" in texts(ward.staff[1])
