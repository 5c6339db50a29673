"""Faults of the machine that the bot runs on, and of its database."""

import os
import resource
import shutil
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.faults.promises import Outcome, rosters
from benchmarks.faults.trial import Trial
from benchmarks.rig.rig import on, wait_for

PROGRAMS = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)

_OWNER = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root


@dataclass(frozen=True)
class Server:
    folder: str

    @property
    def url(self) -> str:
        return f"postgresql://nobat@/postgres?host={self.folder}"

    def start(self) -> None:
        options = f"-c listen_addresses= -c unix_socket_directories={self.folder}"
        self.run("pg_ctl", "start", "--wait", "--log=log", f"--options={options}")

    def crash(self) -> None:
        self.run("pg_ctl", "stop", "--mode=immediate")

    def set_read_only(self, value: str) -> None:
        Path(self.folder, "data/postgresql.auto.conf").write_text(f"default_transaction_read_only = {value}\n")
        self.run("pg_ctl", "reload")

    def run(self, program: str, *arguments: str) -> None:
        command = [f"{PROGRAMS}/{program}", "--pgdata=data", *arguments]
        subprocess.run(command, cwd=self.folder, user=_OWNER, stdout=subprocess.DEVNULL, check=True)


@contextmanager
def own_server() -> Iterator[Server]:
    with TemporaryDirectory(prefix="nobat-") as folder:
        if _OWNER:
            shutil.chown(folder, _OWNER)
        server = Server(folder)
        server.run("initdb", "--username=nobat", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        server.start()
        try:
            yield server
        finally:
            server.crash()


_OUTAGE_SECONDS = 8
_MONTH_SECONDS = 30 * 24 * 3600


def database_restart(trial: Trial, server: Server) -> Outcome:
    """It crashes once amid the solve and once amid the broadcast, while someone writes."""

    def outage() -> None:
        server.crash()
        trial.staff[-1].send(f"leave {28 + bool(trial.lists())} Esfand")
        time.sleep(_OUTAGE_SECONDS)
        server.start()
        trial.rig.settle()

    _begin_solving(trial)
    outage()
    trial.begin_publishing()
    trial.wait_for_lists(3)
    outage()
    echoes = {message.text for message in trial.staff[-1].received if "Confirm" in " ".join(message.labels)}
    trial.expect(len(echoes) == 2, "what was written meanwhile got no answer")
    return trial.outcome("2 crashes", most_repeats=2)


def read_only_database(trial: Trial, server: Server) -> Outcome:
    """Amid the broadcast, as when a standby has taken the primary's address."""
    trial.plan()
    trial.begin_publishing()
    trial.wait_for_lists(3)
    server.set_read_only("on")
    time.sleep(_OUTAGE_SECONDS)
    server.set_read_only("off")
    trial.rig.settle()
    trial.expect("Cannot record" in trial.rig.log.read_text(), "no write was refused")
    return trial.outcome(f"no write for {_OUTAGE_SECONDS} s")


def clock_ahead(trial: Trial) -> Outcome:
    """The machine's clock is a month ahead for a while, and the messenger's is right."""
    rig = trial.rig
    trial.plan()
    for error in (_MONTH_SECONDS, _MONTH_SECONDS, 0):
        rig.dials.clock_error = error
        rig.move_clock(rig.dials.now())
        rig.settle()
    trial.expect(not rosters(rig), "the month was published early")
    trial.expect(any("clock was wrong" in each.text for each in trial.manager.received), "the manager was not told")
    trial.publish()
    return trial.outcome("2 ticks held")


def full_disk(trial: Trial) -> Outcome:
    """Amid the broadcast, the kernel starts to refuse every write of the bot's to any file."""
    trial.plan()
    trial.begin_publishing()
    trial.wait_for_lists(3)
    _, most = before = resource.prlimit(trial.rig.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(trial.rig.pid, resource.RLIMIT_FSIZE, (0, most))
    trial.staff[-1].send("leave 28 Esfand")
    time.sleep(_OUTAGE_SECONDS)
    trial.expect(trial.api.pending_updates, "an update was confirmed that could not be stored")
    resource.prlimit(trial.rig.pid, resource.RLIMIT_FSIZE, before)
    trial.rig.settle()
    trial.expect(any("28 Esfand" in each.text for each in trial.staff[-1].received), "an update got no answer")
    return trial.outcome(f"no write for {_OUTAGE_SECONDS} s")


def solver_dies(trial: Trial) -> Outcome:
    _begin_solving(trial)
    os.kill(trial.rig.dials.solver_pid, signal.SIGKILL)
    trial.rig.settle()
    trial.publish()
    trial.expect("stopped answering" in trial.rig.log.read_text(), "the log does not tell of it")
    return trial.outcome("1 kill")


def _begin_solving(trial: Trial) -> None:
    trial.rig.start()
    trial.rig.move_clock(on(26))
    wait_for("the solver's process", lambda: trial.rig.dials.solver_pid)
