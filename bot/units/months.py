"""The months that a change of staff or pay can reach."""

import datetime as dt

from bot.core.unit_of_work import UnitOfWork
from solver.data.calendar import Month
from storage.staff import published_months
from storage.tables.people import Unit

DAY = dt.timedelta(days=1)
_OPEN_MONTHS_OFFERED = 3


def first_open(uow: UnitOfWork, unit: Unit) -> Month:
    return max([uow.month, *(month.plus(1) for month in published_months(uow.db, unit))])


def coming(uow: UnitOfWork, unit: Unit) -> Month:
    """The next month to be planned."""
    return max(first_open(uow, unit), uow.month.plus(1))


def for_pay(uow: UnitOfWork, unit: Unit) -> list[Month]:
    """A year's wage is often announced late, and is then owed from Farvardin."""
    earliest = min(Month(uow.month.year, 1), uow.month.plus(-1))
    published = (month for month in published_months(uow.db, unit) if month >= earliest)
    return sorted({*published, uow.month, *map(first_open(uow, unit).plus, range(_OPEN_MONTHS_OFFERED))})


def quiet_start(uow: UnitOfWork, unit: Unit) -> dt.date | None:
    """Until a unit has had a roster, whoever is added is taken to have been there all along."""
    return first_open(uow, unit).date(1) if published_months(uow.db, unit) else None


def quiet_end(uow: UnitOfWork, unit: Unit) -> dt.date:
    return max(uow.today, first_open(uow, unit).date(1)) - DAY
