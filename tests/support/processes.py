"""The real `nobat` command, in a process of its own."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def eventually(condition, seconds=90):
    """The limit only ends a test that would hang."""
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return outcome


@contextmanager
def nobat(folder, *args, **settings):
    """It sees only the given settings. Its output, both streams, is read from `.stdout`."""
    env = {name: value for name, value in os.environ.items() if not name.startswith("NOBAT_")}
    ours = {"database_url": f"sqlite:///{folder}/nobat.sqlite", "health_port": 0} | settings
    env |= {f"NOBAT_{name.upper()}": str(value) for name, value in ours.items()} | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "bot", *args]
    with subprocess.Popen(
        command, cwd=folder, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        try:
            yield process
        finally:
            process.kill()
