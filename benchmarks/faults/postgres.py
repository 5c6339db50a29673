"""A PostgreSQL server of our own, which may be crashed."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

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
