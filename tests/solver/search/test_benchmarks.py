import pytest

from benchmarks import report
from benchmarks.cases import load
from benchmarks.custom_generator import KINDS
from benchmarks.generator import generate
from benchmarks.runs import Run, Step, measure
from solver import audit, solve


def test_a_seed_always_gives_the_same_month_and_another_seed_another():
    assert generate(12, 5) == load("12:5") != generate(12, 6)
    assert len(generate(12, 5).staff) == 12


def test_an_unknown_month_is_refused():
    with pytest.raises(ValueError, match="neither an example nor"):
        load("nowhere")


@pytest.mark.parametrize("kind", KINDS)
def test_a_generated_unit_of_each_kind_gets_a_roster_that_passes_the_audit(kind):
    case = load(f"{kind}:9:3")
    assert audit(case, solve(case, work=0.05).roster).violations == ()


def test_a_run_is_audited_and_reported():
    run = measure("guards", "nobat", 600)
    assert (run.total, run.proven, run.steps[-1].total) == (3_506_320_703, True, 3_506_320_703)
    assert "| 3,506,320,703 | proven | equal |" in report.row(run)


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({}, "no roster"),
        ({"total": 450_014_717, "bound": 445_514_570}, "| 1.000% | equal |"),
        ({"total": 400_000_000, "shortage": 6}, "worse cover"),
    ],
)
def test_a_row_fills_the_table_and_never_praises_a_cheap_shortage(figures, words):
    steps = [Step(seconds=1, total=1, missing=0)]
    run = Run(case="pasargad-standard", method="cp-sat", limit=1, seconds=1, megabytes=1, steps=steps, **figures)
    assert words in report.row(run)
    assert report.row(run).count("|") == report.HEADER.splitlines()[0].count("|")
