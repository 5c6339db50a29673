import pytest
from telegram.error import Forbidden


@pytest.fixture
def options():
    return {"pace": 0, "platform": "bale"}


def test_text_is_always_markdown(bot, phone):
    bot.send_message(phone.chat_id, r"<b>x</b> *bold* a\_b_c", parse_mode="HTML")
    assert phone.last.html == r"&lt;b&gt;x&lt;/b&gt; <b>bold</b> a\<i>b</i>c"


def test_an_edit_returns_no_id(bot, phone):
    sent = bot.send_message(phone.chat_id, "before")
    assert bot.edit_message_text("after", phone.chat_id, sent.id).id == 0
    assert (phone.last.id, phone.last.text) == (sent.id, "after")


def test_a_press_has_no_chat_instance_and_cannot_be_filtered_out(bot, http, phone):
    bot.get_updates(allowed_updates=["message"])
    bot.send_message(phone.chat_id, "x")
    phone.press_data("x")
    assert set(http.get("getUpdates").json()["result"][-1]["callback_query"]) == {"id", "from", "data", "message"}


def test_blocking_shows_only_as_a_refusal(api, bot, phone):
    phone.block()
    assert api.last_update_id == 1
    with pytest.raises(Forbidden, match="permission_denied"):
        bot.send_message(phone.chat_id, "x")


def test_there_is_no_description(http):
    assert http.post("setMyDescription").status_code == 404
