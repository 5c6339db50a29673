"""A move to another unit, or a return: the person goes on in a new row, and the old one keeps their past."""

from sqlalchemy import delete, update

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.service import checks, employment
from bot.i18n import translatable
from bot.units.months import DAY
from bot.units.views import notices
from solver.data.calendar import Month
from storage.pay import figures_of
from storage.people import in_charge, places_of
from storage.staff import career, has_left, is_erased, never_started, pay_history
from storage.tables.changes import SickDay
from storage.tables.months import Availability, LeaveRequest
from storage.tables.people import Pay, Person, Unit


def check(uow: UnitOfWork, person: Person, unit: Unit, month: Month) -> None:
    """Someone who has left may return to any unit; others move to another."""
    if month <= uow.month or person.applicant or is_erased(person):
        raise expired()
    employment.check_not_moving(uow, person)
    gone = has_left(person, uow.today)
    if not gone and person.first_day and person.first_day >= month.date(1):
        raise Refusal("{name} has not started here by then. Please choose a later month.", name=person.name)
    if not gone and person.last_day and person.last_day < month.date(1):
        raise Refusal("{name} leaves before then. Withdraw their last day first.", name=person.name)
    own = [row for row in career(uow.db, person) if not has_left(row, uow.today)]
    places = places_of(uow.db, person.account, uow.today) if person.account else []
    for place in (*own, *places):
        if place.unit_id == unit.id or (gone and place in own):
            raise Refusal("{name} already has a place in {unit}.", name=person.name, unit=place.unit.name)
    checks.check_room(uow, unit)
    checks.check_own_phone(uow, unit, person.name, person.phone, person)


def move(uow: UnitOfWork, person: Person, unit: Unit, month: Month) -> Person:
    check(uow, person, unit, month)
    gone, first_day = has_left(person, uow.today), month.date(1)
    code = checks.free_code(uow, unit, person.code)
    new = Person(
        unit=unit,
        code=code,
        name=person.name,
        phone=person.phone,
        account_id=person.account_id,
        first_day=first_day,
        last_day=None if gone else person.last_day,
        traits=person.traits,
        moved_from_id=person.id,
    )
    uow.db.add(new)
    uow.db.flush()
    history = pay_history(uow.db, person)
    uow.db.add_all(Pay(person_id=new.id, month=each.month, **figures_of(each)) for each in history)
    if not gone:
        person.last_day = first_day - DAY
        _carry_absences(uow, person, new, month)
        uow.record(
            translatable("{person} moves to {to} from {month}"), person.unit, person, to=unit.name, month=str(month)
        )
    uow.record(translatable("{person} comes to this unit from {month}"), unit, new, month=str(month))
    uow.tell(person.account, lambda tr: notices.moved(tr, new, first_day))
    leads = [lead for each in (person.unit, unit) for lead in in_charge(uow.db, each) if lead is not uow.actor]
    uow.tell(leads, lambda tr: notices.arriving(tr, new, first_day))
    for each in dict.fromkeys((person.unit, unit)):
        employment.update_rosters(uow, each)
    return new


def can_cancel(uow: UnitOfWork, person: Person) -> bool:
    waiting = person.applicant or (person.first_day is not None and person.first_day > uow.today)
    return waiting and not has_left(person, uow.today)


def cancel_start(uow: UnitOfWork, person: Person) -> None:
    """Someone who was to move here stays where they are."""
    if not can_cancel(uow, person):
        raise expired()
    employment.check_not_moving(uow, person)
    before = uow.db.get(Person, person.moved_from_id) if person.moved_from_id else None
    last_day = person.last_day
    employment.end(uow, person, uow.today)
    if before and person.first_day and never_started(person) and not has_left(before, uow.today):
        before.last_day = last_day
        _carry_absences(uow, person, before, Month.of(person.first_day))
        uow.record(translatable("The move of {person} was cancelled"), before.unit, before)
        employment.update_rosters(uow, before.unit)
    employment.update_rosters(uow, person.unit)


def _carry_absences(uow: UnitOfWork, old: Person, new: Person, month: Month) -> None:
    """Leave, illness and answers are the person's own. Pins were the old supervisor's."""
    uow.db.execute(delete(SickDay).filter_by(person_id=new.id).where(SickDay.date >= month.date(1)))
    sick_days = update(SickDay).filter_by(person_id=old.id).where(SickDay.date >= month.date(1))
    uow.db.execute(sick_days.values(person_id=new.id))
    uow.db.execute(
        update(LeaveRequest).filter_by(person_id=old.id).where(LeaveRequest.month >= month).values(person_id=new.id)
    )
    uow.db.execute(delete(Availability).filter_by(person_id=new.id).where(Availability.month >= month))
    answers = update(Availability).filter_by(person_id=old.id).where(Availability.month >= month)
    uow.db.execute(answers.values(person_id=new.id, pins=()))
