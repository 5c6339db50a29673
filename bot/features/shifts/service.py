"""Sends each person their list of shifts."""

from bot.core.unit_of_work import UnitOfWork
from bot.features.shifts.views import my_shifts
from bot.rosters.events import PersonJoined, RosterPublished
from storage import rosters
from storage.people import people_by_id
from storage.tables.months import RosterVersion
from storage.tables.people import Person


def send_lists(uow: UnitOfWork, event: RosterPublished) -> None:
    for person in people_by_id(uow.db, (schedule.id for schedule in event.version.roster.staff)).values():
        _send(uow, event.version, person)


def send_missed_lists(uow: UnitOfWork, event: PersonJoined) -> None:
    for month in (uow.month, uow.month.plus(1)):
        if published := rosters.current(uow.db, event.person.unit, month):
            _send(uow, published, event.person)


def _send(uow: UnitOfWork, published: RosterVersion, person: Person) -> None:
    if published.roster.of(str(person.id)).contract:
        uow.tell(person.account, lambda tr: my_shifts.month_list(tr, published, person), must_reach=person.unit)
