"""One hospital's planning and broadcast, measured while staff ask for their shifts."""

import threading
import time
from collections import defaultdict, deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle
from random import Random

from sqlalchemy import select

from benchmarks.load.history import store_months
from benchmarks.rig.hospital import Hospital, is_list, lists_on
from benchmarks.rig.rig import PLANNED_MONTH, THIS_MONTH, Rig, cpu_seconds, on, peak_megabytes, wait_for
from bot.demo.botapi import Phone
from bot.runtime.backups import last_daily
from solver import Case
from storage.tables.months import RosterKind, RosterVersion

PEOPLE = 20
QUESTION = "شیفت‌های این ماه من"  # my shifts this month

_SECONDS_BETWEEN = 1.0  # questions
_LONGEST_SECONDS = 2 * 3600


@dataclass(frozen=True)
class Phase:
    seconds: float
    bot_cpu_seconds: float
    answer_seconds: list[float]


@dataclass(frozen=True)
class Morning:
    units: int
    people: int  # in each
    months: int
    planning: Phase
    broadcast: Phase
    bot_megabytes: float
    solver_megabytes: float
    short_drafts: dict[int, Case]  # by unit
    lists: int
    refusals: int
    errors: int


def measure(units: int, people: int, months: int, solve_seconds: float | None, delay: float, seed: int) -> Morning:
    with Rig(on(25, 12), pace=1, forked=False, language="fa", solve_seconds=solve_seconds) as rig:
        hospital, random = Hospital(rig, units, people, seed), Random(seed)
        store_months(rig.database, hospital, months)
        rig.api.delay(delay)
        rig.start()
        rig.settle(_LONGEST_SECONDS)
        wait_for("the day's backup", lambda: last_daily(rig.config))
        planning = _phase(rig, hospital, random, day=26)
        broadcast = _phase(rig, hospital, random, day=30)  # the last, on which even a short draft goes out
        return Morning(
            units,
            people,
            months,
            planning,
            broadcast,
            bot_megabytes=peak_megabytes(rig.pid),
            solver_megabytes=peak_megabytes(rig.dials.solver_pid),
            short_drafts=_short_drafts(rig),
            lists=sum(len(lists_on(phone)) == 1 for phone in hospital.staff),
            refusals=sum(call.status == 429 for call in rig.api.calls),
            errors=rig.log.read_text().count(" ERROR "),
        )


def _phase(rig: Rig, hospital: Hospital, random: Random, day: int) -> Phase:
    """From 09:00 of that day until nothing is left to solve or to send."""
    started, cpu = time.monotonic(), cpu_seconds(rig.pid)
    rig.move_clock(on(day))
    with asking(rig, hospital.staff, random) as waits:
        rig.settle(_LONGEST_SECONDS, replies=False)
        seconds, cpu = time.monotonic() - started, cpu_seconds(rig.pid) - cpu
    return Phase(seconds, cpu, waits)


def _short_drafts(rig: Rig) -> dict[int, Case]:
    with rig.database.read() as db:
        drafts = db.scalars(select(RosterVersion).filter_by(month=PLANNED_MONTH, kind=RosterKind.DRAFT))
        return {draft.unit_id: draft.case for draft in drafts if draft.result and draft.result.shortages}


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
