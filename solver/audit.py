"""Checks and prices any roster, in plain Python and apart from the models that find one."""

from solver import rules
from solver.cover import capacity, shortages_of
from solver.data.case import Case
from solver.data.findings import Audit, Violation
from solver.data.roster import Roster, Schedule
from solver.data.settings import RuleSet
from solver.parsing import check_roster
from solver.pay import pay_lines, total_cost
from solver.rules.worked import Worked

__all__ = ["audit", "capacity", "pair_violations", "violations_of"]


def audit(case: Case, roster: Roster) -> Audit:
    """Every broken rule, every shortage and the pay. Raises `CaseError` for a roster of other people or days."""
    check_roster(case, roster)
    personal = [violation for person in case.staff for violation in violations_of(case, roster.of(person.id))]
    pay = pay_lines(case, roster)
    return Audit(
        violations=(*personal, *pair_violations(case, roster)),
        shortages=shortages_of(case, roster),
        pay=pay,
        cost=total_cost(pay),
    )


def violations_of(case: Case, schedule: Schedule) -> tuple[Violation, ...]:
    """The rules that concern this person alone."""
    month = Worked(case, schedule)
    in_force = rules.STANDARD if case.rules is RuleSet.STANDARD else rules.STUDY
    return tuple(violation for rule in in_force for violation in rule(month))


def pair_violations(case: Case, roster: Roster) -> tuple[Violation, ...]:
    return tuple(violation for rule in rules.PAIRS for violation in rule(case, roster))
