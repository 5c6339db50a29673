"""Updates and answers that are not what the Bot API promises."""

import logging

import pytest
from telegram.request import HTTPXRequest

from bot.app import App
from bot.chat import menu
from bot.config import CannotStart
from bot.core.messages import Message
from bot.i18n import lines
from bot.messenger.client import Messenger
from bot.runtime import logs
from storage.tables.people import Account
from tests.support.hospital import texts


def answer_once(monkeypatch, method, answer):
    """As something between the bot and the messenger would. `answer` gets the real one, and gives its own."""
    real, used = HTTPXRequest.do_request, []

    async def altered(self, url, *args, **kwargs):
        if not url.endswith(method) or used:
            return await real(self, url, *args, **kwargs)
        used.append(url)
        return await answer(lambda: real(self, url, *args, **kwargs))

    monkeypatch.setattr(HTTPXRequest, "do_request", altered)


@pytest.mark.parametrize("status", [429, 501])
def test_a_refused_command_list_holds_up_no_message(ward, status):
    ward.hospital.api.fail_next("setMyCommands", status, retry_after=3600)
    ward.staff[0].send("/help")
    assert not ward.staff[0].commands
    ward.staff[0].send("/help")
    assert len(ward.staff[0].received) == 2 and ward.staff[0].commands


def test_a_relays_403_is_not_taken_for_being_blocked(ward, monkeypatch):
    async def forbidden_page(_):
        return 403, b"<html>Forbidden</html>"

    answer_once(monkeypatch, "sendMessage", forbidden_page)
    ward.staff[0].send("/help")
    assert "How a month goes" in texts(ward.staff[0])


def test_a_429_that_names_no_wait_still_pauses_the_chat(ward, monkeypatch):
    async def over_quota(_):
        return 429, b'{"ok": false, "error_code": 429}'

    answer_once(monkeypatch, "sendMessage", over_quota)
    ward.staff[0].send("/help")
    assert "How a month goes" in texts(ward.staff[0])
    assert [call.method for call in ward.hospital.api.calls].count("getMe") == 1  # it was not taken for a fault


def test_a_message_whose_answer_cannot_be_read_is_not_repeated(ward, monkeypatch, errors):
    async def garbled(send):
        await send()
        return 200, b'{"ok": true, "result": {}}'

    answer_once(monkeypatch, "sendMessage", garbled)
    with ward.hospital.context.transaction() as uow:
        uow.tell([uow.db.get(Account, phone.chat_id) for phone in ward.staff[:2]], Message(lines("list")))
    ward.hospital.settle()
    assert [texts(phone) for phone in ward.staff[:2]] == ["list", "list"]
    errors.pop()


def test_an_update_that_cannot_be_parsed_or_handled_holds_up_none_behind_it(ward, monkeypatch, errors):
    phone = ward.staff[0]
    phone._post(extras={"sticker": {"file_id": "lacks its other fields"}})
    with monkeypatch.context() as patch:
        patch.setattr(menu, "update_command_list", None)
        phone.send("thanks")
    phone.send("/help")
    assert [message.text[:16] for message in phone.received] == ["How a month goes"]
    errors.pop()


def test_a_name_that_no_database_takes_is_cleaned(hospital):
    phone = hospital.stranger("a\0b")
    phone.send("/start")
    with hospital.context.database.read() as db:
        assert db.get(Account, phone.chat_id).name == "ab"


def test_a_refusal_whose_toast_is_lost_comes_as_a_message(ward):
    phone = ward.staff[0]
    phone.send("/start")
    ward.hospital.api.fail_next("answerCallbackQuery", 400)
    phone.press_data("forged")
    assert "expired" in phone.last.text


def test_a_database_stays_with_its_messenger(ward):
    with pytest.raises(CannotStart, match="joined through telegram"):
        App(ward.hospital.config.model_copy(update={"platform": "bale"}))


def test_an_unusable_proxy_in_the_environment_is_named(hospital, monkeypatch):
    monkeypatch.setenv("ALL_PROXY", "socks4://127.0.0.1:1")
    with pytest.raises(CannotStart, match="ALL_PROXY"):
        Messenger(hospital.config.model_copy(update={"api_url": "http://127.0.0.2"}).messengers[0])


def test_a_librarys_log_line_goes_without_its_values():
    record = logging.LogRecord("telegram.Bot", logging.ERROR, "", 0, "Cannot read %s", ("123:token",), None)
    assert logs._screen(record) and "token" not in record.getMessage()
