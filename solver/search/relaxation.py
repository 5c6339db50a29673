"""Column generation: the best mix of months in a node, and a floor under all of its plans."""

from dataclasses import dataclass, replace
from math import inf

import numpy as np

from solver.model.work import WORKS
from solver.search.master import Master, Mix
from solver.search.months import Indices, Months
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.stages import Stage

_SMOOTHING = 0.7
# Each round that finds no new month prices nearer to the programme's own duals. After this many it has reached them.
_MISSES = 2
_PRECISION = 1e-9


@dataclass(frozen=True)
class Relaxed:
    """`duals` prove `bound`. Each option's `regrets` is what taking it would add to that, at the least."""

    bound: float
    duals: Floats
    regrets: Floats
    mix: Mix | None = None
    ran_out_of_time: bool = False


class Relaxation:
    def __init__(self, months: Months, stage: Stage) -> None:
        self.months = months
        self.stage = stage
        self.rounds = 0
        self._master = Master(months, stage.goal, stage.best.timer)

    def start_from(self, earlier: Relaxed | None) -> Floats:
        """Takes in the best plan and another stage's mix, and returns duals to begin with."""
        master, plan = self._master, self.stage.best.plan
        master.add(np.array([self.months.number(line) for line in plan]), np.array([line.days for line in plan]))
        if earlier and earlier.mix:
            master.add(earlier.mix.options, earlier.mix.days)
        if earlier and self.stage.goal.per_rial:
            return earlier.duals
        duals = np.zeros(len(master.rows))
        usual = self.months.usual_prices().ravel()
        duals[: len(usual)] = self.stage.goal.per_rial * usual  # the first rows count everyone
        return duals

    def solve(self, node: Node, duals: Floats, share: float) -> Relaxed:
        """Starts from `duals`, and takes at most this share of the time left."""
        timer = self.stage.best.timer
        until = timer.left * (1 - share)
        self._master.restrict(node)
        best = Relaxed(-inf, duals, np.zeros(len(self.months.options)))
        mix, misses = None, 0
        while True:
            costs, days = self._cheapest(node, duals)
            best = max(best, self._floor(duals, costs), key=lambda relaxed: relaxed.bound)
            if self._is_enough(best.bound, mix):
                return replace(best, mix=mix)
            if self._add_months(costs, days, mix) or mix is None:
                mix, misses = self._master.solve(), 0
            else:
                misses += 1
            if mix is None or misses > _MISSES or self._is_enough(best.bound, mix):
                return replace(best, mix=mix)
            if timer.left <= until:
                return replace(best, mix=mix, ran_out_of_time=True)
            # Duals swing wildly from round to round. Pricing near the best so far takes fewer rounds.
            weight = _SMOOTHING * (1 - misses / _MISSES)
            duals = weight * best.duals + (1 - weight) * mix.duals

    def _floor(self, duals: Floats, costs: Floats) -> Relaxed:
        """The Lagrangian bound. It holds for any duals, so it does not rest on the programme's accuracy."""
        least = np.full(len(self.months.problem.people), inf)
        np.minimum.at(least, self.months.people, costs)
        if np.isinf(least).any():
            return Relaxed(inf, duals, np.zeros(len(costs)))
        return Relaxed(self._master.rows.floor(duals) + least.sum(), duals, costs - least[self.months.people])

    def _is_enough(self, bound: float, mix: Mix | None) -> bool:
        """The node is closed; or it cannot be, and the bound is near enough to the mix."""
        cutoff = self.stage.cutoff
        if bound >= cutoff:
            return True
        return mix is not None and mix.value < cutoff and mix.value - bound <= self.stage.tolerance(mix.value)

    def _add_months(self, costs: Floats, days: Indices, mix: Mix | None) -> int:
        options = np.flatnonzero(costs < inf)
        if mix:
            options = options[self._master.reduced_costs(mix, options, days[options]) < -_PRECISION]
            self._master.prune(mix)
        return self._master.add(options, days[options])

    def _cheapest(self, node: Node, duals: Floats) -> tuple[Floats, Indices]:
        """Each option's cheapest month in the node: its cost at these duals, and its work by day."""
        self.rounds += 1
        months, rows, is_open = self.months, self._master.rows, node.open
        costs, days = np.full(len(is_open), inf), np.zeros(node.allowed.shape, np.intp)
        if not is_open.any():
            return costs, days
        priced, pricer = months.pricer_for(np.flatnonzero(is_open))
        bases, prices = months.prices(priced, self.stage.goal.per_rial, rows.worth(duals))
        prices[node.allowed[priced, :, None] >> np.array(WORKS) & 1 == 0] = inf
        costs[priced], days[priced] = pricer.cheapest(prices)
        costs[priced] += bases - duals[rows.holders][months.contracts[priced]]
        costs[~is_open] = inf
        return costs, days
