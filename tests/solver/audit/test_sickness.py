import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import audit
from tests.solver.months import case_of, casual, person, roster_of, schedule, shifts

EIGHTEEN = {"max_hours": 18}
THREE_DAYS_ONLY = {day: ["morning", "evening", "night"] for day in range(4, 31)}
# Legal months, each on one of its limits.
MONTHS = [
    (case_of(person(max_overtime=0)), schedule("long", "L . " * 15)),
    (case_of(person(), settings=EIGHTEEN), schedule("night", "EN . N M " * 7 + "N")),
    (case_of(person(history=shifts("M " * 6))), schedule("morning", ". ME M M M M M " * 4 + ". ME")),
    (case_of(person(pins=[{"day": 1, "shift": "night"}, {"day": 3}])), schedule("night", "N . " * 15)),
    (case_of(person(unavailable=THREE_DAYS_ONLY)), schedule("morning", "ME ME ME")),
]


def fallen_ill(case, worked, missed):
    ill = case.staff[0].model_copy(update={"sick": tuple(missed)})
    rest = worked.model_copy(update={"shifts": tuple(duty for duty in worked.shifts if duty not in missed)})
    return audit(case.with_staff([ill]), roster_of(rest))


@pytest.mark.parametrize(("case", "worked"), MONTHS)
@settings(derandomize=True, deadline=None, max_examples=20, database=None)
@given(data=st.data())
def test_missing_any_shifts_breaks_no_rule_and_never_raises_pay(case, worked, data):
    well = audit(case, roster_of(worked))
    ill = fallen_ill(case, worked, data.draw(st.lists(st.sampled_from(worked.shifts), unique=True)))
    assert well.violations == ill.violations == ()
    assert ill.total <= well.total


def test_a_missed_holiday_night_counts_as_hours_and_earns_no_premium():
    worked = schedule("night", "N . " * 15)
    (line,) = fallen_ill(case_of(person()), worked, [duty for duty in worked.shifts if duty.day == 13]).pay
    assert (line.required_hours, line.hours, line.sick_hours, line.overtime_hours) == (180, 168, 12, 0)
    assert (line.cost.fixed, line.cost.nights, line.cost.holidays) == (240_000, 14 * 2800, 12 * 400)


def test_a_shift_taken_on_after_a_sick_day_is_overtime():
    worked = schedule("long", "L . " * 14 + "L M")
    (line,) = fallen_ill(case_of(person()), worked, worked.shifts[:1]).pay
    assert (line.hours, line.overtime_hours) == (174, 6)


def test_a_missed_shift_is_short_and_does_not_bind_the_one_they_work_with():
    staff = casual("a", sick=[{"day": 1, "shift": "morning"}]), casual("b")
    case = case_of(*staff, together=[["a", "b"]], demand={"days": {1: {"morning": 2}}})
    found = audit(case, roster_of(schedule("morning"), schedule("morning", "M", person_id="b")))
    assert (found.violations, [(each.day, each.missing) for each in found.shortages]) == ((), [(1, 1)])
