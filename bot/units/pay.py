"""Pay from a month on. Published months from then are priced again; earlier ones never change."""

from collections.abc import Collection, Mapping
from functools import partial

from sqlalchemy import delete

from bot.core.log import LogAction
from bot.core.unit_of_work import UnitOfWork
from bot.units.views import pay as views
from solver.data.calendar import Month
from storage import rosters
from storage.changes import ChangeCause
from storage.pay import with_costs, with_pay_in_force
from storage.people import managers
from storage.staff import has_left, moved_to, published_months
from storage.tables.months import RosterVersion
from storage.tables.people import Pay, Person, Unit

Figures = Mapping[str, int]


def set_from(
    uow: UnitOfWork, month: Month, new_pay: Mapping[Person, Figures], costs_too: Collection[Unit] = ()
) -> None:
    """It replaces whatever was set for that month and later ones, and follows a move that is still to come."""
    followed = dict(new_pay)
    for person, figures in new_pay.items():
        while not has_left(person, uow.today) and (later := moved_to(uow.db, person)):
            person = later
            followed.setdefault(person, figures)
    for person, figures in followed.items():
        uow.db.execute(delete(Pay).filter_by(person_id=person.id).where(Pay.month >= month))
        uow.db.add(Pay(person_id=person.id, month=month, **figures))
        uow.record(LogAction.PAY_SET, person.unit, person, month=month)
    reprice(uow, dict.fromkeys(person.unit for person in followed), month, costs_too)


def reprice(uow: UnitOfWork, units: Collection[Unit], first: Month, costs_too: Collection[Unit] = ()) -> None:
    """The units in `costs_too` also get their present costs of meals and clothing."""
    months = [(unit, month) for unit in units for month in published_months(uow.db, unit) if month >= first]
    stored = [new for unit, month in months if (new := _repriced(uow, unit, month, costs_too=unit in costs_too))]
    if stored:
        others = (manager for manager in managers(uow.db) if manager is not uow.actor)
        uow.tell(others, partial(views.repriced, versions=stored))


def _repriced(uow: UnitOfWork, unit: Unit, month: Month, *, costs_too: bool) -> RosterVersion | None:
    old = rosters.current(uow.db, unit, month)
    assert old
    case = with_pay_in_force(uow.db, with_costs(old.case, unit.settings.solver) if costs_too else old.case)
    if case == old.case:
        return None
    uow.record(LogAction.MONTH_REPRICED, unit, month=month)
    new = RosterVersion(
        unit_id=unit.id,
        month=month,
        kind=old.kind,
        case=case,
        roster=old.roster,
        overrides=old.overrides,
        cause=ChangeCause.PAY,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, new)
