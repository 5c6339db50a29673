"""Column generation: the best mix of months in a node, and a floor under all of its plans."""

from dataclasses import dataclass, replace
from math import inf
import time
import numpy as np

from solver.model.work import WORKS
from solver.search.master import Goal, Master, Mix
from solver.search.months import Indices, Months
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.stages import Stage

_SMOOTHING = 0.7
_PRECISION = 1e-9
ST={'price':0,'lp':0,'add':0,'its':0,'join':0}
T=time.thread_time

@dataclass(frozen=True)
class Relaxed:
    """`duals` prove `bound`. Each option's `regrets` is what taking it would add to that, at the least."""

    bound: float
    duals: Floats
    regrets: Floats
    mix: Mix | None
    finished: bool = True


class Relaxation:
    def __init__(self, months: Months, stage: Stage) -> None:
        self.months = months
        self.stage = stage
        self.master = Master(months, stage.goal)
        self.rounds = 0

    def start_from(self, earlier: Relaxed | None) -> Floats:
        """Returns duals to begin with."""
        plan = self.stage.best.plan
        self.master.add(np.array([self.months.number(line) for line in plan]), np.array([line.days for line in plan]))
        if earlier and earlier.mix:
            self.master.add(earlier.mix.options, earlier.mix.days)
        duals = np.zeros(self.master.rows)
        if self.master.goal.per_rial:
            if earlier:
                return earlier.duals
            self.master.worth(duals)[0] = self.master.goal.per_rial * self.months.usual_prices()
        return duals

    def solve(self, node: Node, duals: Floats, share: float, loose: float = 1) -> Relaxed:
        """Starts from `duals`, and takes at most this share of the time left."""
        master, timer = self.master, self.stage.best.timer
        until = timer.left * (1 - share)
        master.restrict(node)
        best = Relaxed(-inf, duals, np.zeros(len(self.months.options)), None)
        mix, misses = None, 0
        while True:
            t=T(); ST['its']+=1
            self.rounds += 1
            sums, days = self._cheapest(node, duals)
            ST['price']+=T()-t; t=T()
            least = np.full(len(self.months.problem.people), inf)
            np.minimum.at(least, self.months.people, sums)
            bound = master.floor(duals) + least.sum()
            if bound == inf:
                return replace(best, bound=inf)
            if bound > best.bound:
                best = Relaxed(bound, duals, sums - least[self.months.people], None)
            if self._is_enough(best.bound, mix, loose):
                return replace(best, mix=mix)
            options = np.flatnonzero(sums < inf)
            if mix:
                options = options[master.reduced_costs(mix, options, days[options]) < -_PRECISION]
                master.prune(mix)
            if master.add(options, days[options]) or mix is None:
                ST['add']+=T()-t; t=T()
                mix, misses = master.solve(), 0
                ST['lp']+=T()-t
            else:
                misses += 1
            if mix is None or misses > 2 or self._is_enough(best.bound, mix, loose):
                return replace(best, mix=mix)
            if timer.left <= until:
                return replace(best, mix=mix, finished=False)
            # Duals swing wildly from round to round. Pricing near the best so far takes fewer rounds.
            weight = _SMOOTHING * (1 - misses / 2)
            duals = weight * best.duals + (1 - weight) * mix.duals

    def _is_enough(self, bound: float, mix: Mix | None, loose) -> bool:
        """The node is closed; or it cannot be, and the bound is near enough to the mix."""
        cutoff = self.stage.cutoff
        if bound >= cutoff or mix is None:
            return bound >= cutoff
        return mix.value - bound <= loose*min(self.stage.tolerance(mix.value), (cutoff - mix.value) / 4)

    def _cheapest(self, node: Node, duals: Floats) -> tuple[Floats, Indices]:
        """Each option's cheapest month in the node, and its cost at these duals."""
        months, master = self.months, self.master
        is_open = node.open
        is_fixed = is_open & (np.bitwise_count(node.allowed) == 1).all(axis=1)
        sums = np.full(len(is_open), inf)
        days = np.zeros(node.allowed.shape, np.intp)
        days[is_fixed] = np.bitwise_count(node.allowed[is_fixed] - 1)
        sums[is_fixed] = master.net_costs(duals, np.flatnonzero(is_fixed), days[is_fixed])
        if (wanted := np.flatnonzero(is_open & ~is_fixed)).size:
            priced, pricer = months.pricer_for(wanted)
            bases, prices = months.prices(priced, master.goal.per_rial, master.worth(duals))
            prices[node.allowed[priced, :, None] >> np.array(WORKS) & 1 == 0] = inf
            lowest, days[priced] = pricer.cheapest(prices)
            sums[priced] = lowest + bases - master.contract_worth(duals)[months.contracts[priced]]
            sums[~is_open] = inf
        return sums, days
