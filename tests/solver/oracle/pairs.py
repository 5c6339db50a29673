"""Two people who always, or never, work together."""

from collections.abc import Iterator

from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.roster import Roster, Schedule
from solver.data.rule import Rule
from solver.data.shifts import Shift
from tests.solver.oracle.availability import blocked_shifts


def always_together(case: Case, roster: Roster) -> Iterator[Violation]:
    """Either may work alone where the other cannot work at all."""
    for pair in case.together:
        for one, other in (pair, pair[::-1]):
            if roster.of(other).contract:
                alone = _cover(roster.of(one)) - _cover(roster.of(other))
                excused = blocked_shifts(case, case.person(other)) | blocked_shifts(case, case.person(one))
                for day, part in sorted(alone - excused):
                    yield Violation(rule=Rule.TOGETHER, person=one, other=other, day=day, shift=part)


def never_together(case: Case, roster: Roster) -> Iterator[Violation]:
    for one, other in case.apart:
        for day, part in sorted(_cover(roster.of(one)) & _cover(roster.of(other))):
            yield Violation(rule=Rule.APART, person=one, other=other, day=day, shift=part)


def _cover(schedule: Schedule) -> set[tuple[int, Shift]]:
    return {(duty.day, part) for duty in schedule.shifts for part in duty.shift.covers}
