"""Reads a roster made by hand: a grid of people by days."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from bot.i18n import translatable
from bot.sheets.codes import Away, Codes, Mark
from bot.sheets.formats import read_tables
from bot.sheets.grid_days import Block, find_blocks, month_of
from bot.sheets.grid_lines import GridLine, GridPerson, lines_of, owners
from bot.sheets.problems import AnswerOption, Answers, SheetError, Value, Words, ask, excerpt
from solver.data.calendar import Month
from solver.data.roster import Duty
from solver.data.shifts import Shift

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
    data: bytes, filename: str, people: Sequence[GridPerson], today: dt.date, answers: Answers = MappingProxyType({})
) -> Grid:
    """The whole month, or else a `SheetError` or a `SheetQuestion`."""
    blocks = _chosen_sheet([blocks for table in read_tables(data, filename) if (blocks := find_blocks(table))], answers)
    month = month_of(blocks, filename, today, answers)
    missing: list[Value] = [*sorted(set(month.days) - {day.number for block in blocks for day in block.days})]
    if missing:
        raise SheetError(
            Words(translatable("These days of {month} have no column: {days}."), month=month, days=missing)
        )
    owned = owners([line for block in blocks for line in lines_of(block)], people, answers)
    if not owned:
        raise SheetError(Words(translatable("I found none of this unit's staff on the roster.")))
    codes = _codes(blocks, [line for line, _ in owned], answers)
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


def _codes(blocks: list[Block], lines: list[GridLine], answers: Answers) -> Codes:
    table = blocks[0].table
    other_rows = set(range(len(table.rows))).difference(line.row for line in lines)
    codes = Codes(text for row in sorted(other_rows) for text in table.texts(row))
    first_seen: dict[str, tuple[GridLine, int]] = {}
    for line in lines:
        for day, (_, text) in line.cells.items():
            for code in codes.unclear(text):
                first_seen.setdefault(code, (line, day))

    def about(code: str, message: str) -> Words:
        line, day = first_seen[code]
        return line.fault(Words(message, code=excerpt(code.upper())), day)

    if len(first_seen) > _MOST_UNCLEAR_CODES:
        raise SheetError(*(about(code, translatable("“{code}” is not a shift code.")) for code in first_seen))
    for code in first_seen:
        codes.learn(code, about(code, translatable("what does “{code}” mean in this roster?")), answers)
    return codes


def _row(lines: list[GridLine], month: Month, codes: Codes, faults: list[Words]) -> GridRow:
    """A person has several lines where the month is cut in two, or where their name is merged over two rows."""
    marks: dict[int, list[Mark]] = {}
    for line in lines:
        if not line.continued and not marks.keys().isdisjoint(line.cells):
            repeated = translatable("“{value}” is repeated from row {row}.")
            faults.append(line.fault(Words(repeated, value=excerpt(line.label), row=lines[0].row + 1)))
            continue
        for day, (_, text) in line.cells.items():
            merged_down = (line.row, line.cells[day][0]) in line.table.merged and day in marks
            added = [] if merged_down else [mark for mark in codes.marks(text) if mark is not Away.OFF]
            marks.setdefault(day, []).extend(added)
            if added and (cause := _clash(marks[day], day, month, text)):
                faults.append(line.fault(cause, day))
    shifts = {day: [mark for mark in marks[day] if isinstance(mark, Shift)] for day in sorted(marks)}
    return GridRow(
        shifts=tuple(
            Duty(day=day, shift=shift)
            for day, worked in shifts.items()
            for shift in sorted(worked, key=lambda shift: shift.start_hour)
        ),
        leave=tuple(day for day, worked in shifts.items() if marks[day] and not worked),
    )


def _clash(marks: list[Mark], day: int, month: Month, text: str) -> Words | None:
    parts = [part for mark in marks if isinstance(mark, Shift) for part in mark.covers]
    if day not in month.days:
        return Words(translatable("{month} has only {count} days."), month=month, count=month.length)
    if len(parts) != len(set(parts)):
        return Words(translatable("the shifts in “{value}” overlap."), value=excerpt(text))
    if parts and Away.LEAVE in marks and Away.SICK not in marks:
        return Words(translatable("“{value}” is both leave and a shift."), value=excerpt(text))
    return None
