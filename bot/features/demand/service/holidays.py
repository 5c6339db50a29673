"""Confirming a month's holidays."""

from collections.abc import Set

from bot.core.refusal import expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.cases import holidays_of
from bot.rosters.events import Input, InputsChanged
from solver.data.calendar import Month
from storage.months import setup_of
from storage.rosters import is_published
from storage.tables.people import Unit


def save(uow: UnitOfWork, unit: Unit, month: Month, days: Set[int], *, shown: Set[int]) -> None:
    """`shown` is what the month had when the supervisor began, so that nobody undoes a change they never saw."""
    months.check_not_over(uow, month)
    published = is_published(uow.db, unit, month)
    if shown != set(holidays_of(uow.db, unit, month)) or (published and days == shown):
        raise expired()
    setup = setup_of(uow.db, unit, month)
    if setup.holidays is not None and days == shown:
        return
    setup.holidays = tuple(sorted(days))
    uow.db.add(setup)
    uow.db.flush()
    uow.record(translatable("The holidays of {month} were confirmed"), unit, month=str(month))
    if published:
        uow.emit(InputsChanged(unit, month, Input.DEMAND))
