"""The time, which is passed in so that tests and the demo can move it, and the night, when messages can wait."""

import datetime as dt
from collections.abc import Callable

from solver.data.shifts import TEHRAN

Clock = Callable[[], dt.datetime]  # gives Tehran time, whatever the host's zone

_FROM, _UNTIL = 22, 7
_DAY = dt.timedelta(days=1)


def tehran_now() -> dt.datetime:
    return dt.datetime.now(TEHRAN)


def is_night(moment: dt.datetime) -> bool:
    return not _UNTIL <= moment.astimezone(TEHRAN).hour < _FROM


def morning_after(night: dt.datetime) -> dt.datetime:
    return _on_the_evening_of(night, _UNTIL) + _DAY


def evening_before(night: dt.datetime) -> dt.datetime:
    """An hour before that night begins."""
    return _on_the_evening_of(night, _FROM - 1)


def _on_the_evening_of(night: dt.datetime, hour: int) -> dt.datetime:
    """That hour of the day on which the night began."""
    local = night.astimezone(TEHRAN)
    return dt.datetime.combine(local.date() - _DAY * (local.hour < _UNTIL), dt.time(hour), TEHRAN)
