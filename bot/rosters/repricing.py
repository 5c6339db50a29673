"""New pay in a month that is already published. No shift moves, so no rule is touched and no staff are told."""

from collections.abc import Collection
from functools import partial

from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters.views import new_pay as views
from solver.data.calendar import Month
from storage import rosters
from storage.changes import ChangeCause
from storage.pay import with_costs, with_pay_in_force
from storage.people import managers
from storage.staff import published_months
from storage.tables.months import RosterVersion
from storage.tables.people import Unit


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
    uow.record(translatable("{month} was priced again with the new pay"), unit, month=str(month))
    new = RosterVersion(
        unit_id=unit.id,
        month=month,
        kind=old.kind,
        case=case,
        roster=old.roster,
        overrides=old.overrides,
        notes={"cause": ChangeCause.PAY},
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, new)
