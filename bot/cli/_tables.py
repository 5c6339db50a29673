"""A roster and its costs in the terminal."""

import io
import math
import re
import sys
from collections.abc import Mapping, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bot.i18n import Translator
from bot.reports.costs import ALL_PARTS, hours
from bot.reports.cover import all_cover
from bot.reports.marks import Mark, Marks
from bot.wording.names import duration, name, shift_meaning
from solver import Audit, Case, Roster
from solver.data.findings import PayLine

ENGLISH = Translator("en")
_COLOURS = {"morning": "yellow", "evening": "green", "combined": "cyan", "night": "magenta", "on_call": "blue"}
_HOURS = {
    "required": "minutes.required",
    "clock": "minutes.clock",
    "credited": "minutes.credited",
    "overtime": "minutes.overtime",
}
_OTHER_HOURS = {
    "sick": "minutes.sick",
    "under": "minutes.under",
    "nights": "nights",
    "on call": "on_calls",
    "free Fridays": "free_fridays",
}
_NAME_WIDTH = 16


def terminal() -> Console:
    """Where the output's encoding has no Persian, a name comes out as question marks."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    return Console(highlight=False)


def plain(text: str) -> Text:
    """Neither Rich's markup nor the terminal's control codes are obeyed in it."""
    return Text(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text))


def print_lines(console: Console, title: str, lines: Sequence[str]) -> None:
    if lines:
        console.print(Text(f"\n{title}", "bold"))
        for line in lines:
            console.print(plain(f"  {line}"), soft_wrap=True)


def print_grid(console: Console, case: Case, roster: Roster) -> None:
    """In as many blocks of days as the terminal's width needs."""
    marks, covers = Marks(ENGLISH, case), all_cover(case, roster)
    schedules = [(person, roster.of(person.id)) for person in case.staff]
    rows = [
        (name(case, person.id), schedule.contract, [_cell(marks.on(person, schedule, day)) for day in case.month.days])
        for person, schedule in schedules
        if case.is_on_roster(schedule)
    ]
    counts = [[_count(*day) for day in zip(cover.present, cover.missing, strict=True)] for cover in covers]
    width = max([2, *(cell.cell_len for row in (*counts, *(row[2] for row in rows)) for cell in row)]) + 1
    room = max(1, (console.width - _NAME_WIDTH - len(" contract") * case.has_contracts) // width)
    blocks = math.ceil(case.month.length / room)
    size = math.ceil(case.month.length / blocks)
    for start in range(0, case.month.length, size):
        table, block = Table(box=None, padding=(0, 1, 0, 0), pad_edge=False), slice(start, start + size)
        table.add_column("", max_width=_NAME_WIDTH, no_wrap=True)
        if case.has_contracts:
            table.add_column("contract")
        for day in case.month.days[block]:
            mark = "*" if day in case.holidays else ""
            table.add_column(f"{mark}\n{case.month.weekday(day)[:2].title()}\n{day}", justify="right")
        for called, contract, cells in rows:
            table.add_row(plain(called), *([contract] if contract else []), *cells[block])
        for cover, cells in zip(covers, counts, strict=True):
            where = " ".join(filter(None, (cover.post, cover.tag)))
            if case.has_contracts:
                labels = [where or "on shift" * (cover is covers[0]), cover.part]
            else:
                labels = [f"on {marks.shifts[cover.part].letter} {where}"]
            table.add_row(*map(plain, labels), *cells[block], style="dim")
        console.print(table)
    for line in _legend(case, marks):
        console.print(plain(line), style="dim")


def print_costs(console: Console, case: Case, found: Audit) -> None:
    """Hours and money by person. A figure that nobody has is left out."""
    parts = [part for part in ALL_PARTS if getattr(found.cost, part)]
    money = {part: f"cost.{part}" for part in (*parts, "total")}
    if case.has_contracts:
        _print_figures(console, case, found, "rial", {"hours": "hours", "over": "overtime_hours"} | money)
        return
    others = {title: figure for title, figure in _OTHER_HOURS.items() if any(hours(found.pay, [figure]))}
    _print_figures(console, case, found, "hours", _HOURS | others)
    if case.has_pay:
        _print_figures(console, case, found, "rial", money)


def print_total(console: Console, case: Case, found: Audit, note: str = "") -> None:
    if case.has_pay:
        console.print(f"Total: {ENGLISH.money(found.total)}{note}", style="bold")
    else:
        console.print(
            f"Overtime: {duration(ENGLISH, *hours(found.pay, ['minutes.overtime']))} hours{note}", style="bold"
        )
    if case.has_pay and not case.has_contracts:
        console.print(f"Variable pay: {ENGLISH.money(found.cost.variable)}")


def _print_figures(console: Console, case: Case, found: Audit, corner: str, figures: Mapping[str, str]) -> None:
    """`figures` has each column's title, and its place in a `PayLine`."""

    def written(lines: Sequence[PayLine]) -> list[str]:
        return [
            duration(ENGLISH, value) if figure.startswith("minutes.") else f"{value:{',' * figure.startswith('cost.')}}"
            for figure, value in zip(figures.values(), hours(lines, figures.values()), strict=True)
        ]

    table = Table(box=box.SIMPLE, show_edge=False, pad_edge=False, show_footer=True, collapse_padding=True)
    table.add_column(corner, "all", max_width=_NAME_WIDTH, no_wrap=True)
    for title, total in zip(figures, written(found.pay), strict=True):
        table.add_column(title, total, justify="right")
    for line in found.pay:
        table.add_row(plain(name(case, line.id)), *written([line]))
    # A narrow terminal may wrap a row, but never cuts a figure short.
    table.width = console.measure(table, options=console.options.update_width(1000)).maximum
    console.print()
    console.print(table, crop=False)


def _legend(case: Case, marks: Marks) -> list[str]:
    signs = ". off, - leave, s sick, * holiday"
    if case.has_contracts:
        shifts = ", ".join(f"{mark.letter} {mark.word.lower()}" for mark in marks.shifts.values())
        return [f"{shifts}; small letters are extra shifts", signs]
    lines = [
        f"{mark.letter} {shift_meaning(ENGLISH, case, shift, mark.letter)}" for shift, mark in marks.shifts.items()
    ]
    posts = ", ".join(f"@{number} {post}" for post, number in marks.post_numbers.items())
    return [*lines, *filter(None, [posts]), signs]


def _count(present: int, missing: int) -> Text:
    return Text(str(present), "red" if missing else "")


def _cell(marks: Sequence[Mark]) -> Text:
    cell = Text()
    for mark in (mark for mark in marks if mark.kind in _COLOURS):
        letter = mark.letter.lower() if mark.extra else mark.letter
        cell.append(plain(f"{letter}@{mark.post_number}" if mark.post else letter).plain, _COLOURS[mark.kind])
    if cell or not marks:
        return cell or Text(".", "dim")
    return Text("s", "red") if marks[-1].kind == "sick" else Text("-", "dim")
