"""The same model as a mixed-integer programme, given to HiGHS with its default settings and no gap allowed."""

import json
import subprocess
import sys
from collections.abc import Iterable
from typing import Any

from benchmarks.baselines.whole import Whole
from solver import Case

_UNBOUNDED = 1e30
# The model's whole-number costs are far larger than HiGHS is happy with.
_COST_UNIT = 1e6


def run(case: Case, seconds: float) -> None:
    whole = Whole(case)
    proto = whole.model.proto
    costs = [0.0] * len(proto.variables)
    for variable, cost in zip(proto.objective.vars, proto.objective.coeffs, strict=True):
        costs[variable] += cost / _COST_UNIT
    programme = {"costs": costs, "rows": [_row(constraint) for constraint in proto.constraints], "seconds": seconds}

    # OR-Tools carries another build of HiGHS, and the two cannot share a process.
    command = [sys.executable, "-m", "benchmarks.baselines.highs_process"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdin and process.stdout
        json.dump(programme, process.stdin)
        process.stdin.close()
        plan = None
        for event in map(json.loads, process.stdout):
            if "ones" in event:
                ones = set(event["ones"])
                plan = whole.read(lambda variable: variable.index in ones)  # noqa: B023
                whole.found(plan)
            else:
                whole.finished(plan, event["bound"] * _COST_UNIT, event["proven"])


def _row(constraint: Any) -> tuple[list[int], list[int], float, float]:
    """Variables, weights, least and most."""
    if constraint.has_linear():
        least, most = constraint.linear.domain
        limits = (-_UNBOUNDED if least < -(2**60) else least, _UNBOUNDED if most > 2**60 else most)
        return list(constraint.linear.vars), list(constraint.linear.coeffs), *limits
    if constraint.has_exactly_one():
        return _true_literals(constraint.exactly_one.literals, 1, 1)
    if constraint.has_at_most_one():
        return _true_literals(constraint.at_most_one.literals, -_UNBOUNDED, 1)
    unless = [~literal for literal in constraint.enforcement_literal]
    if constraint.has_bool_or():
        return _true_literals([*unless, *constraint.bool_or.literals], 1, _UNBOUNDED)
    (implied,) = constraint.bool_and.literals
    return _true_literals([*unless, implied], 1, _UNBOUNDED)


def _true_literals(literals: Iterable[int], least: float, most: float) -> tuple[list[int], list[int], float, float]:
    weights = {max(literal, ~literal): 1 if literal >= 0 else -1 for literal in literals}
    negated = sum(weight < 0 for weight in weights.values())
    return list(weights), list(weights.values()), least - negated, most - negated
