"""Nobat and its baselines on the same months and cores, one after another: `python -m benchmarks`."""

from pathlib import Path
from typing import Annotated

import typer

from benchmarks import cases, report
from benchmarks.contender import METHODS
from benchmarks.runs import Run, measure

_USUAL_MONTHS = ["pasargad", "ward-bahman", "16:2001"]
_USUAL_METHODS = ["nobat", "cp-sat"]


def main(
    months: Annotated[
        list[str] | None, typer.Argument(help="An example, or PEOPLE:SEED; with +, allowance 1%.")
    ] = None,
    method: Annotated[list[str] | None, typer.Option(help=f"Any of {', '.join(METHODS)}; repeatable.")] = None,
    seconds: Annotated[float | None, typer.Option(help="The time limit; by default 30, 60 or 180, by size.")] = None,
    longer: Annotated[float, typer.Option(help="The baselines get this many times as long.")] = 1,
    record: Annotated[Path | None, typer.Option(help="Add the runs to this file, and report on all in it.")] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw cost against time in this image.")] = None,
) -> None:
    runs = []
    if record and record.exists():
        runs = [Run.model_validate_json(line) for line in record.read_text(encoding="utf-8").splitlines()]
    if unknown := set(method or ()) - set(METHODS):
        raise typer.BadParameter(f"no such method: {', '.join(sorted(unknown))}")
    try:
        limits = {name: cases.time_limit(cases.load(name)) for name in months or ([] if runs else _USUAL_MONTHS)}
    except ValueError as error:
        raise typer.BadParameter(str(error)) from error

    print(report.HEADER, *map(report.row, runs), sep="\n")
    for name, limit in limits.items():
        for each in method or _USUAL_METHODS:
            runs.append(measure(name, each, (seconds or limit) * (1 if each == "nobat" else longer)))
            print(report.row(runs[-1]), flush=True)
            if record:
                record.write_text("".join(f"{run.model_dump_json()}\n" for run in runs), encoding="utf-8")
    if any(run.fairness for run in runs):
        print(f"\n{report.fairness_table(runs)}")
    if plot:
        report.plot(runs, plot)


if __name__ == "__main__":
    typer.run(main)
