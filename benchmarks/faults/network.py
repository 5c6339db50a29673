"""Faults of the messenger, and of the way to it."""

import datetime as dt
import time
from functools import partial
from itertools import pairwise

from sqlalchemy import func, select

from benchmarks.faults.promises import Outcome
from benchmarks.faults.trial import Trial
from benchmarks.rig.rig import on, wait_for
from storage.tables.months import LeaveRequest, LeaveStatus

_RETRY_AFTER = 2
_SERVER_ERRORS = (500, 502, 503)


def too_many_requests(trial: Trial) -> Outcome:
    trial.plan()
    for sent in (4, 9):
        trial.api.fail_next("sendPhoto", 429, retry_after=_RETRY_AFTER, after=sent)
    trial.publish()
    sends = [call for call in trial.api.calls if call.method.startswith("send")]
    waits = [following.at - call.at for call, following in pairwise(sends) if call.status == 429]
    trial.expect(len(waits) == 2 and min(waits) >= _RETRY_AFTER, "the bot did not wait as long as it was told to")
    return trial.outcome(f"{len(waits)} refusals")


def blocked(trial: Trial) -> Outcome:
    trial.plan()
    gone = trial.reachable.pop(list(trial.reachable)[1])
    gone.block()
    trial.publish()
    told = (message.text for message in trial.supervisor.received)
    trial.expect(any(f"did not reach {gone.user.first_name}." in text for text in told), "the supervisor was not told")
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
    trial.api.offline = True
    _ask_for_help(trial)
    for minutes in range(10, 61, 10):
        trial.rig.move_clock(on(27, 8, 30) + dt.timedelta(minutes=minutes))
        time.sleep(2)
    return _back_online(trial)


def offline_at_start(trial: Trial) -> Outcome:
    trial.api.offline = True
    trial.rig.move_clock(on(26))
    trial.rig.launch()
    _ask_for_help(trial)
    wait_for("the bot to try again", lambda: trial.calls_with(0) >= 4)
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
