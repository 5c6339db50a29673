"""The cheapest legal month of many options at once, at any prices: shortest paths through their diagrams."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver.model.option import Option
from solver.search.diagram import DEAD, Diagram

Floats = NDArray[np.float64]
# Diagrams are joined until a day has this many states, which two bytes can number and the processor's cache can hold.
_BATCH_STATES = 9000


class Pricer:
    def __init__(self, options: Sequence[Option], diagrams: Sequence[Diagram]) -> None:
        widest = np.cumsum([max(layer.shape[1] for layer in diagram.layers) for diagram in diagrams])
        edges = [0, *np.flatnonzero(np.diff(widest // _BATCH_STATES)) + 1, len(options)]
        parts = [slice(start, stop) for start, stop in pairwise(edges)]
        self._batches = [(part, _Batch(options[part], diagrams[part])) for part in parts]

    def cheapest(self, prices: Floats) -> tuple[Floats, NDArray[np.intp]]:
        """From `prices[option, day, work]`: each option's lowest sum, and its work by day."""
        sums, months = zip(*(batch.cheapest(prices[part]) for part, batch in self._batches), strict=True)
        return np.concatenate(sums), np.concatenate(months)


class _Batch:
    """The diagrams lie side by side, so that a day costs a few array operations however many they are."""

    def __init__(self, options: Sequence[Option], diagrams: Sequence[Diagram]) -> None:
        days = len(diagrams[0].layers)
        width = max(len(works) for option in options for works in option.shape.choices)
        padded = [[(*works, *[0] * (width - len(works))) for works in option.shape.choices] for option in options]
        self._works = np.array(padded).transpose(1, 2, 0)  # by day, choice and option
        self._sizes = np.array([[layer.shape[1] for layer in diagram.layers] + [1] for diagram in diagrams]).T
        starts = (np.cumsum(self._sizes, axis=1) - self._sizes).astype(np.int32)
        self._layers = []
        for day in range(days):
            joined = np.full((width, self._sizes[day].sum()), DEAD, np.int32)
            for diagram, start in zip(diagrams, starts[day].tolist(), strict=True):
                layer = diagram.layers[day]
                joined[: len(layer), start : start + layer.shape[1]] = layer
            # The state after the last is the dead one.
            dead = int(self._sizes[day + 1].sum())
            joined = np.where(joined == DEAD, dead, joined + starts[day + 1].repeat(self._sizes[day]))
            self._layers.append(joined.astype(np.min_scalar_type(dead)))

    def cheapest(self, prices: Floats) -> tuple[Floats, NDArray[np.intp]]:
        days, _, count = self._works.shape
        options = np.arange(count)
        by_choice = prices[options, np.arange(days)[:, None, None], self._works]
        to_go = [np.append(np.zeros(count), np.inf)]
        for day in reversed(range(days)):
            sums = to_go[-1].take(self._layers[day], mode="clip")
            sums += by_choice[day].repeat(self._sizes[day], axis=1)
            least = np.empty(sums.shape[1] + 1)
            least[-1] = np.inf
            sums.min(axis=0, out=least[:-1])
            to_go.append(least)
        to_go.reverse()

        months = np.empty((count, days), np.intp)
        states = options
        for day in range(days):
            targets = self._layers[day].take(states, axis=1, mode="clip")  # an option with no month ends anywhere
            choices = (to_go[day + 1].take(targets) + by_choice[day]).argmin(axis=0)
            months[:, day] = self._works[day, choices, options]
            states = targets[choices, options]
        return to_go[0][:-1], months
