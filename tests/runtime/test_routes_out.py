"""Webhooks, proxies and Bale."""

import httpx
import pytest

from bot.platforms import PLATFORMS
from tests.support.hospital import texts
from tests.support.processes import free_port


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


@pytest.mark.parametrize("kind", ["http", "socks5"])
def test_the_bot_talks_through_a_proxy(open_hospital, kind):
    hospital = open_hospital(through=kind)
    hospital.manager.send("/help")
    assert "How a month goes" in hospital.manager.last.text
    assert hospital.proxy.relayed >= 2  # one connection fetches, another sends
