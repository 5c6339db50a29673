"""The time, passed in so that tests and the demo can move it."""

import datetime as dt
from collections.abc import Callable

from solver.data.shifts import TEHRAN

Clock = Callable[[], dt.datetime]  # gives Tehran time, whatever the host's zone


def tehran_now() -> dt.datetime:
    return dt.datetime.now(TEHRAN)
