import pytest

from benchmarks import report
from benchmarks.cases import load
from benchmarks.generator import generate
from benchmarks.runs import Run, Step, measure


def test_a_seed_always_gives_the_same_month_and_another_seed_another():
    assert generate(12, 5) == load("12:5") != generate(12, 6)
    assert len(generate(12, 5).staff) == 12


def test_an_unknown_month_is_refused():
    with pytest.raises(ValueError, match="neither an example nor"):
        load("nowhere")


def test_a_run_is_audited_and_reported():
    run = measure("pasargad", "nobat", 600)
    assert (run.total, run.proven, run.steps[-1].total) == (426_445_828, True, 426_445_828)
    assert "| 426,445,828 | proven | equal |" in report.row(run)


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({}, "no roster"),
        ({"total": 450_863_126, "bound": 446_354_495}, "| 1.000% | equal |"),
        ({"total": 400_000_000, "shortage": 6}, "worse cover"),
    ],
)
def test_a_row_fills_the_table_and_never_praises_a_cheap_shortage(figures, words):
    steps = [Step(seconds=1, total=1, missing=0)]
    run = Run(case="pasargad-standard", method="cp-sat", limit=1, seconds=1, megabytes=1, steps=steps, **figures)
    assert words in report.row(run)
    assert report.row(run).count("|") == report.HEADER.splitlines()[0].count("|")
