"""The rules of a roster, as the audit checks them. These lists are the whole policy."""

from tests.solver.oracle import absence, contract, pairs, rest
from tests.solver.oracle.worked import Worked

_EVERYONE = (
    absence.no_work_on_leave,
    absence.no_night_before_leave,
    absence.no_work_when_unavailable,
    absence.no_shift_that_they_never_work,
    absence.no_work_outside_employment,
    absence.no_work_while_sick,
    absence.nothing_that_a_pin_forbids,
    absence.every_pinned_shift,
    contract.a_contract_for_all_who_stay,
    contract.only_a_contract_open_to_them,
    contract.the_pinned_contract,
    rest.one_shift_at_a_time,
    rest.no_day_too_long,
    rest.no_long_after_long,
    rest.no_morning_before_own_night,
)
_MONTHLY = (
    contract.extras_within_caps,
    contract.overtime_within_limit,
    contract.the_required_hours,
    contract.enough_regular_shifts,
)

STUDY = (
    *_EVERYONE,
    rest.no_night_after_night,
    rest.no_evening_after_own_night,
    *_MONTHLY,
)
STANDARD = (
    *_EVERYONE,
    rest.rest_after_a_night,  # holds the study's two rules on the day after a night, and more
    rest.no_stretch_too_long,
    rest.extras_adjoin_own_night,
    rest.one_extra_a_day_on_long,
    rest.a_day_off_every_week,
    *_MONTHLY,
)
PAIRS = (
    pairs.always_together,
    pairs.never_together,
)


def violations(case, roster):
    in_force = STANDARD if case.rules == "standard" else STUDY
    months = [Worked(case, roster.of(person.id)) for person in case.staff]
    personal = [violation for month in months for rule in in_force for violation in rule(month)]
    return personal + [violation for rule in PAIRS for violation in rule(case, roster)]
