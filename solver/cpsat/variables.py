"""The decisions: each person's option, and their choice on each day."""

from collections.abc import Callable, Iterable, Sequence
from math import inf

import numpy as np
from ortools.sat.python.cp_model import INT_MAX, INT_MIN, CpModel, IntVar, LinearExpr

from solver.problem.automaton import automaton_of
from solver.problem.kernels import Bools, Ints
from solver.problem.model import Option

# A weighted sum, as each variable's number and its weight.
Terms = list[tuple[int, int]]


def scaled(terms: Terms, factor: int) -> Terms:
    return [(variable, weight * factor) for variable, weight in terms]


class Model:
    """A CP-SAT model that knows the least value of each helper variable, so that any plan can be hinted in full."""

    def __init__(self) -> None:
        self.model = CpModel()
        self.variables: list[IntVar] = []
        self.most: list[int] = []
        self._least: dict[int, tuple[Sequence[Terms], int]] = {}
        self.one = self.new(1)
        self.model.add(self.variables[self.one] == 1)

    def new(self, most: int = 1) -> int:
        self.variables.append(self.model.new_bool_var("") if most == 1 else self.model.new_int_var(0, most, ""))
        self.most.append(most)
        return len(self.most) - 1

    def at_least(self, floors: Sequence[Terms], most: int = 1, factor: int = 1) -> int:
        """A variable that, times `factor`, is no less than each of these sums, nor than 0."""
        variable = self.new(most)
        self._least[variable] = floors, factor
        for terms in floors:
            self.within([*terms, (variable, -factor)], most=0)
        return variable

    def within(self, terms: Terms, least: float = -inf, most: float = inf) -> None:
        self.model.add_linear_constraint(self.sum(terms), int(max(least, INT_MIN)), int(min(most, INT_MAX)))

    def sum(self, terms: Terms) -> LinearExpr:
        return LinearExpr.weighted_sum([self.variables[number] for number, _ in terms], [weight for _, weight in terms])

    def values(self, chosen: Iterable[int]) -> list[int]:
        """Of all variables, where these decisions are 1."""
        values = [0] * len(self.variables)
        for variable in (self.one, *chosen):
            values[variable] = 1
        for variable, (floors, factor) in self._least.items():
            values[variable] = max(0, *(-(-value_of(terms, values) // factor) for terms in floors))
        return values

    def hint(self, values: list[int]) -> None:
        self.model.clear_hints()  # type: ignore[no-untyped-call]
        self.model.proto.solution_hint.vars.extend(range(len(values)))
        self.model.proto.solution_hint.values.extend(values)


def value_of(terms: Terms, values: Sequence[int]) -> int:
    return sum(values[variable] * weight for variable, weight in terms)


class OptionVariables:
    """Each option has days of its own, which keeps the linear relaxation tight. `days` is by day and choice."""

    def __init__(self, model: Model, option: Option, is_only: bool) -> None:
        self.option = option
        self.chosen = model.one if is_only else model.new()
        graph, self._pattern_of = automaton_of(option.rules), option.rules.patterns.pattern_of.tolist()
        possible = np.zeros(option.rules.open_patterns.shape, bool)
        possible[graph.move_day, graph.move_pattern] = True
        allowed = option.rules.allowed & possible[:, self._pattern_of]
        self.days = [{choice: model.new() for choice in np.flatnonzero(day).tolist()} for day in allowed]

    def on(self, day: int, weights: Bools | Ints | Sequence[int]) -> Terms:
        """`weights` are by pattern."""
        by_pattern = weights.tolist() if isinstance(weights, np.ndarray) else weights
        terms = ((variable, by_pattern[self._pattern_of[choice]]) for choice, variable in self.days[day].items())
        return [(variable, int(weight)) for variable, weight in terms if weight]

    def choices(self, is_set: Callable[[int], int]) -> list[int]:
        return [next(choice for choice, variable in day.items() if is_set(variable)) for day in self.days]
