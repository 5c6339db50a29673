"""Wages rise each Farvardin."""

from functools import partial

from bot.core.unit_of_work import UnitOfWork
from bot.rosters import timetable
from bot.rosters.events import InputsDue
from bot.rosters.views import new_pay
from storage.months import first_time
from storage.people import all_units, managers, staff_of
from storage.staff import with_pay_set_from


def ask_for_pay(uow: UnitOfWork, event: InputsDue) -> None:
    """Once for the whole hospital, when the first unit that has no new pay starts to collect for the month."""
    unit, month = event.unit, event.month
    if event.is_reminder or month.number != 1:
        return
    staff, units = staff_of(uow.db, unit, month), all_units(uow.db)
    if with_pay_set_from(uow.db, staff, month) != staff and first_time(uow.db, units[0], month, "pay asked", uow.now):
        plans = timetable.of(unit, month).plan
        question = partial(new_pay.new_year, unit=unit, month=month, plans=plans, everywhere=len(units) > 1)
        uow.tell(managers(uow.db), question)
