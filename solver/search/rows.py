"""The rows that tie people's months together in the linear programme, and what is minimised over them."""

from dataclasses import dataclass

import numpy as np

from solver.data.shifts import PARTS
from solver.model.problem import PART_WEIGHTS, Counts
from solver.search.months import CONTRACTS, Indices, Months
from solver.search.pricing import Floats

SHORTAGE_ROW, EMPTY_ROW = -2, -1


@dataclass(frozen=True)
class Goal:
    """What to minimise, as weights, among the plans within these limits."""

    per_rial: float
    per_shortage: float
    per_empty: float
    most_shortage: int
    most_empty: int
    # What the programme pays to break a row, which keeps it solvable with any set of months.
    penalty: float


class Rows:
    """The head counts, the holders of each contract, and the limits on shortage and on empty shifts, in that order.

    A gap is one person missing from a head count. Each costs more than the one before, as the score is a square.

    A pair's head counts are added up over the month. Day by day they make the programme ten times slower for a bound
    that is barely higher, so CP-SAT sees to their days.
    """

    def __init__(self, months: Months, goal: Goal) -> None:
        self._months = months
        self._goal = goal
        needs = months.problem.needs
        self._daily = needs[: months.problem.demands].size
        (counts,) = self._head_counts(needs[None])
        self.holders = slice(len(counts), len(counts) + len(CONTRACTS))
        self.least = np.concatenate([counts, np.zeros(len(CONTRACTS)), [-goal.most_shortage, -goal.most_empty]])
        self.most = np.full(len(self.least), np.inf)
        gaps = []
        for row, (place, need) in enumerate(np.ndenumerate(needs[: months.problem.demands])):
            weight = PART_WEIGHTS[place[-1]]
            depths = (depth for depth in range(1, need + 1) if weight * depth**2 <= goal.most_shortage)
            gaps += [(row, weight * (2 * depth - 1), depth == need) for depth in depths]
        self.gap_rows, self.gap_shortage, self.gap_empty = np.array(gaps, int).reshape(-1, 3).T
        self.gap_costs = goal.per_shortage * self.gap_shortage + goal.per_empty * self.gap_empty

    def __len__(self) -> int:
        return len(self.least)

    def worth(self, duals: Floats) -> Floats:
        """Of a head, by group, day and part of the day."""
        days = self._months.problem.days
        of_pairs = duals[self._daily : self.holders.start].reshape(-1, 1, len(PARTS)).repeat(days, axis=1)
        return np.concatenate([duals[: self._daily].reshape(-1, days, len(PARTS)), of_pairs])

    def floor(self, duals: Floats) -> float:
        """The Lagrangian bound, but for the people's part of it."""
        charged = duals[SHORTAGE_ROW] * self.gap_shortage + duals[EMPTY_ROW] * self.gap_empty
        gaps = self.gap_costs + charged - duals[self.gap_rows]
        return float(duals @ np.where(duals < 0, self.most, self.least) + gaps.clip(max=0).sum())

    def columns(self, options: Indices, days: Indices) -> tuple[Floats, Floats]:
        """The costs of these months, and their entries in the rows."""
        months = self._months
        entries = np.zeros((len(options), len(self)))
        entries[:, : self.holders.start] = self._head_counts(months.supply(options, days))
        entries[np.arange(len(options)), self.holders.start + months.contracts[options]] = 1
        return self._goal.per_rial * months.pay(options, days), entries

    def _head_counts(self, counts: Counts) -> Counts:
        """From some tables by group, day and part of the day, a row for each."""
        demands, tables = self._months.problem.demands, len(counts)
        of_pairs = counts[:, demands:].sum(axis=2).reshape(tables, (counts.shape[1] - demands) * len(PARTS))
        return np.concatenate([counts[:, :demands].reshape(tables, self._daily), of_pairs], axis=1)
