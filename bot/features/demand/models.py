"""The plain data of the demand screens."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.core.messages import Button, UnitRef
from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand
from solver.data.findings import Capacity
from solver.data.shifts import Shift, ShiftTable
from storage.demand_lines import DemandLine, in_force


@dataclass(frozen=True)
class Strain:
    """How far a month's demand is beyond what the staff can work."""

    capacity: Capacity
    # For everyone (`None`) or a tag: the most that one shift needs, where that is more than the unit has.
    too_few: dict[str | None, tuple[int, int]]


@dataclass(frozen=True)
class DemandForm:
    """Demand that is being edited. A button names a tag by its place in `tags`, and days as `focus` reads them."""

    id: int
    unit: UnitRef
    month: Month
    holidays: tuple[int, ...]
    tags: Sequence[str]
    demand: Demand
    table: ShiftTable
    posts: Sequence[str]
    post: str | None  # the one that the buttons set

    def focus(self, tag: int | None, when: str) -> list[DemandLine]:
        """`when` is `workday`, `holiday`, a weekday, a day, or a range such as `12-15`."""
        name = None if tag is None else self.tags[tag]
        if when in ("workday", "holiday"):
            return [DemandLine(name, "workday" if when == "workday" else "holiday", self.post)]
        if when.isalpha():
            return [DemandLine(name, Weekday(when), self.post)]
        ends = [int(day) for day in when.split("-")]
        return [DemandLine(name, day, self.post) for day in range(min(ends), max(ends) + 1)]

    def in_force(self, line: DemandLine) -> dict[Shift, int]:
        return in_force(self.demand, line, self.month, self.holidays, self.table.plain)

    def button(self, label: str, route: str, *args: object) -> Button:
        return Button(label, route, self.unit, self.id, *args)
