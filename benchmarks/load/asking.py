"""Staff who ask for this month's shifts, one a second, whether or not the last has had an answer."""

import threading
import time
from collections import defaultdict, deque
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from random import Random

from benchmarks.rig.hospital import is_list
from benchmarks.rig.rig import THIS_MONTH, Rig, wait_for
from bot.demo.botapi import Phone

QUESTION = "شیفت‌های این ماه من"  # my shifts this month

_SECONDS_BETWEEN = 1.0


@contextmanager
def asking(rig: Rig, staff: list[Phone], random: Random) -> Iterator[list[float]]:
    """After the block, the list holds the seconds from each question to its list's arrival at the API."""
    asked: list[tuple[int, float]] = []
    enough = threading.Event()

    def ask() -> None:
        for phone in cycle(random.sample(staff, len(staff))):
            asked.append((phone.chat_id, time.monotonic()))
            phone.send(QUESTION)
            if enough.wait(random.uniform(0.5, 1.5) * _SECONDS_BETWEEN):
                return

    waits: list[float] = []
    thread = threading.Thread(target=ask)
    thread.start()
    try:
        yield waits
    finally:
        enough.set()
        thread.join()
    wait_for("the last answers", lambda: sum(map(len, _answers(rig, asked[0][1]).values())) >= len(asked))
    answers = _answers(rig, asked[0][1])
    waits += [answers[chat_id].popleft() - moment for chat_id, moment in asked]


def _answers(rig: Rig, since: float) -> dict[int, deque[float]]:
    """The broadcast is of next month, so each list of this one is an answer."""
    found: dict[int, deque[float]] = defaultdict(deque)
    for call in rig.api.calls:
        text = call.params.get("text") or call.params.get("caption", "")
        if call.at >= since and call.status == 200 and is_list(text, THIS_MONTH):
            found[int(call.params["chat_id"])].append(call.at)
    return found
