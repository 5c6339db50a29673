import json
import pickle

import pytest

from solver import CaseError, audit, parse_case, parse_roster
from solver.data.shifts import Shift
from tests.solver.months import case_of, person
from tests.solver.wards import LOOSE, ONE_OF_EACH, SHIFTS, month, nurse, random_ward, roster, ward

POSTS = {"posts": {"ICU": ONE_OF_EACH, "CCU": ONE_OF_EACH}}


def written(own=None, **fields):
    usual = {"month": "1405-11", "rules": "custom", "shifts": SHIFTS, "demand": ONE_OF_EACH}
    return json.dumps({**usual, "staff": [nurse(**own or {})], **fields})


def with_shift(**own):
    return written(shifts=SHIFTS | {"X": own})


def with_service(*years):
    return written(settings={"clinical": {"service": [{"up_to_years": each, "hours": 1} for each in years]}})


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (with_shift(parts=["M", "Z"]), "shifts.X.parts: there is no shift 'Z'"),
        (with_shift(parts=["ME", "N"]), "shifts.X.parts: 'ME' is combined"),
        (with_shift(parts=["M"]), "shifts.X: a combined shift needs two or more"),
        (with_shift(parts=["N", "C"]), "shifts.X.parts: N and C overlap"),
        (with_shift(start="7"), 'shifts.X.start: should be a time of day such as "07:30", not 7'),
        (with_shift(start="07:00", end="24:30"), "shifts.X.end: should be a time of day"),
        (with_shift(start="07:00"), "shifts.X: a shift needs a start and an end"),
        (with_shift(start="07:00", end="09:00", fee=5), "shifts.X: only an on-call shift has a fee"),
        (written(shifts={f"S{number}": SHIFTS["M"] for number in range(25)}), "shifts: should have at most 24 items"),
        (written(staff=[{"id": "a"}]).replace('"rules": "custom", ', ""), "rules: is missing"),
        (written(shifts={}), "shifts: is missing"),
        (written(rules="standard", demand={}), 'shifts: "standard" rules have a morning'),
        (written(demand={"workday": {"ME": 1}}), "demand.workday.ME: is not a plain shift"),
        (written(demand={"workday": {"morning": 1}}), "demand.workday.morning: is not a plain shift"),
        (written(demand=POSTS | {"workday": {"M": 1}}), "demand.workday.M: a unit with posts gives its demand post by"),
        (written({"posts": ["ICU"]}, demand=POSTS), "demand.posts.CCU: nobody may fill this post"),
        (written({"posts": ["ICU", "CCU", "ER"]}, demand=POSTS), "staff[0].posts[2]: should be 'ICU' or 'CCU'"),
        (written(settings={"max_hours": 12}), 'settings.max_hours: is not a known field; it is not for "rules"'),
        (written({"max_days_in_a_row": 5}), "staff[0].max_days_in_a_row: is not a known field; it goes in the person"),
        (written({"years_of_service": 4.5}), "staff[0].years_of_service: should be a whole number, not 4.5"),
        (written(settings={"min_shifts": {"N": 5}, "max_shifts": {"N": 3}}), "settings: min_shifts 5 of N is over"),
        (with_service(8, 4, None), "settings.clinical.service: up_to_years should rise"),
        (with_service(4, 8), "settings.clinical.service: up_to_years should rise"),
        (written({"sick": [{"day": 3, "shift": "M"}] * 2}), "staff[0].sick[1]: day 3 is given twice"),
        (written({"sick": [{"day": 3, "shift": "M"}], "leave": [3]}), "staff[0].sick[0]: day 3 is leave"),
        (
            written({"posts": ["ICU"]}, demand={"posts": {"ICU": {}, "CCU": {"tags": {"senior": ONE_OF_EACH}}}}),
            "demand.posts.CCU: nobody may fill this post",
        ),
        (written(settings={"max_shifts": {"Z": 1}}), "settings.max_shifts: should be 'M', 'E', 'N', 'ME' or 'C'"),
        (written(settings={"max_overtime": -1}), "settings.max_overtime: should be hours"),
        (written(settings={"hardship_hours": 3}), "settings.hardship_hours: should be less than or equal to 2"),
        (
            written({"limits": {"min_days_in_a_row": 7}}),
            "staff[0].limits: min_days_in_a_row 7 is over max_days_in_a_row",
        ),
        (written({"limits": {"max_surplus": {}}}), "staff[0].limits.max_surplus: is not a known field; it goes in"),
        (written({"history": [["night"]]}), "staff[0].history[0][0]: should be 'M'"),
        (written({"contracts": ["long"]}), 'staff[0].contracts: "custom" rules have no contracts'),
        (written({"cycle": ["N", "N", None]}), "staff[0].cycle: N starts within the days_off_after"),
        (written({"cycle": ["M", "N", None]}), "staff[0].cycle: it has more than 6 working days in a row"),
        (written({"cycle": ["E", "M", None]}, settings={"min_rest_hours": 12}), "staff[0].cycle: it leaves 11.5 hours"),
        (
            written({"cycle": ["ME", None], "never": ["E"]}),
            "staff[0].cycle: it holds ME, which this person never works",
        ),
        (written({"cycle": ["M", None], "cycle_day": 2}), "staff[0]: cycle_day 2 counts from 0"),
        (
            written(staff=[nurse(), {"id": "b", "monthly_pay": 1, "monthly_accrual": 1}]),
            "staff[1].hourly_wage: is missing",
        ),
        (
            json.dumps({"month": "1405-11", "demand": {}, "staff": [person(cycle=["night"])]}),
            "staff[0].cycle: is only for",
        ),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_bad_case_is_refused_with_its_one_place_and_cause(source, message):
    with pytest.raises(CaseError) as caught:
        parse_case(source)
    (line,) = str(caught.value).splitlines()
    assert line.startswith(message)


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        ({"shift": "Z", "post": "ICU"}, r"shifts\[0\].shift: should be 'M'"),
        ({"shift": "M"}, r"shifts\[0\].post: is missing"),
    ],
)
def test_a_roster_of_other_shifts_or_posts_is_refused(duty, message):
    roster = parse_roster(json.dumps({"staff": [{"id": "a", "shifts": [{"day": 1, **duty}]}]}))
    with pytest.raises(CaseError, match=message):
        audit(ward(nurse(), demand=POSTS), roster)


@pytest.mark.parametrize("seed", range(5))
def test_a_case_survives_json_and_pickle_and_its_shifts_stay_the_same_objects(seed):
    case = random_ward(seed)
    for again in (parse_case(case.model_dump_json()), pickle.loads(pickle.dumps(case))):
        assert again.model_dump() == case.model_dump()
        assert all(one is other for one, other in zip(again.shifts, case.shifts, strict=True))
    assert Shift.of("night") is Shift.NIGHT


def test_a_persons_null_limit_is_not_the_same_as_none_given():
    case = parse_case(ward(nurse(limits={"max_days_in_a_row": None})).model_dump_json())
    assert case.staff[0].limits.given == {"max_days_in_a_row": None}
    assert ward(nurse(limits={"max_days_in_a_row": 6})) != ward(nurse())


@pytest.mark.parametrize("places", [2, 4, 15])
def test_hours_that_have_no_exact_decimal_are_read_to_the_nearest_minute(places):
    def hours(minutes):
        return round(minutes / 60, places)

    shifts = SHIFTS | {"E": {"start": "13:30", "end": "20:50", "credit": hours(440)}}
    limits = LOOSE | {"min_rest_hours": hours(640), "max_overtime": hours(620)}
    case = parse_case(written({"required_hours": hours(650)}, shifts=shifts, settings=limits))
    found = audit(case, roster(month("E M . E")))
    minutes = found.pay[0].minutes
    assert (found.violations, minutes.required, minutes.credited, minutes.overtime) == ((), 650, 1270, 620)


def test_a_case_may_leave_out_all_pay():
    case = parse_case(written(staff=[{"id": "a"}]))
    assert (case.has_pay, case.staff[0].hourly_wage, parse_case(case.model_dump_json()).has_pay) == (False, 1, False)
    assert ward(nurse()).has_pay


def test_a_completed_case_writes_out_every_default_and_is_the_same_case():
    case = case_of(person(), rules="study")
    written_out = case.completed().model_dump(mode="json")
    assert written_out["shifts"]["night"] == {"start": "19:00", "end": "07:00"}
    assert (written_out["settings"]["max_hours"], written_out["settings"]["overtime_rate"]) == (18, "0.4")
    assert parse_case(json.dumps(written_out)) == case
