"""The head counts, and each measure as a sum of whole numbers."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.cpsat.variables import Model, OptionVariables, Terms, scaled
from solver.problem.compiled import OWN_MEASURES, Measure, Sum
from solver.problem.model import CoverRow, Problem

# Six-thousandths of a rial are exact for the usual rates, by the hour and by the minute.
_FINEST = 6000.0
_LARGEST_SUM = 2.0**53


class WholeTerms(NamedTuple):
    """A measure times `factor`, with its weights rounded to whole numbers, which changes it by `error` at most."""

    terms: Terms
    factor: float
    error: float


class Objective:
    """Gathers the terms of each measure, exactly."""

    def __init__(self, model: Model, problem: Problem) -> None:
        self._model, self._problem = model, problem
        self._exact: dict[int, list[tuple[int, float]]] = defaultdict(list)

    def add_option(self, own: OptionVariables, sums: Sequence[Terms]) -> None:
        option = own.option
        for measure in range(OWN_MEASURES):
            self._exact[measure].append((own.chosen, option.base[measure]))
            if option.prices[:, :, measure].any():
                days = zip(own.days, option.prices[:, :, measure].tolist(), strict=True)
                self._exact[measure] += [(one, prices[choice]) for day, prices in days for choice, one in day.items()]
        for total, terms in zip(option.rules.sums, sums, strict=True):
            self._add_sum(own, total, terms)
        for streak in option.rules.streaks:
            for day in range(len(own.days) - 2):
                days_of_it = [own.on(day + index, patterns) for index, patterns in enumerate(streak.patterns)]
                if all(days_of_it):
                    made = self._model.at_least([[*(term for each in days_of_it for term in each), (own.chosen, -2)]])
                    self._exact[Measure.PENALTY].append((made, streak.points))

    def _add_sum(self, own: OptionVariables, total: Sum, terms: Terms) -> None:
        """A convex cost is its first slope, and a hinge for each rise in slope."""
        points, most = total.points.tolist(), int(total.points[-1])
        slopes = np.diff(total.values, axis=0) / np.diff(total.points).clip(1)[:, None]
        for measure, (value, slope) in enumerate(zip(total.values[0].tolist(), slopes[0].tolist(), strict=True)):
            self._exact[measure].append((own.chosen, value - slope * points[0]))
            self._exact[measure] += [(variable, weight * slope) for variable, weight in terms if slope]
        for point, (before, after) in zip(points[1:], pairwise(slopes), strict=False):
            if (rises := np.abs(after - before) > 1e-9 * np.abs(after)).any():
                hinge = self._model.at_least([[*terms, (own.chosen, -point)]], most - point)
                for measure in np.flatnonzero(rises).tolist():
                    self._exact[measure].append((hinge, after[measure] - before[measure]))

    def add_row(self, row: CoverRow, count: Terms) -> None:
        model, exact, limits = self._model, self._exact, self._problem.limits
        people, lacking = len(row.group.signs), [(model.one, row.need), *scaled(count, -1)]
        if row.is_hard and row.need > -people:
            exact[Measure.BROKEN].append((model.at_least([lacking], people + abs(row.need)), 1))
        if row.most is not None and row.most < people:
            exact[Measure.BROKEN].append((model.at_least([[*count, (model.one, -row.most)]], people), 1))
        if row.missing_cost and row.need:
            exact[Measure.PAY].append((model.at_least([lacking], row.need), row.missing_cost))
        if row.surplus_cost:
            exact[Measure.PAY].append((model.at_least([scaled(lacking, -1)], people), row.surplus_cost))
        if row.weight and row.need:
            depths = [each for each in range(1, row.need + 1) if row.weight * each**2 <= limits[Measure.SHORTAGE]]
            missing = model.at_least([lacking], len(depths))
            exact[Measure.SHORTAGE].append((self._square(missing, len(depths)), row.weight))
            if len(depths) == row.need:
                exact[Measure.EMPTY].append((model.at_least([[(missing, 1), (model.one, 1 - row.need)]]), 1))
        if row.surplus_points and (room := min(people, people if row.most is None else row.most) - row.need) > 0:
            surplus = model.at_least([scaled(lacking, -1)], people)
            exact[Measure.PENALTY].append((self._square(surplus, room), row.surplus_points))

    def _square(self, variable: int, most: int) -> int:
        """The square of a whole number is the highest of the lines through the squares of each two neighbours."""
        if most <= 1:
            return variable
        lines = [[(variable, 2 * each + 1), (self._model.one, -each * (each + 1))] for each in range(most)]
        return self._model.at_least(lines, most * most)

    def whole(self, measure: Measure) -> WholeTerms:
        weights: dict[int, float] = defaultdict(float)
        for variable, weight in self._exact[measure]:
            weights[variable] += weight
        exact, most = np.array(list(weights.values())), np.array([self._model.most[each] for each in weights])
        factor = min(1.0 if (exact == exact.round()).all() else _FINEST, _LARGEST_SUM / max(1.0, np.abs(exact) @ most))
        rounded = (exact * factor).round()
        terms = [(variable, int(weight)) for variable, weight in zip(weights, rounded.tolist(), strict=True) if weight]
        return WholeTerms(terms, float(factor), float(np.abs(rounded - exact * factor) @ most))
