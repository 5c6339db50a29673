"""Running a contender, timed from outside, and auditing what it returns."""

import json
import os
import subprocess
import sys
from time import perf_counter

from pydantic import BaseModel

from benchmarks.cases import load
from solver import Roster, audit
from solver.audit.cover import shortage_rank
from solver.data.result import Fairness


class Step(BaseModel):
    seconds: float
    total: int
    missing: int


class Run(BaseModel):
    """Times are of the whole process, from its start. With no roster, there is no total."""

    case: str
    method: str
    limit: float
    seconds: float
    megabytes: int
    steps: list[Step]
    total: int | None = None
    empty: int = 0
    shortage: float = 0
    under: int = 0
    variable: int | None = None  # what gaps are stated on: under `custom` the variable pay, and else the total
    bound: int | None = None
    proven: bool = False
    fairness: Fairness | None = None


def measure(name: str, method: str, limit: float) -> Run:
    steps: list[Step] = []
    last = None
    started = perf_counter()
    command = [sys.executable, "-m", "benchmarks.contender", method, name, str(limit)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        for event in map(json.loads, process.stdout or ()):
            if "roster" in event:
                last = event
            elif not steps or (steps[-1].total, steps[-1].missing) != (event["total"], event["missing"]):
                steps.append(Step(seconds=round(perf_counter() - started, 2), **event))
        _, _, usage = os.wait4(process.pid, 0)
    seconds = round(perf_counter() - started, 2)
    if last is None:
        raise RuntimeError(f"{method} ended on {name} without a result")
    megabytes = usage.ru_maxrss // (1024**2 if sys.platform == "darwin" else 1024)
    run = Run(case=name, method=method, limit=limit, seconds=seconds, megabytes=megabytes, steps=steps)
    if last["roster"]:
        case = load(name)
        found = audit(case, Roster.model_validate(last["roster"]))
        if found.violations:
            raise RuntimeError(f"{method} broke a rule on {name}: {found.violations[0]!r}")
        run.total, run.bound, run.proven = found.total, last["bound"], last["proven"]
        run.fairness = last["fairness"] and Fairness.model_validate(last["fairness"])
        run.empty, score = shortage_rank(case, found.shortages)
        run.shortage, run.under = float(score), sum(line.minutes.under for line in found.pay) * (not case.has_contracts)
        run.variable = found.total if case.has_contracts else found.cost.variable
    return run
