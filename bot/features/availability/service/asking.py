"""Asks staff about a coming month, and tells them when it is too late for their leave to be decided."""

from functools import partial

from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.views import ask_staff
from bot.rosters import timetable
from bot.rosters.events import AvailabilityDue, CollectionClosed, PersonJoined
from storage.months import availability_of, leave_days_by_person
from storage.people import staff_of
from storage.tables.months import LeaveStatus


def ask(uow: UnitOfWork, event: AvailabilityDue) -> None:
    person, month, again = event.person, event.month, event.is_reminder
    if availability_of(uow.db, person, month).answered:
        return
    closes = timetable.of(person.unit, month).plan
    uow.tell(person.account, lambda tr: ask_staff.question(tr, uow.db, person, month, closes, again=again))


def ask_newcomer(uow: UnitOfWork, event: PersonJoined) -> None:
    unit, coming = event.person.unit, uow.month.plus(1)
    if timetable.is_collecting(uow, unit, coming) and timetable.of(unit, coming).ask <= uow.now:
        ask(uow, AvailabilityDue(event.person, coming))


def tell_of_undecided_leave(uow: UnitOfWork, event: CollectionClosed) -> None:
    """The supervisor hears of it with the draft."""
    staff = staff_of(uow.db, event.unit, event.month)
    undecided = leave_days_by_person(uow.db, staff, event.month, LeaveStatus.WAITING)
    for person in staff:
        if days := undecided[person.id]:
            uow.tell(person.account, partial(ask_staff.leave_undecided, month=event.month, days=days))
