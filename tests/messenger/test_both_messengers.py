"""Telegram and Bale in one installation. The two local Bot APIs give out the same ids."""

import datetime as dt
import re

import pytest

from bot.units import access
from storage.erasure import erase_account
from storage.tables.people import Account, Employee
from tests.messenger.test_failures import post
from tests.support.hospital import texts
from tests.support.processes import eventually, free_port


@pytest.fixture
def ward(open_hospital):
    return open_hospital(both=True).ward()


def on_bale(ward, user_id=77):
    return ward.hospital.second_api.phone(user_id, "On Bale")


def link_code(phone):
    phone.send("/link")
    return re.search(r"ble\.ir/\w+\?start=(\w+)", phone.last.text)[1]


def linked(ward, phone):
    bale = on_bale(ward)
    bale.send(f"/start {link_code(phone)}")
    return bale


def is_member(phone):
    phone.send("/help")
    return "How a month goes" in phone.last.text


def invite(ward, index, disconnect=True):
    with ward.hospital.context.transaction() as uow:
        person = uow.db.get(Employee, int(list(ward.phones)[index]))
        if disconnect:
            access.disconnect(uow, person)
            uow.db.flush()
        return access.invite(uow, person)


def test_the_same_id_on_the_other_messenger_is_another_person(ward):
    manager, twin = ward.manager, on_bale(ward, ward.manager.chat_id)
    manager.send("/start")
    assert not is_member(twin)
    twin.press_data(manager.last.buttons[0][0].data)
    assert "expired" in twin.last.text
    twin.send(f"/start {invite(ward, 0)}")
    twin.send("/staff")
    assert "Only a manager" in twin.last.text and len(manager.received) == 1


def test_a_ward_that_is_split_between_them_gets_its_lists(ward):
    bale = on_bale(ward)
    bale.send(f"/start {invite(ward, 0)}")
    ward.publish()
    assert all("My shifts" in texts(phone) for phone in (bale, *ward.staff[1:]))
    assert "My shifts" not in texts(ward.staff[0])


def test_an_invitation_has_a_link_for_each(ward):
    ward.manager.send("/invite")
    ward.manager.press("Link for a supervisor")
    assert re.search(r"t\.me/\w+\?start=(\w+)\n.?https://ble\.ir/\w+\?start=\1", texts(ward.manager))


def test_a_linked_person_is_answered_where_they_write_and_keeps_their_buttons(ward):
    telegram = ward.staff[0]
    bale = linked(ward, telegram)
    assert "is now linked to yours" in telegram.last.text and bale.keyboard
    telegram.send("leave 12 Bahman")
    bale.send("/start")
    bale.press("Help")
    assert "How a month goes" in bale.last.text and bale.last.edited and "myshifts" in bale.commands
    telegram.press("Confirm")
    assert telegram.last.edited and "Approve" in " ".join(ward.supervisor.last.labels)


@pytest.mark.parametrize("fault", ["filtered", "blocked", "refused", "over quota"])
def test_a_notice_that_cannot_get_through_on_one_goes_by_the_other(ward, fault):
    api, telegram = ward.hospital.api, ward.staff[0]
    bale = linked(ward, telegram)
    if fault == "filtered":
        api.offline = True
    elif fault == "blocked":
        telegram.block()
    else:
        api.fail_next("send", 429 if fault == "over quota" else 500, retry_after=600, times=99)
    post(ward, [telegram], "one")
    post(ward, [telegram], "two")
    eventually(lambda: texts(bale).endswith("one\ntwo"), seconds=30)
    api.offline = False
    ward.hospital.settle()
    assert "two" not in texts(telegram) and not ward.supervisor.received


def test_while_one_is_filtered_the_supervisor_hears_who_is_cut_off_and_nothing_is_lost(ward):
    hospital = ward.hospital
    supervisor = linked(ward, ward.supervisor)
    hospital.api.offline = True
    post(ward, ward.staff[:2], "list")
    hospital.jump(hospital.now + dt.timedelta(minutes=11))
    eventually(lambda: "did not reach Staff 1 and Staff 2." in texts(supervisor), seconds=30)
    hospital.api.offline = False
    hospital.settle()
    assert [texts(phone) for phone in ward.staff[:2]] == ["list", "list"]


def test_a_code_links_once_soon_and_only_a_stranger_on_the_other_messenger(ward):
    hospital, member = ward.hospital, on_bale(ward, 78)
    member.send(f"/start {invite(ward, 1)}")
    code, neighbour = link_code(ward.manager), hospital.stranger()
    neighbour.send(code)
    member.send(code)
    assert "other messenger" in neighbour.last.text and "joined by itself" in member.last.text
    first, second, late = (on_bale(ward, number) for number in (79, 80, 81))
    for phone in (first, second):
        phone.send(code)
    code = link_code(ward.supervisor)
    hospital.jump(hospital.now + dt.timedelta(minutes=61))
    late.send(code)
    assert [is_member(phone) for phone in (neighbour, first, second, late)] == [False, True, False, False]


@pytest.mark.parametrize("kept", ["telegram", "bale"])
def test_either_chat_can_disconnect_the_other_and_link_again(ward, kept):
    phones = {"telegram": ward.supervisor, "bale": linked(ward, ward.supervisor)}
    keeper, (other,) = phones.pop(kept), phones.values()
    keeper.send("/link")
    keeper.press("Disconnect")
    keeper.press("Confirm")
    assert "is disconnected" in keeper.last.text and not is_member(other)
    ward.staff[0].send("leave 12 Bahman")
    ward.staff[0].press("Confirm")
    assert "Approve" in " ".join(keeper.last.labels)
    keeper.send("/link")
    other.send(re.search(r"start=(\w+)", keeper.last.text)[1])
    assert is_member(other) and is_member(keeper)


@pytest.mark.parametrize("invited", ["telegram", "bale"])
def test_after_a_disconnection_only_the_chat_that_is_invited_gets_back_in(ward, invited):
    phones = {"telegram": ward.staff[0], "bale": linked(ward, ward.staff[0])}
    back, (other,) = phones.pop(invited), phones.values()
    back.send(f"/start {invite(ward, 0)}")
    other.share_contact("989900010001")
    assert is_member(back) and not is_member(other)


def test_a_role_that_was_taken_and_given_again_brings_back_only_the_invited_chat(ward):
    bale = linked(ward, ward.supervisor)
    with ward.hospital.context.transaction() as uow:
        unit = uow.db.get(Employee, int(next(iter(ward.phones)))).unit
        access.take_role(uow, uow.db.get(Account, ward.supervisor.chat_id), unit)
        code = access.invite_to_role(uow, unit)
    bale.send(code)
    assert is_member(bale) and not is_member(ward.supervisor)


def test_erasing_an_account_erases_its_linked_chat(ward):
    bale = linked(ward, ward.staff[0])
    with ward.hospital.context.transaction() as uow:
        erase_account(uow.db, uow.db.get(Account, ward.staff[0].chat_id))
        assert not uow.db.get(Account, -bale.chat_id)


def test_both_webhooks_share_one_port(open_hospital):
    port = free_port()
    url = f"http://127.0.0.1:{port}/hook"
    ward = open_hospital(both=True, webhook_url=url, second_webhook_url=url, webhook_port=port).ward()
    assert is_member(ward.manager) and not is_member(on_bale(ward, ward.manager.chat_id))
