"""How many people each part of each day needs."""

from typing import Annotated

from pydantic import Field

from solver.data.base import MAX_STAFF, Data, DayNumber, Label, Whole
from solver.data.calendar import Weekday
from solver.data.shifts import Shift

_Heads = Annotated[Whole, Field(ge=0, le=MAX_STAFF)]


class Need(Data):
    """Head counts for a day. A part left out falls back on the more general line."""

    morning: _Heads | None = None
    evening: _Heads | None = None
    night: _Heads | None = None

    def of(self, part: Shift) -> int | None:
        count: int | None = getattr(self, part)
        return count


class Pattern(Data):
    """Needs over a month. A single day beats a holiday, a holiday a weekday, and a weekday a workday."""

    workday: Need = Need()
    holiday: Need = Need()
    weekdays: dict[Weekday, Need] = {}
    days: dict[DayNumber, Need] = {}

    def needed(self, day: int, weekday: Weekday, is_holiday: bool, part: Shift) -> int:
        lines = (self.days.get(day), self.holiday if is_holiday else None, self.weekdays.get(weekday), self.workday)
        return next((count for line in lines if line and (count := line.of(part)) is not None), 0)


class Demand(Pattern):
    """The unit's needs, and how many of those people must carry each tag."""

    tags: dict[Label, Pattern] = {}
