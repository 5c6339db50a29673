"""A unit's month as its supervisor deals with it: where it stands, and whether it can still change."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy.orm import Session

from bot.core.log import LogAction
from bot.core.messages import UnitRef
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator
from bot.rosters.cases import demand_of
from bot.rosters.events import Input, InputsChanged
from bot.widgets import month_buttons
from solver.audit.cover import shortages_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.findings import Shortage
from solver.data.roster import Roster
from storage import rosters
from storage.demand_lines import ORDINARY, lines_of
from storage.months import nearest_demand, setup_of, silent_staff
from storage.people import staff_of
from storage.rosters import is_published
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

_MONTHS_AHEAD = 12


@dataclass(frozen=True)
class NamedRoster:
    """A stored version for a view, with people's names in its case. One made by hand is neither draft nor published."""

    id: int
    unit: UnitRef
    month: Month
    version: int
    is_draft: bool
    is_published: bool
    case: Case
    roster: Roster

    @property
    def shortages(self) -> Sequence[Shortage]:
        return shortages_of(self.case, self.roster)


@dataclass(frozen=True)
class MonthState:
    """What has been given for a month, and what is missing. People are listed by name."""

    unit: UnitRef
    month: Month
    staff: Sequence[str]
    not_joined: Sequence[str]
    silent: Sequence[str]  # have not answered
    demand_from: Month | None  # this month, or the earlier one whose demand it would take
    holidays_confirmed: bool
    from_day: int | None
    has_draft: bool
    published: bool
    unplanned: Month | None  # the running month, if it is another and has no roster


def named_roster(db: Session, stored: RosterVersion) -> NamedRoster:
    kinds = (stored.kind is RosterKind.DRAFT, stored.kind is RosterKind.PUBLISHED)
    case = rosters.named(db, stored.case)
    return NamedRoster(stored.id, stored.unit, stored.month, stored.version, *kinds, case, stored.roster)


def state_of(uow: UnitOfWork, unit: Unit, month: Month) -> MonthState:
    db = uow.db
    staff, setup, source = staff_of(db, unit, month), setup_of(db, unit, month), nearest_demand(db, unit, month)
    return MonthState(
        unit=unit,
        month=month,
        staff=[person.name for person in staff],
        not_joined=[person.name for person in staff if not person.account_id],
        silent=[person.name for person in silent_staff(db, unit, month)],
        demand_from=source.month if source else None,
        holidays_confirmed=setup.holidays is not None,
        from_day=setup.from_day,
        has_draft=rosters.current(db, unit, month, RosterKind.DRAFT) is not None,
        published=is_published(db, unit, month),
        unplanned=None if month == uow.month or rosters.as_worked(db, unit, uow.month) else uow.month,
    )


def check_not_over(uow: UnitOfWork, month: Month) -> None:
    if month < uow.month:
        raise Refusal("{month} is over, so this has expired. Nothing was changed.", month=month)
    if month > uow.month.plus(_MONTHS_AHEAD):
        raise Refusal("{month} is more than a year away. Please name a nearer month.", month=month)


def check_unpublished(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    """For a command: its refusal offers what can be done instead."""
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
    if not any(line._replace(post=None) == ORDINARY for line in lines_of(demand)):
        raise Refusal("Please first say how many people a workday needs.")
    changed = demand != demand_of(uow.db, unit, month)
    setup = setup_of(uow.db, unit, month)
    setup.demand = demand
    uow.db.add(setup)
    uow.db.flush()
    unit.first_demand_at = unit.first_demand_at or uow.now
    uow.record(LogAction.DEMAND_SET, unit, month=month)
    if changed and is_published(uow.db, unit, month):
        uow.emit(InputsChanged(unit, month, Input.DEMAND))
