"""Rest across units: what a person's work and absence in another unit close in this one."""

from collections import defaultdict
from collections.abc import Iterator

from solver.data.base import in_minutes
from solver.data.case import Case
from solver.data.person import OtherShift, Person
from solver.data.rule import Rule
from solver.data.shifts import DAY_MINUTES, Shift, ShiftTimes
from solver.rules.hours import limits_of
from solver.rules.primitives import Barred, very

# Between the work of two days in two units, whatever less either unit asks for.
_LEAST_REST = 8 * 60
# Where both units allow two shifts on a day, they must fit within a long shift's time.
_LONG_DAY = 12 * 60
_REACH_DAYS = 8  # no day off or rest lasts longer


def rules(case: Case, person: Person) -> Iterator[Barred]:
    shifts, month, rest = case.shift_table, case.month.days, least_rest(case, person)
    closed: dict[tuple[Rule, int], set[Shift]] = defaultdict(set)
    for other in person.elsewhere.shifts:
        for day in range(other.day - _REACH_DAYS, other.day + _REACH_DAYS + 1):
            for shift, times in shifts.items() if day in month else ():
                if rule := _clash(times, day, other, rest):
                    closed[rule, day].add(shift)
    for day in person.elsewhere.absent:
        closed[Rule.ABSENT_ELSEWHERE, day].update(shifts)
        closed[Rule.ABSENT_ELSEWHERE, day - 1].update(shifts.overnight)
    for day in month if person.lent_for else ():
        lent = {part for duty in person.lent_for if duty.day == day for part in shifts[duty.shift].parts}
        closed[Rule.NOT_LENT, day].update(shift for shift in shifts if not lent.issuperset(shifts[shift].parts))
    days: dict[tuple[Rule, frozenset[Shift]], set[int]] = defaultdict(set)
    for (rule, day), named in closed.items():
        if named and day in month:
            days[rule, frozenset(named)].add(day)
    return (Barred(rule, very(*named), frozenset(own)) for (rule, named), own in days.items())


def least_rest(case: Case, person: Person) -> int:
    """Minutes between two shifts. 0 is for rules under which a day may hold two."""
    if case.has_contracts:
        return 0
    hours = limits_of(case, person).min_rest_hours
    return max(_LEAST_REST, in_minutes(hours) if hours else 0)


def starting_days(person: Person) -> frozenset[int]:
    return frozenset(other.day for other in person.elsewhere.shifts if not other.on_call)


def working_days(person: Person) -> frozenset[int]:
    """With the mornings on which nights end."""
    overnight = (other for other in person.elsewhere.shifts if other.end > DAY_MINUTES and not other.on_call)
    return starting_days(person).union(other.day + 1 for other in overnight)


def _clash(own: ShiftTimes, day: int, other: OtherShift, rest: int) -> Rule | None:
    offset = (other.day - day) * DAY_MINUTES
    start, end = other.start + offset, other.end + offset
    if any(begins < end and start < ends for begins, ends in own.spans):
        return Rule.WORKS_ELSEWHERE
    if 0 < other.day - day <= own.days_off_after or 0 < day - other.day <= other.days_off_after:
        return Rule.REST_ELSEWHERE
    if other.on_call or not own.work:
        return None
    begins, ends = own.work[0][0], own.work[-1][1]
    if day == other.day:
        is_rested = not (rest or other.rest) and max(end, ends) - min(start, begins) <= _LONG_DAY
    else:
        is_rested = max(start - ends, begins - end) >= max(rest, other.rest, _LEAST_REST)
    return None if is_rested else Rule.REST_ELSEWHERE
