"""Finds the days across the top of a roster grid, and works out which month they belong to."""

import datetime as dt
import re
from dataclasses import dataclass
from itertools import pairwise

from bot.i18n import LANGUAGES, Translator, translatable
from bot.i18n.translator import MONTH_NAMES
from bot.phrases.normal import name_key, normalise
from bot.sheets.problems import AnswerOption, Answers, Words, ask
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

_NUMBERS = {
    normalise(Translator(language).text(name)): number
    for language in LANGUAGES
    for number, name in enumerate(MONTH_NAMES, start=1)
} | {"امرداد": 5, "dei": 10, "isfand": 12}
_YEAR = r"1[34]\d\d"
_NAME = rf"(?<![^\W\d])({'|'.join(_NUMBERS)})(?: ?ماه)?(?![^\W\d])"
_NAMED = re.compile(rf"((?<!\d)\d\d? )?{_NAME}(?:[ ,،/-]*(?:سال )?({_YEAR}|9\d|[01]\d)(?![\d/]| روز))?")
_NUMBERED = re.compile(rf"(?<!\d)(?<!\d[/.-])(?:({_YEAR})[-/.](\d\d?)|(\d\d?)[-/.]({_YEAR}))(?!\d|[-/.]\d)")
_LONE_YEAR = re.compile(rf"(?<![\d/.-]){_YEAR}(?!\d|[-/.]\d)")
_MONTHS_OFFERED = range(1, -13, -1)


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


def month_of(blocks: list[Block], filename: str, today: dt.date, answers: Answers) -> Month:
    """The month that the dates, the title, the sheet's name or the file's name give, if the weekdays agree."""
    days = [day for block in blocks for day in block.days]
    table = blocks[0].table
    title = " ; ".join(text for row in range(blocks[0].header_rows.stop) for text in table.texts(row))
    recent = [Month.of(today).plus(step) for step in _MONTHS_OFFERED]

    stated = {day.month for day in days if day.month}
    numbers: set[int] = set()
    if not stated:
        # A title is often left over from the month before, so the sheet's name must not contradict it.
        mentions = [_mentions(title), _mentions(table.name)]
        for months, named in mentions if any(named for _, named in mentions) else [_mentions(filename)]:
            stated |= months
            numbers |= named
    if not stated and any(day.weekdays for day in days):
        stated = {month for month in recent if month.number in numbers and _weekdays_fit(month, days)}

    question = Words(translatable("Which month is this roster for?"))
    if len(stated) == 1 and numbers <= {min(stated).number}:
        if _weekdays_fit(min(stated), days):
            return min(stated)
        cause = translatable("The file says {month}, but its weekdays are not that month's. Which month is it for?")
        question = Words(cause, month=min(stated))
    last = max(day.number for day in days)
    fitting = [month for month in recent if month.length <= last and _weekdays_fit(month, days)] or recent
    offered = dict.fromkeys([*sorted(stated), *(month for month in recent if month.number in numbers), *fitting])
    return Month.parse(ask(answers, "month", question, [AnswerOption(str(month), month) for month in offered]))


def _mentions(text: str) -> tuple[set[Month], set[int]]:
    """The months given with their year, and the numbers of all that are named."""
    text = normalise(text.replace("_", " "))
    written = [(int(one[1] or one[4]), int(one[2] or one[3])) for one in _NUMBERED.finditer(text)]
    months = {Month(year, number) for year, number in written if 1 <= number <= 12}
    # After a number, a month is more likely part of a date or of a hospital's name, as in 22 Bahman.
    found = _NAMED.findall(text)
    named = [(_NUMBERS[name], year) for _, name, year in [one for one in found if not one[0]] or found]
    # A hospital may be called Mehr too: a name with its year goes before one without.
    dated = [(number, year) for number, year in named if year]
    years = _LONE_YEAR.findall(text)
    for number, year in dated or ([] if months else named):
        if year or len(years) == 1:
            months.add(Month(_whole_year(int(year or years[0])), number))
    return months, {month.number for month in months} or {number for number, _ in named}


def _whole_year(year: int) -> int:
    if year >= 100:
        return year
    return year + (1300 if year >= 70 else 1400)


def _weekdays_fit(month: Month, days: list[DayColumn]) -> bool:
    labelled = [day for day in days if day.weekdays and day.number in month.days]
    return sum(month.weekday(day.number) not in day.weekdays for day in labelled) * 5 <= len(labelled)  # a slip or two
