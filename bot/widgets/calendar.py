"""A Jalali month as buttons, with weeks from Saturday."""

from collections.abc import Callable, Collection, Mapping, Sequence

from bot.core.messages import Button, in_rows
from bot.i18n import Translator
from solver.data.calendar import WEEK, Month, Weekday

INERT = "inert"  # the route of a cell that does nothing

_HOLIDAY = "*"  # narrow enough to share a cell; a dot would read as a Persian zero
_BLANK = "\N{BRAILLE PATTERN BLANK}"  # a label cannot be empty


def month_grid(
    tr: Translator,
    month: Month,
    holidays: Collection[int],
    day_button: Callable[[str, int], Button | None],
    *,
    marks: Mapping[int, str] | None = None,
    weekday_button: Callable[[str, Weekday], Button | None] | None = None,
) -> list[Sequence[Button]]:
    """At most 49 buttons. The callbacks get a cell's label, and return its button, or `None` for an inactive cell.

    A mark is one emoji or letter: no more fits beside the day's number on a narrow phone.
    """

    def heading(weekday: Weekday, label: str) -> Button:
        return (weekday_button(label, weekday) if weekday_button else None) or inert(label)

    def cell(day: int) -> Button:
        if day not in month.days:
            return inert(_BLANK)
        label = (marks or {}).get(day, "") + tr.digits(day) + _HOLIDAY * (day in holidays)
        return day_button(label, day) or inert(label)

    first = 1 - WEEK.index(month.weekday(1))
    last = month.length + WEEK[::-1].index(month.weekday(month.length))
    headings = [heading(weekday, tr.weekday_initial(weekday)) for weekday in WEEK]
    return [headings, *in_rows([cell(day) for day in range(first, last + 1)], len(WEEK))]


def holiday_legend(tr: Translator) -> str:
    return tr.text("{mark} marks a holiday", mark=_HOLIDAY)


def inert(label: str) -> Button:
    return Button(label, INERT)


def days_code(days: Sequence[int]) -> int:
    """Days as the bits of one number, which fits in a button."""
    return sum(1 << day for day in set(days))
