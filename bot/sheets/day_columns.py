"""Where the days of a roster grid are: a row of day numbers, and perhaps one of weekdays."""

import datetime as dt
import re
from dataclasses import dataclass
from itertools import pairwise

from bot.phrases.normal import name_key, normalise
from bot.sheets.table import SheetTable
from solver.data.calendar import FIRST_YEAR, LAST_YEAR, WEEK, Month, Weekday

_LEAST_DAYS = 7
_WEEKDAY_WORDS = (
    "شنبه ش saturday sat sa s",
    "یکشنبه 1شنبه 1ش یک ی sunday sun su s",
    "دوشنبه 2شنبه 2ش دو د monday mon mo m",
    "سهشنبه 3شنبه 3ش سه س tuesday tues tue tu t",
    "چهارشنبه 4شنبه 4ش چهار چ wednesday wed we w",
    "پنجشنبه 5شنبه 5ش پنج پ thursday thurs thu th t",
    "جمعه ج friday fri fr f",
)
_DATE = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?: 00:00:00)?")
_DAY = re.compile(r"(\D{0,12}?)\W*(\d{1,2})(?:st|nd|rd|th|ام|م)?(?![^\W\d]*\d)\W*(\D{0,12})")


@dataclass(frozen=True)
class DayColumn:
    number: int
    column: int
    month: Month | None = None  # where the heading is a whole date
    weekdays: frozenset[Weekday] = frozenset()  # those that its label could mean


@dataclass(frozen=True)
class Block:
    """A row of days and the rows under it. A month may be cut into two blocks, or repeat one for each team."""

    table: SheetTable
    header_rows: range
    body: range
    days: list[DayColumn]


def find_blocks(table: SheetTable) -> list[Block]:
    headers: list[tuple[range, list[DayColumn]]] = []
    for row in range(len(table.rows)):
        days = _run_of_days(table, row)
        if days and not (headers and headers[-1][0].stop > row):
            headers.append(_with_weekdays(table, row, days))
    ends = [rows.start for rows, _ in headers[1:]] + [len(table.rows)]
    return [Block(table, rows, range(rows.stop, end), days) for (rows, days), end in zip(headers, ends, strict=False)]


def _run_of_days(table: SheetTable, row: int) -> list[DayColumn]:
    """The longest run of consecutive days, in either direction. The neighbouring months' days fall outside it."""
    if sum(cell != "" for cell in table.rows[row]) < _LEAST_DAYS:
        return []
    columns = [column for column in range(table.width) if table.own(row, column) != ""]
    days = [day for column in columns if (day := _day(table.text(row, column), column))]
    runs: list[list[DayColumn]] = [[]]
    for ordered in (days, days[::-1]):
        runs.append(ordered[:1])
        for before, day in pairwise(ordered):
            if day.number != before.number + 1:
                runs.append([])
            runs[-1].append(day)
    longest = max(runs, key=len)
    return longest if len(longest) >= _LEAST_DAYS else []


def _day(heading: str, column: int) -> DayColumn | None:
    text = normalise(heading)
    if date := _DATE.fullmatch(text):
        year, month, number = map(int, date.groups())
        try:
            if FIRST_YEAR <= year <= LAST_YEAR:
                return DayColumn(number, column, Month(year, month))
            gregorian = dt.date(year, month, number)
            return DayColumn(Month.of(gregorian).day_of(gregorian), column, Month.of(gregorian))
        except (ValueError, OverflowError):
            return None
    found = _DAY.fullmatch(text)
    if not found or not 1 <= int(found[2]) <= 31:
        return None
    label = (found[1] + found[3]).strip()
    if len(label) == 1 and label.isalpha() and not _weekdays(label):  # a code with a number, such as E2
        return None
    return DayColumn(int(found[2]), column, weekdays=_weekdays(label))


def _weekdays(label: str) -> frozenset[Weekday]:
    key = re.sub(r"\W", "", name_key(label))
    return frozenset(weekday for weekday, words in zip(WEEK, _WEEKDAY_WORDS, strict=True) if key in words.split())


def _with_weekdays(table: SheetTable, row: int, days: list[DayColumn]) -> tuple[range, list[DayColumn]]:
    for other in (row + 1, row - 1):
        labels = [_weekdays(table.text(other, day.column)) for day in days]
        # ش and M are shifts too, but no person's row has five different weekdays.
        if len(set(filter(None, labels))) >= 5:
            named = [
                DayColumn(day.number, day.column, day.month, label) for day, label in zip(days, labels, strict=True)
            ]
            return range(min(row, other), max(row, other) + 1), named
    return range(row, row + 1), days
