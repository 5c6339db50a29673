"""Asking for a draft, holding it, and publishing it early."""

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.demand import save_demand
from bot.rosters.drafts import fresh_draft
from bot.widgets import month_buttons
from solver.data.calendar import Month
from storage import rosters
from storage.demand_lines import without_days
from storage.months import nearest_demand, setup_of
from storage.people import is_manager, staff_of
from storage.supervising import later_demand
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def make_ready(uow: UnitOfWork, unit: Unit, month: Month) -> Month | None:
    """Refuses a month that cannot be planned. Gives the later month whose demand it had to take, if it had to."""
    months.check_unpublished(uow, unit, month)
    tr = months.actors_tr(uow)
    if not staff_of(uow.db, unit, month):
        nobody = Refusal("The unit has no staff for {month} yet. A manager must add them first.", month=month)
        can_add = uow.actor and is_manager(uow.db, uow.actor)
        raise nobody.offering(month_buttons.staff(tr, unit) if can_add else month_buttons.status(tr, unit))
    if nearest_demand(uow.db, unit, month):
        return None
    later = later_demand(uow.db, unit, month)
    if not later or not later.demand:
        unknown = Refusal("To plan {month}, I first need to know how many people each shift needs.", month=month)
        raise unknown.offering(month_buttons.demand(tr, unit, month))
    save_demand(uow, unit, month, without_days(later.demand))
    return later.month


def start_from(uow: UnitOfWork, unit: Unit, month: Month, *, today: bool) -> None:
    """The running month is planned whole, or from today on."""
    months.check_still_open(uow, unit, month)
    if month != uow.month:
        raise expired()
    setup = setup_of(uow.db, unit, month)
    from_day = month.day_of(uow.today) if today else None
    if setup.from_day != from_day:
        setup.from_day = from_day
        uow.db.add(setup)
        first = month.date(from_day or 1)
        uow.record(translatable("The roster is to start on {date}"), unit, date=first.isoformat())


def hold(uow: UnitOfWork, unit: Unit, month: Month, *, held: bool) -> None:
    months.check_still_open(uow, unit, month)
    setup = setup_of(uow.db, unit, month)
    if setup.held == held:
        return
    setup.held = held
    uow.db.add(setup)
    if held:
        uow.record(translatable("The draft of {month} was put on hold"), unit, month=str(month))
    else:
        uow.record(translatable("The hold on the draft of {month} was lifted"), unit, month=str(month))


def check_latest(uow: UnitOfWork, draft: RosterVersion) -> None:
    """A button speaks of the draft that it came with, and never of a later one."""
    months.check_still_open(uow, draft.unit, draft.month)
    if draft is not rosters.current(uow.db, draft.unit, draft.month, RosterKind.DRAFT):
        newer = Refusal("That draft has expired: there is a newer one. Nothing was published.")
        raise newer.offering(month_buttons.draft(months.actors_tr(uow), draft.unit, draft.month))


def is_fresh(uow: UnitOfWork, draft: RosterVersion) -> bool:
    return draft is fresh_draft(uow, draft.unit, draft.month)
