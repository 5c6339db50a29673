"""What is best: cover, then pay."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise

import numpy as np
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from solver.model.problem import PART_WEIGHTS, Counts, Problem
from solver.model.variables import PersonVariables, weighted
from solver.model.work import COVERS, WORKS

_PARTS_COVERED = [np.flatnonzero(COVERS[work]).tolist() for work in WORKS]


def payroll(people: Iterable[PersonVariables], scaled: Callable[[float], int]) -> LinearExpr:
    terms = []
    for option in (option for person in people for option in person.options):
        prices = option.option.prices.tolist()
        terms.append((option.chosen, scaled(option.option.base)))
        terms.extend((variable, scaled(prices[day][work])) for day, work, variable in option.cells())
    return weighted(terms)


class Cover:
    """The head counts. `empty` and `shortage` are as in `Score`, the people outside the model included."""

    def __init__(
        self, model: CpModel, problem: Problem, people: Mapping[int, PersonVariables], lacking: Counts, most: int | None
    ) -> None:
        """`lacking` is what the others leave to these people. No shortage score is to be over `most`."""
        self._model = model
        self._gaps: list[tuple[IntVar, tuple[int, int, int], int]] = []
        empty, shortage = [], []
        present = _present(problem, people)
        for group, day, part in np.ndindex(lacking.shape):
            place, left = (group, day, part), int(lacking[group, day, part])
            count = weighted(present[place])
            if group >= problem.demands:
                model.add(count >= left)
            elif left > 0:
                weight = int(PART_WEIGHTS[part])
                depths = [depth for depth in range(1, left + 1) if most is None or weight * depth**2 <= most]
                gaps = self._gaps_of(place, depths)
                model.add(count + LinearExpr.sum(gaps) >= left)
                shortage += [(gap, weight * (2 * depth - 1)) for gap, depth in zip(gaps, depths, strict=True)]
                if len(gaps) == problem.needs[place]:
                    empty.append((gaps[-1], 1))
        self.empty, self.shortage = weighted(empty), weighted(shortage)
        if most is not None:
            model.add(self.shortage <= most)

    def hint(self, lacking: Counts) -> None:
        for gap, place, depth in self._gaps:
            self._model.add_hint(gap, bool(lacking[place] >= depth))

    def _gaps_of(self, place: tuple[int, int, int], depths: list[int]) -> list[IntVar]:
        """For each depth, whether at least so many are missing. Their odd numbers add up to the square."""
        gaps = [self._model.new_bool_var("") for _ in depths]
        for shallow, deep in pairwise(gaps):
            self._model.add_implication(deep, shallow)
        self._gaps += [(gap, place, depth) for gap, depth in zip(gaps, depths, strict=True)]
        return gaps


def _present(
    problem: Problem, people: Mapping[int, PersonVariables]
) -> dict[tuple[int, int, int], list[tuple[IntVar, int]]]:
    present = defaultdict(list)
    for index, person in people.items():
        groups = [(group, sign) for group, sign in enumerate(problem.members[index].tolist()) if sign]
        for day, work, variable in (cell for option in person.options for cell in option.cells()):
            for part in _PARTS_COVERED[work]:
                for group, sign in groups:
                    present[group, day, part].append((variable, sign))
        for option in (option for option in person.options if option.option.contract is None):
            for group, day, part in np.ndindex(problem.needs.shape):
                present[group, day, part].append((option.chosen, problem.idlers[index, group]))
    return present
