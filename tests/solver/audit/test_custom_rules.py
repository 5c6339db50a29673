"""Each rule of `custom`, broken and kept."""

import pytest

from solver import audit
from solver.data.rule import Rule
from tests.solver.wards import SHIFTS, around, month, nurse, roster, ward

TO_THE_END = ". " * 24
NIGHTS_IN_A_ROW = {"shifts": SHIFTS | {"N": SHIFTS["N"] | {"days_off_after": 0}}}
TWO_DAYS_OFF = {"shifts": SHIFTS | {"N": SHIFTS["N"] | {"days_off_after": 2}}}
POSTS = {"posts": {"ICU": {"workday": {"M": 1, "E": 1}}, "CCU": {"workday": {"M": 1}}}}


def unit(**settings):
    return {"settings": settings}


# The rule, the case's fields, the person's, days that break only that rule, and days that keep all.
RULES = [
    (Rule.TWO_SHIFTS, {}, {}, "M+C", "M C"),
    (Rule.OVERLAP, {"shifts": SHIFTS | {"C": SHIFTS["C"] | {"end": "08:00"}}}, {}, "C M", "C E"),
    (Rule.NO_DEMAND, {"demand": {"workday": {"M": 1, "E": 1}, "holiday": {"E": 0}}}, {}, ". ME", "ME M"),
    (Rule.LEAVE, {}, {"leave": [2]}, ". C", "M . M"),
    (Rule.NIGHT_BEFORE_LEAVE, {}, {"leave": [2]}, "C", "E"),
    (Rule.NEVER, {}, {"never": ["E"]}, "ME", "M"),
    (Rule.UNAVAILABLE, {}, {"unavailable": {1: ["ME"]}}, "ME", "E"),
    (Rule.TOO_LITTLE_REST, unit(min_rest_hours=12), {}, "E M", "E E"),
    (Rule.TOO_LITTLE_REST, unit(min_rest_hours=36), {}, "E . M", "M . M"),
    (Rule.TOO_LITTLE_REST, NIGHTS_IN_A_ROW, {"history": around("N")}, "E", "N"),
    (Rule.TOO_LITTLE_REST, unit(min_rest_hours=12), {"following": around("M")}, ". " * 29 + "E", ". " * 29 + "C"),
    (Rule.DAYS_OFF_AFTER, {}, {}, "N N", "N . N"),
    (Rule.DAYS_OFF_AFTER, TWO_DAYS_OFF, {"history": around("N .")}, "C", ". C"),
    (Rule.FORBIDDEN, unit(forbidden=[["E", "M"]]), {}, "ME ME", "M E E"),
    (Rule.DAYS_IN_A_ROW, {}, {}, "M M M M M N", "M M M M N"),
    (Rule.DAYS_IN_A_ROW, {}, {}, TO_THE_END + "M M M M M N", TO_THE_END + "M M M M M C"),
    (Rule.DAYS_IN_A_ROW, {}, {"history": around("M M M M M N")}, ". M", ". . M"),
    (Rule.DAYS_IN_A_ROW, unit(max_days_in_a_row=2), {}, "M M M", "M M C M"),
    (Rule.TOO_FEW_DAYS_IN_A_ROW, unit(min_days_in_a_row=2), {}, ". M", "M . N . . E E"),
    (Rule.TOO_FEW_DAYS_IN_A_ROW, unit(min_days_in_a_row=2), {"history": around(". M")}, ".", "M"),
    (Rule.DAYS_OFF_IN_A_ROW, unit(max_days_off_in_a_row=4), {"last_day": 7}, "M . . . . . M", "N . . . . . M"),
    (Rule.DAYS_OFF_IN_A_ROW, unit(max_days_off_in_a_row=2), {"last_day": 7, "leave": [4]}, ".", "M . . . . . M"),
    (Rule.TOO_FEW_DAYS_OFF_IN_A_ROW, unit(min_days_off_in_a_row=2), {"leave": [6]}, "N . . M", ". M M M . . M"),
    (Rule.SHIFTS_IN_A_ROW, unit(max_in_a_row={"M": 1}), {}, "M M", "M ME M"),
    (Rule.TOO_MANY_SHIFTS, unit(max_shifts={"E": 1}), {}, "E ME", "E M"),
    (Rule.TOO_FEW_SHIFTS, unit(min_shifts={"E": 2}), {}, "E M", "E ME"),
    (Rule.TOO_FEW_SHIFTS, unit(min_shifts={"N": 2}), {"limits": {"min_shifts": {"M": 1}}}, "N . N", "M"),
    (Rule.TOO_FEW_FRIDAYS_OFF, unit(min_fridays_off=5), {}, "N", "E C"),
    (Rule.TOO_MANY_HOURS, unit(max_overtime=6.5), {"required_hours": 0}, "M M", "M C"),
    (Rule.TOO_MANY_HOURS, unit(max_overtime="law", law="clinical"), {"required_hours": 13}, "ME M M", "ME . M"),
    (Rule.CYCLE, {}, {"cycle": ["M", "N", None], "cycle_day": 1, "last_day": 4, "leave": [3]}, "N", "N . . N"),
    (Rule.CYCLE, {}, {"cycle": ["M", None, None], "last_day": 6}, ". M . M", ". M E . M"),
]


def broken(case, *schedules):
    return {violation.rule for violation in audit(case, roster(*schedules)).violations}


@pytest.mark.parametrize(("rule", "fields", "own", "breaking", "keeping"), RULES)
def test_a_rule(rule, fields, own, breaking, keeping):
    case = ward(nurse(**own), **fields)
    assert broken(case, month(breaking)) == {rule}
    assert broken(case, month(keeping)) == set()


def test_a_duty_covers_its_own_post_alone_and_only_one_that_the_person_may_fill():
    case = ward(nurse(posts=["ICU"]), nurse("b"), demand=POSTS)
    assert broken(case, month("M@CCU")) == {Rule.WRONG_POST}
    assert broken(case, month("ME@CCU", person_id="b")) == {Rule.NO_DEMAND}
    shortages = audit(case, roster(month("ME@ICU"))).shortages
    assert [(each.shift, each.post) for each in shortages if each.day == 1] == [("M", "CCU")]


def test_surplus_is_limited_at_each_post():
    case = ward(nurse("a"), nurse("b"), demand=POSTS, settings={"max_surplus": {"M": 0}})
    assert broken(case, month("M@ICU"), month("ME@ICU", person_id="b")) == {Rule.SURPLUS}
    assert broken(case, month("M@CCU"), month("ME@ICU", person_id="b")) == set()


def test_a_rule_is_waived_only_where_the_roster_says_so_and_no_further():
    case = ward(nurse(), settings={"min_shifts": {"N": 3}})
    waivers = [{"rule": "too_few_shifts", "shift": "N", "limit": 1}]
    assert broken(case, month("N")) == broken(case, month("M", waivers=waivers)) == {Rule.TOO_FEW_SHIFTS}
    found = audit(case, roster(month("N", waivers=waivers)))
    assert found.violations == ()
    assert [(each.rule, each.found, each.limit, each.waived) for each in found.waived] == [
        ("too_few_shifts", 1, 3, True)
    ]


def test_rest_is_never_waived():
    waivers = [{"rule": "days_in_a_row"}]
    assert broken(ward(nurse()), month("M " * 7, waivers=waivers)) == {Rule.DAYS_IN_A_ROW}


def test_a_shift_missed_through_illness_breaks_no_minimum():
    settings = {"min_days_in_a_row": 3, "min_days_off_in_a_row": 2, "min_shifts": {"M": 3}}
    assert broken(ward(nurse(sick=[{"day": 4, "shift": "M"}]), settings=settings), month(". . M . M")) == set()
