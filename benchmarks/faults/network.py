"""Faults of the messenger, and of the way to it."""

import datetime as dt
import math
import re
import time
from functools import partial
from itertools import pairwise

from sqlalchemy import func, select

from benchmarks.faults.promises import Outcome, rosters
from benchmarks.faults.trial import Trial
from benchmarks.rig.rig import on, wait_for
from bot.demo.botapi import LocalProxy, Phone
from bot.runtime.backups import last_daily
from storage.tables.months import LeaveRequest, LeaveStatus, RosterKind

_RETRY_AFTER = 2
_SERVER_ERRORS = (500, 502, 503)


def too_many_requests(trial: Trial) -> Outcome:
    trial.plan()
    for sent in (4, 9):
        trial.api.fail_next("sendPhoto", 429, retry_after=_RETRY_AFTER, after=sent)
    trial.publish()
    sends = sorted(
        (call for call in trial.api.calls if call.method.startswith("send")), key=lambda call: call.params["chat_id"]
    )
    waits = [following.at - call.at for call, following in pairwise(sends) if call.status == 429]
    trial.expect(len(waits) == 2 and min(waits) >= _RETRY_AFTER, "the bot did not wait as long as it was told to")
    return trial.outcome(f"{len(waits)} refusals")


def blocked(trial: Trial) -> Outcome:
    trial.plan()
    gone = trial.reachable.pop(list(trial.reachable)[1])
    gone.block()
    trial.publish()
    _expect_named(trial, gone)
    return trial.outcome(f"{trial.calls_with(403)} refusals")


def server_errors(trial: Trial) -> Outcome:
    trial.plan()
    for method in ("sendMessage", "sendPhoto", "sendDocument", "getUpdates"):
        for status in _SERVER_ERRORS:
            trial.api.fail_next(method, status)
    trial.begin_publishing()
    _ask_for_help(trial)
    trial.rig.settle()
    _expect_help(trial)
    return trial.outcome(f"{trial.calls_with(*_SERVER_ERRORS)} errors")


def lasting_errors(trial: Trial) -> Outcome:
    """Three people's messages are refused for good, each with its own status."""
    trial.plan()
    refused = {status: trial.reachable.pop(next(iter(trial.reachable))) for status in (404, 413, 500)}
    for status, phone in refused.items():
        trial.api.fail_next("send", status, times=math.inf, containing=str(phone.chat_id))
    trial.publish()
    for phone in refused.values():
        _expect_named(trial, phone)
    return trial.outcome(f"{trial.calls_with(*refused)} refusals")


def stalled_proxy(trial: Trial) -> Outcome:
    with LocalProxy(trial.api.url) as proxy:
        trial.rig.configure(proxy=proxy.url)
        trial.plan()
        proxy.stalls = True
        trial.begin_publishing()
        wait_for("a handshake to time out", lambda: "TimedOut" in trial.rig.log.read_text() or proxy.stalled > 12)
        proxy.stalls = False
        trial.rig.settle()
    trial.expect(proxy.stalled, "no handshake was stalled")
    return trial.outcome(f"{proxy.stalled} handshakes stalled")


def revoked_token(trial: Trial) -> Outcome:
    """On Bale, whose 403 for a bad token is also its answer for someone who has blocked the bot."""
    trial.plan()
    trial.api.token = "7:new"
    trial.begin_publishing()
    wait_for("the refusals", lambda: trial.calls_with(403) > len(trial.staff))
    trial.rig.kill()
    trial.rig.configure(token=trial.api.token)
    trial.rig.start()
    trial.rig.settle()
    return trial.outcome(f"{trial.calls_with(403)} refusals")


def filtered(trial: Trial) -> Outcome:
    """Telegram is cut off for good at publication, and everyone has linked Bale, where they have the same ids."""
    rig = trial.rig
    rig.configure(second_token=rig.second_api.token, second_api_url=rig.second_api.url)
    trial.plan()
    twins = {}
    for phone in trial.phones:
        phone.send("/link")
        rig.settle()
        twins[phone] = rig.second_api.phone(phone.chat_id, phone.user.first_name)
        twins[phone].send(re.findall(r"start=(\w+)", phone.last.text)[0])
        wait_for("the link", partial(getattr, twins[phone], "received"))
    rig.settle()
    trial.reachable = {key: twins[phone] for key, phone in trial.reachable.items()}
    trial.phones += twins.values()
    trial.api.cut_next("send", times=math.inf)
    trial.begin_publishing()
    wait_for("the roster", lambda: rosters(rig))
    trial.api.offline = True
    rig.settle()
    return trial.outcome(f"{trial.calls_with(0)} calls cut")


def time_outs(trial: Trial) -> Outcome:
    """A message whose answer alone is lost is sent again: the Bot API gives no way to know that it arrived."""
    trial.plan()
    trial.api.time_out_next("sendPhoto", after=2)
    trial.api.time_out_next("sendPhoto", after=6, takes_effect=True)
    trial.api.cut_next("sendPhoto", after=10)
    trial.publish()
    trial.expect(trial.calls_with(0) >= 3, "not every fault struck")
    return trial.outcome(f"{trial.calls_with(0)} calls unanswered, 1 of them carried out", most_repeats=1)


def hour_offline(trial: Trial) -> Outcome:
    trial.plan()
    trial.rig.move_clock(on(27, 8, 30))
    trial.rig.settle()
    trial.api.offline = True
    _ask_for_help(trial)
    for minutes in range(9, 60, 10):
        trial.rig.move_clock(on(27, 8, 30) + dt.timedelta(minutes=minutes))
        time.sleep(2)
    return _back_online(trial)


def offline_at_start(trial: Trial) -> Outcome:
    trial.api.offline = True
    trial.rig.move_clock(on(26))
    trial.rig.launch()
    _ask_for_help(trial)
    wait_for("the bot to try again", lambda: trial.calls_with(0) >= 4)
    wait_for("a draft", lambda: rosters(trial.rig, RosterKind.DRAFT))
    wait_for("a backup", lambda: last_daily(trial.rig.config))
    return _back_online(trial)


def repeated_updates(trial: Trial) -> Outcome:
    """Each comes again at once, and once more after it was handled and the bot was restarted."""
    rig, person = trial.rig, trial.staff[0]
    rig.start()
    for act in (partial(person.send, "leave 29 Bahman"), partial(person.press, "Confirm")):
        act()
        trial.api.repeat_update()
        rig.settle()
        rig.kill()
        trial.api.repeat_update()
        rig.start()
    with rig.database.read() as db:
        requests = db.scalar(select(func.count(LeaveRequest.id)).filter_by(status=LeaveStatus.WAITING))
    rig.move_clock(on(26))
    rig.settle()
    trial.publish()
    trial.expect(requests == 1, f"one request for leave was stored {requests} times")
    trial.expect(not any("already" in toast.text for toast in person.toasts), "a repeated press was handled")
    return trial.outcome("2 updates, 3 times each")


def _expect_named(trial: Trial, phone: Phone) -> None:
    notices = (message.text for message in trial.supervisor.received if "did not reach" in message.text)
    named = rf"{phone.user.first_name}\b"
    trial.expect(any(re.search(named, text) for text in notices), "the supervisor was not told")


def _back_online(trial: Trial) -> Outcome:
    trial.api.offline = False
    trial.rig.settle()
    trial.publish()
    _expect_help(trial)
    return trial.outcome(f"{trial.calls_with(0)} calls cut")


def _ask_for_help(trial: Trial) -> None:
    trial.staff[-1].send("/help")


def _expect_help(trial: Trial) -> None:
    answers = [message for message in trial.staff[-1].received if "How a month goes" in message.text]
    trial.expect(answers, "a question that was asked meanwhile got no answer")
