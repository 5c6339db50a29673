"""Why each person who could count toward a short shift is not on it."""

from collections import defaultdict
from collections.abc import Iterator

from solver.advice.answers import Cause, Obstacle
from solver.audit import pair_violations, violations_of
from solver.data.case import Case
from solver.data.findings import Rule, Shortage, Violation
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import Shift
from solver.limits import extra_caps, limits_of

# Any other rule is one of rest.
_OBSTACLES = {
    Rule.LEAVE: Obstacle.LEAVE,
    Rule.NIGHT_BEFORE_LEAVE: Obstacle.LEAVE,
    Rule.SICK: Obstacle.SICK,
    Rule.UNAVAILABLE: Obstacle.UNAVAILABLE,
    Rule.NEVER: Obstacle.UNAVAILABLE,
    Rule.NOT_EMPLOYED: Obstacle.UNAVAILABLE,
    Rule.PIN_FORBIDS: Obstacle.UNAVAILABLE,
    Rule.PIN_MISSED: Obstacle.OTHER_SHIFT,
    Rule.TWO_EXTRAS: Obstacle.OTHER_SHIFT,
    Rule.MORNING_BEFORE_NIGHT: Obstacle.OTHER_SHIFT,
    Rule.EXTRA_APART_FROM_NIGHT: Obstacle.CONTRACT,
    Rule.TOO_MANY_EXTRAS: Obstacle.MONTHLY_LIMIT,
    Rule.TOO_MANY_HOURS: Obstacle.MONTHLY_LIMIT,
}
_ORDER = list(Obstacle)


def cause_of(case: Case, roster: Roster, shortage: Shortage) -> Cause:
    others: dict[Obstacle, list[str]] = defaultdict(list)
    working = 0
    for person in case.staff:
        schedule = roster.of(person.id)
        if shortage.tag is None or shortage.tag in person.tags:
            if any(shortage.shift in shift.covers for shift in schedule.on(shortage.day)):
                working += 1
            else:
                others[_obstacle(case, roster, schedule, shortage)].append(person.id)
    in_order = {obstacle: tuple(others[obstacle]) for obstacle in Obstacle if obstacle in others}
    return Cause(shortage=shortage, working=working, others=in_order)


def _obstacle(case: Case, roster: Roster, schedule: Schedule, shortage: Shortage) -> Obstacle:
    """Gives the person the shift, and sees what breaks. Of several obstacles, the plainest is named."""
    if sum(shift.hours for shift in (*schedule.on(shortage.day), shortage.shift)) > limits_of(case).max_hours:
        return Obstacle.OTHER_SHIFT
    by_way = []
    for longer in _ways_to_cover(schedule, shortage):
        broken = violations_of(case, longer)
        obstacles = [_named(case, longer, violation) for violation in broken if not _is_shortfall(violation)]
        if not obstacles:
            changed = Roster(staff=tuple(longer if row.id == longer.id else row for row in roster.staff))
            more_broken = len(pair_violations(case, changed)) > len(pair_violations(case, roster))
            obstacles = [Obstacle.PAIR if more_broken else Obstacle.NONE]
        by_way.append(min(obstacles, key=_ORDER.index))
    return max(by_way, key=_ORDER.index)


def _ways_to_cover(schedule: Schedule, shortage: Shortage) -> Iterator[Schedule]:
    day = shortage.day
    yield schedule.model_copy(update={"shifts": (*schedule.shifts, Duty(day=day, shift=shortage.shift))})
    if schedule.contract is Shift.LONG and shortage.shift in Shift.LONG.covers:
        other_days = (duty for duty in schedule.shifts if duty.day != day)
        yield schedule.model_copy(update={"shifts": (*other_days, Duty(day=day, shift=Shift.LONG))})


def _named(case: Case, schedule: Schedule, violation: Violation) -> Obstacle:
    if violation.rule is Rule.TOO_MANY_EXTRAS and schedule.contract:
        return Obstacle.MONTHLY_LIMIT if violation.shift in extra_caps(case, schedule.contract) else Obstacle.CONTRACT
    return _OBSTACLES.get(violation.rule, Obstacle.REST)


def _is_shortfall(violation: Violation) -> bool:
    """One more shift cannot be the cause of these."""
    return violation.rule in (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR)
