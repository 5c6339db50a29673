"""A move to another unit, or a return: the person goes on in a new row, and the old one keeps their past."""

from sqlalchemy import delete, update

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Work
from bot.features.staff.service import checks, employment
from bot.i18n import translatable
from bot.units.months import DAY
from bot.units.views import notices
from solver.calendar import Month
from storage.pay import figures_of
from storage.people import in_charge, places_of
from storage.staff import career, has_left, is_erased, never_started, pay_history
from storage.tables.changes import SickDay
from storage.tables.months import Availability, Leave
from storage.tables.people import Pay, Person, Unit


def check(work: Work, person: Person, unit: Unit, month: Month) -> None:
    """Someone who has left may return to any unit; others move to another."""
    if month <= work.month or person.applicant or is_erased(person):
        raise expired()
    employment.check_not_moving(work, person)
    gone = has_left(person, work.today)
    if not gone and person.first_day and person.first_day >= month.date(1):
        raise Refusal("{name} has not started here by then. Please choose a later month.", name=person.name)
    if not gone and person.last_day and person.last_day < month.date(1):
        raise Refusal("{name} leaves before then. Withdraw their last day first.", name=person.name)
    own = [row for row in career(work.db, person) if not has_left(row, work.today)]
    places = places_of(work.db, person.account, work.today) if person.account else []
    for place in (*own, *places):
        if place.unit_id == unit.id or (gone and place in own):
            raise Refusal("{name} already has a place in {unit}.", name=person.name, unit=place.unit.name)
    checks.check_room(work, unit)
    checks.check_own_phone(work, unit, person.name, person.phone, person)


def move(work: Work, person: Person, unit: Unit, month: Month) -> Person:
    check(work, person, unit, month)
    gone, first_day = has_left(person, work.today), month.date(1)
    code = checks.free_code(work, unit, person.code)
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
    work.db.add(new)
    work.db.flush()
    history = pay_history(work.db, person)
    work.db.add_all(Pay(person_id=new.id, month=each.month, **figures_of(each)) for each in history)
    if not gone:
        person.last_day = first_day - DAY
        _carry_absences(work, person, new, month)
        work.record(
            translatable("{person} moves to {to} from {month}"), person.unit, person, to=unit.name, month=str(month)
        )
    work.record(translatable("{person} comes to this unit from {month}"), unit, new, month=str(month))
    work.tell(person.account, lambda voice: notices.moved(voice, new, first_day))
    leads = [lead for each in (person.unit, unit) for lead in in_charge(work.db, each) if lead is not work.actor]
    work.tell(leads, lambda voice: notices.arriving(voice, new, first_day))
    for each in dict.fromkeys((person.unit, unit)):
        employment.update_rosters(work, each)
    return new


def can_cancel(work: Work, person: Person) -> bool:
    waiting = person.applicant or (person.first_day is not None and person.first_day > work.today)
    return waiting and not has_left(person, work.today)


def cancel_start(work: Work, person: Person) -> None:
    """Someone who was to move here stays where they are."""
    if not can_cancel(work, person):
        raise expired()
    employment.check_not_moving(work, person)
    before = work.db.get(Person, person.moved_from_id) if person.moved_from_id else None
    last_day = person.last_day
    employment.end(work, person, work.today)
    if before and person.first_day and never_started(person) and not has_left(before, work.today):
        before.last_day = last_day
        _carry_absences(work, person, before, Month.of(person.first_day))
        work.record(translatable("The move of {person} was cancelled"), before.unit, before)
        employment.update_rosters(work, before.unit)
    employment.update_rosters(work, person.unit)


def _carry_absences(work: Work, old: Person, new: Person, month: Month) -> None:
    """Leave, illness and answers are the person's own. Pins were the old supervisor's."""
    work.db.execute(delete(SickDay).filter_by(person_id=new.id).where(SickDay.date >= month.date(1)))
    sick_days = update(SickDay).filter_by(person_id=old.id).where(SickDay.date >= month.date(1))
    work.db.execute(sick_days.values(person_id=new.id))
    work.db.execute(update(Leave).filter_by(person_id=old.id).where(Leave.month >= month).values(person_id=new.id))
    work.db.execute(delete(Availability).filter_by(person_id=new.id).where(Availability.month >= month))
    answers = update(Availability).filter_by(person_id=old.id).where(Availability.month >= month)
    work.db.execute(answers.values(person_id=new.id, pins=()))
