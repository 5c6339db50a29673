"""One method on one month, in a process of its own: `python -m benchmarks.contender METHOD CASE SECONDS`.

It prints a line of JSON for each better roster, and a last one with the roster itself.
"""

import json
import sys
from typing import Literal

from pydantic_core import to_json

from benchmarks.cases import load
from solver import Case, Progress, Roster, solve
from solver.data.result import Fairness

METHODS = ("nobat", "cp-sat", "printed")


def found(total: int, missing: int) -> None:
    print(json.dumps({"total": total, "missing": missing}), flush=True)


def finished(roster: Roster | None, bound: int | None, proven: bool, fairness: Fairness | None = None) -> None:
    last = {"roster": roster, "bound": bound, "proven": proven, "fairness": fairness}
    print(to_json(last).decode())


def _nobat(case: Case, seconds: float, method: Literal["auto", "cp-sat"]) -> None:
    def report(progress: Progress) -> None:
        found(progress.total, progress.missing)

    result = solve(case, seconds, progress=report, method=method)
    finished(result.roster, result.bound, result.status == "optimal", result.fairness)


if __name__ == "__main__":
    method, name, seconds = sys.argv[1:]
    if method == "printed":
        from benchmarks.printed import run

        run(load(name), float(seconds))
    else:
        _nobat(load(name), float(seconds), "auto" if method == "nobat" else "cp-sat")
