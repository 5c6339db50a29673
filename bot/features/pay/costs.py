"""What a raise does to a unit's meals, clothing and fees: in its published months, its settings and its own rules."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from bot.core.unit_of_work import UnitOfWork
from bot.units import pay, settings, staff
from bot.units.settings import MOST_COST, SETTINGS
from solver.data.calendar import Month
from solver.data.settings import CustomSettings, Settings
from solver.data.shifts import Shift, ShiftDefinition
from storage import rosters
from storage.pay import cost_raises_from
from storage.staff import published_months
from storage.tables.people import CostRaise, Unit

_Shifts = Mapping[Shift, ShiftDefinition]
_Changes = Mapping[str, tuple[int, int]]


class RaisedCosts:
    """Amounts go by keys that are stored with each raise: `meal.SHIFT`, `fee.SHIFT`, `clothing` and `away`."""

    def __init__(self, uow: UnitOfWork, unit: Unit, month: Month, percent: Decimal) -> None:
        self.uow, self.unit, self.month, self._open = uow, unit, month, staff.first_open(uow, unit)
        self._stored = cost_raises_from(uow.db, unit, month)
        self._old = {each.month: each.percent for each in self._stored}
        self._new = self._old | {month: percent}
        own = unit.settings.own
        # Own rules are dated, so an amount that was set for the month itself is known, and is not raised again.
        before = self._amounts(month.plus(-1) if own(month) and own(month.plus(-1)) else month)
        is_first = all(each >= month for each in published_months(uow.db, unit))  # as with a first pay
        amounts = [*(self._amounts(month).items() if is_first else ()), *before.items()]
        base = self._stored[0].before if self._stored else {key: amount for key, amount in amounts if amount}
        # A setting counts from the next draft, so it cannot rise while an earlier month is still to be planned.
        self.base = base if own(month) or month <= self._open else {}

    def changes(self, month: Month) -> _Changes:
        """An amount that is not what the raises so far make it was set by hand, and stays."""
        now, old, new = self._amounts(month), self._after(self._old, month), self._after(self._new, month)
        return {key: (old[key], new[key]) for key in old if now.get(key) == old[key] != new[key]}

    def carry_out(self) -> dict[tuple[Unit, Month], dict[str, Any]]:
        """Gives what changes in the cases of the published months, which are still to be priced again."""
        uow, unit, months = self.uow, self.unit, {}
        for month in (each for each in published_months(uow.db, unit) if each >= self.month):
            (rates, shifts), changes = self._prices(month), self.changes(month)
            months[unit, month] = {"settings": _with_costs(rates, changes), "shifts": _with_fees(shifts, changes)}
        if not unit.settings.own(self._open):
            for key, (_, amount) in self.changes(self._open).items():
                settings.change(uow, unit, SETTINGS[key], amount)
        self._change_own_rules()
        for stored in self._stored:
            uow.db.delete(stored)
        uow.db.flush()
        for month, percent in self._new.items():
            if percent and (before := self._after(self._new, month.plus(-1))):
                uow.db.add(CostRaise(unit_id=unit.id, month=month, percent=percent, before=before))
        return months

    def _change_own_rules(self) -> None:
        old = self.unit.settings
        dated = dict(old.own_rules)
        for month in {*self._new, *(each for each in dated if each >= self.month)}:
            if (own := old.own(month)) and (changes := self.changes(month)):
                new = {"solver": _with_costs(own.solver, changes), "shifts": _with_fees(own.shifts, changes)}
                dated[month] = own.model_copy(update=new)
        if (earlier := old.own(self.month.plus(-1))) and dated.get(self.month) == earlier:
            del dated[self.month]
        if dated != old.own_rules:
            self.unit.settings = old.model_copy(update={"own_rules": dict(sorted(dated.items()))})

    def _after(self, raises: Mapping[Month, Decimal], month: Month) -> dict[str, int]:
        amounts = self.base
        for since in sorted(each for each in raises if each <= month):
            amounts = {key: min(MOST_COST, each) for key, each in pay.raised(amounts, raises[since]).items()}
        return amounts

    def _amounts(self, month: Month) -> dict[str, int]:
        rates, shifts = self._prices(month)
        return {
            **{f"meal.{shift}": amount for shift, amount in rates.meal_costs.items()},
            **{f"fee.{shift}": each.fee for shift, each in shifts.items()},
            "clothing": rates.clothing_cost,
            "away": rates.away_cost if isinstance(rates, CustomSettings) else 0,
        }

    def _prices(self, month: Month) -> tuple[Settings | CustomSettings, _Shifts]:
        if published := rosters.current(self.uow.db, self.unit, month):
            return published.case.settings, published.case.shifts
        own = self.unit.settings.own(month)
        return (own.solver, own.shifts) if own else (self.unit.settings.solver, {})


def _with_costs(rates: Settings | CustomSettings, changes: _Changes) -> Settings | CustomSettings:
    new = {key: amount for key, (_, amount) in changes.items()}
    meals = {shift: new.get(f"meal.{shift}", amount) for shift, amount in rates.meal_costs.items()}
    others = {f"{key}_cost": new[key] for key in ("clothing", "away") if key in new}
    return rates.model_copy(update={"meal_costs": meals, **others})


def _with_fees(shifts: _Shifts, changes: _Changes) -> _Shifts:
    fees = {shift: changes[key][1] for shift in shifts if (key := f"fee.{shift}") in changes}
    return {
        shift: each.model_copy(update={"fee": fees[shift]}) if shift in fees else each for shift, each in shifts.items()
    }
