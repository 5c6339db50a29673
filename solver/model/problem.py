"""A case as numbers, and the rosters of it as the search holds them."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from math import floor, gcd
from typing import NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver.data.case import Case
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import PARTS, Shift
from solver.model.groups import demand_groups, pair_groups
from solver.model.option import Option, options_of
from solver.model.work import COVERS, Work, shifts_of, work_of
from solver.terms import terms_of

Counts = NDArray[np.int64]
_Number = TypeVar("_Number", np.int64, np.float64)

# The shortage score moves in steps of this many hours, so it is counted in them.
PART_WEIGHTS = np.array([part.hours for part in PARTS]) // gcd(*(part.hours for part in PARTS))
# In rials: more than floating point loses on a payroll, and less than the step between two payrolls.
PAY_TOLERANCE = 0.002
_LARGEST_SUM = 2**50
_FLOAT_ERROR = 1e-4


@dataclass(frozen=True)
class Line:
    """One person's month."""

    person: int
    contract: Shift | None
    days: tuple[Work, ...]

    @cached_property
    def cover(self) -> Counts:
        """By day and part of the day."""
        return COVERS[list(self.days)]

    def pick(self, table: NDArray[_Number]) -> NDArray[_Number]:
        """This month's entries in a table by day and work."""
        return table[np.arange(len(self.days)), self.days]


# A line for each person, in the order of the case's staff.
Plan = tuple[Line, ...]


class Score(NamedTuple):
    """Lower is better, and an earlier field outranks all later ones. A valid plan has nothing `broken`."""

    broken: int
    empty: int
    shortage: int
    pay: float

    @property
    def cover(self) -> tuple[int, int]:
        return self.empty, self.shortage

    @property
    def total(self) -> int:
        """As the audit rounds it."""
        return floor(self.pay + 0.5 + PAY_TOLERANCE)


class Problem:
    """All that ties people to each other is a head count of some group, by day and part of the day.

    The first `demands` groups may fall short; the rest may not. `members` and `idlers` are by person and group, and
    `needs` by group, day and part.
    """

    def __init__(self, case: Case) -> None:
        self.case = case
        self.days = case.month.length
        self.people = range(len(case.staff))
        self.terms = tuple(terms_of(case, person) for person in case.staff)
        self.options = tuple(options_of(case, index, terms) for index, terms in enumerate(self.terms))
        demands = list(demand_groups(case))
        groups = [*demands, *pair_groups(case, self.terms)]
        self.demands = len(demands)
        self.members: Counts = np.array([[group.members.get(p.id, 0) for p in case.staff] for group in groups], int).T
        self.idlers: Counts = np.array([[group.idler == p.id for p in case.staff] for group in groups], int).T
        self.needs: Counts = np.array([group.needs for group in groups], int)
        self.paired: list[int] = np.flatnonzero(self.members[:, self.demands :].any(axis=1)).tolist()
        # In rials, and no less than what anyone's month can cost.
        options = [option for options in self.options for option in options]
        self.dearest_month = max([1.0, *(option.base + option.prices.max(axis=1).sum() for option in options)])
        # CP-SAT counts pay in whole numbers: hundredths of a rial are exact for the usual rates, if they fit.
        self.pay_scale = min(100.0, _LARGEST_SUM / (self.dearest_month * max(1, len(options))))

    def with_options(self, options: Iterable[Sequence[Option]]) -> Self:
        other = copy(self)
        other.options = tuple(map(tuple, options))
        return other

    def scaled(self, rials: float) -> int:
        """Rounded down, so that a floor under a sum of these is a floor under the pay."""
        return floor(rials * self.pay_scale + _FLOAT_ERROR)

    def partners(self, person: int) -> list[int]:
        """The person, and those who must work together with them."""
        pairs = self.members[:, self.demands :]
        return [other for other in self.paired if other == person or (pairs[person] * pairs[other] < 0).any()]

    def option(self, line: Line) -> Option:
        return next(option for option in self.options[line.person] if option.contract is line.contract)

    def pay(self, line: Line) -> float:
        option = self.option(line)
        return option.base + float(line.pick(option.prices).sum())

    def lacking(self, lines: Iterable[Line]) -> Counts:
        """What these lines leave of each need. A surplus is negative."""
        lacking = self.needs.copy()
        for line in lines:
            lacking -= self.supply(line)
        return lacking

    def supply(self, line: Line) -> Counts:
        """What the line adds to each head count."""
        if line.contract is None:
            return np.broadcast_to(self.idlers[line.person, :, None, None], self.needs.shape)
        return self.members[line.person, :, None, None] * line.cover

    def score(self, plan: Sequence[Line]) -> Score:
        missing = self.lacking(plan).clip(0)
        short = missing[: self.demands]
        return Score(
            broken=int(missing[self.demands :].sum()),
            empty=int(((short == self.needs[: self.demands]) & (short > 0)).sum()),
            shortage=int((short**2 * PART_WEIGHTS).sum()),
            pay=sum(map(self.pay, plan)),
        )

    def roster(self, plan: Plan) -> Roster:
        return Roster(staff=tuple(map(self.schedule, plan)))

    def plan(self, roster: Roster) -> Plan:
        schedules = [roster.of(person.id) for person in self.case.staff]
        return tuple(
            Line(index, schedule.contract, tuple(work_of(schedule.on(day)) for day in self.case.month.days))
            for index, schedule in enumerate(schedules)
        )

    def schedule(self, line: Line) -> Schedule:
        days = enumerate(map(shifts_of, line.days), 1)
        duties = tuple(Duty(day=day, shift=shift) for day, shifts in days for shift in Shift if shift in shifts)
        return Schedule(id=self.case.staff[line.person].id, contract=line.contract, shifts=duties)
