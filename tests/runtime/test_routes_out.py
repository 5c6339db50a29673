"""Webhooks, proxies and Bale."""

import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import httpx
import pytest

from bot.platforms import PLATFORMS
from tests.support.hospital import texts
from tests.support.processes import eventually, free_port


@pytest.mark.parametrize("platform", ["telegram", "bale"])
def test_a_webhook_takes_only_what_comes_with_its_secret(open_hospital, platform):
    port = free_port()
    url = f"http://127.0.0.1:{port}/hook"
    hospital = open_hospital(platform=platform, webhook_url=url, webhook_port=port)
    manager = hospital.ward().manager
    manager.send("/start")
    manager.press("Help")
    assert "How a month goes" in manager.last.text
    sender = {"id": manager.chat_id, "first_name": "x", "is_bot": False}
    message = {"message_id": 9, "date": 1, "from": sender, "chat": {"id": manager.chat_id, "type": "private"}}
    forged = {"update_id": 10**9, "message": message | {"text": "/language"}}
    for headers in ({}, {"X-Telegram-Bot-Api-Secret-Token": "guess"}):
        assert httpx.post(url, json=forged, headers=headers, trust_env=False).status_code == 403
    hospital.settle()
    assert len(manager.received) == 1
    assert "getUpdates" not in {call.method for call in hospital.api.calls}


def test_a_month_runs_on_bale_with_names_shown_as_text(open_hospital):
    ward = open_hospital(platform="bale").ward("a_b_c *x* [y](z) <i>")
    ward.publish()
    ward.staff[0].send("/start")
    ward.staff[0].press("Help")
    assert "a＿b＿c ∗x∗ ［y］(z) <i>" in texts(ward.staff[0]) and "<b>" not in texts(ward.staff[0])
    assert "How a month goes" in ward.staff[0].last.text
    assert ward.manager.last.file


def test_an_invitation_link_stays_whole_on_bale():
    bale = PLATFORMS["bale"]
    link = bale.invitation_link.format(bot="nobat_bot", code="ABC")
    assert bale.written(f"<b>x_y</b> {link}") == f"*x＿y* {link}"


@contextmanager
def proxy(kind):
    """Relays to this machine's loopback alone, and notes the ports that it was asked for."""
    asked = []

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            first, client = b"", self.request
            if kind == "socks5":
                client.recv(16)
                client.sendall(b"\x05\x00")
                port = int.from_bytes(client.recv(262)[-2:])
                client.sendall(b"\x05\x00\x00\x01\x7f\x00\x00\x01\x00\x00")
            else:
                first = client.recv(65536)
                port = urlsplit(first.split()[1].decode()).port
            asked.append(port)
            with socket.create_connection(("127.0.0.1", port)) as server, suppress(OSError):
                data, target = first, server
                while True:
                    target.sendall(data.replace(f" http://127.0.0.1:{port}/".encode(), b" /", 1))
                    source = select.select([client, server], [], [])[0][0]
                    data, target = source.recv(65536), server if source is client else client
                    if not data:
                        return

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"{kind}://127.0.0.1:{server.server_address[1]}", asked
        server.shutdown()


@pytest.mark.parametrize("kind", ["http", "socks5"])
def test_the_bot_talks_through_a_proxy(open_hospital, kind):
    with proxy(kind) as (address, asked):
        hospital = open_hospital(proxy=address)
        hospital.manager.send("/help")
        assert "How a month goes" in hospital.manager.last.text
        eventually(lambda: len(asked) >= 2)  # one connection fetches, another sends
        assert set(asked) == {urlsplit(hospital.api.url).port}
