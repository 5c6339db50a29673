"""Why each person who could count toward a short shift is not on it."""

from collections import defaultdict
from collections.abc import Iterator

from solver.audit import unit_violations, violations_of
from solver.data.advice import Cause, Obstacle
from solver.data.case import Case
from solver.data.findings import Shortage, Violation
from solver.data.roster import Duty, Roster, Schedule
from solver.data.rule import Rule
from solver.rules.contracts import extra_caps
from solver.rules.minimums import MINIMUMS

# Any other rule is one of rest.
_OBSTACLES = {
    Rule.LEAVE: Obstacle.LEAVE,
    Rule.NIGHT_BEFORE_LEAVE: Obstacle.LEAVE,
    Rule.SICK: Obstacle.SICK,
    Rule.UNAVAILABLE: Obstacle.UNAVAILABLE,
    Rule.NEVER: Obstacle.UNAVAILABLE,
    Rule.NOT_EMPLOYED: Obstacle.UNAVAILABLE,
    Rule.PIN_FORBIDS: Obstacle.UNAVAILABLE,
    Rule.ABSENT_ELSEWHERE: Obstacle.UNAVAILABLE,
    Rule.NOT_LENT: Obstacle.UNAVAILABLE,
    Rule.WORKS_ELSEWHERE: Obstacle.OTHER_SHIFT,
    Rule.PIN_MISSED: Obstacle.OTHER_SHIFT,
    Rule.TWO_EXTRAS: Obstacle.OTHER_SHIFT,
    Rule.MORNING_BEFORE_NIGHT: Obstacle.OTHER_SHIFT,
    Rule.EXTRA_APART_FROM_NIGHT: Obstacle.CONTRACT,
    Rule.TOO_MANY_EXTRAS: Obstacle.MONTHLY_LIMIT,
    Rule.TOO_MANY_HOURS: Obstacle.MONTHLY_LIMIT,
    Rule.TOO_MANY_SHIFTS: Obstacle.MONTHLY_LIMIT,
    Rule.TOO_FEW_FRIDAYS_OFF: Obstacle.MONTHLY_LIMIT,
    Rule.DAY_TOO_LONG: Obstacle.OTHER_SHIFT,
    Rule.TWO_SHIFTS: Obstacle.OTHER_SHIFT,
    Rule.CYCLE: Obstacle.OTHER_SHIFT,
    Rule.NO_DEMAND: Obstacle.OTHER_SHIFT,
    Rule.WRONG_POST: Obstacle.OTHER_POST,
}
_ORDER = list(Obstacle)
# Whoever breaks one of these could not be there whatever else were true.
_DECISIVE = (Rule.WRONG_POST, Rule.DAY_TOO_LONG)


def cause_of(case: Case, roster: Roster, shortage: Shortage) -> Cause:
    others: dict[Obstacle, list[str]] = defaultdict(list)
    working = 0
    for person in case.staff:
        schedule = roster.of(person.id)
        if shortage.tag is None or shortage.tag in person.tags:
            duties = (
                duty for duty in schedule.shifts if duty.day == shortage.day and shortage.post in (None, duty.post)
            )
            if any(shortage.shift in case.shift_table[duty.shift].parts for duty in duties):
                working += 1
            elif case.is_on_roster(schedule):
                others[_obstacle(case, roster, schedule, shortage)].append(person.id)
    in_order = {obstacle: tuple(others[obstacle]) for obstacle in Obstacle if obstacle in others}
    return Cause(shortage=shortage, working=working, others=in_order)


def _obstacle(case: Case, roster: Roster, schedule: Schedule, shortage: Shortage) -> Obstacle:
    """Gives the person the shift, and sees what breaks. Of several obstacles, the plainest is named."""
    by_way = []
    for longer in _ways_to_cover(case, schedule, shortage):
        broken = violations_of(case, longer)
        obstacles = [_named(case, longer, violation) for violation in broken if violation.rule not in MINIMUMS]
        if not obstacles:
            changed = Roster(staff=tuple(longer if row.id == longer.id else row for row in roster.staff))
            more_broken = len(unit_violations(case, changed)) > len(unit_violations(case, roster))
            obstacles = [Obstacle.PAIR if more_broken else Obstacle.NONE]
        first = (each for each in _DECISIVE if any(violation.rule is each for violation in broken))
        by_way.append(next((_OBSTACLES[rule] for rule in first), min(obstacles, key=_ORDER.index)))
    return max(by_way, key=_ORDER.index)


def _ways_to_cover(case: Case, schedule: Schedule, shortage: Shortage) -> Iterator[Schedule]:
    """The shift as one more; or, in place of the day's, a combined shift that holds them all."""
    day, shifts = shortage.day, case.shift_table
    post = shortage.post or _post_for(case, schedule, shortage)
    yield schedule.model_copy(update={"shifts": (*schedule.shifts, Duty(day=day, shift=shortage.shift, post=post))})
    today = [duty for duty in schedule.shifts if duty.day == day]
    parts = {shortage.shift, *(part for duty in today for part in shifts[duty.shift].parts)}
    for shift, times in shifts.items():
        is_theirs = shift is schedule.contract if case.has_contracts else all(duty.post == post for duty in today)
        if is_theirs and len(times.parts) > 1 and parts <= set(times.parts):
            other_days = (duty for duty in schedule.shifts if duty.day != day)
            yield schedule.model_copy(update={"shifts": (*other_days, Duty(day=day, shift=shift, post=post))})


def _post_for(case: Case, schedule: Schedule, shortage: Shortage) -> str | None:
    """A tag's demand across all posts is met at any of the person's posts that has the shift."""
    posts = case.person(schedule.id).posts or tuple(case.demand.posts)
    return max(posts, key=lambda post: case.needed(shortage.day, shortage.shift, post=post) > 0, default=None)


def _named(case: Case, schedule: Schedule, violation: Violation) -> Obstacle:
    if violation.rule is Rule.TOO_MANY_EXTRAS and schedule.contract:
        return Obstacle.MONTHLY_LIMIT if violation.shift in extra_caps(case, schedule.contract) else Obstacle.CONTRACT
    return _OBSTACLES.get(violation.rule, Obstacle.REST)
