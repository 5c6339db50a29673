"""A part of the search space: what is left of each option, and how many people may take each kind of option."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from solver.problem.kernels import Bools, Ints
from solver.problem.model import Problem
from solver.problem.packed import Restriction, unrestricted


@dataclass(frozen=True, eq=False)
class Node:
    """`holders` has the least and the most for each kind; `kind_of` is by option, and -1 for an option of no kind."""

    problem: Problem
    left: Restriction
    kind_of: Ints
    holders: Ints

    @classmethod
    def root(cls, problem: Problem) -> Self:
        choosing = [option.kind if len(problem.options_of(option.person)) > 1 else None for option in problem.options]
        kinds = [kind for kind in dict.fromkeys(choosing) if kind is not None]
        kind_of = np.array([-1 if kind is None else kinds.index(kind) for kind in choosing], np.int64)
        holders = np.array([(0, (kind_of == kind).sum()) for kind in range(len(kinds))], np.int64).reshape(-1, 2)
        return cls(problem, unrestricted(problem.packed), kind_of, holders)

    def without(self, options: Bools | Ints | int) -> Self:
        is_open = self.left.is_open.copy()
        is_open[options] = False
        return replace(self, left=self.left._replace(is_open=is_open))

    def on(self, options: Ints | int) -> Self:
        """Their people take these options."""
        person = self.problem.packed.person
        others = np.isin(person, person[options])
        others[options] = False
        return self.without(others)

    def with_holders(self, kind: int, least: int, most: int) -> Self:
        holders = self.holders.copy()
        holders[kind] = max(least, holders[kind, 0]), min(most, holders[kind, 1])
        return replace(self, holders=holders)

    def with_choices(self, options: Ints | int, days: Ints | int, choices: Ints | int) -> Self:
        """On each of these options, that day has that choice."""
        allowed = self.left.allowed.copy()
        allowed[options, days] = False
        allowed[options, days, choices] = self.left.allowed[options, days, choices]
        return replace(self, left=self.left._replace(allowed=allowed))

    def without_choices(self, option: int, day: int, choices: Bools | int) -> Self:
        allowed = self.left.allowed.copy()
        allowed[option, day, choices] = False
        return replace(self, left=self.left._replace(allowed=allowed))
