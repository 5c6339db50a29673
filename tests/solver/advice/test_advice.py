"""Explanations and advice on made-up months with so little demand that each trial is settled at once."""

import pytest

from solver import CaseError, Result, audit, solve
from solver.advice import Question, advise, explain, what_if
from solver.advice.causes import cause_of
from solver.data.advice import Obstacle, Remedy
from solver.data.findings import Shortage
from tests.solver.months import case_of, casual, roster_of, schedule
from tests.solver.wards import nurse, ward

WORK = {"seconds": None, "work": 30}  # a ceiling
ONE_MORNING = {"days": {10: {"morning": 1}}}
MORNING_PAY = 6 * 1400


def planned(case, *schedules):
    found = audit(case, roster_of(*schedules))
    return Result(
        status="optimal", total=found.total, bound=found.total, shortages=found.shortages, staff=schedules, seconds=0
    )


def test_three_needed_and_two_employed_is_mended_by_one_hire():
    case = case_of(casual("a"), casual("b"), demand={"days": {10: {"morning": 3}}})
    result = solve(case, **WORK)
    assert [(each.day, each.shift, each.missing) for each in result.shortages] == [(10, "morning", 1)]
    explanation = explain(case, result, **WORK)
    assert [(cause.working, cause.others) for cause in explanation.causes] == [(2, {})]
    remedy, less_demand = explanation.remedies
    assert less_demand == Remedy(missing=0, less_demand=result.shortages)
    assert (remedy.missing, len(remedy.hires), remedy.hires[0].id) == (0, 1, None)


def test_a_peak_is_mended_by_enough_hires_though_the_shortage_shows_on_the_night_before():
    demand = {"days": {9: {"night": 3}, 10: {"morning": 8}}}
    case = case_of(*(casual(str(number)) for number in range(6)), demand=demand)
    remedies = explain(case, solve(case, **WORK), **WORK).remedies
    assert [(remedy.missing, len(remedy.hires)) for remedy in remedies if remedy.hires] == [(0, 5)]


def test_everyone_off_a_short_shift_has_a_reason():
    people = {
        Obstacle.LEAVE: ({"leave": [10]}, "morning", ""),
        Obstacle.SICK: ({"sick": [{"day": 10, "shift": "morning"}]}, "morning", ""),
        Obstacle.UNAVAILABLE: ({"unavailable": {10: ["morning"]}}, "morning", ""),
        Obstacle.OTHER_SHIFT: ({}, "night", ". N"),
        Obstacle.REST: ({}, "morning", "N"),
        Obstacle.MONTHLY_LIMIT: ({"max_overtime": 0}, "morning", ""),
        Obstacle.CONTRACT: ({}, "night", ""),
        Obstacle.PAIR: ({}, "morning", ""),
        Obstacle.NONE: ({}, "long", ". E"),
    }
    staff = [casual(str(name), **own) for name, (own, _, _) in people.items()]
    case = case_of(*staff, casual("on"), apart=[["on", "pair"]], demand={"days": {10: {"morning": 2}}})
    rows = [schedule(contract, days, 9, str(name)) for name, (_, contract, days) in people.items()]
    (cause,) = explain(case, planned(case, *rows, schedule("morning", "M", 10, "on")), 0).causes
    assert (cause.working, cause.others) == (1, {obstacle: (str(obstacle),) for obstacle in people})


def test_someone_free_to_meet_a_tags_demand_away_from_home_is_called_free():
    night = {"days": {10: {"N": 1}}}
    case = ward(
        nurse(tags=["senior"], posts=["A", "B"]), demand={"posts": {"A": {}, "B": night}, "tags": {"senior": night}}
    )
    shortage = Shortage(day=10, shift="N", missing=1, tag="senior")
    assert cause_of(case, roster_of(), shortage).others == {Obstacle.NONE: ("a",)}


def test_only_the_days_of_leave_that_stand_in_the_way_are_named():
    case = case_of(casual(leave=[3, 9, 10, 11, 21]), demand={"days": {10: {"morning": 1}, 20: {"night": 1}}})
    remedies = explain(case, planned(case, schedule("morning")), **WORK).remedies
    assert remedies[0] == Remedy(missing=0, leave={"a": (10, 21)})


def test_longer_days_are_a_remedy_where_they_help():
    case = case_of(casual(), demand={"days": {10: {"evening": 1, "night": 1}}})
    remedies = explain(case, planned(case, schedule("evening", "N", 10)), **WORK).remedies
    assert remedies[0] == Remedy(missing=0, max_hours=18)


def test_a_shortage_of_a_tag_asks_for_a_hire_with_it():
    case = case_of(casual(), demand={"tags": {"senior": ONE_MORNING}})
    remedy, _ = explain(case, planned(case, schedule("morning")), **WORK).remedies
    assert [hire.tags for hire in remedy.hires] == [("senior",)]


def test_a_covered_month_needs_no_explanation():
    case = case_of(casual(), demand=ONE_MORNING)
    explanation = explain(case, planned(case, schedule("morning", "M", 10)), **WORK)
    assert (explanation.causes, explanation.remedies) == ((), ())


def test_the_cheapest_applicant_who_mends_the_shortage_is_advised():
    applicants = {"dear": {"monthly_pay": 900_000}, "away": {"monthly_pay": 1, "leave": [10]}, "right": {}}
    staff = [casual(name, employment="applicant", **own) for name, own in applicants.items()]
    case = case_of(casual(leave=[10]), *staff, demand=ONE_MORNING)
    advice = advise(case, planned(case, schedule("morning")), **WORK)
    assert [hire.id for hire in advice.hiring.hires] == ["right"]
    assert (advice.hiring.difference, advice.hiring.missing_before, advice.hiring.missing) == (248_400, 1, 0)
    assert advice.release is None
    assert [answer.question.shift for answer in advice.one_more] == ["morning", "evening", "night"]


@pytest.mark.parametrize(("years", "released", "saving"), [(0, "a", 250_000), (10, "b", 240_000)])
def test_years_of_service_weigh_in_whom_to_do_without_and_not_in_the_price(years, released, saving):
    case = case_of(casual("a", monthly_pay=210_000, years_of_service=years), casual("b"), demand=ONE_MORNING)
    result = planned(case, schedule("morning", "M", 10), schedule("morning", person_id="b"))
    for answer in (advise(case, result, **WORK).release, what_if(case, result, Question(change=-1), **WORK)):
        assert (answer.released, answer.difference, answer.missing) == ((released,), -saving, 0)


def test_being_on_leave_is_no_reason_for_release():
    case = case_of(casual("a"), casual("away", leave=list(range(1, 31))), demand=ONE_MORNING)
    result = planned(case, schedule("morning", "M", 10), schedule("morning", person_id="away"))
    assert advise(case, result, **WORK).release.released == ()


def test_nobody_is_named_where_nothing_is_gained():
    case = case_of(casual(), casual("b", employment="applicant"), demand=ONE_MORNING)
    advice = advise(case, planned(case, schedule("morning", "M", 10)), **WORK)
    assert (advice.hiring.hires, advice.release.released) == ((), ())


@pytest.mark.parametrize(
    ("question", "difference", "missing"),
    [
        (Question(change=-1, shift="morning"), -MORNING_PAY, 0),
        (Question(change=1), 100_000, 0),
        (Question(without=["a"]), -240_000 - MORNING_PAY, 1),
    ],
)
def test_a_question_is_answered_with_its_price(question, difference, missing):
    case = case_of(casual(), casual("b", employment="applicant", monthly_pay=60_000), demand=ONE_MORNING)
    answer = what_if(case, planned(case, schedule("morning", "M", 10)), question, **WORK)
    assert (answer.difference, answer.missing) == (difference, missing)


def test_the_margin_takes_in_the_gap_of_the_planned_month():
    case = case_of(casual(), demand=ONE_MORNING)
    result = planned(case, schedule("morning", "M", 10))
    for bound, margin in ((result.total - 500, 500), (None, None)):
        unproven = result.model_copy(update={"bound": bound})
        assert what_if(case, unproven, Question(change=-1, shift="morning"), **WORK).margin == margin


@pytest.mark.parametrize("question", [Question(without=["z"]), Question(change=-2)])
def test_a_question_about_people_who_are_not_there_is_refused(question):
    case = case_of(casual())
    with pytest.raises(CaseError):
        what_if(case, planned(case, schedule("morning")), question, **WORK)
