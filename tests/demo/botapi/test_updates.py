import datetime as dt
import json
import queue
import threading
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from http.server import BaseHTTPRequestHandler, HTTPServer

import httpx
import pytest
from telegram.error import BadRequest, Conflict

from bot.demo.botapi import LocalBotApi

FOR_EVER = {"timeout": 3600}


@pytest.fixture
def receiver():
    """A webhook that refuses its first request."""
    received, statuses = queue.Queue(), iter([500])

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            update = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(next(statuses, 200))
            self.end_headers()
            received.put((update["message"]["text"], self.headers["X-Telegram-Bot-Api-Secret-Token"]))

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}/hook", received
        server.shutdown()


def waiting_poll(pool, http):
    """Of two polls, one is ended by the other, which is then known to be waiting."""
    polls = [pool.submit(http.get, "getUpdates", params=FOR_EVER) for _ in range(2)]
    (ended,), (waiting,) = wait(polls, return_when=FIRST_COMPLETED)
    assert ended.result().status_code == 409
    return waiting


def test_an_update_comes_again_until_it_is_confirmed(api, bot, phone):
    phone.send("second")
    assert [len(bot.get_updates()), len(bot.get_updates(limit=1)), api.pending_updates] == [2, 1, 2]
    assert [update.message.text for update in bot.get_updates(offset=-1)] == ["second"]
    assert not bot.get_updates(offset=api.last_update_id + 1)
    assert not bot.get_updates()


def test_a_long_poll_wakes_on_an_update(api, http):
    with ThreadPoolExecutor() as pool:
        poll = waiting_poll(pool, http)
        api.phone(1, "Tester").send("wake up")
        assert poll.result().json()["result"][0]["message"]["text"] == "wake up"


def test_a_long_poll_is_answered_at_shutdown():
    with ThreadPoolExecutor() as pool, httpx.Client(verify=False, trust_env=False, timeout=60) as http:
        with LocalBotApi() as api:
            http.base_url = f"{api.url}/bot{api.token}/"
            poll = waiting_poll(pool, http)
        assert poll.result().json() == {"ok": True, "result": []}


def test_unfetched_presses_expire_before_messages(bot, phone, clock):
    bot.send_message(phone.chat_id, "x")
    phone.press_data("x")
    clock.now += dt.timedelta(seconds=151)
    assert [update.message.text for update in bot.get_updates()] == ["/start"]
    clock.now += dt.timedelta(days=1)
    assert not bot.get_updates()


def test_only_the_chosen_kinds_are_made(api, bot, phone):
    bot.get_updates(allowed_updates=["message"])
    phone.edit_last("edited")
    assert api.last_update_id == 1


def test_a_webhook_gets_each_update_in_order_with_its_secret(bot, phone, receiver):
    url, received = receiver
    bot.set_webhook(url, secret_token="s3cret")
    phone.send("second")
    assert [received.get(timeout=60) for _ in range(3)] == [(text, "s3cret") for text in ("/start", "/start", "second")]
    info = bot.get_webhook_info()
    assert info.url == url and "500" in info.last_error_message
    with pytest.raises(Conflict):
        bot.get_updates()
    bot.delete_webhook(drop_pending_updates=True)
    assert not bot.get_updates()


def test_a_webhook_needs_a_loopback_address_and_a_plain_secret(bot, receiver):
    """No update waits, so nothing would be sent even if these were accepted."""
    url, _ = receiver
    for address, secret in [("https://hospital.invalid/hook", None), ("no address", None), (url, "two words")]:
        with pytest.raises(BadRequest):
            bot.set_webhook(address, secret_token=secret)


@pytest.mark.parametrize("options", [{"platform": "bale"}])
def test_bale_sends_no_secret(bot, phone, receiver):
    url, received = receiver
    bot.set_webhook(url, secret_token="s3cret")
    assert received.get(timeout=60) == ("/start", None)
