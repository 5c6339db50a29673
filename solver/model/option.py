"""One person on one contract: the months that they may work, and what each costs."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solver import pay
from solver.data.case import Case
from solver.data.person import Person
from solver.data.shifts import Shift
from solver.days import OFF as DAY_OFF
from solver.days import days_in_a_row
from solver.limits import regular_credit
from solver.model.work import HOURS, OFF, WORKS, Work, shifts_of, work_of
from solver.terms import Offer, Terms


@dataclass(frozen=True)
class Tally:
    """A monthly sum, with its limits."""

    weights: tuple[tuple[Shift, int], ...]
    least: int
    most: int | None

    def of(self, work: Work) -> int:
        return _weigh(self.weights, work)


@dataclass(frozen=True)
class Shape:
    """The legal months. Days are counted from 0, and the months before and after are already taken into account."""

    choices: tuple[tuple[Work, ...], ...]
    # For each day but the last: the pairs of that day's work and the next day's that leave too little rest.
    clashes: tuple[frozenset[tuple[Work, Work]], ...]
    longest_run: int | None = None
    run_before: int = 0
    run_after: int = 0
    caps: tuple[tuple[Shift, int], ...] = ()
    tallies: tuple[Tally, ...] = ()

    @property
    def cap_tallies(self) -> tuple[Tally, ...]:
        return tuple(Tally(((shift, 1),), 0, cap) for shift, cap in self.caps)


@dataclass(frozen=True, eq=False)
class Option:
    """`person` is a place in the case's staff. A month costs `base` plus each day's `prices[day, work]`, in rials."""

    person: int
    contract: Shift | None
    shape: Shape
    base: float
    prices: NDArray[np.float64]

    def narrowed(self, allowed: Sequence[Collection[Work]]) -> Self:
        """The same option with only the `allowed` work on each day. It may have no legal month left."""
        days = zip(self.shape.choices, allowed, strict=True)
        choices = tuple(tuple(work for work in works if work in kept) for works, kept in days)
        return replace(self, shape=replace(self.shape, choices=choices))


def options_of(case: Case, index: int, terms: Terms) -> tuple[Option, ...]:
    person = case.staff[index]
    # Overtime is linear, as nobody works under their minimum; where that was lowered, nobody can work over it.
    hour_pay = pay.overtime_hour_pay(case, person)
    base = float(pay.fixed_pay(case, person) + case.settings.clothing_cost - hour_pay * terms.min_hours)
    overtime = float(hour_pay) * np.array(HOURS)
    options = [
        Option(index, contract, _shape(case, terms, offer), base, overtime + _shift_prices(case, person, contract))
        for contract, offer in terms.offers.items()
    ]
    if not terms.needs_contract:
        days = case.month.length
        idle = Shape(choices=((OFF,),) * days, clashes=(frozenset(),) * (days - 1))
        options.append(Option(index, None, idle, 0.0, np.zeros((days, len(WORKS)))))
    return tuple(options)


def _shape(case: Case, terms: Terms, offer: Offer) -> Shape:
    course = offer.course
    days = list(course.options)
    days[0] = tuple(day for day in days[0] if course.allows(1, course.history[-1] if course.history else DAY_OFF, day))
    days[-1] = tuple(day for day in days[-1] if course.may_end(day, 1))

    @cache
    def clashes(
        earlier: tuple[frozenset[Shift], ...], later: tuple[frozenset[Shift], ...], number: int
    ) -> frozenset[tuple[Work, Work]]:
        pairs = ((before, day) for before in earlier for day in later if not course.allows(number, before, day))
        return frozenset((work_of(before), work_of(day)) for before, day in pairs)

    # Days differ only in what is open on them, and in whether they follow a night missed sick.
    plain = next((number for number in case.month.days[1:] if number - 1 not in course.sick_nights), 2)
    numbers = [number if number - 1 in course.sick_nights else plain for number in case.month.days[1:]]
    hours = Tally(tuple((shift, shift.hours) for shift in Shift), terms.min_hours, terms.max_hours)
    credits = tuple((shift, regular_credit(case, course.contract, shift)) for shift in Shift)
    return Shape(
        choices=tuple(map(_works, days)),
        clashes=tuple(map(clashes, days, days[1:], numbers)),
        longest_run=course.limits.max_days_in_a_row,
        run_before=days_in_a_row(reversed(course.history)),
        run_after=days_in_a_row(course.following),
        caps=course.caps,
        tallies=(hours, Tally(credits, offer.least_regular, None)),
    )


def _shift_prices(case: Case, person: Person, contract: Shift) -> NDArray[np.float64]:
    by_kind_of_day = []
    for on_holiday in (False, True):
        costs = {shift: float(pay.shift_cost(case, person, contract, shift, on_holiday)) for shift in Shift}
        by_kind_of_day.append([sum(costs[shift] for shift in shifts_of(work)) for work in WORKS])
    return np.array([by_kind_of_day[day in case.holidays] for day in case.month.days], float)


@cache
def _works(days: tuple[frozenset[Shift], ...]) -> tuple[Work, ...]:
    return tuple(map(work_of, days))


@cache
def _weigh(weights: tuple[tuple[Shift, int], ...], work: Work) -> int:
    return sum(weight for shift, weight in weights if shift in shifts_of(work))
