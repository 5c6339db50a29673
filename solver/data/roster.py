"""Who works when."""

from solver.data.base import Data, DayNumber, Label
from solver.data.shifts import Shift


class Duty(Data):
    day: DayNumber
    shift: Shift


class Schedule(Data):
    """One person's month. With no contract the person is left out, and costs nothing."""

    id: Label
    contract: Shift | None
    shifts: tuple[Duty, ...] = ()

    @property
    def hours(self) -> int:
        return sum(duty.shift.hours for duty in self.shifts)

    def on(self, day: int) -> tuple[Shift, ...]:
        return tuple(duty.shift for duty in self.shifts if duty.day == day)


class Roster(Data):
    staff: tuple[Schedule, ...]

    def of(self, person_id: str) -> Schedule:
        """The person's month, which is empty if the roster does not name them."""
        return next((row for row in self.staff if row.id == person_id), Schedule(id=person_id, contract=None))
