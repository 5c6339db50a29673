"""One method on one month, in a process of its own: `python -m benchmarks.contender METHOD CASE SECONDS`.

It prints a line of JSON for each better roster, and a last one with the roster itself.
"""

import json
import sys
from importlib import import_module

from benchmarks.cases import load
from solver import Case, Progress, Roster, solve

METHODS = ("nobat", "cp-sat", "highs", "printed")


def found(total: int, missing: int) -> None:
    print(json.dumps({"total": total, "missing": missing}), flush=True)


def finished(roster: Roster | None, bound: int | None, proven: bool) -> None:
    print(json.dumps({"roster": roster and roster.model_dump(mode="json"), "bound": bound, "proven": proven}))


def _nobat(case: Case, seconds: float) -> None:
    def report(progress: Progress) -> None:
        found(progress.total, progress.missing)

    result = solve(case, seconds, progress=report)
    finished(result.roster, result.bound, result.status == "optimal")


if __name__ == "__main__":
    method, name, seconds = sys.argv[1:]
    run = _nobat if method == "nobat" else import_module(f"benchmarks.baselines.{method.replace('-', '_')}").run
    run(load(name), float(seconds))
