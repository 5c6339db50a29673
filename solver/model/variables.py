"""The decisions: each person's contract, and their work on each day."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from solver.data.shifts import Shift
from solver.model.option import Option
from solver.model.problem import Line
from solver.model.work import Work, shifts_of


@dataclass(frozen=True)
class OptionVariables:
    """Each contract has days of its own, which keeps the linear relaxation tight."""

    option: Option
    chosen: IntVar
    days: tuple[dict[Work, IntVar], ...]

    def total(self, weight: Callable[[int, Work], int]) -> LinearExpr:
        """The sum over the month of `weight(day, work)`, with days counted from 0."""
        return weighted((variable, weight(day, work)) for day, work, variable in self.cells())

    def cells(self) -> Iterator[tuple[int, Work, IntVar]]:
        return ((day, work, variable) for day, works in enumerate(self.days) for work, variable in works.items())


class PersonVariables:
    def __init__(self, model: CpModel, options: Iterable[Option]) -> None:
        self.options = [
            OptionVariables(
                option,
                model.new_bool_var(""),
                tuple({work: model.new_bool_var("") for work in works} for works in option.shape.choices),
            )
            for option in options
        ]

    def has(self, contract: Shift | None) -> LinearExpr:
        return LinearExpr.sum([option.chosen for option in self.options if option.option.contract is contract])

    def on(self, day: int, weight: Callable[[Work], int]) -> LinearExpr:
        """The weight of the work done on a day, counted from 0."""
        cells = (cell for option in self.options for cell in option.days[day].items())
        return weighted((variable, weight(work)) for work, variable in cells)

    def starts(self, day: int, shift: Shift) -> LinearExpr:
        return self.on(day, lambda work: shift in shifts_of(work))

    def total(self, weight: Callable[[int, Work], int]) -> LinearExpr:
        return LinearExpr.sum([option.total(weight) for option in self.options])

    def hint(self, model: CpModel, line: Line) -> None:
        for option in self.options:
            chosen = option.option.contract is line.contract
            model.add_hint(option.chosen, chosen)
            for day, work, variable in option.cells():
                model.add_hint(variable, chosen and line.days[day] == work)

    def line(self, is_set: Callable[[IntVar], bool]) -> Line:
        chosen = next(option for option in self.options if is_set(option.chosen))
        days = tuple(work for _, work, variable in chosen.cells() if is_set(variable))
        return Line(chosen.option.person, chosen.option.contract, days)


def weighted(terms: Iterable[tuple[IntVar, int]]) -> LinearExpr:
    kept = [(variable, int(weight)) for variable, weight in terms if weight]
    return LinearExpr.weighted_sum([variable for variable, _ in kept], [weight for _, weight in kept])
