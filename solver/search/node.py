"""A part of the search space."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solver.model.day_model import Scope
from solver.model.option import Option
from solver.model.work import WORKS
from solver.search.months import CONTRACTS, Indices, Months

_EVERY_WORK = (1 << len(WORKS)) - 1


@dataclass(frozen=True, eq=False)
class Node:
    """`allowed[option, day]` has a bit for each work. `holders[contract]` is the least and most people on it."""

    months: Months
    allowed: NDArray[np.uint16]
    holders: NDArray[np.int64]

    @classmethod
    def root(cls, months: Months) -> Self:
        allowed = [[sum(1 << work for work in works) for works in option.shape.choices] for option in months.options]
        return cls(months, np.array(allowed, np.uint16), np.array([[0, len(months.problem.people)] for _ in CONTRACTS]))

    @property
    def open(self) -> NDArray[np.bool_]:
        """By option."""
        return np.asarray(self.allowed.all(axis=1) & (self.holders[self.months.contracts, 1] > 0))

    @property
    def choices(self) -> Indices:
        """By person: how many options are open."""
        return np.bincount(self.months.people[self.open], minlength=len(self.months.problem.people))

    @property
    def has_room(self) -> bool:
        """Whether the people whose contracts are settled fit within the most holders."""
        settled = self.open & (self.choices[self.months.people] == 1)
        return bool((np.bincount(self.months.contracts[settled], minlength=len(CONTRACTS)) <= self.holders[:, 1]).all())

    def admits(self, options: Indices, days: Indices) -> NDArray[np.bool_]:
        """For each month, given as its option and its work by day."""
        return np.logical_and(self.open[options], (self.allowed[options] >> days & 1).all(axis=1))

    def scope(self) -> Scope:
        scope: dict[int, list[Option]] = {person: [] for person in self.months.problem.people}
        for number in np.flatnonzero(self.open):
            option = self.months.options[number]
            allowed = [[work for work in WORKS if bits >> work & 1] for bits in self.allowed[number].tolist()]
            scope[option.person].append(option.narrowed(allowed))
        return scope

    def with_holders(self, contract: int, least: int, most: int) -> Self:
        holders = self.holders.copy()
        holders[contract] = max(least, holders[contract, 0]), min(most, holders[contract, 1])
        return replace(self, holders=holders)

    def without(self, options: NDArray[np.bool_] | int) -> Self:
        allowed = self.allowed.copy()
        allowed[options] = 0
        return replace(self, allowed=allowed)

    def on_option(self, option: int) -> Self:
        others = self.months.people == self.months.people[option]
        others[option] = False
        return self.without(others)

    def with_work(self, option: int, day: int, bits: int) -> Self:
        allowed = self.allowed.copy()
        allowed[option, day] &= bits & _EVERY_WORK
        return replace(self, allowed=allowed)
