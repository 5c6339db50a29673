"""Iran's official holidays. Lunar dates depend on a sighting, so later ones are estimates to be confirmed."""

import datetime as dt
from functools import cache

from solver.data.base import Data
from solver.data.calendar import Month, Weekday

_LIBRARY_LANGUAGES = {"en": "en_US", "fa": "fa_IR"}
# Estimates that the published calendar has since put on another day.
_CORRECTIONS = {dt.date(2027, 3, 1): dt.date(2027, 2, 28)}
_MISSING_SPACE = ("عیدنوروز", "عید نوروز")
_PUBLISHED_THROUGH_YEAR = 1405
# A holiday for workers, which the library lacks: the month's number, the day, and its name.
_LABOUR_DAY = (2, 11, {"en": "Labour Day", "fa": "روز کارگر"})


class Holiday(Data):
    day: int
    name: str
    estimated: bool


@cache
def official_holidays(month: Month, language: str = "en") -> tuple[Holiday, ...]:
    """In order of their days. Fridays are not listed."""
    from holidays.countries.iran import Iran  # slow to load, and most cases list their holidays

    years = {month.date(1).year, month.date(month.length).year}
    calendar = Iran(years=years, language=_LIBRARY_LANGUAGES.get(language, "en_US"))
    mark = calendar.tr(calendar.estimated_label).replace("%s", "")
    names: dict[int, list[str]] = {}
    for date in calendar:
        for name in calendar.get_list(date):
            actual = _CORRECTIONS.get(date, date) if mark in name else date
            names.setdefault(month.day_of(actual), []).append(name)
    labour_month, labour_day, labour_names = _LABOUR_DAY
    if month.number == labour_month:
        names.setdefault(labour_day, []).append(labour_names.get(language, labour_names["en"]))
    return tuple(
        Holiday(
            day=day,
            name=" / ".join(name.replace(mark, "").replace(*_MISSING_SPACE) for name in names[day]),
            estimated=month.year > _PUBLISHED_THROUGH_YEAR and all(mark in name for name in names[day]),
        )
        for day in month.days
        if day in names
    )


def default_holidays(month: Month) -> tuple[int, ...]:
    """The Fridays and the official holidays."""
    official = {holiday.day for holiday in official_holidays(month)}
    return tuple(day for day in month.days if day in official or month.weekday(day) is Weekday.FRIDAY)
