import datetime as dt
import struct

import pytest
from telegram import InlineKeyboardButton, InlineKeyboardMarkup, ReplyKeyboardMarkup
from telegram.error import BadRequest, NetworkError

from bot.demo.botapi import limits
from bot.demo.botapi.faults import ApiError


def png(width, height, size=0):
    return (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", width, height)).ljust(size, b"\0")


def grid(*row_lengths, data="x"):
    return InlineKeyboardMarkup([[InlineKeyboardButton("x", callback_data=data)] * length for length in row_lengths])


@pytest.mark.parametrize(
    "longest", ["ش" * 4096, "🌙" * 2048, "<b>" + "&amp;" * 4096 + "</b>"], ids=["fa", "emoji", "tags"]
)
def test_length_is_in_utf16_units_after_parsing(bot, phone, longest):
    bot.send_message(phone.chat_id, f" {longest}\n", parse_mode="HTML")
    with pytest.raises(BadRequest, match="too long"):
        bot.send_message(phone.chat_id, longest + ".", parse_mode="HTML")


def test_a_caption_is_shorter(bot, phone):
    bot.send_document(phone.chat_id, b"x", caption="x" * 1024)
    with pytest.raises(BadRequest, match="caption is too long"):
        bot.send_document(phone.chat_id, b"x", caption="x" * 1025)


def test_bad_html_and_empty_text_are_refused(bot, phone):
    for text in ["a < b", "<x>y</x>", "<b>open", "shut</b>", "<b><i>x</b></i>", "one<br>two", "<b", "<b/>"]:
        with pytest.raises(BadRequest, match="parse entities"):
            bot.send_message(phone.chat_id, text, parse_mode="HTML")
    with pytest.raises(BadRequest, match="empty"):
        bot.send_message(phone.chat_id, "<b> </b>", parse_mode="HTML")
    assert not phone.received


def test_html_becomes_text_and_entities(bot, phone):
    source = '🌙 <B>a</B> <a href="https://example.org/?a&amp;b">b</a> &#x41;&#66; &nbsp; & >'
    sent = bot.send_message(phone.chat_id, source, parse_mode="HTML")
    assert sent.text == "🌙 a b AB &nbsp; & >"
    found = [(entity.type, text, entity.url) for entity, text in sent.parse_entities().items()]
    assert found == [("bold", "a", None), ("text_link", "b", "https://example.org/?a&b")]
    assert bot.send_message(phone.chat_id, "<b>plain").text == "<b>plain"


def test_keyboard_limits(bot, phone):
    for fitting in [grid(8), grid(*[5] * 20), grid(1, data="ش" * 32)]:
        bot.send_message(phone.chat_id, "x", reply_markup=fitting)
    for beyond in [grid(9), grid(*[5] * 20, 1), grid(1, data="ش" * 32 + "x"), grid(1, data=None)]:
        with pytest.raises(BadRequest):
            bot.send_message(phone.chat_id, "x", reply_markup=beyond)
    assert len(phone.received) == 3


def test_what_cannot_be_edited(bot, phone):
    chat = phone.chat_id
    sent = bot.send_message(chat, "same", reply_markup=grid(1))
    with pytest.raises(BadRequest, match="not modified"):
        bot.edit_message_text("same ", chat, sent.id, reply_markup=grid(1))
    with pytest.raises(BadRequest, match="not modified"):
        bot.edit_message_reply_markup(chat, sent.id, reply_markup=grid(1))
    with pytest.raises(BadRequest, match="keyboard expected"):
        bot.edit_message_text("other", chat, sent.id, reply_markup=ReplyKeyboardMarkup([["x"]]))
    with pytest.raises(BadRequest, match="can't be edited"):
        bot.edit_message_text("theirs", chat, phone.messages[0].id)
    with pytest.raises(BadRequest, match="not found"):
        bot.edit_message_text("none", chat, 999)
    document = bot.send_document(chat, b"x")
    with pytest.raises(BadRequest, match="no text"):
        bot.edit_message_text("text", chat, document.id)
    assert bot.edit_message_caption(chat, document.id, caption="caption").caption == "caption"


def test_a_press_is_answered_once_briefly_and_soon(bot, phone, clock):
    bot.send_message(phone.chat_id, "x", reply_markup=grid(1))
    phone.press("x")
    phone.press("x")
    first, second = (update.callback_query.id for update in bot.get_updates()[1:])
    with pytest.raises(BadRequest, match="too_long"):
        bot.answer_callback_query(first, "x" * 201)
    bot.answer_callback_query(first, "x" * 200)
    with pytest.raises(BadRequest, match="too old"):
        bot.answer_callback_query(first)
    clock.now += dt.timedelta(seconds=16)
    with pytest.raises(BadRequest, match="too old"):
        bot.answer_callback_query(second)


def test_an_old_message_cannot_be_deleted(bot, phone, clock):
    sent = bot.send_message(phone.chat_id, "x")
    clock.now += dt.timedelta(hours=48)
    with pytest.raises(BadRequest, match="can't be deleted"):
        bot.delete_message(phone.chat_id, sent.id)


def test_photo_limits(bot, phone):
    sent = bot.send_photo(phone.chat_id, png(9500, 500))
    bot.send_photo(phone.chat_id, sent.photo[-1].file_id)
    assert phone.last.file.is_photo
    for refused in [png(9501, 500), png(21, 1), png(0, 0), png(9, 9, 10 * 2**20 + 1), b"no picture", "no-such-id"]:
        with pytest.raises(BadRequest):
            bot.send_photo(phone.chat_id, refused)


def test_document_limits(bot, phone):
    phone.send_document("large.csv", bytes(20 * 2**20 + 1))
    with pytest.raises(BadRequest, match="too big"):
        bot.get_file(bot.get_updates()[-1].message.document.file_id)
    with pytest.raises(BadRequest, match="non-empty"):
        bot.send_document(phone.chat_id, b"")
    with pytest.raises(NetworkError, match="Too Large"):
        bot.send_document(phone.chat_id, bytes(50 * 2**20 + 1))


def test_commands_descriptions_and_actions_are_checked(bot, phone):
    for commands in [[("Plan", "x")], [("p" * 33, "x")], [("plan", "")], [("plan", "x" * 257)], [("p", "x")] * 101]:
        with pytest.raises(BadRequest):
            bot.set_my_commands(commands)
    assert bot.set_my_description("x" * 512)
    with pytest.raises(BadRequest):
        bot.set_my_description("x" * 513)
    assert bot.send_chat_action(phone.chat_id, "typing")
    with pytest.raises(BadRequest):
        bot.send_chat_action(phone.chat_id, "thinking")


def test_wrong_tokens_methods_and_bodies(api, http, phone):
    assert http.get(f"{api.url}/bot1:wrong/getMe").status_code == 401
    assert http.get(f"{api.url}/botnonsense/getMe").status_code == 404
    assert http.get(f"{api.url}/file/bot1:wrong/documents/x").status_code == 404
    assert http.get("sendLetter").json() == {"ok": False, "error_code": 404, "description": "Not Found"}
    assert http.post("SENDMESSAGE", json={"chat_id": phone.chat_id, "text": "x"}).status_code == 200
    for body in [b"{", b"7", b"{}", b'{"chat_id": 1, "text": "\\ud800"}']:
        assert http.post("sendMessage", content=body, headers={"Content-Type": "application/json"}).status_code == 400


@pytest.mark.parametrize(
    ("chats", "gap", "retry_after"),
    [(range(1, 32), 0, 1), ([1] * 6, 0, 5), ([-1] * 21, 2, 20)],
    ids=["overall", "chat", "group"],
)
def test_one_message_too_many_waits_for_its_window(chats, gap, retry_after):
    now = 0
    rates = limits.ApiRateLimits(1, lambda: now)
    *admitted, last = chats
    for chat in admitted:
        rates.admit(chat)
        now += gap
    with pytest.raises(ApiError) as refusal:
        rates.admit(last)
    assert (refusal.value.status, refusal.value.retry_after) == (429, retry_after)
    now += retry_after
    rates.admit(last)


@pytest.mark.parametrize("options", [{"pace": 1000}])
def test_the_server_applies_the_rate_limits(http, phone):
    replies = [http.post("sendMessage", json={"chat_id": phone.chat_id, "text": "x"}) for _ in range(6)]
    assert [reply.status_code for reply in replies] == [200] * 5 + [429]
    assert replies[-1].json()["parameters"]["retry_after"] > 1000
