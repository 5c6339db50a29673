"""Cover against demand."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from solver.audit.reach import most
from solver.data.case import Case
from solver.data.findings import Capacity, Shortage
from solver.data.person import NO_PAY, Employment, Person
from solver.data.roster import Roster
from solver.data.shifts import Shift
from solver.rules import Policy, hours
from solver.rules.minimums import MINIMUMS, offers


def head_counts(
    case: Case, roster: Roster, tag: str | None = None, post: str | None = None
) -> Counter[tuple[int, Shift]]:
    """How many people are on each plain shift of each day: all, or those with the tag, or those at the post."""
    counted = {person.id for person in case.staff if tag is None or tag in person.tags}
    shifts = case.shift_table
    counts: Counter[tuple[int, Shift]] = Counter()
    for schedule in roster.staff:
        if schedule.id in counted:
            duties = (duty for duty in schedule.shifts if post in (None, duty.post))
            counts.update({(duty.day, part) for duty in duties for part in shifts[duty.shift].parts})
    return counts


def shortages_of(case: Case, roster: Roster) -> tuple[Shortage, ...]:
    counts = {(post, tag): head_counts(case, roster, tag, post) for post, tag in case.demand.patterns()}
    return tuple(
        Shortage(day=day, shift=part, missing=missing, tag=tag, post=post)
        for (day, part, post, tag), needed in case.needs().items()
        if (missing := needed - counts[post, tag][day, part]) > 0
    )


def shortage_weight(case: Case, part: Shift) -> Fraction:
    """What one person missing from the shift scores: its hours, or under `custom` its minutes, times its weight."""
    times = case.shift_table[part]
    length = Fraction(times.end - times.start, 60 if case.has_contracts else 1)
    return length * Fraction(case.settings.shortage_weights.get(part, 1))


def shortage_rank(case: Case, shortages: Iterable[Shortage]) -> tuple[int, Fraction]:
    """The demands with nobody on them, then the shortage score. Lower is better."""
    empty, score = 0, Fraction()
    for each in shortages:
        empty += each.missing == case.needed(each.day, each.shift, each.tag, each.post)
        score += shortage_weight(case, each.shift) * each.missing**2
    return empty, score


def capacity(case: Case) -> Capacity:
    """Without solving, and without the applicants. Enough hours do not prove that every shift can be covered."""
    policy = Policy(case)
    employees = [person for person in case.staff if person.employment is not Employment.APPLICANT]
    # A shift's credit depends on a person's law alone, and the lowest is counted.
    by_law = {hours.law_of(case, person): person for person in employees or [Person(id="anyone", **NO_PAY)]}
    needed = sum(
        count * min(hours.credit(case, person, part, day in case.holidays) for person in by_law.values())
        for (day, part, _), count in policy.staffed.items()
    )
    return Capacity(
        needed_hours=needed // 60,
        required_hours=sum(hours.minutes_owed(case, person) for person in employees) // 60,
        most_hours=-(-sum(_most_minutes(policy, person) for person in employees) // 60),
    )


def _most_minutes(policy: Policy, person: Person) -> int:
    case = policy.case
    credits = hours.credits(case, person)
    if case.has_contracts:
        by_contract = (policy.personal(person, contract) for contract in offers(case, person, most).waivers)
        free = (tuple(rule for rule in rules if rule.rule not in MINIMUMS) for rules in by_contract)
        return max((most(case, person, rules, credits) or 0 for rules in free), default=0)
    days = [day for day in case.employed_days(person) if day not in person.leave]
    every_day = len(days) * max(max(amounts) for _, *amounts in credits.by_shift)
    overtime = hours.most_overtime(case, person)
    return every_day if overtime is None else min(every_day, hours.minutes_owed(case, person) + overtime)
