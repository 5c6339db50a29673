"""Figures worked out by hand, for an hourly wage of 1,000 and fixed pay of 240,000."""

from hypothesis import given, settings
from hypothesis import strategies as st

from solver import audit
from solver.audit.pay import exact_cost
from solver.data.findings import Cost
from tests.solver.months import case_of, person, roster_of, schedule

# 16 shifts of 12 hours, of which those on days 13 and 27 start on a holiday; the last is on day 30.
NIGHTS = "N . " * 14 + "N N"


def cost(case, *schedules):
    return audit(case, roster_of(*schedules)).cost


def test_standard_pays_overtime_in_full_and_every_holiday_hour():
    expected = Cost(fixed=240_000, overtime=12 * 1400, nights=16 * 2800, holidays=24 * 400)
    assert cost(case_of(person()), schedule("night", NIGHTS)) == expected


def test_the_study_pays_the_premium_alone_and_nothing_for_regular_nights_on_holidays():
    expected = Cost(fixed=240_000, overtime=12 * 400, nights=16 * 2800)
    assert cost(case_of(person(), rules="study"), schedule("night", NIGHTS)) == expected


def test_the_study_pays_holidays_on_short_and_extra_shifts():
    case = case_of(person(), rules="study")
    assert cost(case, schedule("morning", "MN", first=6)).holidays == 18 * 400
    assert cost(case, schedule("long", "L", first=6)).holidays == 0
    assert cost(case, schedule("long", "E", first=6)).holidays == 6 * 400


def test_a_night_into_a_holiday_belongs_to_the_day_before():
    (line,) = audit(case_of(person()), roster_of(schedule("night", "N", first=5))).pay
    assert (line.hours, line.nights, line.holiday_hours, line.cost.holidays) == (12, 1, 0, 0)


def test_rates_meals_and_clothing_are_settings():
    rates = {"overtime_rate": 2, "holiday_rate": "0.5", "night_rate": "0.1", "night_paid_hours": 12}
    case = case_of(person(), settings={**rates, "meal_costs": {"night": 70, "long": 9}, "clothing_cost": 333})
    expected = Cost(fixed=240_000, overtime=24_000, nights=19_200, holidays=12_000, meals=1120, clothing=333)
    assert cost(case, schedule("night", NIGHTS)) == expected


def test_part_of_a_month_is_paid_in_proportion():
    assert cost(case_of(person(first_day=11, last_day=20)), schedule("long")).fixed == 80_000
    assert cost(case_of(person(first_day=11), month="1405-01"), schedule("long")).fixed == 162_581  # 21 of 31 days


def test_a_person_left_out_costs_nothing():
    found = audit(case_of(person(employment="applicant"), settings={"clothing_cost": 5}), roster_of())
    assert (found.pay, found.total) == ((), 0)


def test_the_total_is_rounded_once():
    """Each night is 2.8 rials. Rounded one by one, three would make 9."""
    staff = [person(name, hourly_wage=1, monthly_pay=0, monthly_accrual=0) for name in "abc"]
    found = audit(case_of(*staff), roster_of(*(schedule("night", "N", person_id=name) for name in "abc")))
    assert (found.total, [line.cost.total for line in found.pay]) == (8, [3, 3, 2])


@settings(derandomize=True, deadline=None, max_examples=25, database=None)
@given(st.lists(st.tuples(st.integers(0, 10**7), st.integers(1, 30)), min_size=1, max_size=5))
def test_lines_add_up_to_the_total_and_stay_near_their_exact_amounts(figures):
    case = case_of(*(person(str(n), hourly_wage=wage, first_day=day) for n, (wage, day) in enumerate(figures)))
    roster = roster_of(*(schedule("night", NIGHTS, person_id=someone.id) for someone in case.staff))
    found = audit(case, roster)
    exact = [exact_cost(case, row) for row in roster.staff]
    assert sum(line.cost.total for line in found.pay) == found.total
    assert abs(found.total - sum(exact)) <= 0.5
    assert all(abs(line.cost.total - amount) < 4 for line, amount in zip(found.pay, exact, strict=True))
