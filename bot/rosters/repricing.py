"""New pay in a month that is already published. No shift moves, so no rule is touched and no staff are told."""

from collections.abc import Collection
from functools import partial

from bot.core.unit_of_work import Work
from bot.i18n import translatable
from bot.rosters.views import new_pay as views
from solver.calendar import Month
from storage import rosters
from storage.changes import Cause
from storage.pay import with_costs, with_pay_in_force
from storage.people import managers
from storage.staff import published_months
from storage.tables.months import RosterVersion
from storage.tables.people import Unit


def reprice(work: Work, units: Collection[Unit], first: Month, costs_too: Collection[Unit] = ()) -> None:
    """The units in `costs_too` also get their present costs of meals and clothing."""
    months = [(unit, month) for unit in units for month in published_months(work.db, unit) if month >= first]
    stored = [new for unit, month in months if (new := _repriced(work, unit, month, costs_too=unit in costs_too))]
    if stored:
        others = (manager for manager in managers(work.db) if manager is not work.actor)
        work.tell(others, partial(views.repriced, versions=stored))


def _repriced(work: Work, unit: Unit, month: Month, *, costs_too: bool) -> RosterVersion | None:
    old = rosters.current(work.db, unit, month)
    assert old
    case = with_pay_in_force(work.db, with_costs(old.case, unit.settings.solver) if costs_too else old.case)
    if case == old.case:
        return None
    work.record(translatable("{month} was priced again with the new pay"), unit, month=str(month))
    new = RosterVersion(
        unit_id=unit.id,
        month=month,
        kind=old.kind,
        case=case,
        roster=old.roster,
        overrides=old.overrides,
        notes={"cause": Cause.PAY},
        author_id=work.actor.id if work.actor else None,
        created_at=work.now,
    )
    return rosters.add_version(work.db, new)
