"""A roster and its costs in the terminal."""

import io
import math
import re
import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bot.i18n import Translator
from bot.wording.names import name
from solver import Audit, Case, Roster
from solver.audit.cover import head_counts
from solver.data.findings import Cost
from solver.data.person import Person
from solver.data.roster import Schedule
from solver.data.shifts import PARTS, Shift

ENGLISH = Translator("en")
_COLOURS = {Shift.MORNING: "yellow", Shift.EVENING: "green", Shift.LONG: "cyan", Shift.NIGHT: "magenta"}
_LEGEND = "M morning, E evening, L long, N night; small letters are extra shifts\n. off, - leave, s sick, * holiday"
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
    schedules = [(person, roster.of(person.id)) for person in case.staff]
    rows = [(person, schedule) for person, schedule in schedules if schedule.contract]
    counts = head_counts(case, roster)
    width = max([2, *(len(str(count)) for count in counts.values())]) + 1
    room = max(1, (console.width - _NAME_WIDTH - len(" contract")) // width)
    blocks = math.ceil(case.month.length / room)
    size = math.ceil(case.month.length / blocks)
    for start in range(0, case.month.length, size):
        days = case.month.days[start : start + size]
        table = Table(box=None, padding=(0, 1, 0, 0), pad_edge=False)
        table.add_column("", max_width=_NAME_WIDTH, no_wrap=True)
        table.add_column("contract")
        for day in days:
            mark = "*" if day in case.holidays else ""
            table.add_column(f"{mark}\n{case.month.weekday(day)[:2].title()}\n{day}", justify="right")
        for person, schedule in rows:
            cells = (_cell(person, schedule, day) for day in days)
            table.add_row(plain(name(case, person.id)), schedule.contract, *cells)
        for part in PARTS:
            cover = (Text(str(counts[d, part]), "red" if counts[d, part] < case.needed(d, part) else "") for d in days)
            table.add_row("on shift" if part is PARTS[0] else "", part, *cover, style="dim")
        console.print(table)
    console.print(_LEGEND, style="dim")


def print_costs(console: Console, case: Case, found: Audit) -> None:
    """A part that nobody has is left out."""
    parts = [part for part in Cost.model_fields if getattr(found.cost, part)]
    table = Table(box=box.SIMPLE, show_edge=False, pad_edge=False, show_footer=True, collapse_padding=True)
    table.add_column("rial", "all", max_width=_NAME_WIDTH, no_wrap=True)
    table.add_column("hours", str(sum(line.hours for line in found.pay)), justify="right")
    table.add_column("over", str(sum(line.overtime_hours for line in found.pay)), justify="right")
    for title, amount in zip([*parts, "total"], _amounts(found.cost, parts), strict=True):
        table.add_column(title, amount, justify="right")
    for line in found.pay:
        table.add_row(
            plain(name(case, line.id)), str(line.hours), str(line.overtime_hours), *_amounts(line.cost, parts)
        )
    # A narrow terminal may wrap a row, but never cuts a figure short.
    table.width = console.measure(table, options=console.options.update_width(1000)).maximum
    console.print()
    console.print(table, crop=False)


def _amounts(cost: Cost, parts: Iterable[str]) -> list[str]:
    return [f"{amount:,}" for amount in (*(getattr(cost, part) for part in parts), cost.total)]


def _cell(person: Person, schedule: Schedule, day: int) -> Text:
    if shifts := sorted(schedule.on(day), key=lambda shift: shift.start_hour):
        letters = [(shift[0].upper() if shift is schedule.contract else shift[0], _COLOURS[shift]) for shift in shifts]
        return Text.assemble(*letters)
    if any(duty.day == day for duty in person.sick):
        return Text("s", "red")
    return Text("-" if day in person.leave else ".", "dim")
