"""A month's demand: what it starts from, whether the staff can meet it, and saving it."""

from functools import lru_cache

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.demand.views.demand import Strain
from bot.features.repairs.service import demand_changed
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.cases import case_of, demand_of
from solver.audit import capacity
from solver.calendar import Month
from solver.case import Case
from solver.demand import Demand
from solver.findings import Capacity
from solver.shifts import PARTS
from storage.demand_lines import ORDINARY, lines_of, without_days
from storage.months import nearest_demand, setup_of
from storage.rosters import is_published
from storage.supervising import later_demand
from storage.tables.people import Unit


def starting_point(uow: UnitOfWork, unit: Unit, month: Month) -> Demand:
    """The figures that the month would be planned on as things stand."""
    if found := demand_of(uow.db, unit, month):
        return found
    later = later_demand(uow.db, unit, month)
    return without_days(later.demand) if later and later.demand else Demand()


def last_months(uow: UnitOfWork, unit: Unit, month: Month) -> Demand | None:
    """Without its single days, which belong to their own month."""
    before = nearest_demand(uow.db, unit, month.plus(-1))
    return without_days(before.demand) if before and before.demand else None


def strain(uow: UnitOfWork, unit: Unit, month: Month, demand: Demand) -> Strain | None:
    """What can be said without solving. `None` while there is no staff to measure against."""
    case = case_of(uow.db, unit, month, demand=demand)
    if not case.staff:
        return None
    too_few = {}
    for tag in (None, *case.demand.tags):
        people = sum(tag is None or tag in person.tags for person in case.staff)
        most = max(case.needed(day, part, tag) for day in month.days for part in PARTS)
        if most > people:
            too_few[tag] = (most, people)
    hours = _staff_hours(case.model_copy(update={"demand": Demand()}).model_dump_json())
    needed = capacity(case.with_staff([])).needed_hours
    return Strain(hours.model_copy(update={"needed_hours": needed}), too_few)


def save(uow: UnitOfWork, unit: Unit, month: Month, demand: Demand) -> None:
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
        demand_changed(uow, unit, month)


@lru_cache(maxsize=8)
def _staff_hours(case_json: str) -> Capacity:
    """It does not depend on the demand, and is too slow to work out again at each tap of + or −."""
    return capacity(Case.model_validate_json(case_json))
