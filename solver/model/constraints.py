"""The rules that bind one person. What a day may hold, and what may follow it, is already in the option's shape."""

from collections.abc import Collection, Iterator
from math import gcd

from ortools.sat.python.cp_model import CpModel

from solver.model.option import Tally
from solver.model.variables import OptionVariables, PersonVariables
from solver.model.work import OFF, Work


def add_rules(model: CpModel, person: PersonVariables) -> None:
    one_contract(model, person)
    for option in person.options:
        one_kind_of_work_a_day(model, option)
        rest_between_days(model, option)
        a_day_off_in_every_run(model, option)
        hours_and_regular_shifts(model, option)
        extras_within_caps(model, option)


def one_contract(model: CpModel, person: PersonVariables) -> None:
    model.add_exactly_one(option.chosen for option in person.options)


def one_kind_of_work_a_day(model: CpModel, option: OptionVariables) -> None:
    for works in option.days:
        model.add_exactly_one([~option.chosen, *works.values()])


def rest_between_days(model: CpModel, option: OptionVariables) -> None:
    for today, tomorrow, clashes in zip(option.days, option.days[1:], option.option.shape.clashes, strict=False):
        for causes, banned in cliques(today, tomorrow, clashes):
            model.add_at_most_one([~option.chosen, *(today[w] for w in causes), *(tomorrow[w] for w in banned)])


def a_day_off_in_every_run(model: CpModel, option: OptionVariables) -> None:
    shape, days = option.option.shape, len(option.days)
    if (longest := shape.longest_run) is None:
        return
    for first in range(-min(shape.run_before, longest), days + min(shape.run_after, longest) - longest):
        window = option.days[max(first, 0) : first + longest + 1]
        model.add_bool_or([~option.chosen, *(works[OFF] for works in window if OFF in works)])


def hours_and_regular_shifts(model: CpModel, option: OptionVariables) -> None:
    for tally in option.option.shape.tallies:
        _within(model, option, tally)


def extras_within_caps(model: CpModel, option: OptionVariables) -> None:
    for tally in option.option.shape.cap_tallies:
        _within(model, option, tally)


def cliques(
    today: Collection[Work], tomorrow: Collection[Work], clashes: Collection[tuple[Work, Work]]
) -> Iterator[tuple[list[Work], list[Work]]]:
    """Kinds of work on two days in a row, of which a person can do only one. Together they hold every clash."""
    bans = {work: frozenset(later for later in tomorrow if (work, later) in clashes) for work in today}
    for banned in dict.fromkeys(filter(None, bans.values())):
        yield [work for work in today if bans[work] >= banned], sorted(banned)


def _within(model: CpModel, option: OptionVariables, tally: Tally) -> None:
    """Limits are rounded inward to the sum's step: 174 hours of 12-hour nights means 15 nights."""
    step = gcd(*(tally.of(work) for works in option.days for work in works)) or 1
    total = option.total(lambda _, work: tally.of(work) // step)
    if tally.least:
        model.add(total >= -(-tally.least // step) * option.chosen)
    if tally.most is not None:
        model.add(total <= tally.most // step * option.chosen)
