"""Cover against demand."""

from collections import Counter
from collections.abc import Iterable

from solver.data.case import Case
from solver.data.findings import Capacity, Shortage
from solver.data.person import Employment
from solver.data.roster import Roster
from solver.data.shifts import PARTS, Shift
from solver.terms import overtime_from, reachable, terms_of


def head_counts(case: Case, roster: Roster, tag: str | None = None) -> Counter[tuple[int, Shift]]:
    """How many people, or how many with the tag, are on each part of each day."""
    counted = {person.id for person in case.staff if tag is None or tag in person.tags}
    counts: Counter[tuple[int, Shift]] = Counter()
    for schedule in roster.staff:
        if schedule.id in counted:
            counts.update({(duty.day, part) for duty in schedule.shifts for part in duty.shift.covers})
    return counts


def shortages_of(case: Case, roster: Roster) -> tuple[Shortage, ...]:
    counts = {tag: head_counts(case, roster, tag) for tag in (None, *case.demand.tags)}
    return tuple(
        Shortage(day=day, shift=part, missing=missing, tag=tag)
        for day in case.month.days
        for part in PARTS
        for tag in counts
        if (missing := case.needed(day, part, tag) - counts[tag][day, part]) > 0
    )


def shortage_rank(case: Case, shortages: Iterable[Shortage]) -> tuple[int, int]:
    """The shifts with demand and nobody on them, then the shortage score. Lower is better."""
    empty = score = 0
    for shortage in shortages:
        empty += shortage.missing == case.needed(shortage.day, shortage.shift, shortage.tag)
        score += shortage.shift.hours * shortage.missing**2
    return empty, score


def capacity(case: Case) -> Capacity:
    """Without solving, and without the applicants. Enough hours do not prove that every shift can be covered."""
    employees = [person for person in case.staff if person.employment is not Employment.APPLICANT]
    most = 0
    for terms in (terms_of(case, person) for person in employees):
        months = (month for offer in terms.offers.values() for month in reachable(case, offer.course, terms.max_hours))
        most += max((hours for hours, _ in months), default=0)
    return Capacity(
        needed_hours=sum(case.needed(day, part) * part.hours for day in case.month.days for part in PARTS),
        required_hours=sum(overtime_from(case, person) for person in employees),
        most_hours=most,
    )
