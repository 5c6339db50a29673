"""From a case to a problem, and between its plans and rosters."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, reduce
from math import gcd, lcm

import numpy as np

from solver.audit.cover import shortage_weight
from solver.data.case import Case
from solver.data.demand import DemandSlot
from solver.data.person import Person
from solver.data.roster import Duty, Roster, Schedule, Waiver
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.problem.compiled import Horizon, Measure, Sum, amount_before, amounts_table, compile_rules
from solver.problem.kernels import Ints
from solver.problem.model import CoverRow, Group, Option, Plan, Problem, Rank
from solver.problem.patterns import OFF, Patterns
from solver.problem.waivers import fewest_waivers, horizon_of, patterns_for, reach
from solver.rules import Policy, hours, minimums, pay
from solver.rules.custom import cycle_days
from solver.rules.primitives import Barred, PersonalRule, Total, count_of, very, with_waivers

# In a blend of all ranks, as so many usual shifts' pay: a demand with nobody on it, one person missing from the
# lightest shift, and a usual shift's time under someone's required hours.
_EMPTY_WEIGHT, _SHORTAGE_WEIGHT, _UNDER_WEIGHT = 30_000, 1000, 100
USUAL_SHIFT_MINUTES = 360
# A case with no pay is planned as if an hour's wage were this many rials, so that rounding to the rial hides nothing.
_STAND_IN_WAGE = 1_000_000


@dataclass(frozen=True)
class CaseProblem:
    """A problem over the case's days from `from_day` on. Its first rows are the demands, in the order of `slots`."""

    case: Case
    problem: Problem
    slots: tuple[DemandSlot, ...]
    from_day: int = 1

    def with_problem(self, problem: Problem) -> "CaseProblem":
        return replace(self, problem=problem)

    def schedule(self, option_number: int, days: Ints) -> Schedule:
        option, patterns = self.problem.options[option_number], self.problem.patterns
        duties = []
        for day, choice in enumerate(days.tolist(), self.from_day):
            pattern, post = patterns.choices[choice]
            duties += [
                Duty(day=day, shift=shift, post=post) for shift in patterns.shifts if shift in patterns.all[pattern]
            ]
        return Schedule(
            id=self.case.staff[option.person].id,
            contract=option.contract,
            shifts=tuple(duties),
            cycle_day=option.cycle_day,
            waivers=() if self.case.has_contracts else option.waivers,
        )

    def roster(self, plan: Plan) -> Roster:
        return Roster(staff=tuple(map(self.schedule, plan.options.tolist(), plan.days)))

    def choices(self, schedule: Schedule) -> Ints:
        """By day. One that is no choice at all is -1."""
        days = []
        for day in self.case.month.days[self.from_day - 1 :]:
            duties = [duty for duty in schedule.shifts if duty.day == day]
            choice = self.problem.patterns.choice((duty.shift for duty in duties), duties[0].post) if duties else OFF
            days.append(-1 if choice is None else choice)
        return np.array(days, np.int64)

    def months_in(self, roster: Roster) -> dict[int, list[tuple[int, Ints]]]:
        """By person: their month in the roster, on each option that it might be on. It need not be legal."""
        months = {}
        for index, person in enumerate(self.case.staff):
            schedule = roster.of(person.id)
            if (days := self.choices(schedule)).min(initial=0) >= 0:
                options = self.problem.options_of(index)
                months[index] = [
                    (number, days) for number in options if is_on(self.case, self.problem.options[number], schedule)
                ]
        return months

    def missing(self, plan: Plan) -> int:
        demands = len(self.slots)
        return int((self.problem.cover.need[:demands] - self.problem.counts(plan)[:demands]).clip(0).sum())


def is_on(case: Case, option: Option, schedule: Schedule) -> bool:
    if case.has_contracts:
        return option.contract is schedule.contract
    return option.is_left_out != case.is_on_roster(schedule) and schedule.cycle_day in (None, option.cycle_day)


def rials_a_unit(case: Case) -> float:
    """Of a problem's pay."""
    return 1 if case.has_pay else 1 / _STAND_IN_WAGE


def case_problem(case: Case, options: Iterable[Option], from_day: int = 1) -> CaseProblem:
    options, patterns, days = tuple(options), patterns_for(case), case.month.days[from_day - 1 :]
    needs = {slot: count for slot, count in case.needs().items() if slot.day in days}
    policy = Policy(case)
    slots, demands = _demand_rows(policy, patterns, days, needs)
    rows = (*demands, *_pair_rows(policy, patterns, days))
    weights = [shortage_weight(case, part) for part in {slot.part for slot in slots}] or [Fraction(1)]
    step = Fraction(reduce(gcd, (each.numerator for each in weights)), lcm(*(each.denominator for each in weights)))
    ranks = (
        Rank(Measure.EMPTY, 1, _EMPTY_WEIGHT, 1),
        Rank(Measure.SHORTAGE, float(min(weights)), _SHORTAGE_WEIGHT, float(step)),
        *([] if case.has_contracts else [Rank(Measure.UNDER, USUAL_SHIFT_MINUTES, _UNDER_WEIGHT, 1)]),
        Rank(Measure.PAY, _usual_shift_pay(case, options), 1, 0),
    )
    return CaseProblem(case, Problem(patterns, len(days), len(case.staff), options, rows, ranks), slots, from_day)


def options_of(policy: Policy, index: int) -> list[Option]:
    """None are left to a person whose pins clash."""
    case = policy.case
    person = case.staff[index]
    horizon = horizon_of(case, person)
    if case.has_contracts:
        offers = minimums.offers(case, person, reach).waivers
        options = [option_of(policy, index, horizon, own, contract=contract) for contract, own in offers.items()]
    else:
        options = custom_options(policy, index, horizon, cycle_days(person))
    if not minimums.must_be_rostered(person) and (case.has_contracts or not person.sick):
        away = compile_rules(horizon, (Barred(Rule.NOT_EMPLOYED, very(*case.shift_table), frozenset(horizon.days)),))
        options.append(replace(Option.free(index, away), kind="left out", is_left_out=True))
    return options


def custom_options(
    policy: Policy, index: int, horizon: Horizon, days: Iterable[int], more: tuple[PersonalRule, ...] = ()
) -> list[Option]:
    """For each of these days of the person's cycle that needs no more waivers than any other."""
    case = policy.case
    person = case.staff[index]
    if not case.is_on_roster(Schedule(id=person.id)):  # with no shift they would be left out
        more = (*more, Total(Rule.NO_CONTRACT, count_of(case.shift_table), least=1))
    found = {day: fewest_waivers(horizon, (*policy.personal(person, None, day), *more)) for day in days}
    possible = {day: waivers for day, waivers in found.items() if waivers is not None}
    fewest = min(map(len, possible.values()), default=0)
    return [
        option_of(policy, index, horizon, waivers, cycle_day=day, more=more)
        for day, waivers in possible.items()
        if len(waivers) == fewest
    ]


def option_of(
    policy: Policy,
    index: int,
    horizon: Horizon,
    waivers: tuple[Waiver, ...],
    *,
    contract: Shift | None = None,
    cycle_day: int = 0,
    more: Sequence[PersonalRule] = (),
) -> Option:
    case = policy.case
    person, per_rial = case.staff[index], 1 / rials_a_unit(case)
    rules = compile_rules(horizon, with_waivers((*policy.personal(person, contract, cycle_day), *more), waivers))
    credits = hours.credits(case, person)
    owed = hours.minutes_owed(case, person) - amount_before(horizon, credits)
    overtime = per_rial * float(pay.overtime_minute_pay(case, person))

    def with_pay(worked: Sum) -> Sum:
        worked = worked.plus(Measure.PAY, lambda minutes: overtime * (minutes - owed).clip(0), [owed])
        return (
            worked
            if case.has_contracts
            else worked.plus(Measure.UNDER, lambda minutes: (owed - minutes).clip(0), [owed])
        )

    option = Option.free(index, rules.with_sum(Sum.of(amounts_table(horizon, credits)), with_pay, first=True))
    option.base[Measure.PAY] = per_rial * float(sum(pay.monthly_pay(case, person).values()))
    option.prices[:, :, Measure.PAY] = per_rial * _shift_prices(case, person, contract, horizon)
    # Mornings and evenings stand in for each other so well that how many hold which is not worth branching on.
    kind = (person.cycle, cycle_day) if person.cycle else contract if contract in (Shift.LONG, Shift.NIGHT) else None
    return replace(option, kind=kind, contract=contract, cycle_day=cycle_day if person.cycle else None, waivers=waivers)


def _shift_prices(case: Case, person: Person, contract: Shift | None, horizon: Horizon) -> np.ndarray:
    """By day and choice."""
    patterns, fridays = horizon.patterns, case.fridays if not case.has_contracts else ()
    kind_of = [(day in case.holidays, day in fridays) for day in horizon.days]
    by_kind = {}
    for kind, day in dict(zip(kind_of, horizon.days, strict=True)).items():
        own = {
            one: sum(map(float, pay.shift_pay(case, person, contract, one, day).values())) for one in patterns.shifts
        }
        by_kind[kind] = [
            sum(own[shift] + pay.away_pay(case, person, post) for shift in patterns.all[pattern])
            for pattern, post in patterns.choices
        ]
    return np.array([by_kind[kind] for kind in kind_of], float)


def _usual_shift_pay(case: Case, options: Sequence[Option]) -> float:
    overtime = [float(pay.overtime_minute_pay(case, person)) / rials_a_unit(case) for person in case.staff]
    # Where only hiring costs anything, a shift is taken as a share of a month's pay.
    others = [max(one.prices[:, 1:, Measure.PAY].mean(), one.base[Measure.PAY] / 100) for one in options]
    return max(1.0, USUAL_SHIFT_MINUTES * float(np.mean(overtime or [0])), float(np.mean(others or [0])))


def _covering(patterns: Patterns, part: Shift, post: str | None) -> tuple[int, ...]:
    return tuple(
        index
        for index, (pattern, at) in enumerate(patterns.choices)
        if part in patterns.parts(patterns.all[pattern]) and post in (None, at)
    )


def _demand_rows(
    policy: Policy, patterns: Patterns, days: range, needs: dict[DemandSlot, int]
) -> tuple[tuple[DemandSlot, ...], list[CoverRow]]:
    case = policy.case
    most = {DemandSlot(each.day, each.part, each.post): each.most for each in policy.most_people() if each.day in days}
    groups = {
        tag: Group({index: 1 for index, person in enumerate(case.staff) if tag is None or tag in person.tags})
        for _, tag in case.demand.patterns()
    }
    covering = cache(lambda part, post: _covering(patterns, part, post))
    weights = {part: float(shortage_weight(case, part)) for part in patterns.shifts.plain}
    slots = tuple(needs | most)
    return slots, [
        CoverRow(
            groups[slot.tag],
            slot.day - days.start,
            covering(slot.part, slot.post),
            needs.get(slot, 0),
            most=most.get(slot),
            weight=weights[slot.part],
        )
        for slot in slots
    ]


def _pair_rows(policy: Policy, patterns: Patterns, days: range) -> Iterator[CoverRow]:
    """Apart, the two take away at most 1 between them. Together, each takes away only where the other adds."""
    number = {person.id: index for index, person in enumerate(policy.case.staff)}
    covering = {part: _covering(patterns, part, None) for part in patterns.shifts.plain}
    for pair in policy.pairs():
        one, other = number[pair.one], number[pair.other]
        if pair.rule is Rule.APART:
            groups, need = [Group({one: -1, other: -1})], -1
        else:
            groups, need = [Group({one: -1, other: 1}, other), Group({one: 1, other: -1}, one)], 0
        for group in groups:
            for day in days:
                parts = (choices for part, choices in covering.items() if (day, part) not in pair.excused)
                yield from (CoverRow(group, day - days.start, choices, need, is_hard=True) for choices in parts)
