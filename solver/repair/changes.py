"""The rest of a month as a model, and how far a plan of it departs from what was published."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import inf

from ortools.sat.python.cp_model import CpModel, LinearExpr

from solver.data.case import Case
from solver.data.shifts import Shift
from solver.model.constraints import add_rules
from solver.model.day_model import DayModel, solver_for
from solver.model.option import options_of
from solver.model.problem import PART_WEIGHTS, Line, Plan, Problem
from solver.model.variables import PersonVariables
from solver.model.work import Work, shifts_of, work_of
from solver.repair.remainder import Remainder


class RestOfMonth(Problem):
    """Its day 0 is the first day that may change."""

    def __init__(self, case: Case, remainders: Sequence[Remainder], from_day: int) -> None:
        super().__init__(case)
        past = from_day - 1
        self.days -= past
        self.needs = self.needs[:, past:]
        self.options = tuple(
            tuple(replace(option, prices=option.prices[past:]) for option in options_of(case, index, remainder.terms))
            for index, remainder in enumerate(remainders)
        )
        self.paired = [index for index in self.people if self.members[index, self.demands :].any()]
        self._planned = [tuple(map(work_of, remainder.planned)) for remainder in remainders]
        self._standing = {index: each.contract for index, each in enumerate(remainders) if each.stands()}

    def first_plan(self) -> Plan:
        """What was planned, where it is still legal, and else the nearest month that is."""
        return tuple(
            Line(index, self._standing[index], self._planned[index])
            if index in self._standing
            else self._nearest(index)
            for index in self.people
        )

    def excuse_pairs(self, plan: Plan) -> None:
        """Asks no more of the pairs than this plan gives."""
        self.needs[self.demands :] -= self.lacking(plan)[self.demands :].clip(0)

    def changed(self, plan: Plan) -> list[int]:
        return [line.person for line in plan if line.person not in self._standing or self._shifts_changed(line)]

    def rank(self, plan: Plan) -> tuple[int, ...]:
        """Lower is better. Pay is left out."""
        score = self.score(plan)
        return score.broken, score.empty, score.shortage, len(self.changed(plan)), sum(map(self._shifts_changed, plan))

    def disturbance(self, model: DayModel) -> LinearExpr:
        """The order of `rank` as one sum: each weight is more than all that comes after it can add up to."""
        people, shifts = self._changes(model)
        person_weight = len(Shift) * self.days * len(model.people) + 1
        shortage_weight = person_weight * (len(model.people) + 1)
        worst_shortage = int((self.lacking(model.fixed)[: self.demands].clip(0) ** 2 * PART_WEIGHTS).sum())
        cover = model.cover.empty * (worst_shortage + 1) + model.cover.shortage
        return cover * shortage_weight + people * person_weight + shifts

    def hold_to(self, model: DayModel, plan: Plan) -> None:
        """Allows nothing that ranks below `plan`."""
        people, shifts = self._changes(model)
        score = self.score(plan)
        model.model.add(model.cover.empty <= score.empty)
        model.model.add(model.cover.shortage <= score.shortage)
        model.model.add(people <= len(model.people.keys() & self.changed(plan)))
        model.model.add(shifts <= sum(self._shifts_changed(plan[index]) for index in model.people))

    def _changes(self, model: DayModel) -> tuple[LinearExpr, LinearExpr]:
        """The people changed and the shifts changed, of those in the model."""
        flags = []
        for index, person in model.people.items():
            changed = model.model.new_bool_var("")
            flags.append(changed)
            if index not in self._standing:
                model.model.add(changed == 1)
            for day, work in enumerate(self._planned[index]):
                model.model.add(person.on(day, work.__eq__) + changed >= 1)
        shifts = [self._changes_of(person, index) for index, person in model.people.items()]
        return LinearExpr.sum(flags), LinearExpr.sum(shifts)

    def _changes_of(self, person: PersonVariables, index: int) -> LinearExpr:
        return person.total(lambda day, work: _difference([work], [self._planned[index][day]]))

    def _shifts_changed(self, line: Line) -> int:
        return _difference(line.days, self._planned[line.person])

    def _nearest(self, index: int) -> Line:
        """One person alone is solved at once, and their terms always leave a legal month."""
        model = CpModel()
        person = PersonVariables(model, self.options[index])
        add_rules(model, person)
        model.minimize(self._changes_of(person, index))
        solver = solver_for(inf)
        solver.solve(model)
        return person.line(solver.boolean_value)


def _difference(days: Iterable[Work], others: Iterable[Work]) -> int:
    return sum(len(shifts_of(one) ^ shifts_of(other)) for one, other in zip(days, others, strict=True))
