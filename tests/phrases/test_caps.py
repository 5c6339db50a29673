import datetime as dt

import pytest

from bot.phrases import Context, WishFor
from bot.phrases.caps import read_cap
from solver.data.calendar import Month
from solver.data.shifts import Shift

BAHMAN = Month(1405, 11)
CONTEXT = Context(BAHMAN.date(1) - dt.timedelta(days=12), BAHMAN)


@pytest.mark.parametrize(
    "text",
    ["at most 4 nights", "I don't want more than 4 nights", "حداکثر ۴ شب", "بهمن بیشتر از چهار تا شب بهم ندید لطفا"],
)
def test_a_most_for_a_shift(text):
    assert read_cap(text, CONTEXT) == WishFor(False, BAHMAN, shifts=(Shift.NIGHT,), most=4)


@pytest.mark.parametrize(
    "text", ["no overtime", "I do not want any overtime", "اضافه‌کار نمی‌خوام", "ماه بعد اضافه کاری ندید"]
)
def test_no_overtime(text):
    assert read_cap(text, CONTEXT) == WishFor(False, BAHMAN, overtime=True)


@pytest.mark.parametrize(
    "text", ["اضافه‌کار می‌خوام", "my overtime", "more than 4 nights", "حداکثر ۴ شب و ۱۲ مرخصی", "no overtime on Fridays"]
)
def test_anything_else_is_left_to_the_reader(text):
    assert read_cap(text, CONTEXT) is None
