"""Where a mix of months is not yet a plan: in the holders of a kind, a person's option, or a day's choice."""

from math import ceil, floor

import numpy as np

from solver.problem.kernels import Floats
from solver.search import tuning
from solver.search.incumbent import MasterSolution
from solver.search.node import Node

_WHOLE = 1 - 1e-4

# Two nodes, the likelier first.
Children = tuple[Node, Node]


def split(node: Node, solution: MasterSolution) -> Children | None:
    """They share out the node's plans, by what is most in doubt. None where the mix is a plan."""
    if children := split_holders(node, solution):
        return children
    doubt = _doubt(_option_shares(node, solution)) * np.where(node.kind_of < 0, tuning.KINDLESS_DOUBT, 1)
    if doubt.any():
        return node.on(option := int(doubt.argmax())), node.without(option)
    doubt = _doubt(choice_shares(node, solution))
    if not doubt.any():
        return None
    option, day, choice = map(int, np.unravel_index(doubt.argmax(), doubt.shape))
    return node.on(option).with_choices(option, day, choice), node.without_choices(option, day, choice)


def split_holders(node: Node, solution: MasterSolution) -> Children | None:
    holders = np.bincount(node.kind_of[solution.options] + 1, solution.shares, len(node.holders) + 1)[1:].astype(float)
    doubt = _doubt(holders) * (node.holders[:, 0] < holders) * (holders < node.holders[:, 1])
    if not doubt.any():
        return None
    kind = int(doubt.argmax())
    fewer = node.with_holders(kind, 0, floor(holders[kind]))
    more = node.with_holders(kind, ceil(holders[kind]), node.problem.people)
    return (fewer, more) if holders[kind] % 1 < 0.5 else (more, fewer)


def settle(node: Node, solution: MasterSolution, random: np.random.Generator) -> Children | None:
    """For a dive: some of the doubts settled as the mix leans, or else the surest of them ruled out."""
    if children := split_holders(node, solution):
        return children
    if order := _surest(_option_shares(node, solution), random):
        bold = node.on(order[0][0])
        for (option,) in order[1 : ceil(len(order) / tuning.DIVE_BATCH)]:
            if bold.left.is_open[option] and _has_room(bold.on(option)):
                bold = bold.on(option)
        return bold, node.without(order[0][0])
    shares = choice_shares(node, solution)
    if not (order := _surest(shares, random)):
        return None
    doubtful = shares[shares < _WHOLE]
    count = max(1, (doubtful > tuning.SURE_SHARE).sum(), (doubtful > 0.5).sum() // tuning.DIVE_BATCH)
    agreeing, settled = np.ones(len(solution.options), bool), []
    for option, day, choice in order[:count]:
        # One of the person's months must agree with all that is settled, or they might have no legal month left.
        is_own = solution.options == option
        left = agreeing & (~is_own | (solution.days[:, day] == choice))
        if left[is_own].any():
            agreeing = left
            settled.append((option, day, choice))
    node = node.on(np.unique(solution.options))
    return node.with_choices(*np.array(settled).T), node.without_choices(*order[0])


def choice_shares(node: Node, solution: MasterSolution) -> Floats:
    """By option, day and choice."""
    _, days, choices = shape = node.left.allowed.shape
    cells = (solution.options[:, None] * days + np.arange(days)) * choices + solution.days
    shares = np.bincount(cells.ravel(), np.repeat(solution.shares, days), np.prod(shape))
    return shares.reshape(shape).astype(float, copy=False)


def _option_shares(node: Node, solution: MasterSolution) -> Floats:
    return np.bincount(solution.options, solution.shares, len(node.kind_of)).astype(float)


def _has_room(node: Node) -> bool:
    """Whether the options that are left can still give each kind its number of holders."""
    person, is_open = node.problem.packed.person, node.left.is_open
    is_only = is_open & (np.bincount(person, is_open)[person] == 1)
    surely, at_most = (np.bincount(node.kind_of + 1, each, len(node.holders) + 1)[1:] for each in (is_only, is_open))
    return bool((surely <= node.holders[:, 1]).all() and (at_most >= node.holders[:, 0]).all())


def _surest(shares: Floats, random: np.random.Generator) -> list[list[int]]:
    """The places of the shares in doubt, largest first, but for some noise that makes each dive its own."""
    places = np.argwhere((shares > 1 - _WHOLE) & (shares < _WHOLE))
    noisy = shares[tuple(places.T)] + tuning.DIVE_NOISE * random.random(len(places))
    order: list[list[int]] = places[np.argsort(-noisy)].tolist()
    return order


def _doubt(values: Floats) -> Floats:
    distance = np.abs(values - values.round())
    return np.where(distance > 1 - _WHOLE, distance, 0)
