import datetime as dt

import pytest

from bot.core.messages import Button, Message
from bot.i18n import lines
from storage.tables.people import Account, Unit
from tests.support.hospital import DEY, at, texts


def tell(ward, phones, text, **options):
    with ward.hospital.context.transaction() as uow:
        accounts = [uow.db.get(Account, phone.chat_id) for phone in phones]
        uow.tell(accounts, Message(lines(text)), must_reach=uow.db.get(Unit, ward.unit_id), **options)
    ward.hospital.settle()


def test_a_429_on_the_31st_of_100_loses_and_repeats_nothing(hospital):
    ward = hospital.ward(size=100)
    hospital.api.fail_next("sendMessage", 429, retry_after=1, after=30)
    tell(ward, ward.staff, "list")
    assert [texts(phone) for phone in ward.staff] == ["list"] * 100
    (refused,) = (call for call in hospital.api.calls if call.status == 429)
    _, following = (call for call in hospital.api.calls if call.params == refused.params)
    assert following.at - refused.at >= 1


def test_sending_keeps_within_the_limits(open_hospital):
    hospital = open_hospital(pace=0.2)
    ward = hospital.ward(size=40)
    with hospital.context.transaction() as uow:
        for phone in [*ward.staff, *[ward.staff[0]] * 12]:
            uow.tell(uow.db.get(Account, phone.chat_id), Message(lines("list")))
    hospital.settle()
    assert [call.status for call in hospital.api.calls if call.method == "sendMessage"] == [200] * 52


def test_one_who_blocked_the_bot_holds_up_nobody_and_the_supervisor_is_told(ward):
    first, second, third = ward.staff[:3]
    second.block()
    tell(ward, [first, second, third], "list")
    assert texts(first) == texts(third) == "list"
    assert "did not reach Staff 2." in ward.supervisor.last.text


@pytest.mark.parametrize("fault", ["server error", "cut"])
def test_a_failed_message_is_sent_again_in_its_order(ward, fault):
    api = ward.hospital.api
    api.fail_next("sendMessage", 502, times=2) if fault == "server error" else api.cut_next("sendMessage", times=2)
    with ward.hospital.context.transaction() as uow:
        for text in ("one", "two"):
            uow.tell(uow.db.get(Account, ward.staff[0].chat_id), Message(lines(text)))
    ward.hospital.settle()
    assert texts(ward.staff[0]) == "one\ntwo"


def test_a_change_that_fails_sends_nothing(ward):
    with pytest.raises(ZeroDivisionError), ward.hospital.context.transaction() as uow:
        uow.tell(uow.db.get(Account, ward.staff[0].chat_id), Message(lines("never")))
        raise ZeroDivisionError
    ward.hospital.settle()
    assert not ward.staff[0].received


def test_what_can_wait_is_held_from_ten_at_night_until_seven(ward):
    sleeper, woken, awake = ward.staff[:3]
    ward.hospital.jump(at(DEY, 10, 22, 0))
    tell(ward, [sleeper, woken, awake], "can wait")
    tell(ward, [sleeper], "stale by morning", not_after=ward.hospital.now + dt.timedelta(hours=1))
    tell(ward, [woken], "urgent", urgent=True)
    awake.send("thanks")
    ward.hospital.jump(at(DEY, 11, 6, 59))
    assert (texts(sleeper), texts(woken)) == ("", "can wait\nurgent")
    assert "can wait" in texts(awake)
    ward.hospital.jump(at(DEY, 11, 7, 0))
    assert texts(sleeper) == "can wait"


@pytest.mark.parametrize(("still_open", "unsent_becomes"), [(False, ""), (True, "taken")])
def test_revising_a_slot_edits_what_was_sent_and_drops_what_is_settled(ward, still_open, unsent_becomes):
    told, asleep = ward.staff[:2]
    ward.hospital.jump(at(DEY, 10, 23))
    tell(ward, [told], "offer", slot="offer", urgent=True)
    tell(ward, [asleep], "offer", slot="offer")
    with ward.hospital.context.transaction() as uow:
        uow.revise("offer", lambda tr: Message(lines("taken")), still_open=still_open)
    ward.hospital.jump(at(DEY, 11, 8))
    assert (texts(told), texts(asleep)) == ("taken", unsent_becomes)


def test_a_long_message_arrives_whole_in_valid_parts_with_its_buttons_last(ward):
    rows = [f"<b>{number} a_b &lt;x&gt; &amp; [y] 😀</b> " + "۱۲۳٬۴۵۶ ریال " * 5 + "." for number in range(150)]
    with ward.hospital.context.transaction() as uow:
        text = type(lines())("\n".join(rows))
        uow.tell(uow.db.get(Account, ward.manager.chat_id), Message(text, [[Button("Menu", "start")]]))
    ward.hospital.settle()
    *first, last = ward.manager.received
    assert first and not any(message.labels for message in first) and last.labels == ["Menu"]
    assert [line.split(" 😀")[0] for line in texts(ward.manager).split("\n")] == [
        f"{n} a_b <x> & [y]" for n in range(150)
    ]


def test_a_repeated_update_is_answered_once(ward):
    ward.staff[0].send("/help")
    ward.hospital.api.repeat_update()
    ward.hospital.settle()
    assert len(ward.staff[0].received) == 1


def test_what_was_written_while_the_bot_was_down_is_answered(ward):
    ward.hospital.stop()
    ward.staff[0].send("/help")
    ward.hospital.start()
    assert "How a month goes" in ward.staff[0].last.text
