"""The rules that bind one person on one option. Every limit is times `chosen`, so an option not taken is all zeros."""

from collections.abc import Iterator

import numpy as np

from solver.cpsat.variables import Model, OptionVariables, Terms, scaled
from solver.problem.compiled import RunLimit, Sum
from solver.problem.kernels import Bools


def add_rules(model: Model, own: OptionVariables) -> list[Terms]:
    """Returns each of the option's sums."""
    for day in own.days:
        model.model.add_exactly_one([~model.variables[own.chosen], *(model.variables[each] for each in day.values())])
    _bans(model, own)
    for run in own.option.rules.runs:
        _run(model, own, run)
    return [_sum(model, own, each) for each in own.option.rules.sums]


def _bans(model: Model, own: OptionVariables) -> None:
    """Patterns on two days of which a person can have only one. Together these sets hold every ban."""
    bans, patterns = own.option.rules.bans, range(len(own.option.rules.patterns))
    for day, by_gap in enumerate(bans.tolist()):
        for later, masks in enumerate(by_gap[: len(bans) - day - 1], day + 1):
            for banned in dict.fromkeys(filter(None, masks)):
                causes = own.on(day, [mask & banned == banned for mask in masks])
                if causes and (barred := own.on(later, [banned >> pattern & 1 for pattern in patterns])):
                    literals = [model.variables[variable] for variable, _ in causes + barred]
                    model.model.add_at_most_one([~model.variables[own.chosen], *literals])


def _run(model: Model, own: OptionVariables, run: RunLimit) -> None:
    yes = [(own.chosen, 1)]
    marks = list(_marks(model, own, run.own, run.spill))
    if run.marked_after:
        marks += [
            yes if run.marked_after[0] else own.on(-1, run.spill[-1]),
            *(yes * each for each in run.marked_after[1:]),
        ]
    first = run.length_before + 1
    counted = [[], *[yes] * run.length_before, *(yes + scaled(mark, -1) if run.inverted else mark for mark in marks)]
    end = first + len(own.days)
    if run.most is not None:
        for start in range(1, min(end, len(counted) - run.most)):
            window = [term for day in counted[start : start + run.most + 1] for term in day]
            model.within([*window, (own.chosen, -run.most)], most=0)
    for start in range(1, min(end + 1, len(counted))):
        for day in counted[start + 1 : start + run.least]:  # a run that begins goes on
            model.within([*counted[start], *scaled(counted[start - 1], -1), *scaled(day, -1)], most=0)


def _marks(model: Model, own: OptionVariables, today: Bools, spill: Bools) -> Iterator[Terms]:
    """For each day, a sum that is 1 where its own pattern marks it or yesterday's spills into it, and else 0."""
    bans = own.option.rules.bans
    for day in range(len(own.days)):
        marked, spilt = own.on(day, today[day]), own.on(day - 1, spill[day - 1]) if day else []
        bits = int((today[day] << np.arange(today.shape[1])).sum()) if spilt else 0
        if not spilt or not marked or (bans[day - 1, 0, spill[day - 1]] & bits == bits).all():
            yield marked + spilt  # never both
        else:
            either = model.at_least([marked, spilt])
            model.within([*marked, *spilt, (either, -1)], least=0)
            yield [(either, 1)]


def _sum(model: Model, own: OptionVariables, total: Sum) -> Terms:
    if total.spill.any():
        terms = [term for mark in _marks(model, own, total.amounts > 0, total.spill) for term in mark]
    else:
        terms = [term for day, amounts in enumerate(total.amounts) for term in own.on(day, amounts)]
    if least := int(total.points[0]):
        model.within([*terms, (own.chosen, -least)], least=0)
    model.within([*terms, (own.chosen, -int(total.points[-1]))], most=0)
    return terms
