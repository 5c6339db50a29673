"""Where a mix of months is not yet a plan: in the holders of a contract, a person's contract, or a day's work."""

from dataclasses import replace
from math import ceil, floor

import numpy as np

from solver.model.problem import Plan
from solver.model.work import WORKS
from solver.search.master import Mix
from solver.search.months import CONTRACTS, Months
from solver.search.node import Node
from solver.search.pricing import Floats

WHOLE = 1 - 1e-4
# A long or night contract, or none, changes a month far more than mornings in place of evenings do.
_CONTRACT_WEIGHTS = np.array([0.3, 0.3, 1, 1, 2])
# Splitting on how many hold those two doubles the nodes, and barely lifts the floor.
_HOLDER_WEIGHTS = np.array([0, 0, 1, 1, 2])


def split(node: Node, mix: Mix, contracts_first: bool) -> tuple[Node, Node] | None:
    """Two nodes that share out the node's plans, the likelier first. None where the mix is a plan.

    With `contracts_first`, no day is split on while anyone has more than one contract open.
    """
    if children := split_holders(node, mix) or _split_contract(node, mix):
        return children
    by_day = _split_day(node, mix)
    undecided = mix.options[node.choices[node.months.people[mix.options]] > 1]
    if by_day and contracts_first and undecided.size:
        return node.on_option(undecided[0]), node.without(undecided[0])
    return by_day


def split_holders(node: Node, mix: Mix) -> tuple[Node, Node] | None:
    holders = np.bincount(node.months.contracts[mix.options], mix.shares, len(CONTRACTS)).astype(float)
    doubt = _doubt(holders) * _HOLDER_WEIGHTS * (node.holders[:, 0] < holders) * (holders < node.holders[:, 1])
    if not doubt.any():
        return None
    contract = int(doubt.argmax())
    count = holders[contract]
    fewer = node.with_holders(contract, 0, floor(count))
    more = node.with_holders(contract, ceil(count), len(node.months.problem.people))
    return (fewer, more) if count % 1 < 0.5 else (more, fewer)


def option_shares(months: Months, mix: Mix) -> Floats:
    return np.bincount(mix.options, mix.shares, len(months.options)).astype(float)


def work_shares(months: Months, mix: Mix) -> Floats:
    """By option, day and work."""
    days = months.problem.days
    shares = np.zeros((len(months.options), days, len(WORKS)))
    np.add.at(shares, (mix.options[:, None], np.arange(days), mix.days), mix.shares[:, None])
    return shares


def nearest_plan(months: Months, mix: Mix) -> Plan:
    """Each person's month with the largest share."""
    largest = {months.people[mix.options[index]]: index for index in mix.shares.argsort()}
    return tuple(months.line(mix.options[index], mix.days[index]) for _, index in sorted(largest.items()))


def around(node: Node, mix: Mix) -> Node:
    """Each day with only the work that the mix has on it. Pairs keep theirs, as the mix does not see to their days."""
    used = np.zeros_like(node.allowed)
    np.bitwise_or.at(used, mix.options, (1 << mix.days).astype(used.dtype))
    is_paired = np.isin(node.months.people, node.months.problem.paired)
    return replace(node, allowed=np.where(is_paired[:, None], node.allowed, used))


def _split_contract(node: Node, mix: Mix) -> tuple[Node, Node] | None:
    doubt = _doubt(option_shares(node.months, mix)) * _CONTRACT_WEIGHTS[node.months.contracts]
    option = int(doubt.argmax())
    return (node.on_option(option), node.without(option)) if doubt.any() else None


def _split_day(node: Node, mix: Mix) -> tuple[Node, Node] | None:
    doubt = _doubt(work_shares(node.months, mix))
    if not doubt.any():
        return None
    option, day, work = map(int, np.unravel_index(doubt.argmax(), doubt.shape))
    return node.on_option(option).with_work(option, day, 1 << work), node.with_work(option, day, ~(1 << work))


def _doubt(values: Floats) -> Floats:
    distance = np.abs(values - values.round())
    return np.where(distance > 1 - WHOLE, distance, 0)
