"""From a message to a request."""

import datetime as dt
from collections.abc import Sequence

from bot.reading.requests import Request
from solver.calendar import Month


def read(
    text: str, today: dt.date, month: Month, *, expecting: str | None = None, tags: Sequence[str] = ()
) -> Request | None:
    return None
