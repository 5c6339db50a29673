"""Which broken rules a change answers for. One that already stood is not held against it."""

from collections.abc import Iterable

from solver.data.findings import Rule, Violation

MINIMUMS = (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR)


def worsened(before: Iterable[Violation], after: Iterable[Violation]) -> list[Violation]:
    stood = list(before)
    return [new for new in after if not any(_takes_in(old, new) for old in stood)]


def _takes_in(old: Violation, new: Violation) -> bool:
    if (old.person, old.other) != (new.person, new.other):
        return False
    if old.rule is Rule.NO_CONTRACT and new.rule in MINIMUMS:  # a new hire's first shifts
        return True
    return old.rule is new.rule and old.shift is new.shift and new.day in _days(old) and _excess(new) <= _excess(old)


def _days(violation: Violation) -> Iterable[int | None]:
    """A run of days is named by its first day too many, which moves when the run is shortened."""
    if violation.rule is Rule.DAYS_IN_A_ROW and violation.day:
        return range(violation.day, violation.day + _excess(violation))
    return (violation.day,)


def _excess(violation: Violation) -> int:
    return abs((violation.found or 0) - (violation.limit or 0))
