"""A person's pay from a month on. Published months from then are priced again; earlier ones never change."""

from collections.abc import Collection, Mapping
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from itertools import pairwise
from typing import Any

from bot.core.log import LogAction
from bot.core.unit_of_work import UnitOfWork
from bot.rosters.events import Input
from bot.rosters.timetable import is_over, last_round
from bot.units import staff
from bot.units.views.pay import PayReach, repriced
from solver.data.calendar import Month
from storage import rosters
from storage.changes import ChangeCause
from storage.pay import figures_of, pay_after, with_pay_in_force
from storage.people import managers
from storage.places import lent_by
from storage.staff import has_left, moved_to, open_months, pay_history, published_months
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Employee, Pay, Unit

Figures = Mapping[str, int]
_Update = Mapping[str, Any]

_OPEN_MONTHS_OFFERED = 3


def months_offered(uow: UnitOfWork, unit: Unit) -> list[Month]:
    """A year's wage is often announced late, and is then owed from Farvardin."""
    earliest = min(Month(uow.month.year, 1), uow.month.plus(-1))
    published = (month for month in published_months(uow.db, unit) if month >= earliest)
    return sorted({*published, uow.month, *map(staff.first_open(uow, unit).plus, range(_OPEN_MONTHS_OFFERED))})


def last_closed_month(uow: UnitOfWork, unit: Unit) -> Month:
    """A month's hours go to payroll at the unit's first daily hour after its last night has ended."""
    month = Month.of(last_round(unit, uow.now).date()).plus(-1)
    return month if is_over(uow, month) else month.plus(-1)


def raised(rials: Figures, percent: Decimal) -> dict[str, int]:
    return {name: int((each * (100 + percent) / 100).to_integral_value(ROUND_HALF_UP)) for name, each in rials.items()}


def reach(uow: UnitOfWork, people: Collection[Employee], month: Month) -> PayReach:
    """What new pay for those people would touch."""
    db, units = uow.db, {person.unit for person in people}
    published = sorted({each for unit in units for each in published_months(db, unit) if each >= month})
    planned = {(unit, each) for unit in units for each in open_months(db, unit, max(month, uow.month))}
    later = pay_after(db, people, month)
    set_by_hand = {pay.person_id for pay in later if pay.raise_percent is None}
    return PayReach(
        published=published,
        over=[each for each in published if each < uow.month],
        drafted=sorted({each for unit, each in planned if not rosters.is_published(db, unit, each)}),
        later_raises=sorted({(pay.month, pay.raise_percent) for pay in later if pay.raise_percent}),
        later_pay=[person.name for person in people if person.id in set_by_hand],
    )


def set_from(uow: UnitOfWork, month: Month, new_pay: Mapping[Employee, Figures]) -> None:
    """Pay that is set by hand replaces what was set by hand for later months."""
    new_pay = with_coming_moves(uow, new_pay)
    for pay in pay_after(uow.db, new_pay, month):
        if pay.raise_percent is None:
            uow.db.delete(pay)
    for person, figures in new_pay.items():
        store(uow, person, month, figures)
    reprice(uow, dict.fromkeys(person.unit for person in new_pay), month)


def with_coming_moves(uow: UnitOfWork, new_pay: Mapping[Employee, Figures]) -> dict[Employee, Figures]:
    """Someone who is about to move takes their new pay with them."""
    followed = dict(new_pay)
    for person, figures in new_pay.items():
        while not has_left(person, uow.today) and (later := moved_to(uow.db, person)):
            person = later
            followed.setdefault(person, figures)
    return followed


def store(uow: UnitOfWork, person: Employee, month: Month, figures: Figures, percent: Decimal | None = None) -> None:
    """A raise is a percentage of the month before it, so each later one is counted again."""
    uow.db.merge(Pay(person_id=person.id, month=month, raise_percent=percent, **figures))
    for before, pay in pairwise(pay_history(uow.db, person)):
        if pay.month > month and pay.raise_percent is not None:
            for name, amount in raised(figures_of(before), pay.raise_percent).items():
                setattr(pay, name, amount)
    if percent is None:
        uow.record(LogAction.PAY_SET, person.unit, person, month=month)
    else:
        uow.record(LogAction.PERSON_RAISED, person.unit, person, month=month, percent=percent)


def reprice(
    uow: UnitOfWork, units: Collection[Unit], first: Month, costs: Mapping[tuple[Unit, Month], _Update] | None = None
) -> None:
    """`costs` has a month's settings and shifts with new amounts. No shift moves, so no staff are told."""
    borrowers = (guest.unit for unit in units for guest in lent_by(uow.db, unit))  # who pay the same wages
    paying = dict.fromkeys((*units, *borrowers))
    months = [(unit, month) for unit in paying for month in published_months(uow.db, unit) if month >= first]
    changed = [each for each in months if _reprice_month(uow, *each, (costs or {}).get(each, {}))]
    if changed:
        uow.tell((one for one in managers(uow.db) if one is not uow.actor), partial(repriced, changed=changed))
    for unit in units:
        staff.inputs_changed(uow, unit, Input.TERMS)


def _reprice_month(uow: UnitOfWork, unit: Unit, month: Month, costs: _Update) -> bool:
    old = rosters.current(uow.db, unit, month)
    assert old
    case = with_pay_in_force(uow.db, old.case).model_copy(update=costs)
    if case == old.case:
        return False
    uow.record(LogAction.MONTH_REPRICED, unit, month=month)
    new = RosterVersion(
        unit_id=unit.id,
        month=month,
        kind=RosterKind.PUBLISHED,
        case=case,
        roster=old.roster,
        overrides=old.overrides,
        cause=ChangeCause.PAY,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    rosters.add_version(uow.db, new)
    return True
