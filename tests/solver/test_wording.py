import re

import pytest

from bot.i18n import Currency, Translator
from bot.wording.advice import advice_lines, answer_lines
from bot.wording.clashes import clash
from bot.wording.fairness import spread_lines
from bot.wording.proof import proof
from bot.wording.shortages import explanation_lines, shortage_lines
from bot.wording.violations import violation
from solver import Result
from solver.data.advice import Advice, Answer, Cause, Explanation, Hire, Obstacle, Remedy
from solver.data.case import Case
from solver.data.findings import Capacity, Clash, Shortage, Violation
from solver.data.result import Fairness, Spread
from solver.data.rule import Rule
from solver.pins import clashing_pins
from tests.reports.samples import own_unit
from tests.solver.months import case_of, daily, person
from tests.solver.wards import SHIFTS, month, ward

ENGLISH, PERSIAN = Translator("en"), Translator("fa")
CASE = case_of(person("a", name="زهرا"), person("b", name="{علی} <>"), demand=daily(3, 0, 1))
SPREAD = Spread(overtime_hours=54, nights=2, holiday_hours=6, lone_days=9)


def is_persian(lines):
    return bool(lines) and not re.search("[A-Za-z0-9]", "".join(lines))


def short(day, shift="morning", missing=1):
    return Shortage(day=day, shift=shift, missing=missing)


def answer(**fields):
    return Answer(**{"total": 0, "difference": -1000, "margin": 0, "missing_before": 0, "missing": 0, **fields})


@pytest.mark.parametrize("rule", [rule for rule in Rule if rule is not Rule.SURPLUS])  # which is nobody's
def test_every_rule_has_a_sentence_that_names_the_person_as_typed(rule):
    broken = Violation(rule=rule, person="b", other="a", day=3, shift="night", found=7, limit=6)
    assert "{علی} <>" in violation(ENGLISH, CASE, broken)
    assert is_persian([violation(PERSIAN, CASE, broken)])


def test_a_day_past_the_end_is_named_as_next_months():
    broken = Violation(rule=Rule.REST_AFTER_NIGHT, person="a", day=31, shift="morning")
    assert "Tuesday 1 Bahman" in violation(ENGLISH, CASE, broken)


def test_shortages_are_grouped_by_shift_and_depth():
    shortages = [short(3), short(4), short(4, "night"), short(5), short(8, missing=2), short(9)]
    assert shortage_lines(ENGLISH, CASE, shortages) == [
        "The morning shift, 2 people short: 8 Dey",
        "The morning shift, 1 person short: 3 to 5 and 9 Dey",
        "The night shift, nobody on it (1 person short): 4 Dey",
    ]
    assert is_persian(shortage_lines(PERSIAN, CASE, shortages))


def test_a_clash_names_both_pins_and_the_rule():
    case = case_of(person(name="زهرا", pins=[{"day": 9, "shift": "night"}, {"day": 10, "shift": "evening"}]))
    (found,) = clashing_pins(case)
    text = clash(ENGLISH, case, found)
    assert all(part in text for part in ("night shift on Monday 9 Dey", "evening shift on Tuesday 10 Dey", "must rest"))
    assert is_persian([clash(PERSIAN, case, found)])


@pytest.mark.parametrize("rule", [Rule.TOGETHER, Rule.APART])
@pytest.mark.parametrize(("proven", "words"), [(True, "No roster keeps"), (False, "No roster was found in time")])
def test_a_pair_is_called_impossible_only_with_proof(rule, proven, words):
    found = Clash(pins=(), violation=Violation(rule=rule, person="a", other="b"), proven=proven)
    text = clash(ENGLISH, CASE, found)
    assert text.startswith(words) and text.endswith(f"always {rule}.")
    assert is_persian([clash(PERSIAN, CASE, found)])


@pytest.mark.parametrize(
    ("bound", "spent", "words"),
    [
        (None, 0, "not proven"),
        (0, 0, "not proven"),
        (1_000_000, 0, "No roster with this cover is cheaper"),
        (999_999, 0, "more than 0.01% cheaper"),  # a gap is never rounded down to nothing
        (990_000, 10_000, "fairness add, no roster with this cover is cheaper"),
        (980_100, 10_000, "fairness add, no roster with this cover is more than 1% cheaper"),
    ],
)
def test_the_proof_is_stated_without_money(bound, spent, words):
    fairness = Fairness(cost=spent, before=SPREAD, after=SPREAD)
    result = Result(status="feasible", total=10**6, bound=bound, shortages=(), staff=(), seconds=1, fairness=fairness)
    case = Case(month="1405-11", demand={}, staff=())
    assert words in proof(ENGLISH, case, result)
    assert is_persian([proof(PERSIAN, case, result)])


@pytest.mark.parametrize(("pay", "words"), [(True, "within 10% of variable pay"), (False, "within 10% of the least")])
def test_under_custom_the_gap_is_a_share_of_variable_pay(pay, words):
    result = Result(status="feasible", total=1000, bound=990, variable_pay=100, shortages=(), staff=(), seconds=1)
    assert words in proof(ENGLISH, own_unit(pay=pay).case, result)


def test_the_on_call_part_of_a_combined_shift_is_not_shown_as_work():
    table = ward(shifts=SHIFTS | {"EC": {"parts": ["E", "C"]}}).shift_table
    assert ENGLISH.shift_times("EC", table) == "13:30 to 20:00 and 20:00 to 07:30 (on call)"
    assert ENGLISH.shift_times("ME", table) == "07:30 to 20:00"


def test_with_no_wages_an_on_call_fee_does_not_shrink_the_gap():
    staff = (month("C"),)  # for a fee of 5000
    result = Result(status="feasible", total=5100, bound=5090, variable_pay=5100, shortages=(), staff=staff, seconds=1)
    assert "within 10% of the least" in proof(ENGLISH, ward({"id": "a"}), result)


def test_the_spread_is_given_before_and_after_where_it_changed():
    fairness = Fairness(cost=123_456, before=SPREAD, after=SPREAD.model_copy(update={"overtime_hours": 12}))
    overtime, nights, *_ = spread_lines(ENGLISH, fairness)
    assert overtime.endswith(": 12 (in the cheapest roster, 54)")
    assert nights.endswith(": 2")
    assert is_persian(spread_lines(PERSIAN, fairness))


def test_an_explanation_of_many_shortages_stays_short():
    causes = [Cause(shortage=short(day), working=2, others={Obstacle.LEAVE: ["a"]}) for day in range(1, 31)]
    remedies = [Remedy(missing=0, hires=[Hire(id=None, contract="long")] * 2), Remedy(missing=4, leave={"a": [8, 9]})]
    hours = Capacity(needed_hours=900, required_hours=360, most_hours=552)
    explanation = Explanation(capacity=hours, causes=causes, remedies=remedies)
    lines = explanation_lines(ENGLISH, CASE, explanation)
    assert len(lines) == 7
    assert lines[-2:] == [
        "Every shift is covered by hiring 2 people on the long contract.",
        "The shortage falls to 4 places by moving the leave of زهرا on 8 and 9 Dey to another month.",
    ]
    assert is_persian(explanation_lines(PERSIAN, CASE, explanation))


def test_an_explanation_names_a_crowd_once_and_sums_up_no_single_shift():
    case = case_of(*map(person, "abcd"), demand=daily(3, 0, 1))
    away = ["abc", "abc", "bcd", "bcd"]
    causes = [
        Cause(shortage=short(day), working=1, others={Obstacle.LEAVE: list(ids)}) for day, ids in enumerate(away, 1)
    ]
    hours = Capacity(needed_hours=0, required_hours=0, most_hours=0)
    *lines, _ = explanation_lines(ENGLISH, case, Explanation(capacity=hours, causes=causes))
    ends = [line.rpartition(": ")[2] for line in lines]
    assert ends == ["a, b and c.", "the same 3 people.", "b, c and d.", "the same 3 people."]


def test_advice_to_release_carries_a_warning_under_the_studys_pay_alone():
    advice = Advice(hiring=answer(), release=answer(released=["a"]), one_more=())
    study = CASE.model_validate({**CASE.model_dump(), "rules": "study"})
    assert "looks far cheaper" in advice_lines(ENGLISH, study, advice)[-1]
    assert "100 toman less" in advice_lines(ENGLISH, CASE, advice, Currency.TOMAN)[-1]
    assert is_persian(advice_lines(PERSIAN, study, advice))


@pytest.mark.parametrize(
    ("margin", "words"), [(None, "no proven margin"), (1000, "no real difference"), (999, "right to within 999")]
)
def test_a_difference_is_set_against_its_margin(margin, words):
    assert words in answer_lines(ENGLISH, CASE, answer(released=["a"], margin=margin))[0]
