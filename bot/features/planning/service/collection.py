"""Asking for a month's demand and availability, reminding, and closing."""

from functools import partial

from bot.chat import dialogs
from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.views import ask_staff
from bot.features.demand.views import ask_supervisor
from bot.features.pay.service import new_year
from bot.rosters import timetable
from solver.calendar import Month
from storage.months import availability_of, leave_days_by_person, setup_of
from storage.people import in_charge, staff_of
from storage.tables.months import LeaveStatus
from storage.tables.people import Person, Unit
from storage.tables.traffic import Dialog


def ask(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    for person in staff_of(uow.db, unit, month):
        ask_person(uow, person, month)
    _ask_supervisors(uow, unit, month, again=False)
    new_year.ask_for_pay(uow, unit, month)


def remind(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    """Only those who have not answered."""
    for person in staff_of(uow.db, unit, month):
        ask_person(uow, person, month, again=True)
    if not setup_of(uow.db, unit, month).demand:
        _ask_supervisors(uow, unit, month, again=True)


def ask_person(uow: UnitOfWork, person: Person, month: Month, *, again: bool = False) -> None:
    if availability_of(uow.db, person, month).answered:
        return
    closes = timetable.of(person.unit, month).plan
    uow.tell(person.account, lambda tr: ask_staff.question(tr, uow.db, person, month, closes, again=again))


def close(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    """The supervisor hears of undecided leave, and of who was silent, with the draft."""
    staff = staff_of(uow.db, unit, month)
    undecided = leave_days_by_person(uow.db, staff, month, LeaveStatus.WAITING)
    for person in staff:
        if days := undecided[person.id]:
            uow.tell(person.account, partial(ask_staff.leave_undecided, month=month, days=days))


def _ask_supervisors(uow: UnitOfWork, unit: Unit, month: Month, *, again: bool) -> None:
    closes = timetable.of(unit, month).plan
    leads = in_charge(uow.db, unit)
    uow.tell(leads, lambda tr: ask_supervisor.question(tr, uow.db, unit, month, closes, again=again))
    for account in leads:
        if dialogs.hint_of(uow, account) or not uow.db.get(Dialog, account.id):  # never in the middle of a question
            dialogs.expect(uow, account, "demand", unit, month)
