"""Sharing time and cores among ways of searching. Each is an iterator that does a little work per step."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from solver.search.timer import Timer

Steps = Iterator[None]
_ENDED = object()


def in_turns(methods: Sequence[tuple[Steps, float]]) -> Steps:
    """Each method gets time in proportion to its weight, until all have ended."""
    spent = dict.fromkeys(methods, 0.0)
    while spent:
        method = min(spent, key=spent.__getitem__)
        steps, weight = method
        start = time.monotonic()
        if next(steps, _ENDED) is _ENDED:
            del spent[method]
        else:
            spent[method] += (time.monotonic() - start) / weight
        yield


def run(methods: Sequence[Steps], timer: Timer) -> None:
    """A thread for each, until the time is up. The first runs in this thread, so that an interrupt reaches it."""

    def follow(steps: Steps) -> None:
        with _stopping_on_error(timer):
            for _ in steps:
                if not timer.left:
                    break

    if timer.left:
        with ThreadPoolExecutor(len(methods)) as pool, _stopping_on_error(timer):
            others = [pool.submit(follow, steps) for steps in methods[1:]]
            follow(methods[0])
            for other in others:
                other.result()


@contextmanager
def _stopping_on_error(timer: Timer) -> Iterator[None]:
    try:
        yield
    except BaseException:
        timer.stop()
        raise
