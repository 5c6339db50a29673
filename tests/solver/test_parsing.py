import json
import subprocess
import sys
from importlib.resources import files

import pytest

from solver import CaseError, audit, parse_case, parse_roster
from tests.solver.months import case_of, daily, person

EXAMPLES = sorted((path for path in (files("bot") / "examples").iterdir() if path.name.endswith(".json")), key=str)


def written(own=None, **fields):
    case = {"month": "1404-12", "demand": daily(1), "staff": [person(**{"name": "علی", **(own or {})})], **fields}
    return json.dumps(case, ensure_ascii=False)


def refusal(source, parse=parse_case):
    with pytest.raises(CaseError) as caught:
        parse(source)
    return str(caught.value)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_an_example_parses_and_survives_a_trip_through_json(path):
    case = parse_case(path.read_bytes())
    assert case.staff
    assert parse_case(case.model_dump_json()) == case


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_any_unicode_encoding_reads_the_same(encoding):
    assert parse_case(written().encode(encoding)) == parse_case(written())


@pytest.mark.parametrize("wage", [1000.0, "1000", "۱۰۰۰", "١٠٠٠"])
def test_a_whole_number_reads_the_same_however_it_is_written(wage):
    assert parse_case(written({"hourly_wage": wage})).staff[0].hourly_wage == 1000


def test_a_numeric_id_is_text_and_a_rate_is_exact():
    case = parse_case(written({"id": 7}, settings={"night_rate": 0.225}))
    assert (case.staff[0].id, str(case.settings.night_rate)) == ("7", "0.225")


def test_the_30th_of_esfand_exists_in_a_leap_year_alone():
    assert parse_case(written({"leave": [30]}, month="1403-12")).staff[0].leave == (30,)
    assert refusal(written({"leave": [30]})) == "staff[0].leave: there is no day 30 in 1404-12, which has 29 days"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("", "the file is empty"),
        ("[]", "the file should hold one object"),
        ('{"month": "1405-11"\n"demand": {}}', "line 2, column 1: not valid JSON"),
        ('{"a": ' + "[" * 200_000, "the file's lists or objects are nested too deeply"),
        ('{"a": ' + "9" * 5000 + "}", "the file holds a number with too many digits"),
        ('{"month": "1405-11", "month": "1405-12"}', "month: is given twice"),
        (" " * 20_000_001, "the file is larger than 20 MB"),
        ('{"name": "علي"}'.encode("cp1256"), "byte 10: the file is not Unicode text; save it as UTF-8"),
        ('{"month": "1405-11", "staff": []}', "demand: is missing"),
        (written(month="2026-12"), "month: 2026-12 is not a Jalali month"),
        (written(month="1405-13"), "month: 1405-13 is not a Jalali month"),
        (written(rules="strict"), "rules: should be 'study', 'standard' or 'custom', not \"strict\""),
        (written(holidays=[0]), "holidays: there is no day 0"),
        (written(holidays=6), "holidays: should be a list"),
        (written(demand={"days": {"31": {}}}), "demand.days: there is no day 31"),
        (written(demand={"days": {"first": {}}}), "demand.days.first: should be a whole number"),
        (written(demand=daily(-1)), "demand.workday.morning: should be greater than or equal to 0, not -1"),
        (written(demand=daily(10**9)), "demand.workday.morning: should be less than or equal to 2000"),
        (written(demand={"workday": {"long": 1}}), "demand.workday.long: is not a known field"),
        (written(settings={"max_hours": 36}), "settings.max_hours: should be less than or equal to 24"),
        (written(settings={"night_rate": -0.1}), "settings.night_rate: should be greater than or equal to 0"),
        (written(settings={"extra_caps": {"night": {"long": 1}}}), "settings.extra_caps: a long shift cannot be"),
        (written(staff=[person(), person()]), "staff[1].id: 'a' is already the id of staff[0]"),
        (written(apart=[["a", "z"]]), "apart[0]: nobody has the id 'z'"),
        (written(together=[["a", "a"]]), "together[0]: names 'a' twice"),
        (written({"id": ""}), "staff[0].id: should have at least 1 character"),
        (written({"hourly_wage": 10.5}), "staff[0].hourly_wage: should be a whole number"),
        (written({"hourly_wage": True}), "staff[0].hourly_wage: should be a number, not true"),
        (written({"hourly_wage": float("nan")}), "staff[0].hourly_wage: should be a finite number"),
        (written({"hourly_wage": 7}).replace(": 7", ": 1e999999999"), "staff[0].hourly_wage: should be a finite"),
        (written({"monthly_pay": 10**15}), "staff[0].monthly_pay: should be less than or equal to"),
        (written({"leaves": [1]}), "staff[0].leaves: is not a known field"),
        (written({"never": ["nights"]}), "staff[0].never[0]: should be 'morning', 'evening', 'long' or 'night'"),
        (written({"contracts": []}), "staff[0].contracts: should have at least 1 item"),
        (written({"contracts": ["day"]}), "staff[0].contracts[0]: should be 'morning'"),
        (written({"first_day": 9, "last_day": 3}), "staff[0]: first_day 9 is after last_day 3"),
        (written({"pins": [{"shift": "night"}]}), "staff[0].pins[0]: a pin to work a shift needs its day"),
        (written({"pins": [{"day": 1, "contract": "night"}]}), "staff[0].pins[0]: a pin names either"),
        (written({"wishes": [{"want": True}]}), "staff[0].wishes[0]: a wish names either"),
    ],
    ids=lambda value: ascii(value[-30:]),
)
def test_a_bad_case_is_refused_with_its_one_place_and_cause(source, message):
    (line,) = refusal(source).splitlines()
    assert line.startswith(message)


def test_many_faults_are_cut_short():
    lines = refusal(written(holidays=list(range(40, 65)))).splitlines()
    assert (len(lines), lines[-1]) == (11, "and 15 more")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"id": "z", "contract": None}], "staff[0].id: nobody in the case has the id 'z'"),
        ([{"id": "a", "contract": None}] * 2, "staff[1].id: 'a' is already the id of staff[0]"),
        ([{"id": "a", "contract": "long", "shifts": [{"day": 31, "shift": "long"}]}], "staff[0].shifts: there is no"),
        ([{"id": "a"}], "staff[0].contract: is missing"),
    ],
)
def test_a_roster_of_other_people_or_days_is_refused(rows, message):
    case = case_of(person())
    assert refusal(json.dumps({"staff": rows}), lambda text: audit(case, parse_roster(text))).startswith(message)


def test_the_plain_modules_load_without_the_solver_library():
    code = "import sys, solver, solver.advice, solver.repair, solver.pins"
    code += ", bot.wording.advice; sys.exit(bool({'ortools', 'numba'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
