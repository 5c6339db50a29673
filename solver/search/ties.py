"""Keeping the rules that tie people to each other: pairs together and apart, and the limits on surplus.

There is no roster until they hold. Each person first gives way in turn, and where that fails CP-SAT decides.
"""

from dataclasses import dataclass, replace

import numpy as np

from solver.audit import unit_violations
from solver.cpsat.month import Effort, MonthModel, Outcome
from solver.data.case import Case
from solver.data.errors import PinClash
from solver.data.findings import Clash, PersonPin, Violation
from solver.data.rule import Rule
from solver.pins import minimal, with_pins
from solver.problem.compiled import Measure
from solver.problem.model import Plan, Problem
from solver.problem.of_case import CaseProblem, case_problem, options_of
from solver.rules import Policy
from solver.search import greedy, tuning
from solver.search.annealing import annealed
from solver.search.budget import Budget


def with_ties_kept(month: CaseProblem, plan: Plan, budget: Budget, random: np.random.Generator) -> Plan:
    """Raises `PinClash` if they cannot be. If the budget runs out first, its clashes are not `proven`."""
    problem, case = month.problem, month.case
    for _ in range(tuning.TIE_TRIES):
        if problem.score(plan)[Measure.BROKEN]:
            plan = greedy.improved(problem, plan, range(problem.people), budget)
        if problem.score(plan)[Measure.BROKEN]:
            plan = annealed(problem, plan, tuning.FIRST_MOVES * plan.days.size, tuning.HEATS[1], random, budget)
    if not problem.score(plan)[Measure.BROKEN]:
        return plan
    for component in _components(case):
        if broken := component.broken(unit_violations(case, month.roster(plan))):
            own = component.problem()
            outcome = _any_plan(own, budget)
            if outcome.status == "infeasible":
                raise PinClash(component.clashes(budget))
            if not outcome.plan:
                raise PinClash([Clash(pins=(), violation=pair, proven=False) for pair in broken])
            plan = Plan(plan.options.copy(), plan.days.copy())
            places = outcome.plan.options - own.packed.first_option[:-1]
            plan.options[component.people] = problem.packed.first_option[component.people] + places
            plan.days[component.people] = outcome.plan.days
    return _with_surplus_kept(month, plan, budget) if problem.score(plan)[Measure.BROKEN] else plan


def with_ties_eased(month: CaseProblem, plan: Plan, budget: Budget) -> tuple[CaseProblem, Plan]:
    """Keeps them as far as it can, and then asks no more of them than that plan gives."""
    problem = month.problem
    if not problem.score(plan)[Measure.BROKEN]:
        return month, plan
    part = budget.part(tuning.RANK_SHARE)
    effort = Effort(
        max(tuning.LEAST_TIE_EFFORT, part.seconds_left), max(tuning.LEAST_TIE_EFFORT, part.cp_sat_time_left)
    )
    outcome = MonthModel(problem).lower(Measure.BROKEN, effort, plan)
    budget.charge_cp_sat(outcome.deterministic_time)
    plan = outcome.plan or plan
    rows = tuple(
        row._replace(
            need=min(row.need, count) if row.is_hard else row.need,
            most=None if row.most is None else max(row.most, count),
        )
        for row, count in zip(problem.rows, problem.counts(plan).tolist(), strict=True)
    )
    return month.with_problem(replace(problem, rows=rows)), plan


def _with_surplus_kept(month: CaseProblem, plan: Plan, budget: Budget) -> Plan:
    outcome = _any_plan(month.problem, budget)
    if outcome.plan:
        return outcome.plan
    case, shifts = month.case, month.case.shift_table
    over = unit_violations(case, month.roster(plan))[0]
    pins = tuple(
        PersonPin(person=person.id, pin=pin)
        for person in case.staff
        for pin in person.pins
        if pin.work and pin.day == over.day and (not pin.shift or over.shift in shifts[pin.shift].parts)
    )
    raise PinClash([Clash(pins=pins, violation=over, proven=outcome.status == "infeasible")])


def _any_plan(problem: Problem, budget: Budget, is_urgent: bool = True) -> Outcome:
    """One that `is_urgent` gets some effort even when the budget is spent, and then all that is left of it."""
    model = MonthModel(problem)
    model.hold(problem.limits)
    outcome = model.lower(Measure.PAY, Effort(deterministic_time=tuning.LEAST_TIE_EFFORT, first_only=True))
    budget.charge_cp_sat(outcome.deterministic_time)
    if outcome.status == "unknown" and is_urgent and budget.left:
        workers = 1 if budget.is_repeatable else tuning.CP_SAT_WORKERS
        outcome = model.lower(Measure.PAY, Effort(budget.seconds_left, budget.cp_sat_time_left, workers, 1, True))
        budget.charge_cp_sat(outcome.deterministic_time)
    return outcome


@dataclass(frozen=True)
class PairComponent:
    """People who are linked by pairs. Demand may fall short, so whether their pairs can hold depends on them alone.

    Only these pairs and pins of the case are in force.
    """

    whole: Case
    pairs: list[Violation]
    pins: list[PersonPin]

    @property
    def people(self) -> list[int]:
        ids = {person_id for pair in self.pairs for person_id in (pair.person, pair.other)}
        return [index for index, person in enumerate(self.whole.staff) if person.id in ids]

    def problem(self) -> Problem:
        people = (self.whole.staff[index] for index in self.people)
        staff = tuple(with_pins(one, [each.pin for each in self.pins if each.person == one.id]) for one in people)
        together = tuple((pair.person, pair.other) for pair in self.pairs if pair.rule is Rule.TOGETHER)
        apart = tuple((pair.person, pair.other) for pair in self.pairs if pair.rule is Rule.APART)
        policy = Policy(self.whole.model_copy(update={"staff": staff, "together": together, "apart": apart}))
        month = case_problem(
            policy.case, (option for index in range(len(staff)) for option in options_of(policy, index))
        )
        return replace(month.problem, rows=month.problem.rows[len(month.slots) :])

    def broken(self, violations: tuple[Violation, ...]) -> list[Violation]:
        found = [(each.rule, {each.person, each.other}) for each in violations]
        return [pair for pair in self.pairs if (pair.rule, {pair.person, pair.other}) in found]

    def clashes(self, budget: Budget) -> list[Clash]:
        """Where there is proven to be no plan: as few pairs and pins as are proven to be enough for that."""
        # Naming too many would cost the supervisor all of them, so this may run past the limit.
        size = budget.left + tuning.NAMING_WORK
        naming = Budget(None, size) if budget.is_repeatable else Budget(size, None)

        def may_hold(fewer: PairComponent) -> bool:
            return (
                not fewer.pairs or not naming.left or _any_plan(fewer.problem(), naming, False).status != "infeasible"
            )

        pairs = minimal(self.pairs, lambda fewer: may_hold(replace(self, pairs=fewer)))
        pins = [pin for pin in self.pins if any(pin.person in (pair.person, pair.other) for pair in pairs)]
        pins = minimal(pins, lambda fewer: may_hold(replace(self, pairs=pairs, pins=fewer)))
        return [Clash(pins=tuple(pins), violation=pair) for pair in pairs]


def _components(case: Case) -> list[PairComponent]:
    pairs = [Violation(rule=Rule.TOGETHER, person=one, other=other) for one, other in case.together]
    pairs += [Violation(rule=Rule.APART, person=one, other=other) for one, other in case.apart]
    linked: list[set[str | None]] = []
    for pair in pairs:
        ids = {pair.person, pair.other}
        met = [people for people in linked if people & ids]
        linked = [*(people for people in linked if people not in met), ids.union(*met)]
    pins = [PersonPin(person=person.id, pin=pin) for person in case.staff for pin in person.pins]
    return [
        PairComponent(case, [pair for pair in pairs if pair.person in ids], [pin for pin in pins if pin.person in ids])
        for ids in linked
    ]
