"""Raising everyone's pay by one percentage.

A raise is always counted on the month before it, so entering it again replaces it. Each raised amount is stored with
its percentage, which tells it from one that was set by hand.
"""

from decimal import Decimal
from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.pay import views
from bot.features.pay.costs import RaisedCosts
from bot.features.pay.models import RaisePreview, RaiseTerms
from bot.i18n import Currency
from bot.rosters import timetable
from bot.rosters.events import InputsDue
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.units import pay, staff
from solver.data.calendar import Month
from storage.months import first_time
from storage.pay import figures_of, is_given
from storage.people import all_units, managers, pay_by_person, staff_of
from storage.staff import current_people, has_left, never_started, with_pay_set_from
from storage.tables.months import StepName
from storage.tables.people import Employee, Pay, Unit


class Raise:
    """Works the raise out, and stores nothing until it is carried out."""

    def __init__(self, uow: UnitOfWork, unit: Unit, month: Month, percent: Decimal, terms: RaiseTerms) -> None:
        self.uow, self.unit, self.month, self.percent, self.terms = uow, unit, month, percent, terms
        everyone = _people(uow, unit, month, terms)
        before, within = (pay_by_person(uow.db, everyone, each) for each in (month.plus(-1), month))
        self._base = {key: each if is_given(each) else within[key] for key, each in before.items()}
        self._already_set = _set_by_hand(uow, everyone, month)
        spared = set(self._already_set) if RaiseTerms.SPARE_SET in terms else set()
        self._new_pay = {person: self._raised(person) for person in everyone if person not in spared}
        self._staying = [person for person in self._new_pay if not has_left(person, month.date(1))]
        units = dict.fromkeys(person.unit for person in self._staying)
        on_costs = percent if RaiseTerms.COSTS in terms else Decimal(0)
        self._costs = {each: RaisedCosts(uow, each, month, on_costs) for each in units}

    def preview(self) -> RaisePreview:
        choices = {
            RaiseTerms.ALL_UNITS: len(all_units(self.uow.db)) > 1,
            RaiseTerms.COSTS: any(costs.base for costs in self._costs.values()),
            RaiseTerms.SPARE_SET: bool(self._already_set),
        }
        first, costs = next(iter(self._staying), None), self._costs.get(self.unit)
        # A first pay is not replaced: the raise is counted on it.
        named = (one for one in self._already_set if one not in self._new_pay or self._base[one.id].month < self.month)
        return RaisePreview(
            self.unit,
            Currency(self.unit.settings.currency),
            self.month,
            self.percent,
            self.terms,
            choices=RaiseTerms(sum(choice.value for choice, matters in choices.items() if matters)),
            count=len(self._staying),
            example=(first.name, figures_of(self._base[first.id]), self._new_pay[first]) if first else None,
            already_set=[person.name for person in named],
            costs=costs.changes(self.month) if costs else {},
            shifts=self.unit.settings.shift_table(self.month),
            reach=pay.reach(self.uow, self._staying, self.month),
        )

    def carry_out(self) -> None:
        uow, month = self.uow, self.month
        for first in (self._base[person.id] for person in self._new_pay):
            if first.month >= month:  # their first pay moves to the month before, for a correction to count on
                uow.db.merge(Pay(person_id=first.person_id, month=month.plus(-1), **figures_of(first)))
                uow.db.delete(first)
        uow.db.flush()
        new_pay = pay.with_coming_moves(uow, {person: self._new_pay[person] for person in self._staying})
        for person, figures in (self._new_pay | new_pay).items():
            pay.store(uow, person, month, figures, self.percent)
        months = {key: new for costs in self._costs.values() for key, new in costs.carry_out().items()}
        pay.reprice(uow, dict.fromkeys(person.unit for person in new_pay), month, months)
        for unit in self._costs:
            uow.record(LogAction.PAY_RAISED, unit, percent=self.percent, month=month)

    def _raised(self, person: Employee) -> pay.Figures:
        new = pay.raised(figures_of(self._base[person.id]), self.percent)
        if new["hourly_wage"] > MAX_HOURLY_WAGE or max(new.values()) > MAX_AMOUNT:
            raise Refusal("That would make the pay of {name} far too large. Please check it first.", name=person.name)
        return new


def usual_terms(uow: UnitOfWork, unit: Unit, month: Month, *, everywhere: bool) -> RaiseTerms:
    """Pay that was set by hand is spared, unless most people's was and the month has had no raise yet."""
    terms = RaiseTerms.COSTS | RaiseTerms.ALL_UNITS if everywhere else RaiseTerms.COSTS
    people = _people(uow, unit, month, terms)
    in_force = pay_by_person(uow.db, people, month).values()
    is_correction = any(each.month == month and each.raise_percent is not None for each in in_force)
    is_few = 2 * len(_set_by_hand(uow, people, month)) < len(people)
    return terms | RaiseTerms.SPARE_SET if is_correction or is_few else terms


def ask_for_pay(uow: UnitOfWork, event: InputsDue) -> None:
    """Wages rise each Farvardin. Managers are asked once, when the first unit with no new pay starts on that month."""
    db, unit, month = uow.db, event.unit, event.month
    if event.is_reminder or month.number != 1:
        return
    everyone, units = staff_of(db, unit, month), all_units(db)
    in_force = pay_by_person(db, everyone, month)
    people = [person for person in everyone if is_given(in_force[person.id])]
    if with_pay_set_from(db, people, month) != people and first_time(db, units[0], month, StepName.PAY_ASKED, uow.now):
        plans = timetable.of(unit, month).plan
        uow.tell(managers(db), partial(views.new_year, unit=unit, month=month, plans=plans, everywhere=len(units) > 1))


def _people(uow: UnitOfWork, unit: Unit, month: Month, terms: RaiseTerms) -> list[Employee]:
    """With applicants, whom advice weighs against the staff, and leavers whose last day can still be withdrawn."""
    units = all_units(uow.db) if RaiseTerms.ALL_UNITS in terms else [unit]
    since = min(month.date(1), staff.earliest_withdrawable(uow))
    people = [person for each in units for person in current_people(uow.db, each, since) if not never_started(person)]
    in_force = pay_by_person(uow.db, people, month)
    return [person for person in people if is_given(in_force[person.id])]


def _set_by_hand(uow: UnitOfWork, people: list[Employee], month: Month) -> list[Employee]:
    """Those whose pay in the month was typed for it, or is their first and was typed later."""
    in_force = pay_by_person(uow.db, people, month)
    return [one for one in people if in_force[one.id].month >= month and in_force[one.id].raise_percent is None]
