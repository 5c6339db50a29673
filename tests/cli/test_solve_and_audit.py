"""`nobat solve` and `nobat audit`."""

import json
import os
import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from bot.cli import app
from tests.solver.months import casual, roster_of, schedule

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
