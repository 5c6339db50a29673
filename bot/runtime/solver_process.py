"""The solver's process."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from traceback import extract_tb
from typing import TypeVar

Outcome = TypeVar("Outcome")


class SolverFailed(Exception):
    """Its text names the kind of error and the place, and holds none of the month's data."""


class SolverProcess:
    """Started on first use and kept for the next solve. One that has died is replaced."""

    def __init__(self) -> None:
        self._child: tuple[BaseProcess, Connection] | None = None
        self._turn = threading.Lock()

    def run(self, task: Callable[[], Outcome], timeout: float) -> Outcome:
        with self._turn:
            pipe = self._pipe()
            try:
                pipe.send(task)
                if not pipe.poll(timeout):
                    raise TimeoutError
                outcome: Outcome | SolverFailed = pipe.recv()
            except (EOFError, OSError) as error:
                self.stop()
                raise SolverFailed(f"its process stopped answering ({type(error).__name__})") from None
        if isinstance(outcome, SolverFailed):
            raise outcome
        return outcome

    def stop(self) -> None:
        """A solve under way fails at once."""
        if child := self._child:
            child[0].kill()
            child[0].join()

    def _pipe(self) -> Connection:
        if not self._child or not self._child[0].is_alive():
            context = multiprocessing.get_context("spawn")  # a fork would copy the bot's threads' locks
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs,), name="nobat-solver", daemon=True)
            process.start()
            theirs.close()
            self._child = process, ours
        return self._child[1]


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    if hasattr(os, "nice"):
        os.nice(5)  # the chat comes first
    threading.Thread(target=_end_with_parent, daemon=True).start()
    while True:
        try:
            task = pipe.recv()
        except EOFError:
            return
        try:
            pipe.send(task())
        except Exception as error:
            place = extract_tb(error.__traceback__)[-1]
            pipe.send(SolverFailed(f"{type(error).__name__} at {place.filename}:{place.lineno}"))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
