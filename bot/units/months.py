"""The months that a change of staff or pay can reach."""

import datetime as dt

from bot.core.unit_of_work import Work
from solver.calendar import Month
from storage.staff import published_months
from storage.tables.people import Unit

DAY = dt.timedelta(days=1)
_OPEN_MONTHS_OFFERED = 3


def first_open(work: Work, unit: Unit) -> Month:
    return max([work.month, *(month.plus(1) for month in published_months(work.db, unit))])


def coming(work: Work, unit: Unit) -> Month:
    """The next month to be planned."""
    return max(first_open(work, unit), work.month.plus(1))


def for_pay(work: Work, unit: Unit) -> list[Month]:
    """A year's wage is often announced late, and is then owed from Farvardin."""
    earliest = min(Month(work.month.year, 1), work.month.plus(-1))
    published = (month for month in published_months(work.db, unit) if month >= earliest)
    return sorted({*published, work.month, *map(first_open(work, unit).plus, range(_OPEN_MONTHS_OFFERED))})


def quiet_start(work: Work, unit: Unit) -> dt.date | None:
    """Until a unit has had a roster, whoever is added is taken to have been there all along."""
    return first_open(work, unit).date(1) if published_months(work.db, unit) else None


def quiet_end(work: Work, unit: Unit) -> dt.date:
    return max(work.today, first_open(work, unit).date(1)) - DAY
