"""Published shifts, and changes to them, as plain data."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import lru_cache
from typing import NamedTuple, Self

from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Duty, Roster
from solver.data.shifts import Shift

# Looking for partners converts the same few dates thousands of times.
month_of = lru_cache(maxsize=512)(Month.of)


class ChangeCause(StrEnum):
    SICK = auto()
    COVER = auto()
    SWAP = auto()
    EDIT = auto()
    REPAIR = auto()
    LEAVE = auto()
    UNDO = auto()
    WELL = auto()  # an illness was withdrawn, or ended early
    PAY = auto()
    FACTS = auto()  # staff details, demand or holidays changed


class Assignment(NamedTuple):
    """One person on one shift. The person is the id that they have in a stored case."""

    person: str
    date: dt.date
    shift: Shift

    @property
    def month(self) -> Month:
        return month_of(self.date)

    @property
    def duty(self) -> Duty:
        return Duty(day=self.month.day_of(self.date), shift=self.shift)

    @property
    def starts(self) -> dt.datetime:
        return self.shift.starts(self.date)

    @property
    def ends(self) -> dt.datetime:
        return self.shift.ends(self.date)

    @property
    def parts(self) -> tuple["Assignment", ...]:
        """One for each part of the day that the shift covers."""
        return tuple(self._replace(shift=part) for part in self.shift.covers)

    @property
    def code(self) -> str:
        """Short enough for two to fit in a button."""
        return f"{self.person}.{self.date.toordinal()}.{list(Shift).index(self.shift)}"

    @classmethod
    def from_code(cls, code: str) -> Self:
        person, ordinal, index = code.split(".")
        return cls(person, dt.date.fromordinal(int(ordinal)), list(Shift)[int(index)])


class NewContract(Data):
    person: str
    month: str
    contract: Shift | None


class Change(Data):
    removed: tuple[Assignment, ...] = ()
    added: tuple[Assignment, ...] = ()
    # Shifts that become, or cease to be, missed through illness.
    sick: tuple[Assignment, ...] = ()
    well: tuple[Assignment, ...] = ()
    contracts: tuple[NewContract, ...] = ()
    # People who take their added shifts by choice, which sets aside their own "cannot work".
    volunteers: tuple[str, ...] = ()

    @property
    def assignments(self) -> tuple[Assignment, ...]:
        return (*self.added, *self.removed, *self.sick, *self.well)

    @property
    def people(self) -> list[str]:
        return list(
            dict.fromkeys([*(each.person for each in self.assignments), *(new.person for new in self.contracts)])
        )

    @property
    def months(self) -> list[Month]:
        return sorted({each.month for each in self.assignments} | {Month.parse(new.month) for new in self.contracts})

    @property
    def not_returned(self) -> list[Assignment]:
        """The shifts, or halves of shifts, that no longer count as sick and are not worked either."""
        kept = {part for each in (*self.added, *self.sick) for part in each.parts}
        pieces = (piece for each in self.well for piece in ((each,) if kept.isdisjoint(each.parts) else each.parts))
        return [piece for piece in pieces if piece not in kept]

    def heads_gained(self) -> Counter[tuple[dt.date, Shift]]:
        """For each part of a day; a loss is negative."""
        gained = Counter((each.date, part) for each in self.added for part in each.shift.covers)
        gained.subtract((each.date, part) for each in self.removed for part in each.shift.covers)
        return gained

    def plus(self, other: "Change") -> "Change":
        return Change(**{name: (*ours, *getattr(other, name)) for name, ours in self})


def in_order(assignments: Iterable[Assignment]) -> tuple[Assignment, ...]:
    return tuple(
        sorted(assignments, key=lambda assignment: (assignment.starts, assignment.ends, int(assignment.person)))
    )


def assignments_of(month: Month, person: str, duties: Iterable[Duty]) -> tuple[Assignment, ...]:
    return in_order(Assignment(person, month.date(duty.day), duty.shift) for duty in duties)


def worked_in(month: Month, roster: Roster) -> set[Assignment]:
    return {each for schedule in roster.staff for each in assignments_of(month, schedule.id, schedule.shifts)}


def missed_in(case: Case) -> set[Assignment]:
    return {each for person in case.staff for each in assignments_of(case.month, person.id, person.sick)}


def difference(old_case: Case, old: Roster, new_case: Case, new: Roster) -> Change:
    """The change that turns one roster of a month into another."""
    month = new_case.month
    before, after = worked_in(month, old), worked_in(month, new)
    was_sick, is_sick = missed_in(old_case), missed_in(new_case)
    contracts = (
        NewContract(person=schedule.id, month=str(month), contract=schedule.contract)
        for schedule in new.staff
        if schedule.contract is not old.of(schedule.id).contract
    )
    return Change(
        removed=in_order(before - after),
        added=in_order(after - before),
        sick=in_order(is_sick - was_sick),
        well=in_order(was_sick - is_sick),
        contracts=tuple(contracts),
    )


@dataclass(frozen=True)
class DatedDuty:
    date: dt.date
    shift: Shift
    is_extra: bool
    on_holiday: bool
    unit_id: int
    unit_name: str

    @property
    def starts(self) -> dt.datetime:
        return self.shift.starts(self.date)

    @property
    def ends(self) -> dt.datetime:
        return self.shift.ends(self.date)
