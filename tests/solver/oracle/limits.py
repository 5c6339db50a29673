"""A case's settings with the rule set's defaults filled in."""

from dataclasses import dataclass
from fractions import Fraction

from solver.data.case import Case
from solver.data.settings import RuleSet
from solver.data.shifts import Shift

# By contract: the most extra shifts of each kind in a month.
_EXTRA_CAPS = {
    Shift.MORNING: {Shift.EVENING: 11, Shift.NIGHT: 8},
    Shift.EVENING: {Shift.MORNING: 11, Shift.NIGHT: 8},
    Shift.LONG: {Shift.MORNING: 11, Shift.EVENING: 11},
    Shift.NIGHT: {Shift.MORNING: 8, Shift.EVENING: 8},
}
_MAX_HOURS = {RuleSet.STUDY: 18, RuleSet.STANDARD: 12}
_OVERTIME_RATES = {RuleSet.STUDY: Fraction("0.4"), RuleSet.STANDARD: Fraction("1.4")}


@dataclass(frozen=True)
class Limits:
    """The numbers behind the rules of rest. Hashable, so that what follows from them can be cached."""

    standard: bool
    max_hours: int
    max_days_in_a_row: int | None


def limits_of(case: Case) -> Limits:
    standard = case.rules is RuleSet.STANDARD
    return Limits(
        standard=standard,
        max_hours=case.settings.max_hours or _MAX_HOURS[case.rules],
        max_days_in_a_row=case.settings.max_days_in_a_row if standard else None,
    )


def extra_caps(case: Case, contract: Shift) -> dict[Shift, int]:
    """The kinds of extra shift that a contract may have, each with its monthly cap."""
    caps = _EXTRA_CAPS[contract] | case.settings.extra_caps.get(contract, {})
    return {shift: min(cap, case.month.length) for shift, cap in caps.items() if cap}


def overtime_rate(case: Case) -> Fraction:
    rate = case.settings.overtime_rate
    return _OVERTIME_RATES[case.rules] if rate is None else Fraction(rate)


def regular_credit(case: Case, contract: Shift, shift: Shift) -> int:
    """How many regular shifts this one counts as, toward the contract's least number."""
    if shift is contract:
        return 1
    on_short_shifts = contract in (Shift.MORNING, Shift.EVENING)
    return 2 if shift is Shift.NIGHT and on_short_shifts and case.rules is RuleSet.STANDARD else 0
