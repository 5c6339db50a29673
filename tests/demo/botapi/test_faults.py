import pytest
from telegram.error import NetworkError, RetryAfter, TimedOut


@pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")
def test_a_refusal_comes_when_and_as_often_as_ordered(api, bot, phone):
    api.fail_next("sendMessage", retry_after=7, after=1, times=2)
    bot.send_message(phone.chat_id, "first")
    for _ in range(2):
        with pytest.raises(RetryAfter, match="7"):
            bot.send_message(phone.chat_id, "refused")
    bot.send_message(phone.chat_id, "last")
    assert [message.text for message in phone.received] == ["first", "last"]
    assert [call.status for call in api.calls if call.method == "sendMessage"] == [200, 429, 429, 200]


def test_a_server_error_reaches_downloads_too(api, bot, phone):
    phone.send_document("staff.csv", b"id")
    file = bot.get_file(bot.get_updates()[-1].message.document.file_id)
    api.fail_next("download", 502, times=5)
    with pytest.raises(NetworkError, match="Bad Gateway"):
        bot.run(file.download_as_bytearray())
    api.clear_faults()
    assert bot.run(file.download_as_bytearray()) == b"id"


@pytest.mark.parametrize("takes_effect", [False, True])
def test_a_cut_connection_may_have_delivered(api, bot, phone, takes_effect):
    api.cut_next("sendMessage", takes_effect=takes_effect)
    with pytest.raises(NetworkError):
        bot.send_message(phone.chat_id, "hello")
    assert (len(phone.received), api.calls[-1].status) == (takes_effect, 0)


def test_a_time_out_gets_no_answer(api, bot, phone):
    api.time_out_next("sendMessage")
    with pytest.raises(TimedOut):
        bot.send_message(phone.chat_id, "hello", read_timeout=0.1)
    assert not phone.received


def test_updates_wait_while_the_network_is_down(api, bot, phone):
    api.offline = True
    phone.send("meanwhile")
    with pytest.raises(NetworkError):
        bot.get_updates()
    api.offline = False
    assert [update.message.text for update in bot.get_updates()] == ["/start", "meanwhile"]


def test_a_confirmed_update_can_be_repeated(api, bot, phone):
    (update,) = bot.get_updates()
    assert not bot.get_updates(offset=update.update_id + 1)
    api.repeat_update()
    assert bot.get_updates(offset=update.update_id + 1) == (update,)
    assert not bot.get_updates(offset=update.update_id + 1)
