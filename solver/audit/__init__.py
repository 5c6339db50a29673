"""Checks and prices any roster. It reads the declared rules against the clock, and nothing of the search."""

from collections.abc import Iterator

from solver.audit.checks import Timeline, check
from solver.audit.cover import head_counts, shortages_of
from solver.audit.pay import pay_lines, total_cost
from solver.audit.reach import lowered_minimums
from solver.data.case import Case
from solver.data.errors import case_error
from solver.data.findings import Audit, Violation
from solver.data.references import roster_faults
from solver.data.roster import Roster, Schedule
from solver.data.rule import WAIVABLE, Rule
from solver.data.shifts import Shift
from solver.rules import Policy
from solver.rules.custom import cycle_days
from solver.rules.minimums import MINIMUMS
from solver.rules.primitives import PersonalRule, eased

__all__ = ["Auditor", "audit", "check_roster", "unit_violations", "violations_of"]


class Auditor:
    """For many questions about one case: each person's rules are listed once, and each schedule is checked once."""

    def __init__(self, case: Case) -> None:
        self.case, self._policy = case, Policy(case)
        self._rules: dict[tuple[str, Shift | None, int], tuple[PersonalRule, ...]] = {}
        self._found: dict[Schedule, list[Violation]] = {}

    def audit(self, roster: Roster) -> Audit:
        case = self.case
        check_roster(case, roster)
        personal = [found for person in case.staff for found in self._findings(roster.of(person.id))]
        pay = pay_lines(case, roster)
        return Audit(
            violations=(*(found for found in personal if not found.waived), *unit_violations(case, roster)),
            waived=tuple(found for found in personal if found.waived),
            shortages=shortages_of(case, roster),
            pay=pay,
            cost=total_cost(pay),
        )

    def violations_of(self, schedule: Schedule) -> tuple[Violation, ...]:
        return tuple(found for found in self._findings(schedule) if not found.waived)

    def _findings(self, schedule: Schedule) -> list[Violation]:
        """Where nobody has said which day of a cycle falls on day 1, the one that fits best is taken."""
        if schedule not in self._found:
            days, said = cycle_days(self.case.person(schedule.id)), schedule.cycle_day
            tried = [said] if said is not None and said in days else days
            by_day = (_findings_under(self._rules_for(schedule, day), self.case, schedule) for day in tried)
            self._found[schedule] = min(by_day, key=lambda found: sum(not each.waived for each in found))
        return self._found[schedule]

    def _rules_for(self, schedule: Schedule, cycle_day: int) -> tuple[PersonalRule, ...]:
        key = schedule.id, schedule.contract, cycle_day
        if key not in self._rules:
            self._rules[key] = self._policy.personal(self.case.person(schedule.id), schedule.contract, cycle_day)
        return self._rules[key]


def audit(case: Case, roster: Roster) -> Audit:
    """Every broken rule, every shortage and the pay. Raises `CaseError` for a roster of other people or days."""
    return Auditor(case).audit(roster)


def check_roster(case: Case, roster: Roster) -> None:
    """Refuses a roster that is not one of this case's people, days, shifts and posts."""
    if faults := roster_faults(case, roster):
        raise case_error(faults)


def violations_of(case: Case, schedule: Schedule) -> tuple[Violation, ...]:
    """Of the rules that concern this person alone, those that are broken and not waived."""
    return Auditor(case).violations_of(schedule)


def unit_violations(case: Case, roster: Roster) -> tuple[Violation, ...]:
    """Of the rules that tie people to each other."""
    policy = Policy(case)
    return (*_pair_violations(policy, roster), *_surplus_violations(policy, roster))


def _findings_under(rules: tuple[PersonalRule, ...], case: Case, schedule: Schedule) -> list[Violation]:
    month = Timeline.of(case, schedule)
    if not case.has_contracts and not case.is_on_roster(schedule):
        rules = tuple(rule for rule in rules if rule.rule is Rule.PIN_MISSED)
    broken = [(rule, found) for rule in rules if (found := list(check(rule, month)))]
    if not case.has_contracts:
        waivers = tuple(waiver for waiver in schedule.waivers if waiver.rule in WAIVABLE)
    elif any(rule.rule in MINIMUMS for rule, _ in broken):
        waivers = lowered_minimums(case, month, [rule for rule, _ in broken if rule.rule in MINIMUMS])
    else:
        waivers = ()
    findings = []
    for rule, found in broken:
        left = eased(rule, waivers)
        still = found if left is rule else list(check(left, month)) if left else []
        findings += still or [each.model_copy(update={"waived": True}) for each in found]
    return findings


def _pair_violations(policy: Policy, roster: Roster) -> Iterator[Violation]:
    case = policy.case

    def cover(person_id: str) -> set[tuple[int, Shift]]:
        shifts = case.shift_table
        return {(duty.day, part) for duty in roster.of(person_id).shifts for part in shifts[duty.shift].parts}

    for pair in policy.pairs():
        if pair.rule is Rule.APART:
            faults = [(pair.one, pair.other, cover(pair.one) & cover(pair.other))]
        else:
            both_ways = ((pair.one, pair.other), (pair.other, pair.one))
            faults = [
                (one, other, cover(one) - cover(other) - pair.excused)
                for one, other in both_ways
                if case.is_on_roster(roster.of(other))
            ]
        for one, other, places in faults:
            for day, part in sorted(places):
                yield Violation(rule=pair.rule, person=one, other=other, day=day, shift=part)


def _surplus_violations(policy: Policy, roster: Roster) -> Iterator[Violation]:
    limits = list(policy.most_people())
    counts = {post: head_counts(policy.case, roster, post=post) for post in {limit.post for limit in limits}}
    for limit in limits:
        if (found := counts[limit.post][limit.day, limit.part]) > limit.most:
            yield Violation(
                rule=limit.rule,
                person="",
                day=limit.day,
                shift=limit.part,
                post=limit.post,
                found=found,
                limit=limit.most,
            )
