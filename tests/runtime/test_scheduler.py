"""The cycle and the health page, when the messenger is away or the machine's clock is wrong."""

import asyncio
import datetime as dt
import math

import apscheduler.schedulers.base

from bot.runtime import scheduler
from bot.runtime.backups import last_daily
from tests.support.hospital import BAHMAN, DEY, Hospital, at, texts
from tests.support.processes import eventually, free_port


def tick(hospital):
    """The bot's own, which checks the clock."""
    asyncio.run_coroutine_threadsafe(hospital.app.scheduler.tick(), hospital._loop).result()
    hospital.settle()


def test_a_clock_that_runs_ahead_holds_the_cycle_until_it_is_right(ward, errors):
    hospital, true = ward.hospital, at(DEY, 10, 10)
    ward.plan()
    hospital.api.now, hospital.now = lambda: true, at(DEY, 30, 10)
    for _ in range(3):
        tick(hospital)
    assert not ward.roster() and not any(phone.received for phone in ward.staff)
    (warning,) = ward.manager.received
    assert "clock is wrong" in warning.text and len(errors) == 1
    assert hospital.app.health.problems() == ["the clock is wrong, so the scheduled steps are held"]
    assert hospital.context.clock().date() == true.date()
    hospital.now = true
    tick(hospital)
    assert "right again" in texts(ward.manager) and not hospital.app.health.problems()
    hospital.now = true = at(DEY, 30, 10)
    for _ in range(3):
        tick(hospital)
    assert ward.roster() and len(errors) == 1
    errors.clear()


def test_ticks_go_on_after_the_clock_is_set_back(open_hospital, monkeypatch):
    class SetBack(dt.datetime):
        @classmethod
        def now(cls, tz=None):
            return dt.datetime.now(tz) - dt.timedelta(days=1)

    monkeypatch.setattr(Hospital, "ticks_by_itself", True)
    monkeypatch.setattr(scheduler, "_TICK_SECONDS", 0.2)
    running = open_hospital().app.scheduler
    eventually(lambda: running.last_tick)
    monkeypatch.setattr(apscheduler.schedulers.base, "datetime", SetBack)
    monkeypatch.setattr(scheduler, "tehran_now", lambda: SetBack.now(dt.UTC))
    for _ in range(3):
        eventually(lambda last=running.last_tick: running.last_tick > last, seconds=30)


def test_started_offline_it_plans_and_backs_up_and_says_that_it_is_not_healthy(open_hospital, tmp_path):
    hospital = open_hospital(backup_folder=tmp_path)
    ward = hospital.ward()
    hospital.stop()
    hospital.config = hospital.config.model_copy(update={"backup_days": 2})
    hospital.api.offline, hospital.now = True, at(DEY, 26, 10)
    hospital.start()
    eventually(lambda: ward.draft(BAHMAN) and last_daily(hospital.config))
    assert hospital.app.health.problems() == ["Telegram has not been reached since the start"]
    hospital.api.offline = False
    hospital.settle()
    assert ward.supervisor.received and not hospital.app.health.problems()


def test_a_refused_webhook_is_not_healthy(open_hospital):
    port = free_port()
    hospital = open_hospital(webhook_url=f"http://127.0.0.1:{port}/hook", webhook_port=port)
    hospital.stop()
    hospital.api.fail_next("setWebhook", 400, times=math.inf)
    hospital.start()
    assert eventually(hospital.app.health.problems) == ["Telegram refuses the webhook, or cannot deliver to it"]
    hospital.api.clear_faults()
    eventually(lambda: not hospital.app.health.problems())
