"""Slow chats, errors that last, and a line or a token that fails."""

import datetime as dt
import math
import threading

import pytest
from sqlalchemy import func, make_url, select

from bot.core.messages import Attachable, Button, File, Message
from bot.i18n import bold, lines
from bot.messenger import client
from storage.tables.people import Account, Unit
from storage.tables.traffic import OutboxItem
from tests.support import postgres
from tests.support.hospital import texts
from tests.support.processes import eventually


def post(ward, phones, message, **options):
    """Without waiting for it to be sent."""
    with ward.hospital.context.transaction() as uow:
        accounts = [uow.db.get(Account, phone.chat_id) for phone in phones]
        message = message if isinstance(message, Message) else Message(lines(message))
        uow.tell(accounts, message, must_reach=uow.db.get(Unit, ward.unit_id), **options)


def attachable(ward, make):
    ward.hospital.context.registry.attachments[make.__name__] = made = Attachable(make)
    return made


def sheet(db, tr):
    return File("sheet.txt", b"data")


def unsent(hospital):
    with hospital.context.database.read() as db:
        return db.scalar(select(func.count(OutboxItem.id)))


@pytest.mark.parametrize("fault", ["hangs", "429"])
def test_one_chats_trouble_holds_up_only_its_own_later_messages(ward, fault):
    api, (slow, *others) = ward.hospital.api, ward.staff
    if fault == "hangs":
        api.time_out_next("send", containing=str(slow.chat_id))
    else:
        api.fail_next("send", 429, retry_after=600, containing=str(slow.chat_id))
    for text in ("one", "two", "three"):
        post(ward, ward.staff, text)
    eventually(lambda: all(texts(phone) == "one\ntwo\nthree" for phone in others), seconds=15)
    assert not slow.received


def test_large_files_being_drawn_hold_up_no_other_kind(ward):
    drawn = threading.Event()

    def grid(db, tr):
        drawn.wait(60)
        return File("grid.txt", b"data")

    post(ward, ward.staff[:5], Message(lines("grid"), attachment=attachable(ward, grid)()))
    post(ward, ward.staff[5:], Message(lines("list"), attachment=attachable(ward, sheet)()))
    try:
        eventually(lambda: ward.staff[5].received, seconds=30)
        assert not any(phone.received for phone in ward.staff[:5])
    finally:
        drawn.set()
    ward.hospital.settle()
    assert all(phone.last.file for phone in ward.staff)


@pytest.mark.parametrize("status", [400, 404, 413, 500])
def test_a_file_that_is_always_refused_is_left_out_and_the_text_goes(ward, status):
    phone = ward.staff[0]
    ward.hospital.api.fail_next("sendDocument", status, times=math.inf)
    post(ward, [phone], Message(lines("list"), [[Button("Menu", "start")]], attachable(ward, sheet)()))
    post(ward, [phone], "urgent")
    ward.hospital.settle()
    first, second = phone.received
    assert (first.text[:4], "could not send the file" in first.text, first.labels) == ("list", True, ["Menu"])
    assert second.text == "urgent" and not ward.supervisor.received


def test_a_screen_that_can_never_be_edited_comes_as_a_new_message_with_its_buttons(ward):
    phone = ward.staff[0]
    phone.send("/start")
    ward.hospital.api.fail_next("edit", 500, times=math.inf)
    phone.press("Help")
    assert "How a month goes" in phone.last.text and phone.last.labels and len(phone.received) == 2


def test_formatting_that_is_refused_is_dropped(ward):
    ward.hospital.api.fail_next("send", 400, times=math.inf, containing="<b>")
    post(ward, ward.staff[:1], Message(bold("a < b")))
    ward.hospital.settle()
    assert ward.staff[0].last.html == "a &lt; b"


@pytest.mark.parametrize(("status", "comes_later"), [(413, False), (404, True), (502, True)])
def test_a_message_that_never_goes_is_passed_and_the_supervisor_is_told(ward, status, comes_later):
    hospital = ward.hospital
    hospital.api.fail_next("send", status, times=math.inf, containing="cursed")
    post(ward, ward.staff[:2], "cursed")
    post(ward, ward.staff[:1], "urgent")
    hospital.settle()
    assert texts(ward.staff[0]) == "urgent"
    (told,) = ward.supervisor.received
    assert "did not reach Staff 1 and Staff 2." in told.text
    hospital.api.clear_faults()
    hospital.jump(hospital.now + dt.timedelta(minutes=6))
    assert ("cursed" in texts(ward.staff[1])) == comes_later and not unsent(hospital)


def test_a_message_that_fails_for_a_day_is_dropped(ward):
    hospital = ward.hospital
    hospital.api.fail_next("send", 500, times=math.inf, containing="cursed")
    post(ward, ward.staff[:1], "cursed")
    for hours in (0, 2, 23):
        hospital.jump(hospital.now + dt.timedelta(hours=hours))
    assert not unsent(hospital) and len(ward.supervisor.received) == 1


@pytest.mark.parametrize("platform", ["telegram", "bale"])
def test_a_revoked_token_loses_nothing_and_marks_nobody(open_hospital, platform):
    hospital = open_hospital(platform=platform)
    ward = hospital.ward()
    hospital.api.token = "7:new"
    post(ward, ward.staff, "list")
    eventually(lambda: any("refuses the token" in each for each in hospital.app.health.problems()))
    hospital.stop()
    hospital.config = hospital.config.model_copy(update={"token": type(hospital.config.token)("7:new")})
    hospital.start()
    assert [texts(phone) for phone in ward.staff] == ["list"] * 6 and not ward.supervisor.received
    with hospital.context.database.read() as db:
        assert not db.scalar(select(Account).filter_by(blocked_us=True))


def test_a_stalled_socks_handshake_ends_and_keeps_no_connection(open_hospital, monkeypatch):
    monkeypatch.setattr(client, "CONNECT_SECONDS", 0.3)
    hospital = open_hospital(through="socks5")
    ward, proxy = hospital.ward(), hospital.proxy
    proxy.stalls = True
    hospital.api.delay(0.2)  # so that each message needs a connection of its own
    post(ward, ward.staff, "list")
    eventually(lambda: proxy.stalled > 3)
    proxy.stalls = False
    hospital.settle()
    assert [texts(phone) for phone in ward.staff] == ["list"] * 6
    pool = next(iter(hospital.app.messengers[0].bot.request._client._mounts.values()))._pool
    eventually(lambda: not any("CONNECTING" in each.info() for each in pool.connections), seconds=15)


def test_a_call_that_is_never_answered_ends_and_is_made_again(ward, monkeypatch):
    monkeypatch.setattr(client, "CALL_SECONDS", 1)
    ward.hospital.api.time_out_next("sendMessage")
    post(ward, ward.staff[:1], "list")
    eventually(lambda: ward.staff[0].received, seconds=15)


def test_polling_waits_as_long_as_it_is_told_to(ward):
    api = ward.hospital.api
    api.fail_next("getUpdates", 429, retry_after=1)
    ward.staff[0].send("thanks")
    ward.staff[0].send("thanks")
    polls = [call for call in api.calls if call.method == "getUpdates"]
    refused = next(place for place, call in enumerate(polls) if call.status == 429)
    assert polls[refused + 1].at - polls[refused].at >= 1


def test_a_reaction_is_not_an_edit_and_leaves_the_question_open(ward):
    phone = ward.staff[0]
    phone.send("leave 12 Bahman")
    phone.react()
    assert len(phone.received) == 1
    phone.send("yes")
    assert "Approve" in " ".join(ward.supervisor.last.labels)
    phone.edit_last("no")
    phone.react()
    assert texts(phone).count("edited messages") == 1


def test_on_bale_an_alert_comes_as_a_message(open_hospital):
    phone = open_hospital(platform="bale").ward().staff[0]
    phone.send("/start")
    phone.press_data("forged")
    assert "expired" in phone.last.text and not phone.toasts


@postgres.needs_postgres
def test_a_read_only_database_repeats_nothing_and_loses_nothing(ward, errors):
    hospital = ward.hospital
    name = make_url(hospital.config.database_url).database
    hospital.stop()
    post(ward, ward.staff, "list")
    hospital.api.offline, hospital.api.after_action = True, lambda: None
    hospital.start()
    hospital.api.delay(1)
    hospital.api.offline = False
    eventually(lambda: hospital.app.messengers[0].is_up)
    hospital.api.delay(0.5)
    postgres.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
    hospital.context.database.close()
    ward.staff[0].send("/help")
    eventually(lambda: sum("Cannot record" in each.msg for each in errors) > 6)
    postgres.execute(f"ALTER DATABASE {name} RESET default_transaction_read_only")
    hospital.settle()
    assert [texts(phone).split("\n").count("list") for phone in ward.staff] == [1] * 6
    assert "How a month goes" in texts(ward.staff[0])
    errors.clear()
