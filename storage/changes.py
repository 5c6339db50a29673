"""Published shifts, and changes to them, as plain data."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import StrEnum, auto
from functools import lru_cache
from typing import Any, NamedTuple, Self

from pydantic_core import core_schema

from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Duty, Roster
from solver.data.shifts import DEFAULT_TABLE, Shift, ShiftTable, ShiftTimes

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
    LOAN = auto()  # someone was lent by another unit, or the loan was taken back
    FACTS = auto()  # staff details, demand or holidays changed


@dataclass(frozen=True)
class DatedShift:
    """A shift on a date, perhaps at a post. `table` is its month's, which gives it a name and times."""

    date: dt.date
    shift: Shift
    _: KW_ONLY
    post: str | None = None
    table: ShiftTable = field(default_factory=lambda: DEFAULT_TABLE, compare=False, repr=False)

    @property
    def month(self) -> Month:
        return month_of(self.date)

    @property
    def duty(self) -> Duty:
        return Duty(day=self.month.day_of(self.date), shift=self.shift, post=self.post)

    @property
    def times(self) -> ShiftTimes:
        return self.table[self.shift]

    @property
    def starts(self) -> dt.datetime:
        return self.times.starts(self.date)

    @property
    def ends(self) -> dt.datetime:
        return self.times.ends(self.date)

    @property
    def dates(self) -> set[dt.date]:
        """Its own, and the next if it runs past midnight."""
        return {self.date, self.date + dt.timedelta(days=self.shift in self.table.overnight)}

    @property
    def parts(self) -> tuple[Self, ...]:
        """One for each plain shift that it covers."""
        return tuple(map(self.as_shift, self.times.parts))

    def as_shift(self, shift: Shift) -> Self:
        return self if shift is self.shift else replace(self, shift=shift)

    def given_to(self, person: str) -> "Assignment":
        return Assignment(person, self.date, self.shift, post=self.post, table=self.table)


@dataclass(frozen=True)
class _Personal:
    person: str  # the id that they have in a stored case


@dataclass(frozen=True)
class Assignment(DatedShift, _Personal):
    """One person on one shift: `Assignment(person, date, shift)`.

    It is stored without its table, so one that is read back goes through `PublishedRosters.timed`.
    """

    @property
    def code(self) -> str:
        """Short enough for two to fit in a button. `PublishedRosters.from_code` reads it."""
        return f"{self.person}.{self.date.toordinal()}.{list(self.table).index(self.shift)}"

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> core_schema.CoreSchema:
        def read(stored: Any) -> "Assignment":
            if isinstance(stored, cls):
                return stored
            person, date, shift, *post = stored
            return cls(person, dt.date.fromisoformat(date), Shift.of(shift), post=post[0] if post else None)

        def write(each: "Assignment") -> list[str]:
            return [each.person, str(each.date), str(each.shift), *filter(None, [each.post])]

        written = core_schema.plain_serializer_function_ser_schema(write)
        return core_schema.no_info_plain_validator_function(read, serialization=written)


class Handover(NamedTuple):
    """A shift, and who works it instead."""

    shift: Assignment
    taker: str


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
        gained = Counter((each.date, part) for each in self.added for part in each.times.parts)
        gained.subtract((each.date, part) for each in self.removed for part in each.times.parts)
        return gained

    def plus(self, other: "Change") -> "Change":
        return Change(**{name: (*ours, *getattr(other, name)) for name, ours in self})


def in_order(assignments: Iterable[Assignment]) -> tuple[Assignment, ...]:
    return tuple(
        sorted(assignments, key=lambda assignment: (assignment.starts, assignment.ends, int(assignment.person)))
    )


def assignments_of(case: Case, person: str, duties: Iterable[Duty]) -> tuple[Assignment, ...]:
    month, table = case.month, case.shift_table
    return in_order(
        Assignment(person, month.date(duty.day), duty.shift, post=duty.post, table=table) for duty in duties
    )


def worked_in(case: Case, roster: Roster) -> set[Assignment]:
    month, table = case.month, case.shift_table
    return {
        Assignment(schedule.id, month.date(duty.day), duty.shift, post=duty.post, table=table)
        for schedule in roster.staff
        for duty in schedule.shifts
    }


def missed_in(case: Case) -> set[Assignment]:
    return {each for person in case.staff if person.sick for each in assignments_of(case, person.id, person.sick)}


def difference(old_case: Case, old: Roster, new_case: Case, new: Roster) -> Change:
    """The change that turns one roster of a month into another."""
    month = new_case.month
    before, after = worked_in(old_case, old), worked_in(new_case, new)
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
class DatedDuty(DatedShift):
    is_extra: bool
    on_holiday: bool
    unit_id: int
    unit_name: str
    _: KW_ONLY
    in_charge: bool = False
