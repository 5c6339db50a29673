"""Storing a month's demand, whether a supervisor gave it or planning borrowed it."""

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.cases import demand_of
from bot.rosters.events import Input, InputsChanged
from solver.data.calendar import Month
from solver.data.demand import Demand
from storage.demand_lines import ORDINARY, lines_of
from storage.months import setup_of
from storage.rosters import is_published
from storage.tables.people import Unit


def save_demand(uow: UnitOfWork, unit: Unit, month: Month, demand: Demand) -> None:
    months.check_not_over(uow, month)
    if ORDINARY not in lines_of(demand):
        raise Refusal("Please first say how many people a workday needs.")
    changed = demand != demand_of(uow.db, unit, month)
    setup = setup_of(uow.db, unit, month)
    setup.demand = demand
    uow.db.add(setup)
    uow.db.flush()
    unit.first_demand_at = unit.first_demand_at or uow.now
    uow.record(translatable("The staffing needs of {month} were set"), unit, month=str(month))
    if changed and is_published(uow.db, unit, month):
        uow.emit(InputsChanged(unit, month, Input.DEMAND))
