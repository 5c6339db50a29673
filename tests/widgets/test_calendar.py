import pytest

from bot.core.messages import Button
from bot.i18n import Translator
from bot.widgets.calendar import INERT, month_grid
from solver.data.calendar import WEEK, Month


@pytest.mark.parametrize("year", [1403, 1404, 1405])
def test_each_day_stands_once_under_its_weekday(year):
    for month in (Month(year, number) for number in range(1, 13)):
        headings, *weeks = month_grid(Translator("en"), month, (), lambda label, day: Button(label, "day", None, day))
        assert [button.label for button in headings] == ["Sa", "Su", "Mo", "Tu", "We", "Th", "Fr"]
        assert {len(week) for week in weeks} == {7}
        cells = [(button, WEEK[column]) for week in weeks for column, button in enumerate(week)]
        days = [(int(button.label), weekday) for button, weekday in cells if not button.data.startswith(INERT)]
        assert days == [(day, month.weekday(day)) for day in month.days]


def test_a_cell_holds_its_mark_and_its_holiday_sign():
    rows = month_grid(Translator("fa"), Month(1405, 11), (4, 22), lambda label, day: None, marks={3: "🌴", 22: "🌴"})
    assert {"🌴۳", "۴*", "۵", "🌴۲۲*"} <= {button.label for row in rows for button in row}
