"""One hospital's planning and broadcast, measured."""

import time
from dataclasses import dataclass
from random import Random

from sqlalchemy import select

from benchmarks.load.asking import asking
from benchmarks.load.history import store_months
from benchmarks.rig.hospital import Hospital, lists_on
from benchmarks.rig.rig import PLANNED_MONTH, Rig, cpu_seconds, on, peak_megabytes, wait_for
from bot.runtime.backups import last_daily
from storage.tables.months import RosterKind, RosterVersion

PEOPLE = 20

_LONGEST_SECONDS = 2 * 3600


@dataclass(frozen=True)
class Phase:
    seconds: float
    bot_cpu_seconds: float
    answer_seconds: list[float]


@dataclass(frozen=True)
class Morning:
    units: int
    months: int
    planning: Phase
    broadcast: Phase
    bot_megabytes: float
    solver_megabytes: float
    short_drafts: int
    lists: int
    refusals: int
    errors: int


def measure(units: int, months: int, solve_seconds: float | None, delay: float, seed: int) -> Morning:
    with Rig(on(25, 12), pace=1, forked=False, language="fa", solve_seconds=solve_seconds) as rig:
        hospital, random = Hospital(rig, units, PEOPLE, seed), Random(seed)
        store_months(rig.database, hospital, months)
        rig.api.delay(delay)
        rig.start()
        rig.settle(_LONGEST_SECONDS)
        wait_for("the day's backup", lambda: last_daily(rig.config))
        planning = _phase(rig, hospital, random, day=26)
        broadcast = _phase(rig, hospital, random, day=30)  # the last, on which even a short draft goes out
        return Morning(
            units,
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


def _short_drafts(rig: Rig) -> int:
    drafts = select(RosterVersion.result).filter_by(month=PLANNED_MONTH, kind=RosterKind.DRAFT)
    with rig.database.read() as db:
        return sum(bool(result and result.shortages) for result in db.scalars(drafts))
