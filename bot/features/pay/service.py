"""Everyone's pay, by one percentage.

It is counted on the month before, so entering it again corrects it, and does not add to it."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.pay.models import Raise, RaiseTerms
from bot.features.pay.views import new_year
from bot.rosters import timetable
from bot.rosters.events import InputsDue
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.units import pay, settings, staff
from bot.units.settings import SETTINGS, Money, Setting
from solver.data.calendar import Month
from storage import rosters
from storage.months import first_time
from storage.pay import figures_of
from storage.people import all_units, managers, pay_by_person, staff_of
from storage.staff import current_people, never_started, with_pay_set_from
from storage.tables.months import StepName
from storage.tables.people import Pay, Person, Unit


def usual_choice(uow: UnitOfWork, unit: Unit, month: Month, *, everywhere: bool) -> RaiseTerms:
    """A few people with new pay were given it on purpose. If most have it, this corrects an earlier raise."""
    choice = RaiseTerms.COSTS | RaiseTerms.ALL_UNITS if everywhere else RaiseTerms.COSTS
    people = _people(uow, unit, month, choice)
    is_few = 2 * len(with_pay_set_from(uow.db, people, month)) < len(people)
    return choice | RaiseTerms.SPARE_SET if is_few else choice


def worked_out(uow: UnitOfWork, unit: Unit, month: Month, percent: Decimal, choice: RaiseTerms) -> Raise:
    everyone = _people(uow, unit, month, choice)
    already_set = with_pay_set_from(uow.db, everyone, month)
    spared = set(already_set) if RaiseTerms.SPARE_SET in choice else set()
    people = [person for person in everyone if person not in spared]
    in_force = pay_by_person(uow.db, people, month.plus(-1))
    before = {person: figures_of(in_force[person.id]) for person in people}
    after = {person: _raised_pay(person, figures, percent) for person, figures in before.items()}
    costs = {each: _raised_costs(uow, each, month, percent) for each in {person.unit for person in people}}
    costs = {each: amounts for each, amounts in costs.items() if amounts}
    return Raise(unit, month, percent, choice, before, after, already_set, costs)


def carry_out(uow: UnitOfWork, planned: Raise) -> None:
    month, costs = planned.month, planned.costs if RaiseTerms.COSTS in planned.choice else {}
    for unit, amounts in costs.items():
        for key, amount in amounts.items():
            settings.change(uow, unit, SETTINGS[key], amount)
    for first in pay_by_person(uow.db, planned.before, month.plus(-1)).values():
        if first.month >= month:  # it is about to be replaced, and a correction must count from it again
            uow.db.add(Pay(person_id=first.person_id, month=month.plus(-1), **figures_of(first)))
    pay.set_from(uow, month, planned.after, costs)
    for unit in planned.units:
        uow.record(LogAction.PAY_RAISED, unit, percent=planned.percent, month=month)


def _people(uow: UnitOfWork, unit: Unit, month: Month, choice: RaiseTerms) -> list[Person]:
    """With applicants, whom advice weighs against the staff, and those who have left since the month began."""
    units = all_units(uow.db) if RaiseTerms.ALL_UNITS in choice else [unit]
    people = (person for each in units for person in current_people(uow.db, each, month.date(1)))
    return [person for person in people if not never_started(person)]


def _raised_pay(person: Person, figures: Mapping[str, int], percent: Decimal) -> dict[str, int]:
    new = {name: _raised(amount, percent) for name, amount in figures.items()}
    if new["hourly_wage"] > MAX_HOURLY_WAGE or max(new.values()) > MAX_AMOUNT:
        raise Refusal("That would make the pay of {name} far too large. Please check it first.", name=person.name)
    return new


def _raised_costs(uow: UnitOfWork, unit: Unit, month: Month, percent: Decimal) -> dict[str, int]:
    """A setting counts from the next draft, so it cannot rise while an earlier month is still to be planned."""
    if month > staff.first_open(uow, unit):
        return {}
    last = rosters.current(uow.db, unit, month.plus(-1))
    then = unit.settings.model_copy(update={"solver": last.case.settings}) if last else unit.settings

    def raised(setting: Setting, most: int) -> int:
        return min(most, _raised(setting.value(then) or setting.value(unit.settings), percent))

    return {
        key: raised(setting, setting.kind.most)
        for key, setting in SETTINGS.items()
        if isinstance(setting.kind, Money) and setting.value(unit.settings)
    }


def _raised(rials: int, percent: Decimal) -> int:
    return int((rials * (100 + percent) / 100).to_integral_value(ROUND_HALF_UP))


def ask_for_pay(uow: UnitOfWork, event: InputsDue) -> None:
    """Once for the whole hospital, when the first unit that has no new pay starts to collect for the month."""
    unit, month = event.unit, event.month
    if event.is_reminder or month.number != 1:
        return
    staff, units = staff_of(uow.db, unit, month), all_units(uow.db)
    if with_pay_set_from(uow.db, staff, month) != staff and first_time(
        uow.db, units[0], month, StepName.PAY_ASKED, uow.now
    ):
        plans = timetable.of(unit, month).plan
        question = partial(new_year, unit=unit, month=month, plans=plans, everywhere=len(units) > 1)
        uow.tell(managers(uow.db), question)
