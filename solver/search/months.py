"""Everyone's legal months, and the cheapest of them at given prices."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from solver.data.shifts import PARTS, Shift
from solver.model.option import Shape
from solver.model.problem import Counts, Line, Problem
from solver.model.work import COVERS, work_of
from solver.search.diagram import Diagram, diagram_of
from solver.search.pricing import Floats, Pricer

Indices = NDArray[np.intp]
CONTRACTS = (*Shift, None)
_LEAST_USE = 0.65


class Months:
    """Options are numbered here, person by person. A diagram is drawn when first needed, once for all of its shape."""

    def __init__(self, problem: Problem, by_shape: Callable[[Shape], Diagram] | None = None) -> None:
        self.problem = problem
        self.options = [option for options in problem.options for option in options]
        self.people = np.array([option.person for option in self.options], np.intp)
        self.contracts = np.array([CONTRACTS.index(option.contract) for option in self.options], np.intp)
        self._numbers = {(option.person, option.contract): number for number, option in enumerate(self.options)}
        self._bases = np.array([option.base for option in self.options])
        self._prices = np.array([option.prices for option in self.options])
        self._idlers = problem.idlers[self.people] * (self.contracts == CONTRACTS.index(None))[:, None]
        self._pricers: list[tuple[Indices, Pricer]] = []
        self._by_shape = by_shape or cache(diagram_of)
        self._diagrams: dict[int, Diagram] = {}

    def repriced(self, problem: Problem) -> "Months":
        """For a problem with the same shapes. This one's pricers, which are large, are let go."""
        self._pricers.clear()
        return Months(problem, self._by_shape)

    def of(self, person: int) -> list[int]:
        return [self._numbers[person, option.contract] for option in self.problem.options[person]]

    def number(self, line: Line) -> int:
        return self._numbers[line.person, line.contract]

    def line(self, number: int, days: Indices) -> Line:
        option = self.options[number]
        return Line(option.person, option.contract, tuple(days.tolist()))

    def pricer(self, numbers: Sequence[int]) -> Pricer:
        for number in set(numbers) - self._diagrams.keys():
            self._diagrams[number] = self._by_shape(self.options[number].shape)
        return Pricer([self.options[number] for number in numbers], [self._diagrams[number] for number in numbers])

    def pricer_for(self, wanted: Indices) -> tuple[Indices, Pricer]:
        """A pricer of these options and perhaps more. Making one takes a few rounds' time, so two are kept."""
        for numbers, pricer in reversed(self._pricers):
            if len(wanted) >= _LEAST_USE * len(numbers) and np.isin(wanted, numbers).all():
                return numbers, pricer
        del self._pricers[1:]
        self._pricers.append((wanted, self.pricer(wanted.tolist())))
        return self._pricers[-1]

    def usual_prices(self) -> Floats:
        """By day and part of the day: what it typically costs to have one more person there."""
        paid = self._prices[self.contracts != CONTRACTS.index(None)]
        return np.median(paid[:, :, [work_of([part]) for part in PARTS]], axis=0) if len(paid) else np.zeros(1)

    def pay(self, numbers: Indices, days: Indices) -> Floats:
        """Of several months, each given as its option and its work by day."""
        daily = self._prices[numbers[:, None], np.arange(self.problem.days), days]
        return np.asarray(self._bases[numbers] + daily.sum(axis=1))

    def supply(self, numbers: Indices, days: Indices) -> Counts:
        """By month, group, day and part of the day."""
        members = self.problem.members[self.people[numbers]]
        present: Counts = members[:, :, None, None] * COVERS[days][:, None]
        return np.asarray(present + self._idlers[numbers][:, :, None, None])

    def prices(self, numbers: Indices, per_rial: float, worth: Floats) -> tuple[Floats, Floats]:
        """The base and the daily prices of these options, where a head is `worth[group, day, part]`."""
        earned = np.einsum("og,gdw->odw", self.problem.members[self.people[numbers]], worth @ COVERS.T)
        bases = per_rial * self._bases[numbers] - self._idlers[numbers] @ worth.sum(axis=(1, 2))
        return bases, per_rial * self._prices[numbers] - earned
