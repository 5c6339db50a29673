"""The shifts, and the one table of their times."""

import datetime as dt
from dataclasses import dataclass
from enum import StrEnum
from zoneinfo import ZoneInfo

TEHRAN = ZoneInfo("Asia/Tehran")


class Shift(StrEnum):
    """A kind of shift. A contract is named after its regular shift."""

    MORNING = "morning"
    EVENING = "evening"
    LONG = "long"
    NIGHT = "night"

    @property
    def start_hour(self) -> int:
        return _TIMES[self].start_hour

    @property
    def end_hour(self) -> int:
        return (self.start_hour + self.hours) % 24

    @property
    def hours(self) -> int:
        return _TIMES[self].hours

    @property
    def covers(self) -> tuple["Shift", ...]:
        return _TIMES[self].covers

    def starts(self, date: dt.date) -> dt.datetime:
        return dt.datetime.combine(date, dt.time(self.start_hour), TEHRAN)

    def ends(self, date: dt.date) -> dt.datetime:
        return self.starts(date) + dt.timedelta(hours=self.hours)


@dataclass(frozen=True)
class _Times:
    start_hour: int
    hours: int
    covers: tuple[Shift, ...]


_TIMES = {
    Shift.MORNING: _Times(7, 6, (Shift.MORNING,)),
    Shift.EVENING: _Times(13, 6, (Shift.EVENING,)),
    Shift.LONG: _Times(7, 12, (Shift.MORNING, Shift.EVENING)),
    Shift.NIGHT: _Times(19, 12, (Shift.NIGHT,)),
}

# The parts of a duty day, in order. Demand and cover are counted by these.
PARTS = (Shift.MORNING, Shift.EVENING, Shift.NIGHT)
