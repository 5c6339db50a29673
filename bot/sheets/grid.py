"""Reads a roster made by hand: a grid of people by days."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from bot.i18n import translatable
from bot.sheets.codes import Away, Codes, Mark
from bot.sheets.formats import read_tables
from bot.sheets.grid_days import Block, find_blocks, month_of
from bot.sheets.grid_lines import GridLine, GridPerson, lines_of, owners
from bot.sheets.problems import AnswerOption, Answers, SheetError, Value, Words, ask, excerpt
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Duty
from solver.data.shifts import Shift, ShiftTable

_MOST_UNCLEAR_CODES = 12
_MOST_SHEETS_OFFERED = 40


@dataclass(frozen=True)
class GridRow:
    """`leave` includes whole days of sickness."""

    shifts: tuple[Duty, ...]
    leave: tuple[int, ...]

    def on(self, day: int) -> tuple[Shift, ...]:
        return tuple(duty.shift for duty in self.shifts if duty.day == day)


@dataclass(frozen=True)
class Grid:
    """`rows` is by person id. `absent` holds the ids of the unit's people who are not on the grid."""

    month: Month
    rows: Mapping[str, GridRow]
    absent: tuple[str, ...]


def read_grid(
    data: bytes,
    filename: str,
    people: Sequence[GridPerson],
    today: dt.date,
    answers: Answers = MappingProxyType({}),
    case_for: Callable[[Month], Case] | None = None,
) -> Grid:
    """The whole month, or else a `SheetError` or a `SheetQuestion`.

    `case_for` gives the unit's shifts and posts in the month that the file is for. Without it they are the usual four.
    """
    blocks = _chosen_sheet([blocks for table in read_tables(data, filename) if (blocks := find_blocks(table))], answers)
    month = month_of(blocks, filename, today, answers)
    missing: list[Value] = [*sorted(set(month.days) - {day.number for block in blocks for day in block.days})]
    if missing:
        raise SheetError(
            Words(translatable("These days of {month} have no column: {days}."), month=month, days=missing)
        )
    codes = Codes(case_for(month) if case_for else None)
    owned = owners([line for block in blocks for line in lines_of(block, codes)], people, answers)
    if not owned:
        raise SheetError(Words(translatable("I found none of this unit's staff on the roster.")))
    _settle(codes, blocks, [line for line, _ in owned], answers)
    by_person: dict[str, list[GridLine]] = defaultdict(list)
    for line, person in owned:
        by_person[person.id].append(line)
    faults: list[Words] = []
    rows = {person_id: _row(lines, month, codes, faults) for person_id, lines in by_person.items()}
    if faults:
        raise SheetError(*faults)
    if not any(row.shifts for row in rows.values()):
        raise SheetError(Words(translatable("The roster has no shifts in it.")))
    return Grid(month, rows, absent=tuple(person.id for person in people if person.id not in rows))


def _chosen_sheet(sheets: list[list[Block]], answers: Answers) -> list[Block]:
    if not sheets:
        cause = translatable("I found no row of days. A roster has the days across the top and a row for each person.")
        raise SheetError(Words(cause))
    shown = [blocks for blocks in sheets if not blocks[0].table.hidden] or sheets
    by_number = {str(blocks[0].table.number): blocks for blocks in shown[-_MOST_SHEETS_OFFERED:]}
    if len(shown) == 1:
        return shown[0]
    options = [AnswerOption(number, excerpt(blocks[0].table.name)) for number, blocks in by_number.items()]
    question = Words(translatable("Several sheets hold a roster. Which one should I read?"))
    return by_number[ask(answers, "sheet", question, options)]


def _settle(codes: Codes, blocks: list[Block], lines: list[GridLine], answers: Answers) -> None:
    """Teaches `codes` every code in these lines, from the legend or by asking."""
    table = blocks[0].table
    other_rows = set(range(len(table.rows))).difference(line.row for line in lines)
    codes.read_legend(text for row in sorted(other_rows) for text in table.texts(row))
    first_seen: dict[str, tuple[GridLine, int]] = {}
    for line in lines:
        for day, (_, text) in line.cells.items():
            first_seen.setdefault(text, (line, day))

    def about(cell: str, message: str, code: str) -> Words:
        line, day = first_seen[cell]
        return line.fault(Words(message, code=excerpt(code.upper())), day)

    if posts := {post: cell for cell in first_seen if (post := codes.unknown_post(cell))}:
        cause = translatable("“{code}” is not one of this unit's posts.")
        raise SheetError(*(about(cell, cause, post) for post, cell in posts.items()))
    while unclear := codes.unclear(first_seen):
        if len(unclear) > _MOST_UNCLEAR_CODES:
            cause = translatable("“{code}” is not a shift code.")
            raise SheetError(*(about(cell, cause, code) for code, cell in unclear.items()))
        code, cell = next(iter(unclear.items()))
        codes.learn(code, about(cell, translatable("what does “{code}” mean in this roster?"), code), answers)


def _row(lines: list[GridLine], month: Month, codes: Codes, faults: list[Words]) -> GridRow:
    """A person has several lines where the month is cut in two, or where their name is merged over two rows."""
    marks: dict[int, list[tuple[Mark, str | None]]] = {}
    for line in lines:
        if not line.continued and not marks.keys().isdisjoint(line.cells):
            repeated = translatable("“{value}” is repeated from row {row}.")
            faults.append(line.fault(Words(repeated, value=excerpt(line.label), row=lines[0].row + 1)))
            continue
        for day, (_, text) in line.cells.items():
            merged_down = (line.row, line.cells[day][0]) in line.table.merged and day in marks
            added = [] if merged_down else [(mark, post) for mark, post in codes.marks(text) if mark is not Away.OFF]
            marks.setdefault(day, []).extend(added)
            if added and (cause := _clash(codes.table, [mark for mark, _ in marks[day]], day, month, text)):
                faults.append(line.fault(cause, day))
    duties = [
        Duty(day=day, shift=mark, post=post) for day in marks for mark, post in marks[day] if isinstance(mark, Shift)
    ]
    return GridRow(
        shifts=tuple(sorted(duties, key=lambda duty: (duty.day, codes.table[duty.shift].start))),
        leave=tuple(sorted({day for day in marks if marks[day]} - {duty.day for duty in duties})),
    )


def _clash(table: ShiftTable, marks: list[Mark], day: int, month: Month, text: str) -> Words | None:
    parts = [part for mark in marks if isinstance(mark, Shift) for part in table[mark].parts]
    away = {mark for mark in marks if isinstance(mark, Away)}
    if day not in month.days:
        return Words(translatable("{month} has only {count} days."), month=month, count=month.length)
    if len(parts) != len(set(parts)):
        return Words(translatable("the shifts in “{value}” overlap."), value=excerpt(text))
    if parts and away == {Away.LEAVE}:
        return Words(translatable("“{value}” is both leave and a shift."), value=excerpt(text))
    return None
