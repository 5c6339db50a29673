"""What `nobat solve` shows and writes."""

from pathlib import Path

import typer
from rich.console import Console
from rich.progress import Progress as ProgressDisplay
from rich.progress import SpinnerColumn, TextColumn, TimeElapsedColumn

from bot.cli._refusing import refuse
from bot.cli._tables import ENGLISH, plain, print_costs, print_grid, print_lines, terminal
from bot.i18n import Translator
from bot.wording.advice import release_warning
from bot.wording.fairness import spread_lines
from bot.wording.names import name
from bot.wording.proof import lowered_lines, proof
from bot.wording.shortages import explanation_lines, shortage_lines
from solver import Case, Progress, Result, audit, solve
from solver.advice import explain
from solver.data.person import Employment

_EXPLAINING_SHARE = 0.5  # of the time limit, after the roster is shown


def solve_with_progress(case: Case, seconds: float) -> Result:
    """On standard error: one live line in a terminal, and elsewhere at most a line a second."""
    console = Console(stderr=True, highlight=False)
    columns = (SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}"))
    with ProgressDisplay(*columns, console=console, transient=True, disable=not console.is_terminal) as display:
        task = display.add_task("Looking for a first roster")
        next_line = 0.0

        def show(best: Progress) -> None:
            nonlocal next_line
            display.update(task, description=_progress(best))
            if not console.is_terminal and best.seconds >= next_line:
                console.print(f"{best.seconds:5.1f} s  {_progress(best)}", soft_wrap=True)
                next_line = best.seconds + 1

        return solve(case, seconds, progress=show)


def print_result(case: Case, result: Result, seconds: float) -> None:
    console = terminal()
    console.print(f"{ENGLISH.month(case.month)}, {case.rules} rules", style="bold")
    print_grid(console, case, result.roster)
    print_costs(console, case, audit(case, result.roster))
    console.print(f"Total: {ENGLISH.money(result.total)} ({result.status}, {result.seconds:.1f} s)", style="bold")
    for line in (proof(ENGLISH, result), *lowered_lines(ENGLISH, case, result)):
        console.print(plain(line), soft_wrap=True)
    print_lines(console, "Staffing", _staffing(case, result))
    if fairness := result.fairness:
        title = f"Wishes and fairness, for {ENGLISH.money(fairness.cost)}"
        print_lines(console, title, spread_lines(ENGLISH, fairness))
    if result.shortages:
        print_lines(console, "Shortages", shortage_lines(ENGLISH, case, result.shortages))
        with Console(stderr=True).status("Looking for remedies"):
            explanation = explain(case, result, seconds * _EXPLAINING_SHARE)
        print_lines(console, "Why, and what would mend them", explanation_lines(ENGLISH, case, explanation))


def make_folder(folder: Path) -> None:
    """Before the search, so that a bad path wastes no time."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        refuse(f"{folder}: cannot be used as a folder: {error.strerror}")


def write_files(folder: Path, tr: Translator, case: Case, result: Result) -> None:
    from bot.reports import write_all

    try:
        written = write_all(folder, tr, case, result)
    except OSError as error:
        refuse(f"{error.filename or folder}: cannot be written: {error.strerror}")
    typer.echo(f"Wrote {len(written)} files to {folder}", err=True)


def _progress(best: Progress) -> str:
    parts = [f"best {ENGLISH.money(best.total)}"]
    if best.bound is not None:
        parts.append(f"bound {best.bound:,}")
    if best.missing:
        parts.append(f"{best.missing} missing")
    return ", ".join(parts)


def _staffing(case: Case, result: Result) -> list[str]:
    staying = {schedule.id for schedule in result.staff if schedule.contract}
    applicants = {person.id for person in case.staff if person.employment is Employment.APPLICANT}
    employees = {person.id for person in case.staff} - applicants
    groups = {"Hired": applicants & staying, "Not hired": applicants - staying, "Released": employees - staying}
    lines = [
        f"{title}: {ENGLISH.listing(name(case, person.id) for person in case.staff if person.id in ids)}"
        for title, ids in groups.items()
        if ids
    ]
    return lines + (release_warning(ENGLISH, case) if groups["Released"] else [])
