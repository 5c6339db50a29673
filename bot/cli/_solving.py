"""What `nobat solve` shows and writes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import typer
from numba.core import event
from rich.console import Console
from rich.progress import Progress as ProgressDisplay
from rich.progress import SpinnerColumn, TextColumn, TimeElapsedColumn

from bot.cli._refusing import refuse
from bot.cli._tables import ENGLISH, plain, print_costs, print_grid, print_lines, print_total, terminal
from bot.i18n import Translator
from bot.wording.advice import release_warning
from bot.wording.fairness import spread_lines
from bot.wording.names import name
from bot.wording.proof import lowered_lines, proof
from bot.wording.shortages import explanation_lines, shortage_lines, under_hours_lines
from solver import Case, Progress, Result, audit
from solver.advice import explain
from solver.data.person import Employment
from solver.search import compile_kernels

_EXPLAINING_SHARE = 0.5  # of the limits, after the roster is shown
_EVEN_OVERTIME_HOURS = 12  # a gap that an allowance would not narrow further
_GOALS = {
    "empty": "empty shifts",
    "shortage": "the shortage",
    "under": "time under required hours",
    "penalty": "missed wishes, unfairness or changes",
}


class _CompilingNotice(event.Listener):
    def __init__(self, console: Console) -> None:
        self._console, self._said = console, False

    def on_start(self, _: object) -> None:
        if not self._said:
            self._said = True
            self._console.print("Compiling the solver, once after an installation. The limit starts when that is done.")

    def on_end(self, _: object) -> None:
        pass


def load_solver() -> None:
    """On a terminal, explains the wait if numba has to compile."""
    if (console := Console(stderr=True, highlight=False)).is_terminal:
        with event.install_listener("numba:compile", _CompilingNotice(console)):
            compile_kernels()


@contextmanager
def shown_progress(case: Case) -> Iterator[Callable[[Progress], None]]:
    """On standard error: one live line in a terminal, and elsewhere at most a line a second, and the last."""
    console = Console(stderr=True, highlight=False)
    columns = (SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}"))
    with ProgressDisplay(*columns, console=console, transient=True, disable=not console.is_terminal) as display:
        task = display.add_task("Looking for a first roster")
        next_line, held_back = 0.0, ""

        def show(best: Progress) -> None:
            nonlocal next_line, held_back
            display.update(task, description=_progress(case, best))
            held_back = "" if console.is_terminal else f"{best.seconds:5.1f} s  {_progress(case, best)}"
            if held_back and best.seconds >= next_line:
                console.print(held_back, soft_wrap=True)
                next_line, held_back = best.seconds + 1, ""

        yield show
        if held_back:
            console.print(held_back, soft_wrap=True)


def print_result(case: Case, result: Result, seconds: float | None, work: float | None) -> None:
    console, found = terminal(), audit(case, result.roster)
    console.print(f"{ENGLISH.month(case.month)}, {case.rules} rules", style="bold")
    print_grid(console, case, result.roster)
    print_costs(console, case, found)
    print_total(console, case, found, f" ({result.status}, {result.seconds:.1f} s)")
    for line in (proof(ENGLISH, case, result), *_cp_sat(case, result), *lowered_lines(ENGLISH, case, result)):
        console.print(plain(line), soft_wrap=True)
    print_lines(console, "Under the required hours", under_hours_lines(ENGLISH, case, found.pay))
    print_lines(console, "Staffing", _staffing(case, result))
    if fairness := result.fairness:
        title = f"Wishes and fairness, for {ENGLISH.money(fairness.cost)}" if case.has_pay else "Wishes and fairness"
        is_uneven = fairness.after.overtime_hours > _EVEN_OVERTIME_HOURS and not case.settings.allowance_percent
        hint = ['To even these out at a small cost, put "allowance_percent": 1 in the settings.'] if is_uneven else []
        print_lines(console, title, [*spread_lines(ENGLISH, fairness), *hint])
    if result.shortages:
        print_lines(console, "Shortages", shortage_lines(ENGLISH, case, result.shortages))
        with Console(stderr=True).status("Looking for remedies"):
            explanation = explain(
                case, result, seconds and seconds * _EXPLAINING_SHARE, work=work and work * _EXPLAINING_SHARE
            )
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


def _cp_sat(case: Case, result: Result) -> list[str]:
    if not (run := result.cp_sat):
        return []
    goal = "overtime" if run.objective == "pay" and not case.has_pay else _GOALS.get(run.objective, run.objective)
    return [
        f"CP-SAT on the whole month ({run.variables:,} variables, {run.constraints:,} constraints, lowering {goal}): "
        f"{run.status} after {run.seconds:.1f} s, with {'a' if run.improved else 'no'} better roster."
    ]


def _progress(case: Case, best: Progress) -> str:
    if not case.has_pay:
        return f"{best.missing} missing" if best.missing else "every shift is covered"
    parts = [f"best {ENGLISH.money(best.total)}"]
    if best.bound is not None:
        parts.append(f"bound {best.bound:,}")
    if best.missing:
        parts.append(f"{best.missing} missing")
    return ", ".join(parts)


def _staffing(case: Case, result: Result) -> list[str]:
    staying = {schedule.id for schedule in result.staff if case.is_on_roster(schedule)}
    applicants = {person.id for person in case.staff if person.employment is Employment.APPLICANT}
    employees = {person.id for person in case.staff} - applicants
    groups = {"Hired": applicants & staying, "Not hired": applicants - staying, "Released": employees - staying}
    lines = [
        f"{title}: {ENGLISH.listing(name(case, person.id) for person in case.staff if person.id in ids)}"
        for title, ids in groups.items()
        if ids
    ]
    return lines + (release_warning(ENGLISH, case) if groups["Released"] else [])
