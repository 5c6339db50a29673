import datetime as dt

import pytest

from solver import Case
from solver.data.calendar import Month, Weekday
from solver.data.holidays import default_holidays, official_holidays

OFFICIAL_1405 = {
    1: [1, 2, 3, 4, 12, 13, 25],
    2: [11],
    3: [6, 14, 15],
    4: [3, 4],
    5: [13, 21, 22, 30],
    6: [8],
    8: [22],
    10: [2, 16],
    11: [4, 22],
    12: [9, 19, 20, 29],
}


@pytest.mark.parametrize(
    ("month", "length"), [("1405-06", 31), ("1405-07", 30), ("1404-12", 29), ("1403-12", 30), ("1408-12", 30)]
)
def test_month_lengths(month, length):
    assert Month.parse(month).length == length


def test_days_map_to_dates_beyond_the_month_too():
    azar = Month(1405, 9)
    assert (azar.date(30), azar.weekday(30)) == (dt.date(2026, 12, 21), Weekday.MONDAY)
    assert (azar.date(31), azar.date(0)) == (azar.plus(1).date(1), azar.plus(-1).date(30))
    assert Month(1405, 12).plus(1) == Month.of(dt.date(2027, 3, 21)) == Month(1406, 1)


@pytest.mark.parametrize("language", ["en", "fa"])
def test_the_official_holidays_of_1405_are_the_published_ones_and_labour_day(language):
    found = {number: official_holidays(Month(1405, number), language) for number in range(1, 13)}
    assert {number: [each.day for each in days] for number, days in found.items() if days} == OFFICIAL_1405
    assert not any(each.estimated for days in found.values() for each in days)


@pytest.mark.parametrize(("language", "name"), [("en", "Eid al-Adha"), ("fa", "عید سعید قربان")])
def test_later_lunar_dates_are_marked_as_estimates(language, name):
    labour_day, eid = official_holidays(Month(1406, 2), language)
    assert (labour_day.estimated, eid.estimated, eid.name) == (False, True, name)


def test_a_case_without_holidays_has_the_fridays_and_the_official_ones():
    assert Case(month="1405-11", demand={}, staff=[]).holidays == (2, 4, 9, 16, 22, 23, 30)
    assert Case(month="1405-11", demand={}, staff=[], holidays=[]).holidays == ()


def test_a_year_beyond_the_known_holidays_still_has_fridays():
    assert len(default_holidays(Month(1499, 7))) >= 4
