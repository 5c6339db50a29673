"""Asking for a month's demand and availability, reminding, and closing."""

from functools import partial

from bot.chat import dialogs
from bot.core.unit_of_work import Work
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


def ask(work: Work, unit: Unit, month: Month) -> None:
    for person in staff_of(work.db, unit, month):
        ask_person(work, person, month)
    _ask_supervisors(work, unit, month, again=False)
    new_year.ask_for_pay(work, unit, month)


def remind(work: Work, unit: Unit, month: Month) -> None:
    """Only those who have not answered."""
    for person in staff_of(work.db, unit, month):
        ask_person(work, person, month, again=True)
    if not setup_of(work.db, unit, month).demand:
        _ask_supervisors(work, unit, month, again=True)


def ask_person(work: Work, person: Person, month: Month, *, again: bool = False) -> None:
    if availability_of(work.db, person, month).answered:
        return
    closes = timetable.of(person.unit, month).plan
    work.tell(person.account, lambda voice: ask_staff.question(voice, work.db, person, month, closes, again=again))


def close(work: Work, unit: Unit, month: Month) -> None:
    """The supervisor hears of undecided leave, and of who was silent, with the draft."""
    staff = staff_of(work.db, unit, month)
    undecided = leave_days_by_person(work.db, staff, month, LeaveStatus.WAITING)
    for person in staff:
        if days := undecided[person.id]:
            work.tell(person.account, partial(ask_staff.leave_undecided, month=month, days=days))


def _ask_supervisors(work: Work, unit: Unit, month: Month, *, again: bool) -> None:
    closes = timetable.of(unit, month).plan
    leads = in_charge(work.db, unit)
    work.tell(leads, lambda voice: ask_supervisor.question(voice, work.db, unit, month, closes, again=again))
    for account in leads:
        if dialogs.hint_of(work, account) or not work.db.get(Dialog, account.id):  # never in the middle of a question
            dialogs.expect(work, account, "demand", unit, month)
