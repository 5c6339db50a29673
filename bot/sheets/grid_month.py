"""Which month a roster grid is for."""

import datetime as dt
import re

from bot.i18n import LANGUAGES, Translator, translatable
from bot.i18n.translator import MONTH_NAMES
from bot.phrases.normal import normalise
from bot.sheets.day_columns import Block, DayColumn
from bot.sheets.problems import AnswerOption, Answers, ask
from bot.sheets.words import Words
from solver.data.calendar import Month

_NUMBERS = {
    normalise(Translator(language).text(name)): number
    for language in LANGUAGES
    for number, name in enumerate(MONTH_NAMES, start=1)
} | {"امرداد": 5, "dei": 10, "isfand": 12}
_YEAR = r"1[34]\d\d"
_NAME = rf"(?<![^\W\d])({'|'.join(_NUMBERS)})(?: ?ماه)?(?![^\W\d])"
_NAMED = re.compile(rf"((?<!\d)\d\d? )?{_NAME}(?:[ ,،/-]*(?:سال )?({_YEAR}|9\d|[01]\d)(?![\d/]| روز))?")
_NUMBERED = re.compile(rf"(?<![\d/.-])(?:({_YEAR})[-/.](\d\d?)|(\d\d?)[-/.]({_YEAR}))(?!\d|[-/.]\d)")
_LONE_YEAR = re.compile(rf"(?<![\d/.-]){_YEAR}(?!\d|[-/.]\d)")
_MONTHS_OFFERED = range(1, -13, -1)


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
