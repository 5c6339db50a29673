from importlib.resources import files

import pytest

from solver import audit, solve
from tests.solver.search.units import AMPLE, example

NAMES = sorted(
    path.name.removesuffix(".json") for path in (files("bot") / "examples").iterdir() if ".json" in path.name
)


def test_the_published_case_is_proven():
    result = solve(example("pasargad"), work=AMPLE)
    assert (result.status, result.total, result.bound) == ("optimal", 426_445_828, 426_445_828)
    assert sorted(row.contract for row in result.staff) == ["long"] * 7 + ["morning"] * 3 + ["night"] * 6


def test_a_ward_that_is_short_of_staff_is_proven():
    result = solve(example("ward-short"), work=AMPLE)
    assert (result.status, result.total) == ("optimal", 3_926_471_589)
    assert sum(shortage.shift.hours * shortage.missing**2 for shortage in result.shortages) == 864


@pytest.mark.parametrize("name", NAMES)
def test_every_example_gives_a_roster_that_passes_the_audit(name):
    """Of its first 30 people, since size is for the benchmark to try."""
    case = example(name)
    case = case.with_staff(case.staff[:30])
    result = solve(case, work=0.05)
    found = audit(case, result.roster)
    assert (found.violations, found.total, found.shortages) == ((), result.total, result.shortages)
