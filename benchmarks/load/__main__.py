"""Measures each hospital in turn, and prints a column for each, with its ratio to the first."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from benchmarks.load.morning import PEOPLE, Morning, measure

_Figure = Callable[[Morning], float]

_FIGURES: dict[str, _Figure] = {
    "Planning, s": lambda run: run.planning.seconds,
    "Broadcast, s": lambda run: run.broadcast.seconds,
    "Both, s": lambda run: run.planning.seconds + run.broadcast.seconds,
    "The bot's CPU in planning, s": lambda run: run.planning.bot_cpu_seconds,
    "The bot's CPU in the broadcast, s": lambda run: run.broadcast.bot_cpu_seconds,
    "My shifts in planning, median ms": lambda run: _percentile(run.planning.answer_seconds, 50),
    "My shifts in planning, p95 ms": lambda run: _percentile(run.planning.answer_seconds, 95),
    "My shifts in the broadcast, median ms": lambda run: _percentile(run.broadcast.answer_seconds, 50),
    "My shifts in the broadcast, p95 ms": lambda run: _percentile(run.broadcast.answer_seconds, 95),
    "The bot's peak memory, MB": lambda run: run.bot_megabytes,
    "The solver's peak memory, MB": lambda run: run.solver_megabytes,
}
_COUNTS: dict[str, Callable[[Morning], object]] = {
    "Questions asked": lambda run: f"{len(run.planning.answer_seconds)} + {len(run.broadcast.answer_seconds)}",
    "People who got one list": lambda run: f"{run.lists} of {run.units * run.people}",
    "Drafts with a shortage": lambda run: len(run.short_drafts),
    "Answers of 429": lambda run: run.refusals,
    "Errors logged": lambda run: run.errors,
}


def main(
    units: Annotated[list[int], typer.Option(min=1, help="Give it again to compare.")] = [100],  # noqa: B006
    people: Annotated[int, typer.Option(min=5, help="In each unit.")] = PEOPLE,
    months: Annotated[int, typer.Option(min=0, help="Also try the first size with this many stored months.")] = 0,
    solve_seconds: Annotated[float | None, typer.Option(min=0.1, envvar="NOBAT_SOLVE_SECONDS")] = None,
    delay: Annotated[float, typer.Option(min=0, help="Seconds that each call takes.")] = 0.5,
    keep_short: Annotated[Path | None, typer.Option(help="A folder for the short drafts' case files.")] = None,
    seed: int = 1,
) -> None:
    """Exits 1 if a list was lost or repeated, a limit of Telegram's was passed, or an error was logged."""
    hospitals = [(size, 0) for size in units] + [(units[0], months)] * bool(months)
    runs = []
    for size, stored in hospitals:
        runs.append(measure(size, people, stored, solve_seconds, delay, seed))
        _print_table(runs)  # after each, since a run is long
        if keep_short:
            keep_short.mkdir(exist_ok=True)
            for unit_id, case in runs[-1].short_drafts.items():
                (keep_short / f"unit-{unit_id}-of-{size}.json").write_text(case.model_dump_json(), encoding="utf-8")
    raise typer.Exit(any(run.lists != run.units * run.people or run.refusals or run.errors for run in runs))


def _print_table(runs: list[Morning]) -> None:
    """In brackets, the ratio to the first column."""
    _print_row("", [f"{run.units} units of {run.people}, {run.months} stored months" for run in runs])
    _print_row("---", ["---:"] * len(runs))
    for name, figure in _FIGURES.items():
        values = list(map(figure, runs))
        ratios = ["", *(f" (×{value / values[0]:.2f})" for value in values[1:])]
        _print_row(name, [f"{value:,.0f}{ratio}" for value, ratio in zip(values, ratios, strict=True)])
    for name, count in _COUNTS.items():
        _print_row(name, [str(count(run)) for run in runs])
    typer.echo()


def _print_row(name: str, cells: list[str]) -> None:
    typer.echo(f"| {' | '.join([name, *cells])} |")


def _percentile(seconds: list[float], percent: int) -> float:
    """In milliseconds, by nearest rank."""
    return 1000 * sorted(seconds)[math.ceil(len(seconds) * percent / 100) - 1]


if __name__ == "__main__":
    typer.run(main)
