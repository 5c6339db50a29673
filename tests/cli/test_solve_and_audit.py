"""`nobat solve` and `nobat audit`."""

import json
import os
import re
import subprocess
import sys
import tomllib

import pytest
from typer.testing import CliRunner

from bot.cli import app
from tests.reports.samples import own_unit
from tests.solver.months import casual, roster_of, schedule
from tests.support.processes import ROOT

NAME = "[bold]علی[/x] :cat:"
DEMAND = {"days": {"10": {"morning": 1, "night": 1}}}


@pytest.fixture
def nobat(tmp_path, monkeypatch):
    """In this process, since a new one spends a second on its imports."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(app, arguments, env={"COLUMNS": "80"}, catch_exceptions=False)


@pytest.fixture
def nobat_process(tmp_path):
    """For what only real streams show: their encoding, and anything that the solver's own code prints."""

    def run(*arguments, **environment):
        command, env = [sys.executable, "-m", "bot", *arguments], os.environ | environment
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8", check=False)

    return run


@pytest.fixture
def write_case(tmp_path):
    def write(*staff):
        case = {"month": "1398-10", "demand": DEMAND, "staff": staff}
        (tmp_path / "case.json").write_text(json.dumps(case), encoding="utf-16")

    return write


def test_the_version_is_the_packages(nobat):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert nobat("--version").stdout == f"Nobat {project['version']}\n"


def test_the_json_is_clean_beside_the_files_and_passes_the_audit(nobat, nobat_process, write_case, tmp_path):
    write_case(casual("a"), casual("b"))
    solved = nobat_process("solve", "case.json", "--json", "--out", "new/folder", "--language", "en")
    result = json.loads(solved.stdout)
    assert solved.returncode == 0 and re.fullmatch(r"Wrote \d+ files to .*\n", solved.stderr)
    assert {path.suffix for path in (tmp_path / "new/folder").rglob("*.*")} >= {".pdf", ".xlsx", ".ics"}
    assert (result["total"], result["shortages"]) == (480_000 + 18 * 1400 + 2800, [])
    assert {"status", "bound", "staff"} <= result.keys()
    (tmp_path / "roster.json").write_text(solved.stdout)
    audited = nobat("audit", "case.json", "roster.json")
    assert audited.exit_code == 0
    assert "508,000 rial" in audited.stdout


def test_a_short_month_shows_its_grid_costs_and_remedies(nobat, write_case):
    write_case(casual("a", name=NAME))
    solved = nobat("solve", "case.json")
    assert solved.exit_code == 0
    assert "best" in solved.stderr
    for words in (NAME, "M morning", "Total: 259,600 rial", "nobody on it", "allowing days of 18 hours"):
        assert words in solved.stdout


def test_a_broken_rule_is_named_even_where_the_terminal_has_no_persian(nobat_process, write_case, tmp_path):
    write_case(casual("a", name=NAME))
    (tmp_path / "roster.json").write_text(roster_of(schedule("morning", "N E", 10)).model_dump_json())
    audited = nobat_process("audit", "case.json", "roster.json", PYTHONIOENCODING="ascii", COLUMNS="80")
    assert (audited.returncode, audited.stderr) == (1, "")
    assert "evening shift on Wednesday 11 Dey, but must rest" in audited.stdout


def test_clashing_pins_are_both_named_with_the_rule(nobat, write_case):
    write_case(casual(pins=[{"day": 9, "shift": "night"}, {"day": 10, "shift": "evening"}]))
    solved = nobat("solve", "case.json", "--json")
    assert (solved.exit_code, solved.stdout) == (2, "")
    assert all(words in solved.stderr for words in ("night shift on Monday 9", "evening shift on Tuesday 10", "rest"))


def test_an_example_is_found_by_its_name(nobat, tmp_path):
    (tmp_path / "roster.json").write_text('{"staff": []}')
    audited = nobat("audit", "pasargad", "roster.json")
    assert (audited.exit_code, audited.stdout.count("has no contract")) == (1, 16)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve nothing", "nothing: there is no such file. The examples are: "),
        ("solve .", ".: cannot be read"),
        ("solve case.json", "case.json: staff[0].leave: there is no day 31"),
        ("solve pasargad --seconds nan", "--seconds: should be more than 0"),
        ("solve pasargad --work 0", "--work: should be more than 0"),
        ("solve pasargad --previous none.json", "none.json: there is no such file"),
        ("solve pasargad --language de", "--language: should be fa or en"),
        ("solve pasargad --out case.json", "case.json: cannot be used as a folder"),
        ("audit pasargad case.json", "case.json: staff[0].hourly_wage: is not a known field"),
    ],
)
def test_bad_input_exits_2_with_the_place_and_the_cause(nobat, write_case, arguments, message):
    write_case(casual(leave=[31]))
    refused = nobat(*arguments.split())
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert refused.stderr.startswith(message)


@pytest.fixture
def write_own(tmp_path):
    def write(own=None, *, pay=True, **settings):
        case = own_unit(pay=pay).case.model_dump(mode="json")
        case["staff"][0] |= own or {}
        case["settings"] |= settings
        (tmp_path / "case.json").write_text(json.dumps(case))

    return write


@pytest.mark.parametrize("pay", [True, False])
def test_a_units_own_month_is_shown_in_its_own_terms(nobat, write_own, tmp_path, pay):
    write_own({"required_hours": 30}, pay=pay)
    solved = nobat("solve", "case.json", "--work", "0.1", "--out", "out")
    for words in (
        "MC@1",
        "M Early 07:30 to 14:10",
        "@1 ICU, @2 CCU",
        "Ava is 4:10 hours under the required",
        "The Early shift at CCU, nobody on it",
        "free Fridays among comparable people",
        "CP-SAT on the whole month",
        "Every shift is covered by",
    ):
        assert words in solved.stdout
    assert {word in solved.output for word in ("rial", "Variable pay")} == {pay}
    files = {path.name for path in (tmp_path / "out").iterdir()}
    assert {"payroll.xlsx", "cost.pdf" if pay else "hours.pdf"} <= files


def test_a_waived_rule_is_shown_and_only_an_unwaived_one_fails_the_audit(nobat, write_own, tmp_path):
    write_own(min_shifts={"N": 2})
    result = json.loads(nobat("solve", "case.json", "--work", "0.1", "--json").stdout)
    (tmp_path / "roster.json").write_text(json.dumps(result))
    audited = nobat("audit", "case.json", "roster.json")
    assert audited.exit_code == 0 and "too_few_shifts (waived): Ava has too few Late shifts" in audited.stdout
    del result["staff"][0]["waivers"]
    (tmp_path / "roster.json").write_text(json.dumps(result))
    assert nobat("audit", "case.json", "roster.json").exit_code == 1


@pytest.mark.parametrize("method", ["auto", "cp-sat"])
def test_a_previous_roster_decides_between_equals(nobat, write_case, tmp_path, method):
    write_case(casual("a"), casual("b"))

    def shifts(*flags):
        result = json.loads(nobat("solve", "case.json", "--json", "--work", "0.3", "--method", method, *flags).stdout)
        return {row.pop("id"): row for row in result["staff"]}

    first = shifts("--seed", "3")
    swapped = {"a": first["b"], "b": first["a"]}
    (tmp_path / "old.json").write_text(json.dumps({"staff": [{"id": key, **row} for key, row in swapped.items()]}))
    assert shifts("--seed", "3") == first != swapped == shifts("--seed", "3", "--previous", "old.json")


def test_a_previous_roster_of_another_unit_is_refused(nobat, write_own, tmp_path):
    write_own()
    (tmp_path / "old.json").write_text('{"staff": [{"id": "1", "shifts": [{"day": 1, "shift": "X", "post": "ICU"}]}]}')
    refused = nobat("solve", "case.json", "--work", "0.1", "--previous", "old.json")
    assert refused.exit_code == 2 and refused.stderr.startswith("old.json: staff[0].shifts[0].shift: should be")


def test_pins_over_the_limit_on_surplus_are_named_with_their_post(nobat, tmp_path):
    case = own_unit(case={"settings": {"max_days_off_in_a_row": None, "max_surplus": {"M": 0}}}).case
    written = case.model_dump(mode="json")
    pinned = written["staff"][0] | {"pins": [{"day": 1, "shift": "M", "post": "ICU"}]}
    (tmp_path / "case.json").write_text(json.dumps(written | {"staff": [pinned, pinned | {"id": "2", "name": "Ben"}]}))
    refused = nobat("solve", "case.json", "--work", "0.1", "--json")
    assert refused.exit_code == 2
    assert "Ben, the Early shift on Thursday 1 Bahman at ICU" in refused.stderr
    assert "at ICU has 2 people; the most is 1" in refused.stderr
