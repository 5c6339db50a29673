"""Each rule, broken and kept."""

import pytest

from solver import audit
from solver.data.rule import Rule
from tests.solver.audit.test_custom_rules import RULES as CUSTOM_RULES
from tests.solver.months import case_of, casual, person, roster_of, schedule, shifts

STANDARD = {}
STUDY = {"rules": "study"}
EIGHTEEN = {"settings": {"max_hours": 18}}
ONE_LONG_DAY = {"settings": {"max_long_days_in_a_row": 1}}
FULL_TIME = {"hours_percent": 100}
SICK_MORNING = {"sick": [{"day": 1, "shift": "morning"}]}
LONGS = "L . " * 15

# The rule, the case's fields, the person's, the contract, days that break only that rule, and days that keep all.
RULES = [
    (Rule.LEAVE, STANDARD, {"leave": [2]}, "morning", ". M", "M . M"),
    (Rule.NIGHT_BEFORE_LEAVE, STANDARD, {"leave": [2]}, "night", "N", ". . N"),
    (Rule.UNAVAILABLE, STANDARD, {"unavailable": {1: ["morning"]}}, "morning", "M", "E M"),
    (Rule.UNAVAILABLE, STANDARD, {"unavailable": {1: ["evening"]}}, "long", "L", "M L"),
    (Rule.UNAVAILABLE, STANDARD, {"unavailable": {1: ["long"]}}, "morning", "ME", "M ME"),
    (Rule.NEVER, STANDARD, {"never": ["night"]}, "morning", "N", "E"),
    (Rule.NOT_EMPLOYED, STANDARD, {"first_day": 2}, "morning", "M", ". M"),
    (Rule.NOT_EMPLOYED, STANDARD, {"last_day": 2}, "morning", ". . M", ". N"),
    (Rule.SICK, STANDARD, SICK_MORNING, "long", "L", "E"),
    (Rule.PIN_FORBIDS, STANDARD, {"pins": [{"work": False, "day": 1}]}, "morning", "E", ". E"),
    (Rule.PIN_FORBIDS, STANDARD, {"pins": [{"work": False, "shift": "evening"}]}, "long", ". L", "M"),
    (Rule.PIN_MISSED, STANDARD, {"pins": [{"day": 1, "shift": "evening"}]}, "morning", "M", "E"),
    (Rule.PIN_MISSED, STANDARD, {"pins": [{"day": 2}]}, "morning", "N", ". E"),
    (Rule.TOO_MANY_EXTRAS, STUDY, {}, "morning", "E " * 12, "E " * 11),
    (Rule.TOO_MANY_EXTRAS, STUDY, {}, "evening", "M " * 12, "M " * 11),
    (Rule.TOO_MANY_EXTRAS, STUDY, {"max_overtime": 200}, "evening", "N " * 9, "N " * 8),
    (Rule.TOO_MANY_EXTRAS, STUDY, {}, "night", "E " * 9, "E " * 8),
    (Rule.TOO_MANY_EXTRAS, STUDY, {}, "long", "N", "E"),
    (Rule.TOO_MANY_EXTRAS, STUDY, {}, "morning", "L", "ME"),
    (Rule.TOO_MANY_EXTRAS, {"settings": {"extra_caps": {"long": {"night": 1}}}}, {}, "long", "N . N", "N"),
    (Rule.TOO_MANY_HOURS, STUDY, {}, "morning", "M " * 17, "M " * 16),
    (Rule.TOO_MANY_HOURS, STANDARD, {**FULL_TIME, "max_overtime": 0}, "long", "L M" + " L ." * 14, LONGS),
    (Rule.TOO_FEW_HOURS, STUDY, FULL_TIME, "morning", "M " * 29, "M " * 30),
    (Rule.TOO_FEW_REGULAR, STUDY, FULL_TIME, "morning", "M " * 25 + "E " * 5, "M " * 26 + "E " * 4),
    (Rule.TOO_FEW_REGULAR, STANDARD, FULL_TIME, "long", "L . " * 14 + "M E", LONGS),
    (Rule.OVERLAP, STUDY, {}, "long", "LM", "L M"),
    (Rule.OVERLAP, STUDY, {}, "morning", "MM", "ME"),
    (Rule.DAY_TOO_LONG, STUDY, {}, "morning", "MEN", "MN"),
    (Rule.DAY_TOO_LONG, STANDARD, {}, "morning", "MN", "ME"),
    (Rule.DAY_TOO_LONG, EIGHTEEN, {}, "evening", "MEN", "EN"),
    (Rule.LONG_AFTER_LONG, STUDY, {}, "long", "L L", "L ME L"),
    (Rule.LONG_AFTER_LONG, STUDY, {"history": shifts("ME")}, "long", "L", "M L"),
    (Rule.LONG_AFTER_LONG, STANDARD, {"following": shifts("L")}, "morning", ". " * 29 + "ME", ". " * 29 + "M"),
    (Rule.NIGHT_AFTER_NIGHT, STUDY, {}, "night", "N N", "N . N"),
    (Rule.NIGHT_AFTER_NIGHT, STUDY, {"history": shifts("N")}, "night", "N", ". N"),
    (Rule.MORNING_BEFORE_NIGHT, STUDY, {}, "night", "MN", "N M"),
    (Rule.EVENING_AFTER_NIGHT, STUDY, {}, "night", "N E", "EN"),
    (Rule.REST_AFTER_NIGHT, STANDARD, {}, "morning", "N E", "N . E"),
    (Rule.REST_AFTER_NIGHT, STANDARD, {}, "night", "N N", "N . N"),
    (Rule.REST_AFTER_NIGHT, EIGHTEEN, {}, "morning", "N M", "N . M"),
    (Rule.REST_AFTER_NIGHT, STANDARD, {"history": shifts("N")}, "evening", "E", ". E"),
    (Rule.REST_AFTER_NIGHT, STANDARD, {"following": shifts("E")}, "night", ". " * 29 + "N", ". " * 28 + "N"),
    (Rule.STRETCH_TOO_LONG, STANDARD, {}, "night", "N M", "N"),
    (Rule.STRETCH_TOO_LONG, EIGHTEEN, {}, "night", "EN M", "N M"),
    (Rule.STRETCH_TOO_LONG, EIGHTEEN, {"history": shifts("EN")}, "night", "M", ". N M"),
    (Rule.EXTRA_APART_FROM_NIGHT, EIGHTEEN, {}, "night", "E", "EN"),
    (Rule.EXTRA_APART_FROM_NIGHT, EIGHTEEN, {"history": shifts("N")}, "night", ". M", "M"),
    (Rule.TWO_EXTRAS, STANDARD, {}, "long", "ME", "M E"),
    (Rule.DAYS_IN_A_ROW, STANDARD, {}, "morning", "M " * 6 + "N", "M " * 6 + ". M"),
    (Rule.DAYS_IN_A_ROW, STANDARD, {"history": shifts("M M M M M")}, "morning", "M M", "M . M"),
    (Rule.DAYS_IN_A_ROW, STANDARD, {"following": shifts("M " * 6)}, "morning", ". " * 29 + "M", ". " * 28 + "M"),
    (Rule.DAYS_IN_A_ROW, {"settings": {"max_days_in_a_row": 2}}, {}, "morning", "M M M", "M M . M"),
    (Rule.LONG_DAYS_IN_A_ROW, ONE_LONG_DAY, {}, "morning", "ME ME", "ME M ME"),
    (Rule.LONG_DAYS_IN_A_ROW, ONE_LONG_DAY, {"history": shifts("L")}, "evening", "ME", "E ME"),
]
# The rule, the person's fields, a contract that breaks it, and one that keeps it.
CONTRACT_RULES = [
    (Rule.NO_CONTRACT, {}, None, "morning"),
    (Rule.CONTRACT_NOT_OPEN, {"contracts": ["long"]}, "night", "long"),
    (Rule.CONTRACT_NOT_OPEN, {"never": ["evening"]}, "long", "morning"),
    (Rule.CONTRACT_PIN, {"pins": [{"contract": "night"}]}, "long", "night"),
    (Rule.CONTRACT_PIN, {"pins": [{"contract": "night", "work": False}]}, "night", "long"),
]


def broken(case, *schedules):
    return {violation.rule for violation in audit(case, roster_of(*schedules)).violations}


@pytest.mark.parametrize(("rule", "fields", "own", "contract", "breaking", "keeping"), RULES)
def test_a_rule_of_shifts(rule, fields, own, contract, breaking, keeping):
    case = case_of(casual(**own), **fields)
    assert broken(case, schedule(contract, breaking)) == {rule}
    assert broken(case, schedule(contract, keeping)) == set()


@pytest.mark.parametrize(("rule", "own", "breaking", "keeping"), CONTRACT_RULES)
def test_a_rule_of_contracts(rule, own, breaking, keeping):
    case = case_of(casual(**own))
    assert broken(case, schedule(breaking)) == {rule}
    assert broken(case, schedule(keeping)) == set()


def test_every_rule_has_a_test():
    tested = {row[0] for row in RULES + CONTRACT_RULES + CUSTOM_RULES}
    across_units = {Rule.WORKS_ELSEWHERE, Rule.REST_ELSEWHERE, Rule.ABSENT_ELSEWHERE, Rule.NOT_LENT}
    assert tested | across_units | {Rule.TOGETHER, Rule.APART, Rule.SURPLUS, Rule.WRONG_POST} == set(Rule)


def test_two_people_apart_share_no_part_of_a_day():
    case = case_of(casual("a"), casual("b"), apart=[["a", "b"]])
    assert broken(case, schedule("long", "L"), schedule("evening", "E", person_id="b")) == {Rule.APART}
    assert broken(case, schedule("long", "L"), schedule("evening", "N", person_id="b")) == set()


def test_two_people_together_share_every_shift_that_both_can_work():
    case = case_of(casual("a"), casual("b", leave=[2]), together=[["a", "b"]])
    assert broken(case, schedule("long", "L"), schedule("morning", "M", person_id="b")) == {Rule.TOGETHER}
    assert broken(case, schedule("long", "L M"), schedule("morning", "ME", person_id="b")) == set()


@pytest.mark.parametrize("employment", ["releasable", "applicant"])
def test_who_may_be_left_out_works_nothing_without_a_contract(employment):
    case = case_of(person(employment=employment))
    assert broken(case) == set()
    assert broken(case, schedule(None, "M")) == {Rule.NO_CONTRACT}


def test_the_study_has_none_of_the_further_rules_of_rest():
    days = schedule("morning", "N M N N M M M M")
    assert broken(case_of(casual(), **STUDY), days) == set()
    assert broken(case_of(casual()), days) == {Rule.REST_AFTER_NIGHT, Rule.STRETCH_TOO_LONG, Rule.DAYS_IN_A_ROW}


def test_an_extra_night_counts_as_two_regular_shifts_under_standard_alone():
    days = schedule("morning", "ME ME ME ME M M . " + "M M M M M M . " * 3 + ". N")
    assert broken(case_of(person()), days) == set()
    assert broken(case_of(person(), **STUDY), days) == {Rule.TOO_FEW_REGULAR}


def test_what_lies_wholly_in_the_months_around_is_not_this_months_fault():
    wrong = shifts("EN M M M M M M M")
    assert broken(case_of(casual(history=wrong, following=wrong)), schedule("morning", ". M")) == set()


def test_a_morning_after_the_last_night_depends_on_next_months_contract():
    last_night = schedule("night", "N", first=30)
    for contract, expected in (("night", set()), ("morning", {Rule.REST_AFTER_NIGHT})):
        case = case_of(casual(following=shifts("M"), following_contract=contract), **EIGHTEEN)
        assert broken(case, last_night) == expected


def test_a_violation_carries_its_day_and_figures():
    (violation,) = audit(case_of(casual()), roster_of(schedule("morning", "M " * 8, first=3))).violations
    assert (violation.person, violation.day, violation.found, violation.limit) == ("a", 9, 8, 6)
