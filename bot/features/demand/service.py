"""A month's demand and holidays: what they start from, whether the staff can meet them, and asking for them."""

import datetime as dt
from collections import Counter
from collections.abc import Set
from functools import lru_cache
from typing import Any

from sqlalchemy import select

from bot.chat import dialogs
from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.demand import views
from bot.features.demand.models import Strain
from bot.rosters import months, own_rules, timetable
from bot.rosters.cases import case_of, demand_of, holidays_of
from bot.rosters.events import Cancelled, Input, InputsChanged, InputsDue
from solver.audit.cover import capacity
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand, PostDemand
from solver.data.findings import Capacity
from solver.data.shifts import Shift
from storage.demand_lines import carried_over, fridays_as_one_line, lines_of
from storage.months import later_demand, nearest_demand, setup_of
from storage.people import in_charge
from storage.rosters import is_published
from storage.tables.people import Account, Unit
from storage.tables.traffic import Dialog, Proposal

_FORM_REMEMBERED = dt.timedelta(hours=3)


def starting_point(uow: UnitOfWork, unit: Unit, month: Month) -> Demand:
    """The figures that the month would be planned on as things stand."""
    if found := demand_of(uow.db, unit, month):
        return fitted(unit, month, fridays_as_one_line(found, month))
    later = later_demand(uow.db, unit, month)
    return fitted(unit, month, carried_over(later.demand, later.month) if later and later.demand else Demand())


def fitted(unit: Unit, month: Month, demand: Demand) -> Demand:
    """To the shifts and posts that the unit has in that month."""
    return own_rules.demand_for(demand, unit.settings.shift_table(month), unit.settings.posts(month))


def last_months(uow: UnitOfWork, unit: Unit, month: Month) -> Demand | None:
    """Without its single days, which belong to their own month."""
    before = nearest_demand(uow.db, unit, month.plus(-1))
    return fitted(unit, month, carried_over(before.demand, before.month)) if before and before.demand else None


def check_no_past_day(uow: UnitOfWork, unit: Unit, month: Month, demand: Demand) -> None:
    """In a published month the days gone by keep their demand, so a figure for one would have no effect."""
    if is_published(uow.db, unit, month):
        stored = lines_of(starting_point(uow, unit, month))
        for line, need in lines_of(demand).items():
            if isinstance(line.when, int) and month.date(line.when) < uow.today and need != stored.get(line):
                raise Refusal("{date} has passed. Please choose today or a later day.", date=month.date(line.when))


def take_unconfirmed(uow: UnitOfWork, account: Account, **about: object) -> dict[str, Any] | None:
    """The data of the account's latest open form that matches. It is used up, so its own Confirm expires."""
    for form in _open_forms(uow, account):
        if about.items() <= form.data.items():
            uow.db.delete(form)
            return form.data
    hint = dialogs.hint_of(uow, account)  # where release 0.1 kept unconfirmed holidays
    return hint.data if hint and about.items() <= (hint.data | {"unit": hint.unit_id}).items() else None


def cancel_form(uow: UnitOfWork, event: Cancelled) -> None:
    for form in _open_forms(uow, event.account)[:1]:
        uow.db.delete(form)


def _open_forms(uow: UnitOfWork, account: Account) -> list[Proposal]:
    """Of demand and of holidays, the latest first."""
    own = select(Proposal).filter_by(account_id=account.id).where(Proposal.created_at > uow.now - _FORM_REMEMBERED)
    return [each for each in uow.db.scalars(own.order_by(Proposal.id.desc())) if each.data.keys() & {"base", "shown"}]


def strain(uow: UnitOfWork, unit: Unit, month: Month, demand: Demand) -> Strain | None:
    """What can be said without solving. `None` while there is no staff to measure against."""
    case = case_of(uow.db, unit, month, demand=demand)
    if not case.staff:
        return None
    too_few = {}
    at_posts, at_once = Counter[tuple[str | None, int, Shift]](), Counter[tuple[str | None, int, Shift]]()
    for slot, count in case.needs().items():
        (at_posts if slot.post else at_once)[slot.tag, slot.day, slot.part] += count
    at_once |= at_posts  # the larger of the unit's figure and its posts' together
    for tag in dict.fromkeys(tag for _, tag in case.demand.patterns()):
        people = sum(tag is None or tag in person.tags for person in case.staff)
        most = max((count for (each, _, _), count in at_once.items() if each == tag), default=0)
        if most > people:
            too_few[tag] = (most, people)
    no_needs = Demand(posts=dict.fromkeys(case.demand.posts, PostDemand()))
    hours = _staff_hours(case.model_copy(update={"demand": no_needs}).model_dump_json())
    needed = capacity(case.with_staff([])).needed_hours
    return Strain(hours.model_copy(update={"needed_hours": needed}), too_few)


@lru_cache(maxsize=8)
def _staff_hours(case_json: str) -> Capacity:
    """It does not depend on the demand, and is too slow to work out again at each tap of + or −."""
    return capacity(Case.model_validate_json(case_json))


def ask_supervisors(uow: UnitOfWork, event: InputsDue) -> None:
    unit, month, again = event.unit, event.month, event.is_reminder
    if again and setup_of(uow.db, unit, month).demand:
        return
    closes = timetable.of(unit, month).plan
    leads = in_charge(uow.db, unit)
    state, demand = months.state_of(uow, unit, month), demand_of(uow.db, unit, month)
    demand, table = demand and fitted(unit, month, demand), unit.settings.shift_table(month)
    uow.tell(leads, lambda tr: views.question(tr, state, demand, table, closes, again=again))
    for account in leads:
        if dialogs.hint_of(uow, account) or not uow.db.get(Dialog, account.id):  # never in the middle of a question
            dialogs.expect(uow, account, "demand", unit, month)


def save_holidays(uow: UnitOfWork, unit: Unit, month: Month, days: Set[int], *, shown: Set[int]) -> None:
    """`shown` is what the month had when the supervisor began, so that nobody undoes a change they never saw."""
    months.check_not_over(uow, month)
    published = is_published(uow.db, unit, month)
    if shown != set(holidays_of(uow.db, unit, month)) or (published and days == shown):
        raise expired()
    setup = setup_of(uow.db, unit, month)
    if setup.holidays is not None and days == shown:
        return
    setup.holidays = tuple(sorted(days))
    uow.db.add(setup)
    uow.db.flush()
    uow.record(LogAction.HOLIDAYS_CONFIRMED, unit, month=month)
    if published:
        uow.emit(InputsChanged(unit, month, Input.DEMAND))
