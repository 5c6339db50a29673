"""What a solve does under `custom` rules; and, under any, its seed, its closing CP-SAT run and an earlier roster."""

import pytest

from solver import PinClash, audit, solve
from solver.advice import Question, advise, explain, what_if
from solver.data.advice import Obstacle
from solver.data.person import Pin
from solver.repair import repair
from tests.solver.search.units import AMPLE, example
from tests.solver.wards import LOOSE, around, month, nurse, roster, ward

WORK = {"seconds": None, "work": AMPLE}


def casual(person_id="a", **fields):
    return nurse(person_id, **{"required_hours": 0, **fields})


def on_days(**words):
    """`d3="MMN"` is two on the morning of the 3rd, and one on its night."""
    return {"days": {int(day[1:]): {shift: word.count(shift) for shift in set(word)} for day, word in words.items()}}


def worked(result, person_id="a"):
    return {duty.day: duty.shift for duty in result.roster.of(person_id).shifts}


def cells_changed(one, other):
    return sum(row.on(day) != other.of(row.id).on(day) for row in one.staff for day in range(1, 32))


def test_filling_the_required_hours_comes_before_pay():
    staff = casual("cheap", hourly_wage=1), nurse("owing", required_hours=1, hourly_wage=5000)
    result = solve(ward(*staff, demand=on_days(d3="M"), settings={"max_surplus": {"M": 0}}), **WORK)
    assert (worked(result, "owing"), result.under_minutes, result.status) == ({3: "M"}, 0, "optimal")


def test_one_person_does_not_cover_two_posts_and_stays_at_home_where_they_can():
    demand = {"posts": {"ICU": on_days(d3="M"), "CCU": on_days(d3="M", d5="M")}}
    result = solve(ward(casual(posts=["CCU", "ICU"]), demand=demand), **WORK)
    assert [(duty.day, duty.post) for duty in result.staff[0].shifts] == [(3, "CCU"), (5, "CCU")]
    assert [(each.day, each.post) for each in result.shortages] == [(3, "ICU")]


def test_the_solver_staggers_the_cycles_that_it_is_free_to_place():
    guards = [
        nurse(name, cycle=["M", "N", None], never=["E"], **own)
        for name, own in zip("abc", [{"cycle_day": 1}, {}, {}], strict=True)
    ]
    result = solve(ward(*guards, demand={"workday": {"M": 1, "N": 1}}, settings={"max_days_in_a_row": None}), **WORK)
    assert (result.shortages, result.staff[0].cycle_day, {row.cycle_day for row in result.staff}) == ((), 1, {0, 1, 2})


@pytest.mark.parametrize(
    ("own", "settings", "waivers"),
    [
        ({"never": ["N"]}, {"min_shifts": {"N": 2, "M": 1}}, [("too_few_shifts", None, 0)]),
        (
            {"unavailable": {day: ["M", "E", "N"] for day in range(1, 7)}},
            {"max_days_off_in_a_row": 4},
            [("days_off_in_a_row", None, 6)],
        ),
        ({"history": around("N"), "cycle": ["M", None], "cycle_day": 0}, {}, [("cycle", 1, None)]),
        (
            {"pins": [{"day": day, "shift": "M"} for day in (2, 9, 16, 23)]},
            {"min_fridays_off": 3},
            [("too_few_fridays_off", None, 1)],
        ),
        ({"leave": [3], "cycle": ["M", None], "cycle_day": 0}, {}, []),
    ],
)
def test_the_fewest_rules_are_waived_each_as_little_as_it_can_be(own, settings, waivers):
    case = ward(casual(**own), settings=settings)
    result = solve(case, work=0.05)
    assert [(each.rule, each.day, each.limit) for each in result.staff[0].waivers] == waivers
    assert [each.rule for each in result.waivers] == [rule for rule, _, _ in waivers]
    assert (audit(case, result.roster).violations, bool(result.lowered)) == ((), bool(waivers))


def test_pins_that_break_rest_are_named_with_the_rule():
    with pytest.raises(PinClash) as caught:
        solve(ward(casual(pins=[{"day": 3, "shift": "N"}, {"day": 4}, {"day": 9, "shift": "M"}])), **WORK)
    (clash,) = caught.value.clashes
    assert ([each.pin.day for each in clash.pins], clash.violation.rule) == ([3, 4], "days_off_after")


def test_pins_that_pass_a_limit_on_surplus_are_named():
    staff = [casual(name, pins=[{"day": 3, "shift": "N"}]) for name in "ab"]
    with pytest.raises(PinClash) as caught:
        solve(ward(*staff, settings={"max_surplus": {"N": 0}}), **WORK)
    (clash,) = caught.value.clashes
    assert (len(clash.pins), clash.violation.rule, clash.proven) == (2, "surplus", True)


def test_with_no_pay_the_least_overtime_is_found():
    staff = [{"id": "a", "required_hours": 6.4}, {"id": "b", "required_hours": 6.5}, {"id": "c", "required_hours": 0}]
    result = solve(ward(*staff, demand=on_days(d3="MM")), **WORK)
    assert (result.status, [len(row.shifts) for row in result.staff]) == ("optimal", [1, 1, 0])


def test_an_allowance_evens_out_overtime_nights_and_fridays():
    staff = [nurse(str(number), hourly_wage=500 + 30 * number, years_of_service=3 * number) for number in range(7)]
    settings = {"law": "clinical", "allowance_percent": 3, "max_overtime": 120, "max_surplus": {"N": 0}}
    case = ward(*staff, demand={"workday": {"M": 2, "E": 1, "N": 1}}, settings=settings)
    result = solve(case, work=2)
    pay = audit(case, result.roster).pay
    figures = zip(*((line.minutes.overtime / 60, line.nights, line.free_fridays) for line in pay), strict=True)
    assert all(max(each) - min(each) <= most for each, most in zip(figures, (12, 2, 1), strict=True))
    assert result.fairness.before.overtime_hours > 60


def test_a_repair_keeps_the_past_and_changes_the_fewest_people():
    staff = casual("a", leave=[11]), casual("b"), casual("c", hourly_wage=1, never=["N"])
    case = ward(*staff, demand=on_days(d3="N", d10="N", d12="M"))
    result = repair(case, roster(month("N . . . . . . N . M", 3)), 5, **WORK)
    assert [worked(result, name) for name in "abc"] == [{3: "N", 12: "M"}, {10: "N"}, {}]


def test_advice_speaks_of_the_units_own_shifts_and_posts():
    demand = {"posts": {"ICU": on_days(d3="MM"), "CCU": on_days(d5="N")}}
    case = ward(casual("a", posts=["ICU"]), casual("b", posts=["CCU"]), demand=demand)
    result = solve(case, **WORK)
    explanation = explain(case, result, **WORK)
    assert [(cause.working, cause.others) for cause in explanation.causes] == [(1, {Obstacle.OTHER_POST: ("b",)})]
    assert [(remedy.missing, len(remedy.hires)) for remedy in explanation.remedies] == [(0, 1), (0, 0)]
    assert what_if(case, result, Question(change=-1, shift="M"), **WORK).missing == 0
    advice = advise(case, result, **WORK)
    assert (len(advice.hiring.hires), [each.question.shift for each in advice.one_more]) == (1, ["M", "N"])


def test_someone_whom_the_month_does_not_need_is_advised_for_release():
    case = ward(casual("a"), casual("b", monthly_pay=300_000), demand=on_days(d3="M"))
    answer = advise(case, solve(case, **WORK), **WORK).release
    assert (answer.released, answer.difference) == (("b",), -(340_000 + 0.15 * 180 * 600))


def test_a_seed_and_a_limit_on_work_give_the_same_roster_and_another_seed_another():
    case = example("ward-bahman")
    first, again, other = (solve(case, work=0.3, seed=seed, workers=2).staff for seed in (1, 1, 2))
    assert first == again != other


def test_a_solve_ends_with_cp_sat_on_the_whole_month_whether_or_not_a_gap_is_left():
    proven = solve(ward(casual(), demand=on_days(d3="M")), **WORK).cp_sat
    assert (proven.status, proven.improved) == ("optimal", False)
    hurried = solve(example("pasargad-standard"), work=0.2)
    assert (hurried.status, hurried.cp_sat.objective) == ("feasible", "pay")
    assert hurried.cp_sat.variables > 16 * 4 * 30


def test_cp_sat_alone_proves_a_small_month():
    case = ward(casual("a"), casual("b", hourly_wage=1), demand=on_days(d3="N", d4="M"))
    result = solve(case, method="cp-sat", **WORK)
    assert (result.status, worked(result, "b"), result.total) == ("optimal", {3: "N"}, solve(case, **WORK).total)


@pytest.mark.parametrize("allowance", [0, 1])
def test_an_earlier_roster_changes_only_as_far_as_it_must(allowance):
    staff = [nurse(str(number), hourly_wage=500 + 30 * number) for number in range(7)]
    case = ward(*staff, demand={"workday": {"M": 2, "E": 1, "N": 1}}, settings=LOOSE | {"allowance_percent": allowance})
    draft = solve(case, work=0.5).roster
    duty = next(each for each in draft.staff[0].shifts if each.day > 10 and each.shift == "M")

    def again(pin):
        pinned = case.with_staff([case.staff[0].model_copy(update={"pins": (pin,)}), *case.staff[1:]])
        result = solve(pinned, work=0.5, previous=draft, seed=5)
        assert result.shortages == ()
        return cells_changed(result.roster, draft)

    assert again(Pin(day=duty.day, shift=duty.shift)) == 0
    assert 1 <= again(Pin(day=duty.day, work=False)) <= 5


def test_on_call_is_shared_out_like_nights():
    staff = [casual(name) for name in "abc"]
    result = solve(ward(*staff, demand=on_days(**{f"d{day}": "C" for day in range(5, 14)})), work=2)
    calls = [len(row.shifts) for row in result.staff]
    assert sum(calls) == 9 and max(calls) - min(calls) <= 1


@pytest.mark.parametrize(("allowance", "taker"), [(0, "cheap"), (1, "rested")])
def test_with_an_allowance_a_mended_gap_goes_to_who_has_least_overtime(allowance, taker):
    staff = casual("cheap", hourly_wage=590), casual("rested")
    case = ward(*staff, demand=on_days(d5="M", d6="M", d7="M", d12="M"), settings={"allowance_percent": allowance})
    result = solve(case, previous=roster(month("M M M", 5, "cheap"), month(person_id="rested")), work=2)
    assert [row.id for row in result.staff if row.on(12)] == [taker]
    assert {5, 6, 7} <= worked(result, "cheap").keys()


@pytest.mark.parametrize(("allowance", "is_granted"), [(1, False), (5, True)])
def test_without_wages_the_allowance_is_a_share_of_180_hours_whatever_the_fees(allowance, is_granted):
    """The wish costs 6.5 hours of overtime, as the shift is needed for a colleague's required hours."""
    wish = {"want": True, "day": 20, "shift": "M", "strong": True}
    staff = {"id": "a", "required_hours": 0, "wishes": [wish]}, {"id": "b", "required_hours": 6.5}
    result = solve(ward(*staff, demand=on_days(d5="C", d20="M"), settings={"allowance_percent": allowance}), work=1)
    assert result.fairness.wishes[0].granted == is_granted
