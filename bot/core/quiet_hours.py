"""The night, in Tehran, when the bot keeps what can wait."""

import datetime as dt

from solver.data.shifts import TEHRAN

_FROM, _UNTIL = 22, 7
_DAY = dt.timedelta(days=1)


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
