import os
import shutil
import socket
import threading
import time
from contextlib import contextmanager
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer

import httpx
import pytest

from bot.demo.botapi import LocalBotApi, LocalProxy
from bot.messenger import client
from bot.reports import typeset
from tests.runtime.stored import fill, fill_first_format, mark_as_newer


@pytest.fixture
def api():
    with LocalBotApi(pace=0) as api:
        yield api


@pytest.fixture
def doctor(nobat, api):
    """Gives each subject's line and remedy. The exit code and the secrets are checked on every run."""

    def run(**settings):
        result = nobat("doctor", **{"token": api.token, "api_url": api.url} | settings)
        assert result.exit_code == ("TROUBLE" in result.stdout)
        assert api.token not in result.output and "sesame" not in result.output
        lines = result.stdout.replace("\n ", " ").splitlines()
        return {line.split()[1]: line for line in lines}

    return run


@pytest.fixture
def closed_port():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@contextmanager
def answering(body, ahead=0):
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.send_response_only(200)
            self.send_header("Date", formatdate(time.time() + ahead, usegmt=True))
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def troubles(found):
    return {subject for subject, line in found.items() if line.startswith("TROUBLE")}


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_sound_installation_passes_and_nothing_is_sent(doctor, api, new_database, kind):
    found = doctor(database_url=fill(new_database(kind)).url)
    assert all(found[each].startswith("ok") for each in ("route", "token", "clock", "database", "migrations", "fonts"))
    assert [call.method for call in api.calls] == ["getMe"]


def test_before_the_first_start_it_passes_and_makes_no_file(doctor, tmp_path):
    assert not troubles(doctor())
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("token", ["", "1:sesame", "open sesame/؟"])
def test_a_wrong_token_is_told_from_a_wrong_route(doctor, token):
    found = doctor(token=token)
    assert troubles(found) == {"token"}
    assert "NOBAT_TOKEN" in found["token"]


def test_each_way_of_having_no_route_is_named(doctor, api, closed_port):
    assert "NOBAT_PROXY" in doctor(proxy=f"socks5://me:sesame@127.0.0.1:{closed_port}")["route"]
    assert "without /bot" in doctor(api_url=f"{api.url}/bot")["token"]
    with answering(b"<html>This site is filtered</html>") as url:
        assert "not a Bot API" in doctor(api_url=url)["route"]
    api.fail_next("getMe", 502)
    assert troubles(doctor()) == {"route"}
    api.offline = True
    assert troubles(doctor()) == {"route"}


def test_a_stalled_proxy_is_given_up_on(doctor, api, monkeypatch):
    monkeypatch.setattr(client, "CALL_SECONDS", 0.2)
    with LocalProxy(api.url) as proxy:
        proxy.stalls = True
        assert "NOBAT_PROXY" in doctor(proxy=proxy.url)["route"]


def test_the_second_messenger_is_checked_by_its_own_settings(doctor):
    with LocalBotApi(0, "bale") as bale:
        found = doctor(second_token="1:sesame", second_api_url=bale.url)
    assert troubles(found) == {"2nd-token"}
    assert "Bale refuses it" in found["2nd-token"] and "NOBAT_SECOND_TOKEN" in found["2nd-token"]


def test_a_clock_set_to_tehran_time_as_utc_is_caught(doctor):
    with answering(b'{"ok": true, "result": {"username": "a_bot"}}', ahead=-210 * 60) as url:
        found = doctor(api_url=url)
    assert troubles(found) == {"clock"}
    assert "ahead of" in found["clock"]


def test_a_webhook_that_updates_do_not_reach_is_caught(doctor, api, closed_port):
    url, root = f"http://127.0.0.1:{closed_port}/nobat", f"{api.url}/bot{api.token}"
    assert "not registered" in doctor(webhook_url=url)["webhook"]
    with httpx.Client(trust_env=False) as http:
        http.post(f"{root}/setWebhook", json={"url": url}).raise_for_status()
        api.phone(1, "Someone").send("hello")
        deadline = time.monotonic() + 60
        while "last_error_message" not in http.post(f"{root}/getWebhookInfo").text:
            assert time.monotonic() < deadline
    assert troubles(doctor(webhook_url=url)) == {"webhook"}


def test_each_fault_of_the_database_is_named(doctor, new_database, tmp_path, closed_port):
    for url in ("sesame", f"postgresql://nobat:sesame@127.0.0.1:{closed_port}/nobat"):
        assert troubles(doctor(database_url=url)) == {"database"}
    assert "upgrades them" in doctor(database_url=fill_first_format(new_database(name="older")).url)["migrations"]
    assert troubles(doctor(database_url=mark_as_newer(fill(new_database(name="newer"))).url)) == {"migrations"}
    fill(new_database()).close()
    (file := tmp_path / "nobat.sqlite").chmod(0o644)
    assert "chmod 600" in doctor()["database"]
    file.write_bytes(file.read_bytes()[:8192].ljust(file.stat().st_size, b"\7"))
    assert "nobat restore" in doctor()["database"]


def test_backups_that_have_stopped_or_have_nowhere_to_go_are_caught(doctor, tmp_path):
    (daily := tmp_path / "daily-2026-01-01.sqlite").touch()
    assert doctor(backup_folder=tmp_path)["backups"].startswith("ok")
    os.utime(daily, (1, 1))
    assert troubles(doctor(backup_folder=tmp_path)) == troubles(doctor(backup_folder=daily)) == {"backups"}


def test_an_installation_without_its_fonts_is_caught(doctor, tmp_path, monkeypatch, request):
    shutil.copytree(typeset._HERE / "templates", tmp_path / "templates")
    monkeypatch.setattr(typeset, "_HERE", tmp_path)
    typeset._fonts.cache_clear()
    request.addfinalizer(typeset._fonts.cache_clear)
    assert troubles(doctor()) == {"fonts"}
