from solver import audit
from solver.audit.cover import shortage_rank
from solver.data.shifts import Shift
from tests.solver.months import case_of, casual, daily, roster_of, schedule


def test_a_day_beats_a_holiday_a_holiday_a_weekday_and_a_weekday_a_workday():
    weekdays = {"thursday": {"morning": 6}, "friday": {"morning": 1, "night": 2}}
    case = case_of(demand=daily(7, 4, 3, holiday={"morning": 5}, weekdays=weekdays, days={13: {"morning": 0}}))
    assert [case.needed(day, Shift.MORNING) for day in (4, 5, 6, 13)] == [7, 6, 5, 0]
    assert [case.needed(day, Shift.NIGHT) for day in (5, 6)] == [3, 2]


def test_shortages_count_a_long_shift_twice_and_tags_on_their_own():
    demand = {"days": {1: {"morning": 2, "evening": 3, "night": 1}}, "tags": {"senior": {"days": {1: {"evening": 1}}}}}
    case = case_of(casual("a"), casual("b", tags=["senior"]), demand=demand)
    shortages = audit(case, roster_of(schedule("long", "L"), schedule("morning", "M", person_id="b"))).shortages
    found = [(each.shift, each.missing, each.tag) for each in shortages]
    assert found == [("evening", 2, None), ("evening", 1, "senior"), ("night", 1, None)]
    assert shortage_rank(case, shortages) == (2, 6 * 4 + 6 + 12)
