"""Whether a cycle can be worked at all."""

from collections.abc import Iterator

from solver.audit.checks import Entry, Timeline, check
from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.person import Person
from solver.data.rule import Rule
from solver.rules import custom, hours

_SETTINGS = {
    Rule.OVERLAP: "two of its shifts overlap",
    Rule.TOO_LITTLE_REST: "it leaves {found} hours of rest before {shift}, and min_rest_hours is {limit}",
    Rule.DAYS_OFF_AFTER: "{shift} starts within the days_off_after of the shift before it",
    Rule.FORBIDDEN: "{shift} follows a shift that it is forbidden to",
    Rule.DAYS_IN_A_ROW: "it has more than {limit} working days in a row, which is max_days_in_a_row"
    " (the morning on which a night ends makes a working day)",
    Rule.SHIFTS_IN_A_ROW: "it has {shift} on more than {limit} days in a row, which is its max_in_a_row",
}
# Longer than any limit on days in a row, and than two turns of any cycle.
_DAYS = range(1, 130)


def cycle_faults(case: Case) -> Iterator[str]:
    """Each is a place and a cause."""
    for index, person in enumerate(case.staff):
        barred = case.shift_table.holding(person.never).intersection(person.cycle)
        if barred:
            yield f"staff[{index}].cycle: it holds {min(barred)}, which this person never works"
        elif person.cycle and (broken := _first_broken(case, person)):
            yield f"staff[{index}].cycle: " + _SETTINGS[broken.rule].format(**dict(broken))


def _first_broken(case: Case, person: Person) -> Violation | None:
    entries = [Entry(day, shift) for day in _DAYS if (shift := person.cycle[day % len(person.cycle)])]
    worked = Timeline(case.shift_table, _DAYS, _DAYS, entries)
    return next(
        (found for rule in custom.rest(case, hours.limits_of(case, person)) for found in check(rule, worked)), None
    )
