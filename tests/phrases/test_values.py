import datetime as dt
from decimal import Decimal

import pytest

from bot.i18n.translator import Currency, Translator
from bot.phrases import NoSuchDay, read_dates, read_decimal, read_money, read_month, read_number
from solver.data.calendar import Month

AZAR, BAHMAN = Month(1405, 9), Month(1405, 11)
TODAY = AZAR.date(30)

NUMBERS = {
    "۴۵": 45, "٤٥": 45, " 45 ": 45, "0": 0, "چهل و پنج": 45, "forty-five": 45, "نه": 9, "صد و هشتاد": 180,
    "one hundred and eighty": 180, "1,200": 1200, "۱٬۲۰۰": 1200, "دو هزار و پانصد": 2500,
    "": None, "-3": None, "4.5": None, "4 5": None, "1,20": None, "پنج چهل": None, "45 hours": None, "²³x": None,
}  # fmt: skip
DECIMALS = {
    "1.4": "1.4", "۱٫۴": "1.4", "۱/۴": "1.4", "1.400": "1.4", ".35": "0.35", "35%": "35", "۲۲٫۵ درصد": "22.5",
    "یک و نیم": "1.5", "1,250.5": "1250.5", "1.2.3": None, "1,4": None, "nan": None, "1e3": None, "-1": None,
}  # fmt: skip
RIALS = {
    "22,458,833": 22_458_833, "۲۲/۴۵۸/۸۳۳": 22_458_833, "22.458.833 ریال": 22_458_833, "111 269": 111_269,
    "۱۲۰۰۰ تومان": 120_000, "۲۵۰ هزار تومن": 2_500_000, "2.5 million toman": 25_000_000, "۲/۵ میلیون": 2_500_000,
    "دو میلیون و پانصد هزار تومان": 25_000_000, "دو و نیم میلیون": 2_500_000, "11,126.9 toman": 111_269,
    "۲ میلیون و ۵۰۰": None, "۵ هزار ۲ میلیون": None, "10.5": None, "تومان": None, "5 dollars": None,
    "1,234.567.890": None, "12,34": None, "5 rial toman": None, "9" * 19: None,
}  # fmt: skip
MONTHS = {
    "بهمن": "1405-11", "دی ماه": "1405-10", "Farvardin": "1406-01", "مهر": "1405-07", "ماه بعد": "1405-10",
    "this month": "1405-09", "۱۴۰۵/۱۱": "1405-11", "1404-2": "1404-02", "اسفند ۱۴۰۳": "1403-12", "11": "1405-11",
    "13": None, "1405-13": None, "۱۲ بهمن": None, "January": None, "": None,
}  # fmt: skip


@pytest.mark.parametrize(("text", "number"), NUMBERS.items())
def test_number(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize(("text", "number"), DECIMALS.items())
def test_decimal(text, number):
    assert read_decimal(text) == (number and Decimal(number))


@pytest.mark.parametrize(("text", "rials"), RIALS.items())
def test_money(text, rials):
    assert read_money(text, Currency.RIAL) == rials


def test_a_named_currency_beats_the_default():
    assert read_money("500", Currency.TOMAN) == 5000
    assert read_money("500 rials", Currency.TOMAN) == 500


@pytest.mark.parametrize(("text", "month"), MONTHS.items())
def test_month(text, month):
    assert read_month(text, TODAY) == (month and Month.parse(month))


def test_a_report_means_the_month_gone_by():
    assert read_month("فروردین", TODAY, looking_back=True) == Month(1405, 1)


def test_esfand_has_a_30th_only_in_a_leap_year():
    assert read_dates("1403/12/30", TODAY, BAHMAN) == (dt.date(2025, 3, 20),)
    assert read_dates("1404/12/30", TODAY, BAHMAN) == NoSuchDay(Month(1404, 12), 30)


@pytest.mark.parametrize("language", ["fa", "en"])
def test_what_the_bot_writes_can_be_typed_back(language):
    tr = Translator(language)
    days = [3, 12, 13, 14, 15, 20]
    assert read_dates(tr.days(days), TODAY, BAHMAN) == tuple(map(BAHMAN.date, days))
    for month in (AZAR.plus(offset) for offset in range(-5, 7)):
        assert read_month(tr.month(month), TODAY) == month
        for date in map(month.date, (1, 2, 3, 4, 5, 9, 20, month.length)):
            assert read_dates(tr.date(date), TODAY, BAHMAN) == (date,)
    for currency in Currency:
        assert read_money(tr.money(22_458_833, currency), Currency.RIAL) == 22_458_833
