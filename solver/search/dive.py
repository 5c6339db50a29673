"""From a mix of months to a plan: settle what the mix is surest of, solve again, and repeat."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from solver.search.branching import WHOLE, nearest_plan, option_shares, split_holders, work_shares
from solver.search.master import Mix
from solver.search.node import Node
from solver.search.pricing import Floats
from solver.search.relaxation import Relaxation, Relaxed

_NOISE = 0.15
_RETREATS = 3
# A step may take this share of the time left, so that the dive ends in time.
_STEP_SHARE = 0.04
LOG=False

def dive(relaxation: Relaxation, node: Node, relaxed: Relaxed, random: np.random.Generator) -> Iterator[None]:
    stage, months = relaxation.stage, relaxation.months
    retreats, proposed = _RETREATS, False
    while relaxed.mix:
        mix = relaxed.mix
        steps = split_holders(node, mix) or _settle_contracts(node, mix, random)
        if not steps:
            if not proposed:
                proposed = True
                for option in np.unique(mix.options):
                    node = node.on_option(option)
                stage.best.proposal = node.scope()
            steps = _settle_days(node, mix, random)
        if not steps:
            break
        for node in steps:
            relaxed = relaxation.solve(node, relaxed.duals, _STEP_SHARE, DIVETOL)
            if LOG: print('      dive',proposed,relaxed.bound,relaxed.mix and relaxed.mix.value,stage.cutoff)
            yield
            if relaxed.bound < stage.cutoff or (retreats := retreats - 1) < 0:
                break
        if relaxed.bound >= stage.cutoff:
            break
    stage.best.offer(nearest_plan(months, mix))
DIVETOL=1

def _settle_contracts(node: Node, mix: Mix, random: np.random.Generator) -> tuple[Node, Node] | None:
    order = _surest(option_shares(node.months, mix), random)
    if not order:
        return None
    bold = node
    for (option,) in order[: ceil(len(order) / 12)]:
        if bold.open[option] and _has_room(bold.on_option(option)):
            bold = bold.on_option(option)
    return (bold if bold is not node else node.without(order[0][0])), node.without(order[0][0])


def _has_room(node: Node) -> bool:
    months = node.months
    settled = node.open & (node.choices[months.people] == 1)
    return bool((np.bincount(months.contracts[settled], minlength=len(node.holders)) <= node.holders[:, 1]).all())


def _settle_days(node: Node, mix: Mix, random: np.random.Generator) -> tuple[Node, Node] | None:
    shares = work_shares(node.months, mix)
    order = _surest(shares, random)
    if not order:
        return None
    doubtful = shares[shares < WHOLE]
    count = max(1, (doubtful > 0.85).sum(), (doubtful > 0.5).sum() // 12)
    bold, agreeing = node, np.ones(len(mix.options), bool)
    for option, day, work in order[:count]:
        # One of the person's months must agree with all that is settled, or they might have no legal month left.
        left = agreeing & ((mix.options != option) | (mix.days[:, day] == work))
        if left[mix.options == option].any():
            bold, agreeing = bold.with_work(option, day, 1 << work), left
    option, day, work = order[0]
    return bold, node.with_work(option, day, ~(1 << work))


def _surest(shares: Floats, random: np.random.Generator) -> list[list[int]]:
    """The places of the shares that are in doubt, largest first, but for some noise that makes each dive its own."""
    places = np.argwhere((shares > 1 - WHOLE) & (shares < WHOLE))
    noisy = shares[tuple(places.T)] + _NOISE * random.random(len(places))
    order: list[list[int]] = places[np.argsort(-noisy)].tolist()
    return order
