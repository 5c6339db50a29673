"""From a mix of months to a plan: settle what the mix is surest of, solve again, and repeat."""

from math import ceil

import numpy as np

from solver.search.branching import WHOLE, around, nearest_plan, option_shares, split_holders, work_shares
from solver.search.master import Mix
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.relaxation import Relaxation, Relaxed
from solver.search.replan import EFFORT_A_PERSON, mend_pairs, replan
from solver.search.schedule import Steps
from solver.search.stages import FEW_PEOPLE

# A bold step, and the step to take instead if that one leads nowhere.
_Moves = tuple[Node, Node]
_NOISE = 0.15
_RETREATS = 3
# A step may take this share of the time left, so that the dive ends in time.
_STEP_SHARE = 0.04
# A step settles one in this many of the doubts.
_BATCH = 12
_SURE = 0.85
_ROUNDING_EFFORT = 0.3
# With the best plan within this share of the mix, a new dive gains more than the rest of this one.
_NEAR = 0.0003


class Dive:
    """First the holders of each contract, then each person's contract, then their days."""

    def __init__(self, relaxation: Relaxation, node: Node, relaxed: Relaxed, random: np.random.Generator) -> None:
        self._relaxation = relaxation
        self._node = node
        self._duals = relaxed.duals
        self._random = random
        self._retreats = _RETREATS

    def steps(self, mix: Mix) -> Steps:
        best, months = self._relaxation.stage.best, self._relaxation.months
        while moves := split_holders(self._node, mix) or self._settle_contracts(mix):
            if not (deeper := self._take(moves)):
                return
            mix = deeper
            yield
        for option in np.unique(mix.options):
            self._node = self._node.on_option(option)
        if self._is_rounded(mix):
            return
        if len(best.plan) <= FEW_PEOPLE:
            outcome = replan(best, self._node.scope(), EFFORT_A_PERSON * FEW_PEOPLE)
            if outcome.plan or outcome.proven:
                return
        while (moves := self._settle_days(mix)) and (deeper := self._take(moves)):
            mix = deeper
            if self._is_rounded(mix):
                return
            if best.timer.left < _STEP_SHARE * best.timer.seconds:
                break
            yield
        if not best.offer(plan := nearest_plan(months, mix)):
            mend_pairs(best, plan)

    def _is_rounded(self, mix: Mix) -> bool:
        """Few days are in doubt, and CP-SAT mostly finds a plan among them that costs no more than the mix."""
        stage = self._relaxation.stage
        outcome = replan(stage.best, around(self._node, mix).scope(), _ROUNDING_EFFORT)
        return outcome.proven and stage.cutoff <= mix.value * (1 + _NEAR)

    def _take(self, moves: _Moves) -> Mix | None:
        """None where no better plan lies further down."""
        for node in moves:
            relaxed = self._relaxation.solve(node, self._duals, _STEP_SHARE)
            if relaxed.bound < self._relaxation.stage.cutoff:
                self._node, self._duals = node, relaxed.duals
                return relaxed.mix
            self._retreats -= 1
            if self._retreats < 0:
                break
        return None

    def _settle_contracts(self, mix: Mix) -> _Moves | None:
        node = self._node
        if not (order := self._surest(option_shares(node.months, mix))):
            return None
        bold = node.on_option(order[0][0])
        for (option,) in order[1 : ceil(len(order) / _BATCH)]:
            if bold.open[option] and bold.on_option(option).has_room:
                bold = bold.on_option(option)
        return bold, node.without(order[0][0])

    def _settle_days(self, mix: Mix) -> _Moves | None:
        node = self._node
        shares = work_shares(node.months, mix)
        if not (order := self._surest(shares)):
            return None
        doubtful = shares[shares < WHOLE]
        count = max(1, (doubtful > _SURE).sum(), (doubtful > 0.5).sum() // _BATCH)
        bold, agreeing = node, np.ones(len(mix.options), bool)
        for option, day, work in order[:count]:
            # One of the person's months must agree with all that is settled, or they might have no legal month left.
            left = agreeing & ((mix.options != option) | (mix.days[:, day] == work))
            if left[mix.options == option].any():
                bold, agreeing = bold.with_work(option, day, 1 << work), left
        option, day, work = order[0]
        return bold, node.with_work(option, day, ~(1 << work))

    def _surest(self, shares: Floats) -> list[list[int]]:
        """The places of the shares in doubt, largest first, but for some noise that makes each dive its own."""
        places = np.argwhere((shares > 1 - WHOLE) & (shares < WHOLE))
        noisy = shares[tuple(places.T)] + _NOISE * self._random.random(len(places))
        order: list[list[int]] = places[np.argsort(-noisy)].tolist()
        return order
