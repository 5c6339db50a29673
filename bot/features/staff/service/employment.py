"""First and last days, and hiring."""

import datetime as dt

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.service import checks
from bot.i18n import translatable
from bot.rosters.events import Input, InputsChanged
from bot.units.months import DAY
from bot.units.views import notices
from solver.data.calendar import Month
from storage import rosters
from storage.staff import has_left, moved_to, never_started, published_months
from storage.tables.people import Invitation, Person, Unit

_MONTHS_AHEAD = 12


def published_from(uow: UnitOfWork, unit: Unit, date: dt.date) -> list[Month]:
    """The published months that a change from that day on can touch."""
    first = max(uow.month, Month.of(date))
    return [month for month in published_months(uow.db, unit) if month >= first]


def update_rosters(uow: UnitOfWork, unit: Unit) -> None:
    """A month that the change did not touch stays as it is."""
    uow.db.flush()
    for month in published_from(uow, unit, uow.today):
        uow.emit(InputsChanged(unit, month, Input.STAFF))


def check_start(uow: UnitOfWork, person: Person, first_day: dt.date) -> None:
    _check_range(uow, first_day, uow.today)
    if person.moved_from_id:
        raise Refusal("This first day comes from a move or a return. To change it, cancel that and enter it again.")
    if _has_worked(uow, person):
        raise Refusal("{name} has already worked shifts here, so the first day cannot change.", name=person.name)
    if person.last_day and person.last_day < first_day:
        raise Refusal("That is after their last day, {date}. Please choose an earlier day.", date=person.last_day)


def start(uow: UnitOfWork, person: Person, first_day: dt.date) -> None:
    """An applicant is hired by this."""
    check_start(uow, person, first_day)
    if person.applicant:
        uow.record(translatable("{person} was hired"), person.unit, person)
    person.applicant, person.first_day = False, first_day
    uow.record(translatable("The first day of {person} was set to {date}"), person.unit, person, date=str(first_day))
    uow.tell(person.account, lambda tr: notices.first_day(tr, person.unit, first_day))
    update_rosters(uow, person.unit)


def check_end(uow: UnitOfWork, person: Person, last_day: dt.date) -> None:
    _check_range(uow, last_day, uow.today - DAY)
    check_not_moving(uow, person)
    if person.first_day and last_day < person.first_day:
        raise Refusal("That is before their first day, {date}. Please choose a later day.", date=person.first_day)


def retire(uow: UnitOfWork, person: Person, last_day: dt.date) -> None:
    check_end(uow, person, last_day)
    end(uow, person, last_day)
    update_rosters(uow, person.unit)


def end(uow: UnitOfWork, person: Person, last_day: dt.date) -> None:
    """Someone who would leave before they start ends before their first month, and so is in no month at all."""
    unit = person.unit
    if person.first_day and last_day < person.first_day:
        person.last_day = min(uow.today, Month.of(person.first_day).date(1)) - DAY
        uow.record(translatable("The start of {person} was cancelled"), unit, person)
        uow.tell(person.account, lambda tr: notices.start_cancelled(tr, unit))
    elif person.applicant:
        person.last_day = uow.today - DAY
        uow.record(translatable("The applicant {person} was removed"), unit, person)
    else:
        person.last_day = last_day
        uow.record(translatable("The last day of {person} was set to {date}"), unit, person, date=str(last_day))
        uow.tell(person.account, lambda tr: notices.last_day(tr, unit, last_day))
    if has_left(person, uow.today):
        uow.db.execute(delete(Invitation).filter_by(person_id=person.id))


def can_stay(uow: UnitOfWork, person: Person) -> bool:
    """Whether the last day can be withdrawn: no whole month has begun without them."""
    recent = person.last_day is not None and person.last_day >= min(uow.month.date(1), uow.today - DAY)
    return recent and not person.applicant and not never_started(person)


def stay(uow: UnitOfWork, person: Person) -> None:
    check_not_moving(uow, person)
    checks.check_code(uow, person.unit, person.code, person)
    checks.check_own_phone(uow, person.unit, person.name, person.phone, person)
    if has_left(person, uow.today):
        checks.check_room(uow, person.unit)
    person.last_day = None
    uow.record(translatable("The last day of {person} was withdrawn"), person.unit, person)
    uow.tell(person.account, lambda tr: notices.last_day(tr, person.unit, None))
    update_rosters(uow, person.unit)


def check_not_moving(uow: UnitOfWork, person: Person) -> None:
    if later := moved_to(uow.db, person):
        raise Refusal("{name} goes on in {unit}. Please use their card there.", name=person.name, unit=later.unit.name)


def _check_range(uow: UnitOfWork, date: dt.date, earliest: dt.date) -> None:
    if date < earliest:
        raise Refusal("Days that have gone by stay as they were. Please choose {date} or later.", date=earliest)
    if Month.of(date) > uow.month.plus(_MONTHS_AHEAD):
        raise Refusal("That is more than a year away. Please choose a nearer day.")


def _has_worked(uow: UnitOfWork, person: Person) -> bool:
    for month in reversed(published_months(uow.db, person.unit)):
        stored = rosters.current(uow.db, person.unit, month)
        shifts = stored.roster.of(str(person.id)).shifts if stored else ()
        if any(duty.shift.starts(month.date(duty.day)) < uow.now for duty in shifts):
            return True
    return False
