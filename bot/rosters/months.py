"""Which months a supervisor can still act on, and storing their demand."""

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator, translatable
from bot.rosters.cases import demand_of
from bot.rosters.events import Input, InputsChanged
from bot.widgets import month_buttons
from solver.data.calendar import Month
from solver.data.demand import Demand
from storage.demand_lines import ORDINARY, lines_of
from storage.months import setup_of
from storage.rosters import is_published
from storage.tables.people import Unit

_MONTHS_AHEAD = 12


def check_not_over(uow: UnitOfWork, month: Month) -> None:
    if month < uow.month:
        raise Refusal("{month} is over, so this has expired. Nothing was changed.", month=month)
    if month > uow.month.plus(_MONTHS_AHEAD):
        raise Refusal("{month} is more than a year away. Please name a nearer month.", month=month)


def check_unpublished(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    """For a command, which is told the way on."""
    if month < uow.month:
        over = Refusal("{month} is over, and can no longer be planned.", month=month)
        if is_published(uow.db, unit, month):
            raise over.offering(month_buttons.change(actors_tr(uow), unit, month))
        raise over.offering(month_buttons.status(actors_tr(uow), unit))
    check_not_over(uow, month)
    if is_published(uow.db, unit, month):
        published = Refusal("The roster of {month} is already published. You can still change it.", month=month)
        raise published.offering(month_buttons.change(actors_tr(uow), unit, month))


def check_still_open(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    """For a button from before the month was published."""
    if month < uow.month or is_published(uow.db, unit, month):
        raise expired()


def actors_tr(uow: UnitOfWork) -> Translator:
    return Translator(uow.actor.language if uow.actor else uow.config.language)


def save_demand(uow: UnitOfWork, unit: Unit, month: Month, demand: Demand) -> None:
    check_not_over(uow, month)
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
