"""Who works when."""

from solver.data.base import Count, Data, DayNumber, Label, optional
from solver.data.rule import Rule
from solver.data.shifts import Shift, ShiftId


class Duty(Data):
    day: DayNumber
    shift: ShiftId
    post: Label | None = optional(None)


class Waiver(Data):
    """A rule of `custom` that a person's absences put out of reach: a cycle's `day`, or a rule eased to `limit`."""

    rule: Rule
    day: DayNumber | None = optional(None)
    shift: ShiftId | None = optional(None)
    limit: Count | None = optional(None)


class Schedule(Data):
    """One person's month. `Case.is_on_roster` says whether they are left out, and so cost nothing."""

    id: Label
    contract: Shift | None = None
    shifts: tuple[Duty, ...] = ()
    cycle_day: Count | None = optional(None)
    waivers: tuple[Waiver, ...] = optional(())

    @property
    def hours(self) -> int:
        """At the default times of `study` and `standard`. The audit's pay lines have any unit's hours."""
        return sum(duty.shift.hours for duty in self.shifts)

    def on(self, day: int) -> tuple[Shift, ...]:
        return tuple(duty.shift for duty in self.shifts if duty.day == day)


class Roster(Data):
    staff: tuple[Schedule, ...]

    def of(self, person_id: str) -> Schedule:
        """The person's month, which is empty if the roster does not name them."""
        return next((row for row in self.staff if row.id == person_id), None) or Schedule(id=person_id, contract=None)
