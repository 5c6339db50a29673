"""The days from some day on as a problem of their own, in which the days already worked are fixed."""

from collections.abc import Iterator
from functools import partial

from solver.audit import audit
from solver.data.case import Case
from solver.data.person import Person, Pin
from solver.data.result import Result
from solver.data.roster import Duty, Roster, Schedule
from solver.data.rule import Rule
from solver.pins import with_pins
from solver.problem.changes import with_fewest_changes, without_paid_surplus
from solver.problem.compiled import Horizon
from solver.problem.model import Option, Plan
from solver.problem.of_case import CaseProblem, case_problem, custom_options, option_of
from solver.problem.waivers import horizon_of, is_possible, most_within, reach
from solver.rules import Policy, minimums
from solver.rules.contracts import listed_contracts, open_contracts
from solver.rules.custom import cycle_days
from solver.rules.primitives import Barred, very, with_waivers
from solver.search import SolveParameters, tuning
from solver.search.incumbent import Incumbent
from solver.search.solving import Solving
from solver.search.ties import with_ties_eased


def repaired(case: Case, roster: Roster, from_day: int, limits: SolveParameters) -> Result:
    solving = Solving(limits, len(case.staff))
    staying = case.with_staff(
        p for p in case.staff if case.is_on_roster(roster.of(p.id)) or minimums.must_be_rostered(p)
    )
    planned = Roster(staff=tuple(_as_worked(person, roster.of(person.id)) for person in staying.staff))
    is_proven, rest = True, planned
    if from_day in case.month.days and staying.staff:
        is_proven, rest = _replanned(staying, planned, from_day, solving)
    elif case.has_contracts:
        contracts = (row.contract or listed_contracts(staying.person(row.id))[0] for row in planned.staff)
        rest = Roster(
            staff=tuple(
                row.model_copy(update={"contract": own}) for row, own in zip(planned.staff, contracts, strict=True)
            )
        )
    mended = Roster(staff=tuple(_joined(planned.of(person.id), rest.of(person.id), from_day) for person in case.staff))
    found = audit(case, mended)
    under = [each for each in found.violations if each.rule in minimums.MINIMUMS]
    return Result(
        status="optimal" if is_proven else "feasible",
        total=found.total,
        bound=None,
        shortages=found.shortages,
        staff=mended.staff,
        seconds=solving.budget.elapsed,
        lowered=tuple(dict.fromkeys(each.person for each in (under if case.has_contracts else found.waived))),
        waivers=found.waived,
        under_minutes=sum(line.minutes.under for line in found.pay),
        variable_pay=found.cost.variable,
        cp_sat=solving.cp_sat,
    )


def _replanned(case: Case, planned: Roster, from_day: int, solving: Solving) -> tuple[bool, Roster]:
    options = (option for index in range(len(case.staff)) for option in _options(case, index, planned, from_day))
    whole = case_problem(case, options, from_day)
    month = whole.with_problem(with_fewest_changes(whole, planned, by_person=True))
    month, plan = with_ties_eased(month, solving.first_plan(month.problem, month.months_in(planned)), solving.budget)
    best = Incumbent(month.problem, plan)
    if best.open_ranks != [month.problem.ranks[-1]]:  # else nobody has to change, so the pay cannot
        solving.search(best, patience=tuning.REPAIR_PATIENCE)
        if best.open_ranks:
            solving.close(best)
    is_proven = not best.open_ranks or (best.open_ranks == [month.problem.ranks[-1]] and not best.improvements)
    return is_proven, month.roster(without_paid_surplus(month.problem, _free_to_change(month, best.plan)))


def _free_to_change(month: CaseProblem, plan: Plan) -> Plan:
    """The same plan on each "changed" option, which comes right after the one that keeps a month as it is."""
    is_kept = [month.problem.options[number].kind != "changed" for number in plan.options]
    return Plan(plan.options + is_kept, plan.days)


def _as_worked(person: Person, schedule: Schedule) -> Schedule:
    missed = {(duty.day, duty.shift) for duty in person.sick}
    return schedule.model_copy(
        update={"shifts": tuple(each for each in schedule.shifts if (each.day, each.shift) not in missed)}
    )


def _joined(planned: Schedule, rest: Schedule, from_day: int) -> Schedule:
    """A waiver that the past days needed stays, beside those for the days to come."""
    duties = (*_past(planned, from_day), *(duty for duty in rest.shifts if duty.day >= from_day))
    return rest.model_copy(
        update={"shifts": duties, "waivers": tuple(dict.fromkeys((*rest.waivers, *planned.waivers)))}
    )


def _past(schedule: Schedule, from_day: int) -> list[Duty]:
    return [duty for duty in schedule.shifts if duty.day < from_day]


def _options(case: Case, index: int, planned: Roster, from_day: int) -> list[Option]:
    """A pin that can no longer hold gives way, since a repair must always come back with a roster."""
    person = case.staff[index]
    schedule = planned.of(person.id)
    horizon = horizon_of(case, person, from_day, _past(schedule, from_day))

    def with_only(pins: list[Pin]) -> list[Option]:
        staff = (*case.staff[:index], with_pins(person, pins), *case.staff[index + 1 :])
        return _options_now(Policy(case.model_copy(update={"staff": staff})), index, schedule, horizon)

    if options := with_only(list(person.pins)):
        return options
    kept = [pin for pin in person.pins if not (pin.work and pin.day)]
    for pin in person.pins:
        if pin not in kept and with_only([*kept, pin]):
            kept.append(pin)
    return with_only(kept)


def _options_now(policy: Policy, index: int, schedule: Schedule, horizon: Horizon) -> list[Option]:
    case = policy.case
    person = case.staff[index]
    more = tuple(_resting_while_ill(case, person, schedule))
    if not case.has_contracts:
        days = [day for day in cycle_days(person) if day == schedule.cycle_day] or cycle_days(person)
        return custom_options(policy, index, horizon, days, more)
    contracts = open_contracts(person) or listed_contracts(person)
    contracts = (schedule.contract,) if schedule.contract in contracts else contracts
    waivers = {kind: minimums.lowest(case, person, kind, reach) for kind in contracts}
    rules = {kind: with_waivers((*policy.personal(person, kind), *more), waivers[kind]) for kind in contracts}
    possible = {kind: waivers[kind] for kind in contracts if is_possible(horizon, rules[kind])}
    possible = possible or minimums.lowered(rules, partial(most_within, horizon))
    return [option_of(policy, index, horizon, own, contract=kind, more=more) for kind, own in possible.items()]


def _resting_while_ill(case: Case, person: Person, schedule: Schedule) -> Iterator[Barred]:
    """An illness takes in the days off on either side of a missed shift, and no new shift falls within it."""
    missed = {duty.day for duty in person.sick}
    rostered = missed | {duty.day for duty in schedule.shifts}
    for day in case.month.days if missed else ():
        before = max((other for other in rostered if other <= day), default=None)
        after = min((other for other in rostered if other >= day), default=None)
        if before in missed or after in missed:
            yield Barred(Rule.SICK, very(*case.shift_table.keys() - set(schedule.on(day))), frozenset([day]))
