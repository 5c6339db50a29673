"""Changes to a published roster through the services, for the `services` fixture. Days are in Bahman."""

from contextlib import contextmanager

from bot.features.edits.service import putting
from bot.features.sickness import service, vacancies
from bot.rosters import cover, reviews
from bot.rosters.events import Input, InputsChanged, LeaveApproved
from bot.rosters.published import PublishedRosters
from solver.data.shifts import Shift
from storage.after_publication import vacancies_in
from storage.changes import Change, ChangeCause
from storage.months import availability_of
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Employee
from tests.support.hospital import BAHMAN
from tests.support.services import SUPERVISOR, assignment
from tests.support.wards import written


@contextmanager
def published_for(services, account=SUPERVISOR):
    with services.acting(account) as (uow, unit):
        yield PublishedRosters(uow, unit)


def stored(services, month=BAHMAN):
    with published_for(services) as published:
        return published.require(month)


def missed(services, number, month=BAHMAN):
    return written(stored(services, month).case.person(str(number)).sick)


def broken_rules(services, month=BAHMAN):
    return [each.rule for each in stored(services, month).overrides]


def update(services, number, **values):
    """Changes a person's details, as a manager would."""
    with services.acting() as (uow, unit):
        for name, value in values.items():
            setattr(uow.db.get(Employee, number), name, value)
        uow.emit(InputsChanged(unit, BAHMAN, Input.STAFF))


def answer(services, number, month=BAHMAN, **values):
    """Their `unavailable` or `pins`."""
    with services.acting() as (uow, _):
        given = availability_of(uow.db, uow.db.get(Employee, number), month)
        for name, value in values.items():
            setattr(given, name, value)
        uow.db.add(given)


def give_leave(services, number, *days, month=BAHMAN):
    with services.acting(SUPERVISOR) as (uow, _):
        person = uow.db.get(Employee, number)
        uow.db.add(LeaveRequest(person=person, month=month, days=days, status=LeaveStatus.APPROVED))
        uow.emit(LeaveApproved(person, month, days))


def report_sick(services, number, *days, shifts=()):
    with published_for(services, number) as published:
        dates = [BAHMAN.date(day) for day in days]
        service.report_sick(published, service.sick_call(published, published.people[str(number)], dates, shifts))


def get_well(services, number, day, *, by=None):
    with published_for(services, by or number) as published:
        illness = service.illness_of(published, published.people[str(number)], under_way_too=bool(by))
        return service.take_back(published, service.from_day(illness, BAHMAN.date(day)))


def review(services, *, add=None, remove=None, month=BAHMAN):
    """An edit, up to its preview. `add` and `remove` are as in `(1, "M10")`."""
    added, removed = (each and assignment(*each, month) for each in (add, remove))
    with published_for(services) as published:
        change = putting(published, added, removed) if added else Change(removed=(removed,))
        return reviews.review(published, reviews.Pending(change=change, cause=ChangeCause.EDIT)).summary


def edit(services, *, reason=None, **what):
    confirm(services, reviews.Pending(change=review(services, **what).change, cause=ChangeCause.EDIT), reason)


def undo(services, version, month=BAHMAN):
    with published_for(services) as published:
        undone = published.history(month)[version - 1]
        change = reviews.inverse_of(published.uow.db, undone)
    confirm(services, reviews.Pending(change=change, cause=ChangeCause.UNDO, undoes=undone.id))


def confirm(services, pending, reason=None):
    with published_for(services) as published:
        reviewed = reviews.review(published, pending)
        reviews.carry_out(reviewed.with_reason(reason) if reason else reviewed)


@contextmanager
def vacancy(services, index=-1, account=SUPERVISOR):
    """The published rosters and one vacancy, by default the newest."""
    with published_for(services, account) as published:
        yield published, vacancies_in(published.uow.db, published.unit)[index]


def card(services, index=-1):
    with vacancy(services, index) as found:
        return vacancies.card_of(*found)


def could_cover(services, index=-1):
    """The people whom the card lists, the best first."""
    return [int(each.person) for each in card(services, index).prospects.options if not each.said_cannot]


def assign(services, number, shift=Shift.MORNING, index=-1):
    with vacancy(services, index) as (published, found):
        vacancies.assign(published, found, published.people[str(number)], shift, None)


def uncovered_absences(services):
    """As in `["M10"]`. Shifts that are merely below their demand are left out."""
    with published_for(services) as published:
        states = ((each, cover.state_of(published, each)) for each in vacancies_in(published.uow.db, published.unit))
        return [f"{state.shift[0].upper()}{BAHMAN.day_of(each.date)}" for each, state in states if state.is_open]
