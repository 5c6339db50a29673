"""People who are tied by pairs. Demand may fall short, so whether their pairs can hold depends on them alone."""

from dataclasses import dataclass, replace
from random import Random

from ortools.sat.python.cp_model import LinearExpr

from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.findings import Clash, PersonPin, Rule, Violation
from solver.data.roster import Roster
from solver.model.day_model import DayModel, Outcome
from solver.model.problem import Problem
from solver.model.work import OFF
from solver.pins import minimal
from solver.rules.pairs import always_together, never_together
from solver.search.timer import Timer


@dataclass(frozen=True)
class Circle:
    """Only these pairs and pins of the case are in force."""

    whole: Case
    pairs: list[Violation]
    pins: list[PersonPin]

    @property
    def people(self) -> list[int]:
        ids = {person_id for pair in self.pairs for person_id in (pair.person, pair.other)}
        return [index for index, person in enumerate(self.whole.staff) if person.id in ids]

    @property
    def case(self) -> Case:
        staff = tuple(
            person.model_copy(update={"pins": tuple(each.pin for each in self.pins if each.person == person.id)})
            for person in map(self.whole.staff.__getitem__, self.people)
        )
        together = tuple((pair.person, pair.other) for pair in self.pairs if pair.rule is Rule.TOGETHER)
        apart = tuple((pair.person, pair.other) for pair in self.pairs if pair.rule is Rule.APART)
        return self.whole.model_copy(update={"staff": staff, "together": together, "apart": apart, "demand": Demand()})

    def broken(self, roster: Roster) -> list[Violation]:
        violations = [*always_together(self.case, roster), *never_together(self.case, roster)]
        found = [(each.rule, {each.person, each.other}) for each in violations]
        return [pair for pair in self.pairs if (pair.rule, {pair.person, pair.other}) in found]

    def solve(self, timer: Timer, effort: float, seed: int = 0) -> Outcome:
        """Any plan of `case`; `proven` unless it stays in doubt whether there is one. Random prices break the ties."""
        model, random = DayModel(Problem(self.case)), Random(seed)
        prices = [own.total(lambda _, work: random.randrange(100) * (work != OFF)) for own in model.people.values()]
        with timer.solver(effort, seed) as solver:
            solver.parameters.stop_after_first_solution = True
            outcome = model.minimise(LinearExpr.sum(prices), solver)
        return replace(outcome, proven=outcome.proven or outcome.plan is not None)

    def clashes(self, timer: Timer, effort: float) -> list[Clash]:
        """Of a circle that is proven to have no plan: as few pairs and pins as are proven to be enough for that."""

        def may_hold(fewer: Circle) -> bool:
            if not fewer.pairs or not timer.left:
                return True
            outcome = fewer.solve(timer, effort)
            return outcome.plan is not None or not outcome.proven

        pairs = minimal(self.pairs, lambda fewer: may_hold(replace(self, pairs=fewer)))
        pins = [pin for pin in self.pins if any(pin.person in (pair.person, pair.other) for pair in pairs)]
        pins = minimal(pins, lambda fewer: may_hold(replace(self, pairs=pairs, pins=fewer)))
        return [Clash(pins=tuple(pins), violation=pair) for pair in pairs]


def circles(case: Case) -> list[Circle]:
    pairs = [Violation(rule=Rule.TOGETHER, person=one, other=other) for one, other in case.together]
    pairs += [Violation(rule=Rule.APART, person=one, other=other) for one, other in case.apart]
    linked: list[set[str | None]] = []
    for pair in pairs:
        ids = {pair.person, pair.other}
        met = [people for people in linked if people & ids]
        linked = [*(people for people in linked if people not in met), ids.union(*met)]
    pins = [PersonPin(person=person.id, pin=pin) for person in case.staff for pin in person.pins]
    return [
        Circle(case, [pair for pair in pairs if pair.person in ids], [pin for pin in pins if pin.person in ids])
        for ids in linked
    ]
